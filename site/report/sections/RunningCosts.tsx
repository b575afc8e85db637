import type { JSX } from "preact";
import { durationOf } from "../../../core/instance/timing.ts";
import { Ledger, type Work } from "../../../core/model/ledger.ts";
import { outlaysOf, paidWork } from "../../../core/model/outlays.ts";
import { runningCostOf, runningCostsOf } from "../../../core/model/running-costs.ts";
import { runningInWords } from "../../../core/view/money-words.ts";
import { usePage } from "../context.ts";
import { spoken } from "../../../core/view/format.ts";
import { CostlyToRun } from "../parts/CostlyToRun.tsx";
import { OutlayTable } from "../parts/OutlayTable.tsx";
import { Section } from "../parts/Section.tsx";
import { WorkTable } from "../parts/WorkTable.tsx";

/** What the picked plan costs to run: each project's part once it is built, and the plan's in each of its periods. */
export function RunningCosts(): JSX.Element | null {
  const { data, plan } = usePage();
  const { instance } = data;
  const finding = runningInWords(instance, plan, spoken);
  if (!finding) return null;
  const { periods = [] } = instance;
  const ledgers = runningCostsOf(instance, plan).map(({ resource }) => new Ledger(instance, resource));
  const runsFrom = ({ project, option, start }: Work): string =>
    project.status === "done" ? "Already" : (periods[start + durationOf(project, option)] ?? "After the plan");
  return (
    <Section id="running" title={finding.label} note={finding.text}>
      <CostlyToRun />
      <WorkTable
        label="Running costs by project"
        work={paidWork(instance, plan)}
        when={{ title: "Runs from", cell: runsFrom }}
        ledgers={ledgers}
        amountOf={(ledger, work) => runningCostOf(instance, ledger, work)}
      />
      <h3>Building and running within the plan</h3>
      <div class="outlays">
        {ledgers.map((ledger) => (
          <OutlayTable resource={ledger.resource} outlays={outlaysOf(instance, ledger, plan)} />
        ))}
      </div>
    </Section>
  );
}
