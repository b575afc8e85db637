import { type Choice, type Choices, type Instance, labelOf, own } from "../../instance/instance.ts";
import { matchProjects } from "../../instance/matching.ts";
import { renumbered } from "../../instance/renumbering.ts";
import { differenceBetween, movedIn } from "../../model/difference.ts";
import { periodsPassed } from "../../roll/passage.ts";
import { editsBetween } from "./edits.ts";

export interface Recommended {
  projects: string[];
  choices?: Choices;
  values: Record<string, number>;
}

export interface Move {
  id: string;
  from: Choice;
  to: Choice;
}

/** How a run's recommendation differs from that of the last good run on the same portfolio. */
export interface Changes {
  /** "improved": the instance is the same, and a portfolio strictly preferred to the last recommendation was found. */
  reason: "unchanged" | "improved" | "instanceChanged";
  /** When the earlier run started. */
  since: string;
  add: string[];
  drop: string[];
  /** In a plan with periods or options: the projects that stay funded, but with another start or option. */
  moved?: Move[];
  /** The earlier recommendation's totals. */
  values: Record<string, number>;
  /** What differs in the instance, in words. */
  edits: string[];
}

export interface Side {
  instance: Instance;
  recommended: Recommended;
}

export function changesBetween(earlier: Side & { startedAt: string }, after: Side, isSameInstance: boolean): Changes {
  const before = { ...earlier, ...withTodaysIds(earlier, after.instance) };
  const difference = differenceBetween(before.recommended, after.recommended);
  const { add } = difference;
  const [former, today] = [before, after].map(
    ({ instance }) => new Map(instance.projects.map((project) => [project.id, project])),
  );
  // Work that has been finished is not dropped.
  const drop = difference.drop.filter((id) => today.get(id)?.status !== "done");
  const moved = movedIn(difference).flatMap((id): Move[] => {
    const [from = {}, to = {}] = [before, after].map(({ recommended }) => own(recommended.choices, id));
    // Work under way goes on from the first period, which is a move only if it was still to start.
    const wasToStart = !former.get(id)?.underway && isAhead(from.start, before.instance, after.instance);
    return today.get(id)?.underway && !wasToStart && from.option === to.option ? [] : [{ id, from, to }];
  });
  const reason = !isSameInstance
    ? "instanceChanged"
    : add.length + drop.length + moved.length > 0
      ? "improved"
      : "unchanged";
  const edits = isSameInstance ? [] : editsBetween(before.instance, after.instance);
  if (!isSameInstance && edits.length === 0)
    edits.push("Only the order of the entries, or how they are written, changed");
  return {
    reason,
    since: before.startedAt,
    add,
    drop,
    ...(after.recommended.choices && { moved }),
    values: before.recommended.values,
    edits,
  };
}

/** Whether a start of the earlier plan is known to lie in today's first period, or after it. */
function isAhead(start: string | undefined, { periods: former }: Instance, { periods }: Instance): boolean {
  if (start === undefined || !former || !periods) return false;
  const passed = periodsPassed(former, periods);
  if (passed !== undefined) return former.indexOf(start) >= passed;
  return periods.includes(start) || periodsPassed(periods, former) !== undefined;
}

/** Where rows have moved, gives the earlier projects today's row numbers. One that has left goes by its name. */
export function withTodaysIds({ instance, recommended }: Side, today: Instance): Side {
  const matches = matchProjects(instance, today);
  const taken = new Set(today.projects.map(({ id }) => id));
  const ids = new Map(
    instance.projects.map((was) => [
      was.id,
      matches.get(was)?.id ?? (taken.has(was.id) ? `${labelOf(was)} (was row ${was.id})` : was.id),
    ]),
  );
  const idOf = (id: string): string => ids.get(id) ?? id;
  const choices = Object.entries(recommended.choices ?? {}).map(([id, choice]) => [idOf(id), choice] as const);
  return {
    instance: {
      ...renumbered(instance, idOf),
      projects: instance.projects.map((project) => ({ ...project, id: idOf(project.id) })),
    },
    recommended: { ...recommended, projects: recommended.projects.map(idOf), choices: Object.fromEntries(choices) },
  };
}
