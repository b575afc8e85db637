// What rising prices add to the cost of building a project later.
import { resolveAmount } from "../instance/amounts.ts";
import type { Instance, Option, Project, Resource } from "../instance/instance.ts";
import { addedUp } from "./decimal.ts";
import { type Decisions, decisionsOf } from "./decisions.ts";
import { doneWork, fundedWork, type Ledger, type Work } from "./ledger.ts";
import { type Chosen, ledgersOf, outlayOf, totalOutlay } from "./outlays.ts";
import { tooEarly } from "./precedence.ts";
import { ruleWriter } from "./rules.ts";

/** What a plan's later starts add to its use of one resource. Where prices fall, that is negative. */
export interface WaitingCost {
  resource: Resource;
  amount: number;
}

export function escalationOf({ escalation = 0 }: Resource): number {
  return resolveAmount(escalation, 1);
}

export function escalatingLedgers(instance: Instance): Ledger[] {
  return ledgersOf(instance).filter(({ resource }) => escalationOf(resource) !== 0);
}

/** Gives the first start that a project's own dates and the `after` rules allow it. A limit may hold it back further. */
export function earliestStartsOf(instance: Instance): (work: Work) => number {
  const decisions = decisionsOf(instance);
  const barred = new Set([...tooEarly(instance, decisions), ...heldByThePast(instance, decisions)]);
  const earliest = new Map<Project | Option, number>();
  for (const { project, option, first, starts } of decisions.modes) {
    const start = starts.find((_, at) => !barred.has(first + at));
    if (start !== undefined) earliest.set(option ?? project, start);
  }
  return ({ project, option, start }) => Math.min(start, earliest.get(option ?? project) ?? start);
}

/** The decisions that a lag after finished work rules out. Their rows allow nothing, whatever else is funded. */
function heldByThePast(instance: Instance, decisions: Decisions): number[] {
  const done = new Set(doneWork(instance).map(({ project }) => project.id));
  return instance.rules
    .filter(({ type, projects }) => type === "after" && projects.some((id) => done.has(id)))
    .flatMap(ruleWriter(instance, decisions))
    .flatMap(({ items, amounts, max }) => (max === 0 && amounts.every((amount) => amount > 0) ? items : []));
}

/** How much more the work costs to build from its start than from another. */
export function riseSince(ledger: Ledger, work: Work, earlier: number): number {
  const costFrom = (start: number): number => totalOutlay([outlayOf(ledger, { ...work, start })], "building");
  return earlier === work.start ? 0 : addedUp([costFrom(work.start), -costFrom(earlier)]);
}

/** One for each resource in which some funded project's wait makes a difference. */
export function waitingCostsOf(instance: Instance, plan: Chosen): WaitingCost[] {
  const ledgers = escalatingLedgers(instance);
  if (ledgers.length === 0) return [];
  const earliestOf = earliestStartsOf(instance);
  return ledgers.flatMap((ledger) => {
    const amounts = fundedWork(instance, plan).map((work) => riseSince(ledger, work, earliestOf(work)));
    return amounts.some(Boolean) ? { resource: ledger.resource, amount: addedUp(amounts) } : [];
  });
}
