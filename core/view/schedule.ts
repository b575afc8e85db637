// When a plan spends, project by project.
import { type Instance, labelOf, type Resource } from "../instance/instance.ts";
import { durationOf } from "../instance/timing.ts";
import { doneWork, fundedWork, Ledger, type Work } from "../model/ledger.ts";
import {
  activeInteractions,
  ledgersOf,
  type Outlay,
  outlayByPeriod,
  outlayOf,
  outlaysOf,
  type Purpose,
  sharedOutlayOf,
  totalOutlay,
} from "../model/outlays.ts";
import { type PlanView, workAt } from "./plan.ts";
import type { ResultView } from "./result-view.ts";

/** An amount of one resource, over time. */
export interface Spread {
  byPeriod: number[];
  /** What falls after the last period. */
  later: number;
  total: number;
}

/** Spending on building and on running, and the two together. */
export interface Spending extends Record<Purpose | "both", Spread> {
  resource: Resource;
}

export function spendingOf(plan: PlanView, resource: Resource): Spending {
  const { instance } = plan;
  return spendingIn(instance, resource, outlaysOf(instance, new Ledger(instance, resource), plan));
}

/** One for each resource that is spent. For a project that is not funded, it is what funding it would take. */
export function projectSpendingOf({ instance, work }: PlanView, project: number): Spending[] {
  return ledgersOf(instance).map((ledger) => spendingIn(instance, ledger.resource, [outlayOf(ledger, work[project])]));
}

function spendingIn(instance: Instance, resource: Resource, outlays: Outlay[]): Spending {
  const [building, running, both] = (["building", "running", undefined] as const).map((purpose) =>
    spreadOf(instance, outlays, purpose),
  );
  return { resource, building, running, both };
}

function spreadOf(instance: Instance, outlays: Outlay[], purpose?: Purpose): Spread {
  const amounts = outlayByPeriod(instance, outlays, purpose);
  return { byPeriod: amounts.slice(0, -1), later: amounts[amounts.length - 1], total: totalOutlay(outlays, purpose) };
}

export function isSpent({ byPeriod, later }: Spread): boolean {
  return later !== 0 || byPeriod.some(Boolean);
}

/** A project's or an interaction's spending of one resource, for one purpose. */
export interface ScheduleLine extends Spread {
  id: string;
  name?: string;
  option?: string;
  /** Periods, or such words as "under way" and "after 2030". */
  start?: string;
  end?: string;
  purpose: Purpose;
}

/**
 * The lines that add up to a plan's spending of a resource: the funded projects in order of start, what is done, and the
 * interactions. Every funded project has a line under the first resource, even one that uses nothing.
 */
export function scheduleOf(plan: PlanView, resource: Resource): ScheduleLine[] {
  const { instance } = plan;
  const ledger = new Ledger(instance, resource);
  const funded = fundedWork(instance, plan).sort((a, b) => a.start - b.start);
  const ofProjects = [...funded, ...doneWork(instance)].flatMap((work) => {
    const [labels, outlay] = [labelsOf(instance, work), outlayOf(ledger, work)];
    const isListed = resource === instance.resources[0] && work.project.status !== "done";
    return (["building", "running"] as const)
      .map((purpose) => ({ ...labels, purpose, ...spreadOf(instance, [outlay], purpose) }))
      .filter((line) => isSpent(line) || (isListed && line.purpose === "building"));
  });
  const ofInteractions = activeInteractions(instance, plan).map((interaction): ScheduleLine => ({
    id: interaction.id,
    name: interaction.name ?? "Interaction",
    purpose: "building",
    ...spreadOf(instance, [sharedOutlayOf(ledger, interaction)]),
  }));
  return [...ofProjects, ...ofInteractions.filter(isSpent)];
}

function labelsOf(
  { periods = [] }: Instance,
  { project, option, start }: Work,
): Omit<ScheduleLine, keyof Spread | "purpose"> {
  const names = { id: project.id, name: project.name, option: option && labelOf(option) };
  if (project.status === "done") return { ...names, start: "done" };
  const end = periods[start + Math.max(1, durationOf(project, option)) - 1] ?? `after ${periods.at(-1)}`;
  return { ...names, start: project.underway ? "under way" : periods[start], end };
}

/** Whether some project could be started so late that it ends after the last period. */
export function mayOutlastPlan({ data: { instance }, decisions }: ResultView): boolean {
  if (!instance.periods) return false;
  const periodCount = instance.periods.length;
  return decisions.startOf.some((_, decision) => {
    const { project, option, start } = workAt(instance, decisions, decision);
    return start + durationOf(project, option) > periodCount;
  });
}
