import type { JSX } from "preact";
import { spoken } from "../../../core/view/format.ts";
import { waitingInWords } from "../../../core/view/money-words.ts";
import { waitingTableOf } from "../../../core/view/money.ts";
import { usePage } from "../context.ts";
import { Section } from "../parts/Section.tsx";
import { WorkTable } from "../parts/WorkTable.tsx";

/** What rising prices add to each project that the picked plan starts later than it might. */
export function WaitingCosts(): JSX.Element | null {
  const { plan } = usePage();
  const finding = waitingInWords(plan.instance, plan, spoken);
  if (!finding) return null;
  return (
    <Section id="waiting" title={finding.label} note={finding.text}>
      <WorkTable label="What waiting adds, by project" when="Starts in" table={waitingTableOf(plan)} />
    </Section>
  );
}
