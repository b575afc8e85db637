// How begun work stands by today's file: as that newly marks it, or else as it was planned.
import { own, progressOf, type ProjectPast } from "../instance/instance.ts";
import { lifeOf } from "../instance/timing.ts";
import type { Costed } from "../model/ledger.ts";
import { periodsSince } from "../model/past.ts";
import { costsOf, DONE, hasAmount, isLeftFrom, leftAsOf, markOf, NOT_BEGUN, usersMarkOf } from "./marks.ts";
import type { Passage } from "./passage.ts";
import type { Planned } from "./planned.ts";

export type History = Omit<ProjectPast, "planned" | "says" | "marked" | "isUnlisted">;

export interface Progress {
  /** What to lay over the project. Undefined takes a key away. */
  marks: Pick<Costed, "status" | "underway">;
  /** Absent if it has not begun. */
  history?: History;
  /** What was taken for granted about its costs. `work-cautions.ts` puts each in words. */
  guess?: "whole" | "left" | "again" | "finished" | "unused" | "early" | "unplanned" | "passed";
}

/** The user's own mark means what it does in any file. What the plan had spent on the project is spent all the same. */
export function asMarked({ periods }: Passage, today: Costed, planned: Planned): Progress {
  const { start, spent, option, doneBy = periods[0] } = planned;
  const mark = usersMarkOf(today);
  if (mark === NOT_BEGUN) return { marks: {} };
  if (mark === DONE) {
    const { rest, costs = {}, elapsed } = planned;
    const left = rest ? Object.values(rest.costs) : Object.values(costs).map((list) => list.slice(elapsed));
    const isEarly = planned.doneBy === undefined && left.flat().some(Boolean);
    return { marks: {}, history: { start, spent, option, doneBy }, guess: isEarly ? "early" : undefined };
  }
  const isWhole = planned.costs && distance(planned.costs, costsOf(today, option), 0) === 0;
  const isAgain = isWhole && progressOf(today)?.elapsed === 0 && Object.keys(spent ?? {}).length > 0;
  return { marks: {}, history: { start, spent, wasUnderway: true }, guess: isAgain ? "again" : undefined };
}

/** Newly marked work whose costs run from a period that has passed has only the later ones left. */
export function sinceItsDate(passage: Passage, today: Costed, marked: Progress): Progress {
  const [progress, passed] = [progressOf(today), periodsSince(passage, leftAsOf(today))];
  if (!progress || passed === 0) return marked;
  const { elapsed, option } = progress;
  const underway = { elapsed: elapsed + passed, ...(option !== undefined && { option }), stated: elapsed };
  return { ...marked, marks: { underway }, guess: "passed" };
}

/** The file may give the whole cost still, or only what is left, and spending is taken off only the first. */
export function asPlanned(
  { periods }: Passage,
  today: Costed,
  { elapsed: ran, costs = {}, said: _said, ...history }: Planned,
): Progress {
  const { doneBy, endedAgo, rest, ...begun } = history;
  // Where a shorter list of costs is all that ends it, it has just ended.
  const end =
    doneBy === undefined
      ? { doneBy: periods[0], endedAgo: begun.start === undefined ? undefined : 0 }
      : { doneBy, endedAgo };
  // One that is excluded as well stays so, and no longer costs anything to run.
  const done: Progress = {
    marks: { underway: undefined, ...(today.status !== "excluded" && { status: "done" }) },
    history: { ...begun, ...end },
  };
  const now = costsOf(today, history.option);
  const isDated = isLeftFrom(periods[0], today);
  const goesOn = isDated && hasAmount(now) && !today.actual;
  if ((ran === undefined && !goesOn) || (rest && doneBy !== undefined)) return done;

  const [elapsed, option] = [ran ?? 0, today.options?.find(({ id }) => id === history.option)];
  const [fromWhole, fromLeft] = [0, elapsed].map((skipped) => distance(costs, now, skipped));
  const isWhole = !isDated && (rest !== undefined || fromWhole <= fromLeft);
  const isUnsure = !isDated && elapsed > 0 && Math.min(fromWhole, fromLeft) > 1e-9;
  if (!rest && (isWhole ? elapsed >= lifeOf(today, option) : doneBy !== undefined && !hasAmount(now)))
    return { ...done, guess: isUnsure ? "finished" : undefined };

  const [spent, stated] = [isWhole ? elapsed : 0, statedElapsedOf(today)];
  const underway = {
    elapsed: spent,
    ...(history.option !== undefined && today.options && { option: history.option }),
    ...(stated !== undefined && stated !== spent && { stated }),
  };
  const guess = rest ? (isDated ? fromLeft : fromWhole) > 0 && "unused" : isUnsure && (isWhole ? "whole" : "left");
  return { marks: { ...reopened(today), underway }, history: { ...begun, rest }, guess: guess || undefined };
}

/** Takes away a mark of done, such as a file that a roll wrote has. */
export function reopened({ status }: Costed): Progress["marks"] {
  return status === "done" ? { status: "candidate" } : {};
}

function statedElapsedOf(today: Costed): number | undefined {
  const { underway } = today;
  if (usersMarkOf(today) === markOf(today)) return progressOf(today)?.elapsed;
  return typeof underway === "object" ? underway.stated : undefined;
}

/** How far today's costs are from the former without their first periods, in parts of the former's whole. */
export function distance(before: Record<string, number[]>, now: Record<string, number[]>, skipped: number): number {
  return Object.entries(before).reduce((sum, [id, former]) => {
    const [present = [], size] = [own(now, id), former.reduce((total, cost) => total + Math.abs(cost), 0) || Infinity];
    let apart = 0;
    for (let t = 0; t < Math.max(former.length, present.length); t++)
      apart += Math.abs((former[t + skipped] ?? 0) - (present[t] ?? 0));
    return sum + apart / size;
  }, 0);
}
