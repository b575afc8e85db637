import type { JSX } from "preact";
import { fundedWork, Ledger, type Work } from "../../../core/model/ledger.ts";
import { earliestStartsOf, riseSince, waitingCostsOf } from "../../../core/model/waiting-costs.ts";
import { waitingInWords } from "../../../core/view/money-words.ts";
import { usePage } from "../context.ts";
import { spoken } from "../../../core/view/format.ts";
import { Section } from "../parts/Section.tsx";
import { WorkTable } from "../parts/WorkTable.tsx";

/** What rising prices add to each project that the picked plan starts later than it might. */
export function WaitingCosts(): JSX.Element | null {
  const { data, plan } = usePage();
  const { instance } = data;
  const finding = waitingInWords(instance, plan, spoken);
  if (!finding) return null;
  const { periods = [] } = instance;
  const earliestOf = earliestStartsOf(instance);
  const starts = (work: Work): string => `${periods[work.start]}, not ${periods[earliestOf(work)]}`;
  return (
    <Section id="waiting" title={finding.label} note={finding.text}>
      <WorkTable
        label="What waiting adds, by project"
        work={fundedWork(instance, plan)}
        when={{ title: "Starts in", cell: starts }}
        ledgers={waitingCostsOf(instance, plan).map(({ resource }) => new Ledger(instance, resource))}
        amountOf={(ledger, work) => riseSince(ledger, work, earliestOf(work))}
      />
    </Section>
  );
}
