// How a project stands today: as the user reports it, or else as the file has it.
import { own, profileOf, progressOf, type Project, type Resource } from "../instance/instance.ts";
import { durationOf, lifeLeftOf } from "../instance/timing.ts";
import { exactSum, minus, nearestNumber, toNumber } from "../model/decimal.ts";
import { type Costed, Ledger, statedCosts } from "../model/ledger.ts";
import { MARK_NOT_KEPT } from "./compat/unrecorded.ts";
import { asMarked, asPlanned, distance, type History, type Progress, reopened, sinceItsDate } from "./filed.ts";
import { costsOf, DONE, hasAmount, UNMARKED, usersMarkOf } from "./marks.ts";
import type { Passage } from "./passage.ts";
import type { Planned } from "./planned.ts";

type Actual = NonNullable<Project["actual"]>;

/** `resources` are today's, with their prices carried on. */
export function progressIn(
  passage: Passage,
  resources: Resource[],
  today: Costed,
  asWas: Planned | undefined,
): Progress {
  const mark = usersMarkOf(today);
  const planned = asWas && withCostsOf(resources, asWas);
  const isNews = mark !== UNMARKED && mark !== planned?.said && !(planned?.said === MARK_NOT_KEPT && progressOf(today));
  const filed =
    planned && !isNews
      ? asPlanned(passage, today, planned)
      : sinceItsDate(passage, today, planned ? asMarked(passage, today, planned) : { marks: {} });
  const { actual } = today;
  if (actual?.asOf !== passage.periods[0] || passage.pastPeriods.length === 0) return filed;
  const reported = asReported(passage, resources, today, planned, actual, filed);
  const { history } = reported;
  return history ? { ...reported, history: { ...history, spent: asSpent(history.spent, actual.spent) } } : reported;
}

/** A resource that has gone says nothing of how the costs have changed. */
function withCostsOf(resources: Resource[], planned: Planned): Planned {
  const costs = Object.entries(planned.costs ?? {}).filter(([id]) => resources.some((each) => each.id === id));
  return planned.costs ? { ...planned, costs: Object.fromEntries(costs) } : planned;
}

function asReported(
  passage: Passage,
  resources: Resource[],
  today: Costed,
  planned: Planned | undefined,
  actual: Actual,
  filed: Progress,
): Progress {
  const { periods, pastPeriods } = passage;
  const marked = { ...today, ...filed.marks };
  const state = actual.state ?? impliedState(marked, actual);
  if (state === "notBegun") return { marks: { ...reopened(today), underway: undefined } };
  const option = actual.option ?? progressOf(marked)?.option ?? planned?.option ?? today.options?.[0].id;
  const { start, wasUnderway, spent } = planned ?? { start: pastPeriods.at(-1), wasUnderway: true };
  const begun = { start, wasUnderway, spent, option };
  if (state === "done") {
    const { doneBy = periods[0], endedAgo = start === undefined ? undefined : 0 } = planned ?? {};
    // That the file marks it as done too does not say when it ended.
    const open = planned ? { ...today, ...reopened(today) } : today;
    const { marks, history } = planned && usersMarkOf(today) === DONE ? asPlanned(passage, open, planned) : filed;
    const unfinished = withRest({ ...open, ...marks }, history?.rest);
    const isEarly = unfinished.status !== "done" && history?.doneBy === undefined;
    const inFull = isEarly ? paidInFull(passage, resources, unfinished, begun) : spent;
    return { marks: { status: "done", underway: undefined }, history: { ...begun, spent: inFull, doneBy, endedAgo } };
  }
  const elapsed = progressOf(marked)?.elapsed ?? planned?.elapsed ?? 0;
  const marks = { ...reopened(today), underway: { elapsed, ...(today.options && { option }) } };
  // Work that was to be finished, and is not, has nothing left but what the user says.
  const rest = marked.status === "done" ? { costs: {}, duration: 1 } : filed.history?.rest;
  const project = withRest({ ...today, ...marks }, rest);
  return {
    marks,
    history: { ...begun, rest: actual.left ? restWith(passage, resources, project, actual.left) : rest },
    guess: guessBeside(actual, filed, today, planned),
  };
}

/** What is still taken for granted about work that is reported to be under way. */
function guessBeside({ spent, left }: Actual, filed: Progress, today: Costed, planned?: Planned): Progress["guess"] {
  if (!planned) return !left && hasAmount(spent) && !progressOf(today) ? "unplanned" : undefined;
  if (!left) return progressOf({ ...today, ...filed.marks }) && filed.guess;
  const { costs = {}, option, elapsed = 0 } = planned;
  return [0, elapsed].every((skipped) => distance(costs, costsOf(today, option), skipped) > 1e-9)
    ? "unused"
    : undefined;
}

/** Work that has spent something has begun, and work that has something left is not done. */
function impliedState(marked: Costed, { spent, left }: Actual): NonNullable<Actual["state"]> {
  if (hasAmount(left)) return "underway";
  if (marked.status === "done") return "done";
  return progressOf(marked) || hasAmount(spent) ? "underway" : "notBegun";
}

function withRest(project: Costed, rest: History["rest"]): Costed {
  return { ...project, past: { rest, says: UNMARKED, marked: UNMARKED } };
}

/** Work that ends before its time has cost all that was left of it, in the last period that has passed. */
function paidInFull(passage: Passage, resources: Resource[], project: Costed, begun: History): History["spent"] {
  const option = project.options?.find(({ id }) => id === begun.option);
  const work = { project, option, start: progressOf(project) ? 0 : -1 };
  const totals = resources.flatMap((resource) => {
    const { building } = new Ledger({ ...passage, resources }, resource).partsOf(work);
    if (resource.totalOf !== undefined || !building.some(nearestNumber)) return [];
    return [[resource.id, toNumber(exactSum([...(own(begun.spent, resource.id) ?? []), ...building]))]];
  });
  return asSpent(begun.spent, Object.fromEntries(totals));
}

/** What is left of a project, with the user's lists in the place of the plan's. It takes as much longer as they are. */
function restWith(
  passage: Passage,
  resources: Resource[],
  project: Costed,
  left: NonNullable<Actual["left"]>,
): History["rest"] {
  const option = project.options?.find(({ id }) => id === progressOf(project)?.option);
  const costs = resources.map((resource): [string, number[]] => {
    const ledger = new Ledger({ ...passage, resources }, resource);
    const stated = own(left, ledger.id);
    if (stated !== undefined) return [resource.id, profileOf(stated)];
    const { building } = ledger.partsOf({ project, option, start: 0 });
    return [resource.id, building.slice(0, statedCosts(project, option, ledger.id).length).map(nearestNumber)];
  });
  const longer = Math.max(...costs.map(([, { length }]) => length)) - lifeLeftOf(project, option);
  return { costs: Object.fromEntries(costs), duration: durationOf(project, option) + Math.max(0, longer) };
}

/** The difference from the plan falls in the last period that has passed. */
function asSpent(planned: History["spent"], reported: Actual["spent"] = {}): History["spent"] {
  const lists = Object.entries(reported).map(([id, total]) => {
    const earlier = own(planned, id)?.slice(0, -1) ?? [];
    return [id, [...earlier, toNumber(minus(total, exactSum(earlier)))]];
  });
  return lists.length > 0 ? { ...planned, ...Object.fromEntries(lists) } : planned;
}
