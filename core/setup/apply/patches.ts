import { type Path, quote } from "../../instance/message.ts";
import { durationOf, type Timed } from "../../instance/timing.ts";
import type { Notebook } from "../note.ts";
import { placeOfPart } from "../places.ts";
import type { Setup } from "../setup.ts";
import { type Draft, type Fields, isFields, listIn, objectsIn } from "./draft.ts";
import type { Gone } from "./removal.ts";

/** One change to one project. A setup's decisions, overrides and edits all come to this. */
export interface Patch {
  /** Ids may be row numbers, which move between exports, so one that also has a name holds only for a project of that name. */
  project: { id: string; name?: string };
  /** Its place in the setup. */
  from: Path;
  /** Keys to set. Undefined takes one away. */
  set?: Fields;
  /** An override to add, without its project. */
  override?: Fields;
  isRemoval?: boolean;
}

/** The keys of a project that a patch adds to, entry by entry. It replaces any other. */
export const MERGED_KEYS = ["costs", "recurring", "values", "groups"] as const;

/** In the order in which they apply, so that of two that set one key, an edit comes out on top of a decision. */
export function patchesOf({ decisions = [], overrides = [], edits = [] }: Setup): Patch[] {
  return [
    ...decisions.map(({ id, name, ...set }, at): Patch => ({ project: { id, name }, from: ["decisions", at], set })),
    ...overrides.map(({ name, ...override }, at): Patch => {
      const project = { id: String(override.project), name: typeof name === "string" ? name : undefined };
      return { project, from: ["overrides", at], override };
    }),
    ...edits.map(({ id, name, set: { id: _id, ...keys } = {}, remove }, at): Patch => {
      const set = Object.fromEntries(Object.entries(keys).map(([key, value]) => [key, value ?? undefined]));
      return { project: { id, name }, from: ["edits", at, "set"], set, isRemoval: remove };
    }),
  ];
}

/** Applies the patches in turn, each to the project that the file calls so. Returns the projects that are to be removed. */
export function applyPatches(draft: Draft, patches: Patch[], leftOut: Gone[], notes: Notebook): Fields[] {
  if (patches.length === 0) return [];
  const find = finderAmong(objectsIn(draft.data.projects));
  const absent = new Map(leftOut.map((row) => [row.id, row]));
  const targets = patches.map(({ project }) => {
    const [found, row] = [find(project), absent.get(project.id)];
    // What is said of a row that is left out must not pass to a namesake.
    const isAbsent = row && found?.id !== project.id && (project.name ?? row.label) === row.label;
    return isAbsent ? { row } : { project: found };
  });
  return patches.flatMap((given, at) => {
    const { project, row } = targets[at];
    if (!project) {
      const { id, name = id } = given.project;
      const message = row
        ? `${quote(row.label)} is left out ${row.isIncomplete ? "for want of a cost" : "by a filter"}, so this decision waits until it is back.`
        : `No one project is ${quote(name)}, so this decision was not applied. Remove it if the project has gone.`;
      notes.warnings.push({ message, code: "idlePatch", where: placeOfPart(given.from.slice(0, 2)) });
      return [];
    }
    const isDecision = given.from[0] === "decisions";
    const { set = {}, override, isRemoval, from } = isDecision ? withinThePlan(given, project, draft, notes) : given;
    for (const key of isRemoval ? [] : ["costs", "recurring", "values"])
      for (const [id, amount] of Object.entries(isFields(set[key]) ? set[key] : {}))
        draft.overruled.push({ where: draft.placeInFile(project, key, id), amount });
    draft.set(project, withMerged(project, set), from);
    if (override) draft.add("overrides", { ...override, project: project.id }, from);
    return isRemoval ? [project] : [];
  });
}

export function finderAmong<Listed extends Fields>(
  projects: Listed[],
): (wanted: Patch["project"]) => Listed | undefined {
  const [byId, byName] = ["id", "name"].map((key) => {
    const index = new Map<unknown, Listed[]>();
    for (const project of projects) if (!index.get(project[key])?.push(project)) index.set(project[key], [project]);
    return index;
  });
  return ({ id, name }) => {
    if (name === undefined) return byId.get(id)?.[0];
    const named = byName.get(name) ?? [];
    return named.length === 1 ? named[0] : named.find((project) => project.id === id);
  };
}

function withMerged(project: Fields, set: Fields): Fields {
  const merged = MERGED_KEYS.flatMap((key) => {
    const [before, after] = [project[key], set[key]];
    return isFields(before) && isFields(after) ? [[key, { ...before, ...after }]] : [];
  });
  return { ...set, ...Object.fromEntries(merged) };
}

/**
 * A decision fixes a start as both `earliest` and `latest`, but a `latest` also lets a project run past the plan's end, where
 * its costs are not counted. So where only some options would end in time, the start becomes an override, which allows just
 * those. Where none would, the start is not applied.
 */
function withinThePlan(patch: Patch, project: Timed & Fields, { data }: Draft, notes: Notebook): Patch {
  const { earliest, latest, ...rest } = patch.set ?? {};
  const periods = listIn(data.periods);
  const t = earliest === latest ? periods.indexOf(latest) : -1;
  if (t < 0 || periods.indexOf(project.latest) >= t) return patch;
  const options: (Timed | undefined)[] = Array.isArray(project.options) ? project.options : [undefined];
  const fitting = options.filter((option) => t + durationOf(project, option) <= periods.length);
  if (fitting.length === options.length) return patch;
  if (fitting.length > 0 && rest.status === "mandatory")
    return { ...patch, set: { ...rest, earliest, latest: undefined }, override: { fund: true, start: latest } };
  const { id, name = id } = patch.project;
  const message = `From ${String(latest)}, ${quote(name)} would run past the plan's end, so that start was not applied. Choose an earlier one.`;
  notes.warnings.push({ message, code: "idlePatch", where: placeOfPart(patch.from) });
  return { ...patch, set: rest };
}
