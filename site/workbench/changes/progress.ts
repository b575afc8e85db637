import { type Instance, own, progressOf, type Project, type Resource } from "../../../core/instance/instance.ts";
import type { Previous } from "../../../core/instance/previous.ts";
import { exactSum, minus, nearestNumber, toNumber } from "../../../core/model/decimal.ts";
import { begunWork, Ledger, statedCosts } from "../../../core/model/ledger.ts";
import { availableOf } from "../../../core/model/limits.ts";
import { spentInAll } from "../../../core/model/past.ts";
import { rollForward } from "../../../core/roll/roll.ts";
import { withProject } from "./edits.ts";
import type { Action } from "./framing.ts";

export type Actual = NonNullable<Project["actual"]>;
export type State = NonNullable<Actual["state"]>;

/** What the user has reported and not yet applied, by project id. Undefined takes a report back. */
export type Reports = Map<string, Actual | undefined>;

/** One project in the table of what really happened. Its amounts are of one resource. */
export interface ProgressRow {
  project: Project;
  state: State;
  option: string | undefined;
  /** What it was to have spent by now, and has. Undefined where no record was kept of that. */
  planned: number | undefined;
  spent: number | undefined;
  /** By period, and without its running costs. Empty unless it is under way. */
  left: number[];
  /** What is reported of it in this period, if anything is. */
  actual: Actual | undefined;
}

/** The standing plan as it will be once it runs over these `periods`, with the reports. Only its past is of use. */
export function foreseen(previous: Previous, periods: string[], reports: Reports): Instance {
  const { instance } = previous;
  const projects = instance.projects.map((project) =>
    reports.has(project.id) ? { ...project, actual: reports.get(project.id) } : project,
  );

  const input = { ...instance, periods, projects, search: { ...instance.search, roll: true } };
  return rollForward(input, previous).input as Instance;
}

/** It belongs in the table without being looked for. */
export function hasProgress(project: Project): boolean {
  return (
    project.past?.planned !== undefined ||
    project.past?.start !== undefined ||
    progressOf(project) !== undefined ||
    project.status === "done"
  );
}

export function progressRowOf(instance: Instance, project: Project, resource: Resource): ProgressRow {
  const { past, actual } = project;
  const ledger = new Ledger(instance, resource);
  const [work] = begunWork({ projects: [project] });
  const state = project.status === "done" || past?.doneBy !== undefined ? "done" : work ? "underway" : "notBegun";
  const totalOf = (spent: Record<string, number[]> | undefined): number =>
    toNumber(exactSum(own(spent, ledger.id) ?? []));
  const span = state === "underway" ? statedCosts(project, work.option, ledger.id).length : 0;
  const isRecorded = resource.past !== undefined;
  return {
    project,
    state,
    option: work?.option?.id,
    planned: isRecorded ? totalOf(past?.planned?.spent) : undefined,
    spent: isRecorded ? totalOf(past?.spent) : undefined,
    left: span > 0 ? ledger.partsOf(work).building.slice(0, span).map(nearestNumber) : [],
    actual: actual?.asOf === instance.periods?.[0] ? actual : undefined,
  };
}

/** The report that gives a project another state. What was said to be left no longer holds, nor what it spent if it has not begun. */
export function inState({ periods = [] }: Instance, { actual }: Project, state: State): Actual {
  const [asOf] = periods;
  const { left: _left, ...kept } = actual?.asOf === asOf && state !== "notBegun" ? actual : { left: undefined };
  return { ...kept, asOf, state };
}

/** The resources that have spending of their own. */
export function accountedIn({ resources }: Instance): Resource[] {
  return resources.filter(({ totalOf }) => totalOf === undefined);
}

/** What a limit on a total will have left once the plan is as `later` has it. */
export function totalLeft(instance: Instance, later: Instance, resource: Resource): number {
  const [before, after] = [instance, later].map((each) => spentInAll(each, resource, each.pastPeriods?.length ?? 0));
  return toNumber(minus(availableOf(instance, resource) ?? 0, minus(after, before)));
}

export function reporting(instance: Instance, reports: Reports): Action {
  return ({ setup }) =>
    instance.projects.reduce(
      (all, project) =>
        reports.has(project.id) ? withProject(all, instance, { ...project, actual: reports.get(project.id) }) : all,
      setup,
    );
}
