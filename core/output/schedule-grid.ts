import { type Instance, labelOf, own, type Resource } from "../instance/instance.ts";
import { durationOf } from "../instance/timing.ts";
import { nearestNumber } from "../model/decimal.ts";
import type { PortfolioFacts } from "../model/evaluate.ts";
import { Ledger, workOf } from "../model/ledger.ts";
import type { Grid, Value } from "./grid.ts";
import { tidied, titleOf } from "./measure-columns.ts";

/** What each funded project uses in each period, in order of start. Each resource's rows end in their total and its limit. */
export function scheduleGrid(instance: Instance, periods: string[], plan: PortfolioFacts): Grid {
  const [funded, active] = [new Set(plan.projects), new Set(plan.interactions)];
  const scheduled = instance.projects
    .filter(({ id }) => funded.has(id))
    .map((project) => {
      const choice = own(plan.choices, project.id);
      const { option, start } = workOf(instance, project, choice);
      const end = periods[start + Math.max(1, durationOf(project, option)) - 1] ?? `after ${periods.at(-1)}`;
      return {
        start,
        spendingIn: (ledger: Ledger) => ledger.spendingOf({ project, option, start }),
        labels: [
          project.id,
          project.name,
          option && labelOf(option),
          project.underway ? "under way" : periods[start],
          end,
        ],
      };
    })
    .sort((a, b) => a.start - b.start);
  const interactions = instance.interactions
    .filter(({ id }) => active.has(id))
    .map((each) => ({
      start: 0,
      spendingIn: (ledger: Ledger) => ledger.sharedBy(each),
      labels: [each.id, each.name ?? "Interaction", undefined, undefined, undefined],
    }));

  function rowsFor(resource: Resource): Value[][] {
    const ledger = new Ledger(instance, resource);
    // The last place is for spending past the plan's end.
    const totals = [...periods, ""].map(() => 0);
    const row = (labels: Value[], amounts: number[], blank?: number): Value[] => [
      titleOf(resource),
      ...labels,
      ...amounts.map((amount) => tidied(amount) || blank),
      tidied(amounts.reduce((sum, amount) => sum + amount)),
    ];
    const rows = [...scheduled, ...interactions].flatMap(({ start, spendingIn, labels }, at) => {
      const amounts = totals.map(() => 0);
      spendingIn(ledger).forEach((amount, step) => {
        for (const sums of [amounts, totals]) sums[Math.min(start + step, periods.length)] += nearestNumber(amount);
      });
      return amounts.some(Boolean) || (resource === instance.resources[0] && at < scheduled.length)
        ? [row(labels, amounts)]
        : [];
    });
    const labelled = (label: string): Value[] => [undefined, label, undefined, undefined, undefined];
    const { max, carryOver } = resource;
    const limit = Array.isArray(max)
      ? row(labelled(carryOver ? "Limit, before carry-over" : "Limit"), [...max, 0], 0).with(
          6 + periods.length,
          undefined,
        )
      : [titleOf(resource), ...labelled("Limit"), ...totals.map(() => undefined), max];
    return [...rows, row(labelled("Total"), totals, 0), limit];
  }
  const header = ["resource", "id", "name", "option", "start", "end", ...periods, "later", "total"];
  return { name: "Schedule", rows: [header, ...instance.resources.flatMap(rowsFor)] };
}
