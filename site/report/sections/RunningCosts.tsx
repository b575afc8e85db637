import type { JSX } from "preact";
import { runningTableOf } from "../../../core/view/money.ts";
import { spendingOf } from "../../../core/view/schedule.ts";
import { moneySummaryOf } from "../../../core/view/summary.ts";
import { usePage } from "../context.ts";
import { OutlayTable } from "../parts/OutlayTable.tsx";
import { Remarks } from "../parts/Remarks.tsx";
import { Section } from "../parts/Section.tsx";
import { WorkTable } from "../parts/WorkTable.tsx";

/** What the picked plan costs to run: each project's part once it is built, and the plan's in each of its periods. */
export function RunningCosts(): JSX.Element | null {
  const { plan } = usePage();
  const { money, alerts } = moneySummaryOf(plan);
  const finding = money.find(({ id }) => id === "running");
  if (!finding) return null;
  const table = runningTableOf(plan);
  return (
    <Section id="running" title={finding.label} note={finding.text}>
      <Remarks remarks={alerts} kind="alert" />
      <WorkTable label="Running costs by project" when="Runs from" table={table} />
      <h3>Building and running within the plan</h3>
      <div class="outlays">
        {table.totals.map(({ resource }) => (
          <OutlayTable spending={spendingOf(plan, resource)} />
        ))}
      </div>
    </Section>
  );
}
