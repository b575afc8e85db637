import * as v from "valibot";
import { type Instance, labelOf, own, type Project, progressOf, type Resource } from "../instance/instance.ts";
import { givenIdsOf } from "../instance/matching.ts";
import { projectPast } from "../instance/past-schema.ts";
import type { InstanceInput } from "../instance/schema.ts";
import { isInAmounts, multiplesOf, type Range } from "../instance/uncertainty.ts";
import { Ledger } from "../model/ledger.ts";
import { periodsSince } from "../model/past.ts";
import type { Progress } from "./filed.ts";
import { isLeftFrom, markOf, UNMARKED, usersMarkOf } from "./marks.ts";
import type { Passage } from "./passage.ts";
import type { Planned, PlannedPast } from "./planned.ts";
import { progressIn } from "./progress.ts";

export type ProjectInput = InstanceInput["projects"][number];

export interface Marked extends Pick<Progress, "guess"> {
  project: ProjectInput;
  /** The option that it was begun with, if the file has others now. */
  lostOption?: string;
  /** The plan began it, and nothing but the file's own start for it says otherwise. */
  isPostponed?: boolean;
}

/** A project with its marks and its record. `resources` are today's, with their prices carried on. */
export function marked(
  passage: Passage,
  resources: Resource[],
  given: ProjectInput,
  planned: Planned | undefined,
  isUnlisted?: true,
): Marked {
  const { marks, history, guess } = progressIn(passage, resources, given, planned);
  const isLost = history?.option !== undefined && given.options?.every(({ id }) => id !== history.option);
  const lostOption = isLost && history.option === planned?.option ? history.option : undefined;
  // There is no telling what it has left to spend.
  if (isLost && marks.underway) return { project: given, lostOption };
  const { past: _past, ...project } = { ...given, ...marks };
  const isKept = planned ? passage.isRecorded || given.past || given.actual || isUnlisted : history;
  const record = {
    ...history,
    planned,
    says: usersMarkOf(given),
    marked: markOf(project),
    leftAsOf: isLeftFrom(passage.periods[0], given) ? passage.periods[0] : undefined,
    isUnlisted: isUnlisted ?? given.past?.isUnlisted,
  };
  // The schema puts its keys in the order that they have once it has been stored and read again.
  const rolled = withoutUndefined({ ...project, past: isKept ? v.parse(projectPast, record) : undefined });
  const isOurs = history && Object.keys(marks).length > 0;
  return { project: isOurs ? inPercentages(passage, resources, given, rolled) : rolled, guess, lostOption };
}

/** Whether the file has newly given work a start that is still to come, as a table does by moving its amounts to later years. */
export function isPostponed({ periods }: Passage, was: Project | undefined, today: ProjectInput): boolean {
  const [before, now] = [was, today].map((each) =>
    typeof each?.baseline === "object" ? each.baseline.start : undefined,
  );
  return now !== before && periods.includes(now ?? "") && usersMarkOf(today) === UNMARKED && !today.actual;
}

/** A project that was excluded, and begun all the same by an override, is not cancelled once that override is spent. */
export function reviverOf({
  overrides,
}: Pick<Instance, "overrides">): (project: ProjectInput, planned: Planned | undefined) => ProjectInput {
  const isFunded = new Map(overrides?.map(({ project, fund }) => [project, fund]));
  return (project, planned) =>
    planned && project.status === "excluded" && isFunded.get(project.id)
      ? { ...project, status: "candidate" }
      : project;
}

/**
 * Begun work that has left the file stays in the plan: as done if it is, and else as stopped, unless its row only
 * lacks a cost for now. So its spending and its running costs still count, and rules may name it.
 */
export function unlisted(
  passage: Passage,
  input: InstanceInput,
  gone: Project[],
  plan: PlannedPast,
): Pick<Instance, "rowIds"> & { kept: Map<Project, ProjectInput> } {
  const taken = new Set(input.projects.map(({ id }) => id));
  const wasGiven = givenIdsOf(passage.previous.instance);
  const idOf = idOnceUnlisted(passage.previous.instance);
  const revived = reviverOf(passage.previous.instance);
  const incomplete = new Set(passage.previous.incomplete);
  const standIns: string[] = [];
  const entries = gone.flatMap((was): [Project, ProjectInput][] => {
    const planned = plan.ofProject(was);
    if (!planned && !was.past) return [];
    let id = idOf(was);
    while (taken.has(id)) id = `${labelOf(was)} (was row ${id})`;
    const given = { ...revived(inTermsOf(input, was), planned), id };
    const { project } = marked(passage, input.resources, given, planned, true);
    const isDone = project.status === "done";
    const leavesTrace = project.past?.start !== undefined || (isDone && project.recurring) || !passage.isRecorded;
    if (!leavesTrace || !(isDone || progressOf(project) || project.past?.doneBy)) return [];
    taken.add(id);
    if (!wasGiven(was.id)) standIns.push(id);
    return [[was, isDone || incomplete.has(was.id) ? project : { ...project, status: "excluded" }]];
  });
  const { rowIds } = input;
  return {
    kept: new Map(entries),
    ...(rowIds !== true && standIns.length > 0 && { rowIds: [...(rowIds ?? []), ...standIns] }),
  };
}

/** A project that leaves the file gives up a row number, which another row may take at any time. */
export function idOnceUnlisted(instance: Instance): (project: Project) => string {
  const isGiven = givenIdsOf(instance);
  return (project) =>
    isGiven(project.id) || project.past?.isUnlisted ? project.id : `${labelOf(project)} (was row ${project.id})`;
}

/** An earlier project without what names a period, a resource or an objective that today's file may lack. */
function inTermsOf({ resources, objectives }: InstanceInput, was: Project): ProjectInput {
  const { earliest: _earliest, latest: _latest, baseline: _baseline, ...project } = was;
  const keys = [
    ...(["costs", "recurring", "costRanges"] as const).map((key) => [key, resources] as const),
    ...(["values", "valueRanges"] as const).map((key) => [key, objectives] as const),
  ];
  const known = <Part extends Omit<ProjectInput, "options">>(part: Part): Part => {
    const amounts = keys.flatMap(([key, measures]) => {
      const entries = Object.entries(part[key] ?? {}).filter(([id]) => measures.some((each) => each.id === id));
      return part[key] ? [[key, Object.fromEntries(entries)]] : [];
    });
    return { ...part, ...Object.fromEntries(amounts) };
  };
  return { ...known(project), options: project.options?.map(known) };
}

/** A range in amounts is about all that the file gives the project to spend. Once some of that is past, only its proportions hold. */
function inPercentages(
  passage: Passage,
  resources: Resource[],
  given: ProjectInput,
  rolled: ProjectInput,
): ProjectInput {
  const option = given.options?.find(({ id }) => id === rolled.past?.option || id === progressOf(rolled)?.option);
  const isRemainder = progressOf(rolled)?.elapsed === 0;
  const start = isRemainder ? 0 : -periodsSince(passage, rolled.past?.start);
  const converted = <Ranged extends Pick<Project, "costRanges">>(item: Ranged): Ranged => {
    if (!Object.values(item.costRanges ?? {}).some(isInAmounts)) return item;
    const ranges = resources.flatMap((resource) => {
      const range = own(item.costRanges, resource.id);
      const estimate = new Ledger({ ...passage, resources }, resource).totalOf({ project: given, option, start });
      return range && isInAmounts(range) ? [[resource.id, asPercentages(range, estimate)]] : [];
    });
    return { ...item, costRanges: { ...item.costRanges, ...Object.fromEntries(ranges) } };
  };
  return {
    ...converted(rolled),
    ...(option && { options: rolled.options?.map((each) => (each.id === option.id ? converted(each) : each)) }),
  };
}

/** Price rises and running costs may have taken the estimate out of the range, or to 0, which no range can scale. */
function asPercentages(range: Range, estimate: number): string[] {
  const multiples = estimate === 0 ? [1, 1, 1] : multiplesOf(range, estimate);
  // Of a saving, the larger amount is the smaller part.
  const [low, median, high] = estimate < 0 ? multiples.toReversed() : multiples;
  const points = range.length === 3 ? [low, median, high] : [Math.min(low, 1), Math.max(high, 1)];
  return points.map((multiple) => `${(100 * (multiple - 1)).toFixed(12).replace(/\.?0+$/, "")}%`);
}

/** So that an instance is the same before and after it has been stored as JSON. */
export function withoutUndefined<Data extends object>(data: Data): Data {
  const entries = Object.entries(data).flatMap(([key, value]: [string, unknown]) => {
    const isRecord = (key === "past" || key === "planned") && value instanceof Object;
    return value === undefined ? [] : [[key, isRecord ? withoutUndefined(value) : value]];
  });
  return Object.fromEntries(entries) as Data;
}
