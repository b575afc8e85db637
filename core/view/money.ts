import { sumOf } from "../instance/amounts.ts";
import { type Instance, own, progressOf, type Resource } from "../instance/instance.ts";
import { durationOf } from "../instance/timing.ts";
import { Ledger, type Work } from "../model/ledger.ts";
import { ledgersOf, spentResources } from "../model/outlays.ts";
import { runningCostOf, runningCostsOf } from "../model/running-costs.ts";
import {
  earliestStartsOf,
  escalatingLedgers,
  escalationOf,
  riseSince,
  waitingCostsOf,
} from "../model/waiting-costs.ts";
import { spoken } from "./format.ts";
import { changesInWords, lastPricesInWords, type Quantity } from "./money-words.ts";
import { isPaidFor, type PlanView } from "./plan.ts";
import { isSpent, projectSpendingOf, type Spending } from "./schedule.ts";

/** Why the projects' costs are not the figures in the list. Undefined where they are. */
export function costBasisInWords(
  instance: Instance,
  resources: Resource[] = spentResources(instance),
): string | undefined {
  const parts = instance.projects.flatMap((project) => [project, ...(project.options ?? [])]);
  const differences = [
    resources.some((resource) => escalationOf(resource) !== 0) && "are in the prices of when they are spent",
    resources.some(({ id }) => parts.some(({ recurring }) => own(recurring, id))) &&
      "include running costs until the plan ends",
  ].filter(Boolean);
  return differences.length > 0 ? `Costs ${differences.join(", and ")}.` : undefined;
}

function quantitiesOf(ledgers: Ledger[], amountIn: (ledger: Ledger) => number): Quantity[] {
  return ledgers
    .map((ledger) => ({ resource: ledger.resource, amount: amountIn(ledger) }))
    .filter(({ amount }) => amount !== 0);
}

/** What one project's wait has added, and what a period more would. Work that has begun waits no longer. */
export function projectWaitInWords(instance: Instance, work: Work): string[] {
  const { periods = [] } = instance;
  const { project, start } = work;
  const ledgers = escalatingLedgers(instance);
  if (ledgers.length === 0 || project.status === "done" || progressOf(project)) return [];
  const earliest = earliestStartsOf(instance)(work);
  const soFar = quantitiesOf(ledgers, (ledger) => riseSince(ledger, work, earliest));
  const next = quantitiesOf(ledgers, (ledger) => riseSince(ledger, { ...work, start: start + 1 }, start));
  return [
    soFar.length > 0 &&
      `Waiting until ${periods[start]} ${changesInWords(soFar, "adds", spoken)}, against building it from ${periods[earliest]}.`,
    next.length > 0 &&
      `Putting it off for a ${soFar.length > 0 ? "further " : ""}period ${changesInWords(next, "adds", spoken)}.`,
  ].filter((sentence) => sentence !== false);
}

export function projectRunningInWords(instance: Instance, work: Work): string[] {
  const costs = quantitiesOf(ledgersOf(instance), (ledger) => runningCostOf(instance, ledger, work));
  if (costs.length === 0) return [];
  const subject = work.project.status === "done" ? "Running it" : "Once it is built, running it";
  return [`${subject} ${changesInWords(costs, "takes", spoken)} each period${lastPricesInWords(instance, costs)}.`];
}

/** A project's spending, where rising prices or running costs make it differ from the list's figure. */
export function spendingOverTimeOf(plan: PlanView, project: number): Spending[] {
  return projectSpendingOf(plan, project).filter(
    ({ resource, building, running }) => isSpent(running) || (escalationOf(resource) !== 0 && isSpent(building)),
  );
}

/** What each project adds to one kind of cost, in each resource that has any. */
export interface CostTable {
  /** Each is the sum of its column. A running cost has the last period's limit beside it. */
  totals: (Quantity & { limit?: number })[];
  /** Dearest first, by their parts of the columns. */
  rows: { project: number; when: string; amounts: number[] }[];
}

/** What the plan costs to run for a period once it is all built, and from when. */
export function runningTableOf(plan: PlanView): CostTable {
  const { instance } = plan;
  const { periods = [] } = instance;
  return costTableOf(plan, runningCostsOf(instance, plan), {
    amountOf: (ledger, work) => runningCostOf(instance, ledger, work),
    when: ({ project, option, start }) =>
      project.status === "done" ? "Already" : (periods[start + durationOf(project, option)] ?? "After the plan"),
  });
}

/** What rising prices add to each project that starts later than it might. */
export function waitingTableOf(plan: PlanView): CostTable {
  const { instance } = plan;
  const { periods = [] } = instance;
  const totals = waitingCostsOf(instance, plan);
  if (totals.length === 0) return { totals, rows: [] };
  const earliestOf = earliestStartsOf(instance);
  return costTableOf(plan, totals, {
    amountOf: (ledger, work) => riseSince(ledger, work, earliestOf(work)),
    when: (work) => `${periods[work.start]}, not ${periods[earliestOf(work)]}`,
  });
}

function costTableOf(
  plan: PlanView,
  totals: CostTable["totals"],
  of: { amountOf: (ledger: Ledger, work: Work) => number; when: (work: Work) => string },
): CostTable {
  const ledgers = totals.map(({ resource }) => new Ledger(plan.instance, resource));
  const rows = plan.work.flatMap((work, project) => {
    const amounts = isPaidFor(plan, project) ? ledgers.map((ledger) => of.amountOf(ledger, work)) : [];
    return amounts.some(Boolean) ? { project, when: of.when(work), amounts } : [];
  });
  const wholes = ledgers.map((_, at) => sumOf(rows.map(({ amounts }) => Math.abs(amounts[at]))));
  const weightOf = (amounts: number[]): number => sumOf(amounts.map((amount, at) => amount / wholes[at]));
  return { totals, rows: rows.sort((a, b) => weightOf(b.amounts) - weightOf(a.amounts)) };
}
