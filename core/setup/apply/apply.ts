import { type Locate, quote, suggest } from "../../instance/message.ts";
import type { Review } from "../../validation/validate.ts";
import type { Notebook } from "../note.ts";
import { INSTANCE_PARTS } from "../parts.ts";
import { placeOfPart } from "../places.ts";
import type { Setup } from "../setup.ts";
import { matcher } from "../text.ts";
import { Draft, type Fields, isFields, listIn, objectsIn, type Overruled } from "./draft.ts";
import { applyPatches, patchesOf } from "./patches.ts";
import { forgetProjects, type Gone } from "./removal.ts";
import { applyScores } from "./scores.ts";

/** What laying a setup over a file's instance leaves. */
export interface Applied {
  locate: Locate;
  /** For each project that is there now, its place in the file's list. An added one's lies past the end. */
  places?: number[];
  overruled?: Overruled[];
  /** For each project that is there now, the reviews that score sheets gave it. */
  reviews?: Review[][];
}

/**
 * Lays a setup over what a file gave, in place. Its corrections were made before, while the file was still cells. The rest
 * applies in this order:
 *
 * 1. The projects that edits add join the list, so that all that follows may name them. Score sheets then give their means.
 * 2. The parts, such as rules and thresholds, are added, and the rule of choice is set.
 * 3. The patches are made: decisions, then overrides, then edits.
 * 4. The projects that edits remove leave the list. They, and the rows that were `filtered` out, leave all that names them.
 * 5. The plan begins with its first period.
 */
export function applySetup(
  data: unknown,
  locate: Locate,
  setup: Setup,
  filtered: Gone[],
  notes: Notebook,
  hasPrevious: boolean = false,
): Applied {
  if (!isFields(data)) return { locate };
  const draft = new Draft(data, locate);
  if (setup.title !== undefined) data.name = setup.title;
  addProjects(draft, setup);
  const scored = applyScores(draft, setup, filtered, notes);
  addParts(draft, setup, notes);
  setRule(draft, setup);
  const removed = new Set(applyPatches(draft, patchesOf(setup), filtered, notes));
  const places = draft.keep("projects", (project) => !removed.has(project));
  const ids = idsIn(draft);
  const gone = [
    ...filtered.filter(({ id }) => !ids.has(id)),
    ...[...removed].map(({ id, name }) => ({ id, label: String(name ?? id) })),
  ];
  if (gone.length > 0) forgetProjects(draft, gone, notes);
  beginWith(data, setup, notes, hasPrevious && isFields(data.search) && data.search.roll === true);
  const reviews = listIn(data.projects).map((project) => scored.get(project as Fields) ?? []);
  return { locate: draft.locate, places, overruled: draft.overruled, reviews };
}

function idsIn({ data }: Draft): Set<unknown> {
  return new Set(listIn(data.projects).map((project) => isFields(project) && project.id));
}

function addProjects(draft: Draft, { edits = [] }: Setup): void {
  if (edits.length === 0) return;
  const ids = idsIn(draft);
  edits.forEach(({ id, add }, at) => {
    // Once an export has the project too, the two are one.
    if (!add || ids.has(id) || !Array.isArray(draft.data.projects)) return;
    ids.add(id);
    draft.add("projects", { id }, ["edits", at, "set"]);
  });
}

/** An entry whose id the file has adds to that one, and any other joins its list. */
function addParts(draft: Draft, setup: Setup, notes: Notebook): void {
  for (const key of Object.keys(INSTANCE_PARTS) as (keyof typeof INSTANCE_PARTS)[]) {
    const given = setup[key];
    if (given === undefined) continue;
    const part = (draft.data[key] ??= Array.isArray(given) ? [] : {});
    if (isFields(part) && !Array.isArray(given)) draft.set(part, given, [key]);
    if (!Array.isArray(part) || !Array.isArray(given)) continue;
    const byId = new Map(
      part.filter(isFields).flatMap((entry) => (typeof entry.id === "string" && entry.id ? [[entry.id, entry]] : [])),
    );
    const idOf = matcher(byId.keys());
    given.forEach((entry, at) => {
      const { id, ...fields } = entry;
      const known = typeof id === "string" ? byId.get(idOf(id)) : undefined;
      if (key === "resources") delete fields.guessed;
      if (known) draft.set(known, fields, [key, at]);
      else if (key === "objectives" || key === "resources") {
        const wanted = typeof id === "string" ? id : "";
        const message = `None of the ${key} has the id ${quote(wanted)}. ${suggest(wanted, byId.keys())}`;
        notes.errors.push({ message, code: "unknownName", where: placeOfPart([key, at, "id"]) });
      } else draft.add(key, entry, [key, at]);
    });
  }
}

function setRule(draft: Draft, setup: Setup): void {
  for (const key of ["rule", "atLine"] as const) {
    const preferences = setup[key] && (draft.data.preferences ??= {});
    if (isFields(preferences)) draft.set(preferences, { [key]: setup[key] }, []);
  }
}

/**
 * A table with a column for each year must be read over all of them, since a project that has not begun still costs what
 * stands under a year that has passed. So the periods before the first are only taken off here. A plan that `isRolled` keeps their
 * limits on record, for what they leave.
 */
function beginWith(data: Fields, { firstPeriod }: Setup, notes: Notebook, isRolled: boolean): void {
  if (firstPeriod === undefined) return;
  const periods = listIn(data.periods);
  const passed = periods.indexOf(firstPeriod);
  if (passed < 0) {
    const message = `There is no period ${quote(firstPeriod)}. ${suggest(firstPeriod, periods.map(String))}`;
    notes.errors.push({ message, code: "unknownPeriod", where: placeOfPart(["firstPeriod"]) });
    return;
  }
  if (passed === 0) return;
  /** Cuts the holder's lists by period, and returns what they lose. */
  const cut = (holder: Fields): Record<string, unknown[]> => {
    const lists = Object.keys(holder).filter((key) => key !== "range" && listIn(holder[key]).length === periods.length);
    const lost = Object.fromEntries(lists.map((key) => [key, listIn(holder[key]).slice(0, passed)]));
    for (const key of lists) holder[key] = listIn(holder[key]).slice(passed);
    return lost;
  };
  objectsIn(data.shares).forEach(cut);
  for (const resource of objectsIn(data.resources)) {
    const [{ max }, { saved }] = [cut(resource), resource];
    if (max) delete resource.saved;
    // The first limit of a plan that was rolled before has its savings in it, and is on record without them. A table may
    // have lost some of the past's.
    const listed = max?.slice(
      Math.max(
        saved ? 0 : -1,
        max.findLastIndex((limit) => limit === undefined),
      ) + 1,
    );
    if (isRolled && listed && (saved || listed.length > 0)) resource.past = { max: listed };
  }
  for (const scenario of objectsIn(data.scenarios)) {
    const max = isFields(scenario.limits) ? cut(scenario.limits) : {};
    if (isRolled) scenario.past = { ...(isFields(scenario.past) && scenario.past), max };
  }
  const gone = periods.slice(0, passed);
  if (objectsIn(data.resources).some(({ pricesOf }) => gone.includes(pricesOf)))
    data.pastPeriods = [...listIn(data.pastPeriods), ...gone];
  data.periods = periods.slice(passed);
}
