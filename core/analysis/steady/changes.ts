import { type Choice, type Choices, type Instance, labelOf, own } from "../../instance/instance.ts";
import { listOf, plural } from "../../instance/message.ts";
import { matchProjects } from "../../instance/matching.ts";
import { renumbered } from "../../instance/renumbering.ts";
import { differ, figureChanges } from "./figures.ts";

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

interface Side {
  instance: Instance;
  recommended: Recommended;
}

export function changesBetween(earlier: Side & { startedAt: string }, after: Side, isSameInstance: boolean): Changes {
  const before = { ...earlier, ...withTodaysIds(earlier, after.instance) };
  const [was, is] = [before, after].map(({ recommended }) => new Set(recommended.projects));
  const add = [...is].filter((id) => !was.has(id));
  // Work that has been finished is not dropped, and work that goes on from the first period has not moved.
  const today = new Map(after.instance.projects.map((project) => [project.id, project]));
  const drop = [...was].filter((id) => !is.has(id) && today.get(id)?.status !== "done");
  const moved = [...is].flatMap((id): Move[] => {
    const [from = {}, to = {}] = [before, after].map(({ recommended }) => own(recommended.choices, id));
    return was.has(id) && ((from.start !== to.start && !today.get(id)?.underway) || from.option !== to.option)
      ? [{ id, from, to }]
      : [];
  });
  const reason = !isSameInstance
    ? "instanceChanged"
    : add.length + drop.length + moved.length > 0
      ? "improved"
      : "unchanged";
  const edits = isSameInstance ? [] : editsBetween(before.instance, after.instance);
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

/** Where rows have moved, gives the earlier projects today's row numbers. One that has left goes by its name. */
function withTodaysIds({ instance, recommended }: Side, today: Instance): Side {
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

function editsBetween(before: Instance, after: Instance): string[] {
  const edits = figureChanges(before, after).map(({ text }) => text);
  function compare<Item extends { id: string; name?: string }>(
    noun: string,
    was: Item[],
    is: Item[],
    essence: (item: Item) => unknown = () => undefined,
  ): void {
    const [old, current] = [was, is].map((items) => new Map(items.map((item) => [item.id, item])));
    const isEdited = (item: Item): boolean => differ(essence(old.get(item.id) ?? item), essence(item));
    const kinds = {
      added: is.filter(({ id }) => !old.has(id)),
      removed: was.filter(({ id }) => !current.has(id)),
      edited: is.filter(isEdited),
    };
    for (const [verb, items] of Object.entries(kinds)) {
      if (items.length > 0) edits.push(`${plural(items.length, noun)} ${verb}: ${listOf(items.map(labelOf), 5)}`);
    }
  }
  compare("resource", before.resources, after.resources);
  compare("project", before.projects, after.projects, withoutPast);
  compare("objective", before.objectives, after.objectives);
  compare("interaction", before.interactions, after.interactions, withoutPast);
  const [was, is] = [before, after].map((each) => ({ ...each, scenarios: each.scenarios?.map(withoutPast) }));
  for (const key of ["rules", "overrides", "scenarios", "stakeholders", "preferences"] as const)
    if (differ(was[key], is[key])) edits.push(`The ${key} changed`);
  // Percentage thresholds move with the projects, so they are named only when nothing else explains it.
  if (edits.length === 0)
    edits.push(
      differ(before.objectives, after.objectives)
        ? "The objectives' thresholds or labels changed"
        : "Only labels or search settings changed",
    );
  return edits;
}

/** The record of the past grows with each roll, which is no one's edit. */
function withoutPast({ past: _past, ...entry }: { past?: object }): object {
  return entry;
}
