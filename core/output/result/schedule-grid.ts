import { heading, tidied } from "../../view/format.ts";
import { limitLeftInWords } from "../../view/money-words.ts";
import { runningTableOf } from "../../view/money.ts";
import type { PlanView } from "../../view/plan.ts";
import { type ScheduleLine, scheduleOf, spendingOf, type Spread } from "../../view/schedule.ts";
import { type Use, usesOf } from "../../view/totals.ts";
import type { Grid, Value } from "../grid.ts";

/** A row, less its resource. Its amounts are one for each period, then what falls later, and then the total. */
type Line = Partial<Omit<ScheduleLine, keyof Spread>> & { amounts: Value[] };

/**
 * What each project uses in each period, in order of start, with its running costs on a row of their own. Each resource's rows
 * end in their total and its limit.
 */
export function scheduleGrid(plan: PlanView): Grid {
  const { periods = [] } = plan.instance;
  const hasRunning = runningTableOf(plan).totals.length > 0;
  const ifRunning = (cell: Value): Value[] => (hasRunning ? [cell] : []);
  const rows = usesOf(plan).flatMap((use) =>
    linesOfResource(plan, use).map(({ id, name, option, start, end, purpose, amounts }) => [
      heading(use.resource),
      id,
      name,
      option,
      start,
      end,
      ...ifRunning(purpose),
      ...amounts,
    ]),
  );
  const labels = ["resource", "id", "name", "option", "start", "end", ...ifRunning("spent on")];
  return { name: "Schedule", rows: [[...labels, ...periods, "later", "total"], ...rows] };
}

function linesOfResource(plan: PlanView, use: Use): Line[] {
  const { building, running, both } = spendingOf(plan, use.resource);
  const ending = [{ name: "Total", amounts: amountsOf(both) }, limitLine(plan, use)];
  if (use.resource.totalOf !== undefined) return ending;
  const lines = scheduleOf(plan, use.resource);
  // These have no purpose in its column, so that a sum over one purpose counts nothing twice.
  const subtotals = [
    { name: "All building", amounts: amountsOf(building) },
    { name: "All running", amounts: amountsOf(running) },
  ];
  return [
    ...lines.map((line) => ({
      ...line,
      amounts: amountsOf(line).map((amount, at, { length }) => (at === length - 1 ? amount : amount || undefined)),
    })),
    ...(lines.some(({ purpose }) => purpose === "running") ? subtotals : []),
    ...ending,
  ];
}

function limitLine({ instance }: PlanView, { resource, available }: Use): Line {
  const { max, carryOver } = resource;
  if (Array.isArray(max))
    return { name: carryOver ? "Limit, before carry-over" : "Limit", amounts: [...max, undefined, available] };
  const left = limitLeftInWords(instance, resource);
  const blanks = (instance.periods ?? []).map(() => undefined);
  return { name: left ? `Limit (${left})` : "Limit", amounts: [...blanks, undefined, available] };
}

function amountsOf({ byPeriod, later, total }: Spread): number[] {
  return [...byPeriod, later, total].map(tidied);
}
