import { type Instance, labelOf } from "../../instance/instance.ts";
import { listOf, plural } from "../../instance/message.ts";
import { THRESHOLD_ORDER } from "../../instance/thresholds.ts";
import { reachesOf, thresholdScaleOf } from "../../model/reach.ts";
import { type Detail, detailsBetween } from "./details.ts";
import { differ, type FigureChange, figureChanges, thresholdChanges } from "./figures.ts";

/** The lists whose entries are counted and named, by the noun for one. */
const COUNTED = {
  resource: "resources",
  project: "projects",
  objective: "objectives",
  interaction: "interactions",
} as const;
/** What any other key is called, where that is not the key. */
const TITLES: Record<string, string> = { search: "search settings", resourceOrder: "order of the resources" };
const PAST = "record of the past";

/**
 * What differs between two instances whose projects have the same ids, in words. Whatever has no sentence of its own is
 * told by the entry or the list that it is in, so all that goes unsaid is what follows from other edits: thresholds that moved
 * with their reach and, where the periods changed, the limits of those that have gone and the record of the past.
 */
export function editsBetween(before: Instance, after: Instance): string[] {
  const figures = [...figureChanges(before, after), ...editedThresholds(before, after)];
  const told = new Set(figures.map(({ path }) => JSON.stringify(path)));
  const [was, is] = [before, after].map(withoutPast);
  const untold = detailsBetween(was, is).filter(
    ({ path }) => !told.has(JSON.stringify(path)) && !isThreshold(path) && !isInLimit(path, figures),
  );
  const counted: string[] = Object.values(COUNTED);
  const others = untold.flatMap(({ path: [key] }) =>
    counted.includes(key) || (key === "shares" && figures.some(({ path }) => path[0] === key))
      ? []
      : (TITLES[key] ?? key),
  );
  if (!differ(before.periods, after.periods) && detailsBetween(before, after).some(isOfPast)) others.push(PAST);
  return [
    ...figures.map(({ text }) => text),
    ...Object.entries(COUNTED).flatMap(([noun, key]) =>
      entryEdits(
        noun,
        before[key],
        after[key],
        untold.filter(({ path }) => path[0] === key),
      ),
    ),
    ...[...new Set(others)].map((title) => `The ${title} changed`),
  ];
}

function entryEdits(noun: string, were: Named[], are: Named[], details: Detail[]): string[] {
  const [former, present] = [were, are].map((entries) => new Set(entries.map(({ id }) => id)));
  const touched = new Set(details.map(({ path }) => path[1]));
  const kinds = {
    added: are.filter(({ id }) => !former.has(id)),
    removed: were.filter(({ id }) => !present.has(id)),
    edited: are.filter(({ id }) => former.has(id) && touched.has(id)),
  };
  return Object.entries(kinds).flatMap(([verb, entries]) =>
    entries.length > 0 ? `${plural(entries.length, noun)} ${verb}: ${listOf(entries.map(labelOf), 5)}` : [],
  );
}

type Named = Parameters<typeof labelOf>[0];

/** A valid instance has its thresholds as amounts. One that is still the same part of its reach is no one's edit. */
function editedThresholds(before: Instance, after: Instance): FigureChange[] {
  const changes = thresholdChanges(before, after);
  if (changes.length === 0) return [];
  const [was, is] = [before, after].map((instance) => {
    const reachOf = reachesOf(instance);
    const reaches = new Map(
      instance.objectives.map((each) => [each.id, thresholdScaleOf(each, () => reachOf(each.id))]),
    );
    return ({ valueIn, path }: FigureChange): number => Number(valueIn(instance) ?? NaN) / (reaches.get(path[1]) ?? 1);
  });
  return changes.filter((change) => !(Math.abs(was(change) - is(change)) <= 1e-9 * is(change)));
}

function isThreshold([list, , key]: string[]): boolean {
  return list === "objectives" && THRESHOLD_ORDER.some((threshold) => threshold === key);
}

/** Limits by period go with their periods. Those that are new or changed are among the `figures`. */
function isInLimit([list, , key]: string[], figures: FigureChange[]): boolean {
  return list === "resources" && (key === "max" || key === "min") && figures.some(({ path }) => path[0] === "periods");
}

/** The record of the past grows with each roll. */
function withoutPast({ pastPeriods: _pastPeriods, ...instance }: Instance): Instance {
  const bare = <Entry extends { past?: object; saved?: number }>(entries: Entry[]): Entry[] =>
    entries.map((entry) => ({ ...entry, past: undefined, saved: undefined }));
  const { objectives, resources, projects, shares, interactions, scenarios } = instance;
  return {
    ...instance,
    objectives: bare(objectives),
    resources: bare(resources),
    projects: bare(projects),
    shares: bare(shares),
    interactions: bare(interactions),
    scenarios: scenarios && bare(scenarios),
  };
}

function isOfPast({ path: [list, , key], from, to }: Detail): boolean {
  const isOfShare = list === "shares" && [from, to].some((share) => share instanceof Object && "past" in share);
  return list === "pastPeriods" || key === "past" || key === "saved" || isOfShare;
}
