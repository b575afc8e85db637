// What a whole plan spends, in the parts that outputs show. Every amount comes from the ledger.
import { type Instance, type Interaction, progressOf, type Resource } from "../instance/instance.ts";
import { addedUp, type Amount } from "./decimal.ts";
import type { PortfolioFacts } from "./evaluate.ts";
import { doneWork, fundedWork, Ledger, type Timetable, type Work } from "./ledger.ts";

export type Chosen = Pick<PortfolioFacts, "projects" | "choices">;

/** Spending of one resource, by period from `start`. */
export interface Outlay {
  start: number;
  building: Amount[];
  running: Amount[];
}

export type Purpose = "building" | "running";

/** The resources that are spent, without those that only limit another's total. */
export function spentResources({ resources }: Pick<Instance, "resources">): Resource[] {
  return resources.filter(({ totalOf }) => totalOf === undefined);
}

export function ledgersOf(instance: Instance): Ledger[] {
  return spentResources(instance).map((resource) => new Ledger(instance, resource));
}

/** The work that a plan pays for: what it funds, and then what is done, which may cost something to run. */
export function paidWork(instance: Instance, plan: Chosen): Work[] {
  return [...fundedWork(instance, plan), ...doneWork(instance)];
}

export function activeInteractions(instance: Instance, plan: Pick<PortfolioFacts, "interactions">): Interaction[] {
  const active = new Set(plan.interactions);
  return instance.interactions.filter(({ id }) => active.has(id));
}

export function outlayOf(ledger: Ledger, work: Work): Outlay {
  const { project, option, start } = work;
  if (project.status === "done") return { start: 0, building: [], running: ledger.upkeepOf(work) };
  if (ledger.isTimeless(project, option)) return { start, building: ledger.spendingOf(work), running: [] };
  return { start, ...ledger.partsOf(work) };
}

/** All that the work adds to a plan's usage. */
export function costOf(ledger: Ledger, work: Work): number {
  return totalOutlay([outlayOf(ledger, work)]);
}

/** Nothing of an interaction recurs, so all of it counts as building. */
export function sharedOutlayOf(ledger: Ledger, interaction: Interaction): Outlay {
  return { start: 0, building: ledger.sharedBy(interaction), running: [] };
}

/** These add up to the plan's usage. */
export function outlaysOf(instance: Instance, ledger: Ledger, plan: PortfolioFacts): Outlay[] {
  return [
    ...paidWork(instance, plan).map((work) => outlayOf(ledger, work)),
    ...activeInteractions(instance, plan).map((interaction) => sharedOutlayOf(ledger, interaction)),
  ];
}

/** Without a purpose, both count. */
export function totalOutlay(outlays: Outlay[], purpose?: Purpose): number {
  return addedUp(outlays.flatMap((outlay) => listsOf(outlay, purpose).flat()));
}

/** An amount for each period, and one more for all that falls after the plan's end. */
export function outlayByPeriod({ periods = [] }: Timetable, outlays: Outlay[], purpose?: Purpose): number[] {
  const places = [...periods, "later"].map((): Amount[] => []);
  for (const outlay of outlays)
    for (const list of listsOf(outlay, purpose))
      list.forEach((amount, step) => places[Math.min(outlay.start + step, periods.length)].push(amount));
  return places.map(addedUp);
}

/** How much of a plan's usage is settled already. The three add up to it. */
export interface Commitments {
  /** What work under way has still to spend, with its running costs. */
  underway: number;
  /** What work that is done costs to run. */
  upkeep: number;
  open: number;
}

export function commitmentsOf(
  instance: Instance,
  plan: Chosen & Pick<PortfolioFacts, "usage">,
  resource: Resource,
): Commitments {
  const ledger = new Ledger(instance, resource);
  const begun = fundedWork(instance, plan).filter(({ project }) => progressOf(project));
  const [underway, upkeep] = [begun, doneWork(instance)].map((all) =>
    totalOutlay(all.map((work) => outlayOf(ledger, work))),
  );
  const open = plan.usage[resource.id] - underway - upkeep;
  const isNoise = Math.abs(open) < 1e-12 * (Math.abs(underway) + Math.abs(upkeep));
  return { underway, upkeep, open: isNoise ? 0 : open };
}

function listsOf(outlay: Outlay, purpose: Purpose | undefined): Amount[][] {
  return purpose ? [outlay[purpose]] : [outlay.building, outlay.running];
}
