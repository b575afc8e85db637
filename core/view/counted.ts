import { resolveAmount } from "../instance/amounts.ts";
import { amountOf, chanceOf, type Objective, progressOf } from "../instance/instance.ts";
import { addedUp } from "../model/decimal.ts";
import { projectIndex } from "../model/decisions.ts";
import { estimateOf, type Ledger, type Work } from "../model/ledger.ts";
import { ledgersOf, outlayByPeriod, outlayOf, sharedOutlayOf } from "../model/outlays.ts";
import { escalationOf } from "../model/waiting-costs.ts";
import { heading, type Measure, placesFor, tidied } from "./format.ts";
import { interactionAmountsOf } from "./groups.ts";
import { type Amounts, isPaidFor, type PlanView } from "./plan.ts";

export interface Counted {
  title: string;
  /** By project. */
  cells: (number | undefined)[];
}

/** How a plan counts one resource or objective, over all its periods or in one. */
interface Count {
  /** By project: its own part, where the plan counts any. */
  parts: (number | undefined)[];
  /** By interaction: its part, if it is active. */
  shared: number[];
}

/**
 * Columns that add up to a plan's totals, for each resource and objective whose own column would not: without what has been
 * spent, escalated, with running costs, by its chance, discounted to the project's start, and with each active interaction
 * divided equally among its funded members.
 */
export function countedColumns(plan: PlanView): Counted[] {
  const { instance } = plan;
  const active = new Set(plan.interactions);
  const column = (measure: Measure, field: keyof Amounts, notes: (string | false)[]): Counted[] => {
    const shared = interactionAmountsOf(instance, field, measure.id);
    const hasShares = instance.interactions.some(({ id }, at) => shared[at] !== 0 && active.has(id));
    const differences = [...notes, hasShares && "with interactions"].filter(Boolean);
    if (differences.length === 0) return [];
    const parts = plan.amounts.map((amounts, j) => {
      const amount = amounts[field][measure.id];
      return plan.funded[j] || (field === "costs" && isPaidFor(plan, j) && amount !== 0) ? amount : undefined;
    });
    const title = `${heading(measure)} as the plan counts it (${differences.join("; ")})`;
    return [{ title, cells: cellsOf(plan, { parts, shared }) }];
  };
  return [
    ...ledgersOf(instance).flatMap((ledger) => column(ledger.resource, "costs", notesOnCosts(plan, ledger))),
    ...instance.objectives.flatMap((objective) => column(objective, "values", notesOnValues(plan, objective))),
  ];
}

/** The same for each period of each resource, and for what falls after the last, if anything does. */
export function periodColumns(plan: PlanView): Counted[] {
  const { instance } = plan;
  const { periods = [], interactions } = instance;
  return ledgersOf(instance).flatMap((ledger) => {
    const parts = plan.work.map((work, j) =>
      isPaidFor(plan, j) ? outlayByPeriod(instance, [outlayOf(ledger, work)]) : [],
    );
    const shared = interactions.map((each) => outlayByPeriod(instance, [sharedOutlayOf(ledger, each)]));
    const columns = [...periods.map((period) => `in ${period}`), `after ${periods.at(-1)}`].map((when, t) => ({
      title: `${heading(ledger.resource)} ${when}, as planned`,
      cells: cellsOf(plan, { parts: parts.map((each) => each[t] || undefined), shared: shared.map((each) => each[t]) }),
    }));
    return columns.filter(({ cells }, t) => t < periods.length || cells.some(Boolean));
  });
}

function notesOnCosts(plan: PlanView, ledger: Ledger): (string | false)[] {
  const { id, resource } = ledger;
  const paid = plan.work.filter((_, j) => isPaidFor(plan, j));
  const hasSpent = ({ project, option }: Work): boolean =>
    progressOf(project) !== undefined &&
    estimateOf(project, option, "costs", id) !== amountOf(project.costs, id) + amountOf(option?.costs, id);
  return [
    paid.some(hasSpent) && "left to spend",
    escalationOf(resource) !== 0 && "in the prices of when it is spent",
    paid.some((work) => outlayOf(ledger, work).running.some(Boolean)) && "with running costs",
  ];
}

function notesOnValues({ instance, funded }: PlanView, objective: Objective): (string | false)[] {
  const isDiscounted = resolveAmount(objective.discount ?? 0, 1) > 0 && instance.periods !== undefined;
  return [
    isDiscounted && "discounted, where its own column is undiscounted",
    instance.projects.some((project, j) => funded[j] && chanceOf(project) < 1) && "times its chance",
  ];
}

/** An interaction none of whose members is funded is divided among them all. */
function cellsOf({ instance, interactions, funded }: PlanView, { parts, shared }: Count): Counted["cells"] {
  const [active, indexOf, cells] = [new Set(interactions), projectIndex(instance), [...parts]];
  for (const [at, { id, projects }] of instance.interactions.entries()) {
    if (!active.has(id) || shared[at] === 0) continue;
    const all = projects.map(indexOf);
    const members = all.some((j) => funded[j]) ? all.filter((j) => funded[j]) : all;
    for (const j of members) cells[j] = addedUp([cells[j] ?? 0, shared[at] / members.length]);
  }
  return roundedTogether(cells);
}

/** Each cell takes up what rounding has left over so far, so the column adds up to its rounded total. */
function roundedTogether(cells: Counted["cells"]): Counted["cells"] {
  const largest = cells.reduce<number>((most, cell = 0) => Math.max(most, Math.abs(cell)), 0);
  const places = placesFor(largest);
  let left = 0;
  return cells.map((cell) => {
    if (cell === undefined) return undefined;
    const own = tidied(cell);
    if (Number(own.toFixed(places)) === own) return own;
    const rounded = Number((own + left).toFixed(places));
    left += own - rounded;
    return rounded;
  });
}
