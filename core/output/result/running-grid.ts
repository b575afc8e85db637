import type { Resource } from "../../instance/instance.ts";
import { heading, tidied } from "../../view/format.ts";
import { lastPricesInWords } from "../../view/money-words.ts";
import { type CostTable, runningTableOf, waitingTableOf } from "../../view/money.ts";
import type { PlanView } from "../../view/plan.ts";
import type { Grid, Value } from "../grid.ts";

/** What each project costs to run once it is built, and what waiting adds to building it. There is no sheet without either. */
export function runningGrids(plan: PlanView): Grid[] {
  const { projects, resources, periods } = plan.instance;
  const tables = [runningTableOf(plan), waitingTableOf(plan)];
  const rows = resources.flatMap((resource): Value[][] => {
    const columns = tables.map((table) => columnOf(table, resource));
    if (!columns.some(Boolean)) return [];
    const title = heading(resource);
    const limit = columns[0]?.limit;
    return [
      ...projects.flatMap(({ id, name }, j) => {
        const amounts = columns.map((column) => tidied(column?.byProject.get(j) ?? 0));
        return amounts.some(Boolean) ? [[title, id, name, ...amounts]] : [];
      }),
      [title, undefined, "Total", ...columns.map((column) => tidied(column?.amount ?? 0))],
      ...(limit === undefined ? [] : [[title, undefined, `Limit in ${periods?.at(-1)}`, limit]]),
    ];
  });
  if (rows.length === 0) return [];
  const toRun = `to run each period once built${lastPricesInWords(plan.instance, tables[0].totals)}`;
  const header = ["resource", "id", "name", toRun, "added to building by waiting"];
  return [{ name: "Running and waiting", rows: [header, ...rows] }];
}

function columnOf(
  { totals, rows }: CostTable,
  resource: Resource,
): { amount: number; limit?: number; byProject: Map<number, number> } | undefined {
  const at = totals.findIndex((total) => total.resource === resource);
  return at < 0
    ? undefined
    : { ...totals[at], byProject: new Map(rows.map(({ project, amounts }) => [project, amounts[at]])) };
}
