import { type Format, formatAmount, formatExact } from "../../instance/amounts.ts";
import { labelOf, own, type Share } from "../../instance/instance.ts";
import { listOf } from "../../instance/message.ts";
import type { InstanceInput } from "../../instance/schema.ts";
import { overlay } from "../../model/defaults.ts";

/** What an instance asks, apart from its projects and what names them. */
export type Terms = Pick<InstanceInput, "periods" | "resources" | "objectives" | "shares">;

/** One figure that differs between two instances. */
export interface FigureChange {
  /** Such as "The limit on Capital in 2028 went from 5 to 4". */
  text: string;
  /** Where it stands, as a `Detail` has it. A share has no id in it. */
  path: string[];
  /** The same figure in any instance. */
  valueIn: (terms: Terms) => unknown;
}

/** A resource, an objective or a share, with its keys in `fields`. */
interface Subject {
  label: string;
  path: string[];
  unit?: string;
  fields: Record<string, unknown>;
}

/** The words that come before a subject's label, and whether the figure is in the subject's unit. */
type Titles = Record<string, [title: string, hasUnit?: true]>;

const UNCERTAINTY: Titles = { range: ["The usual range of"], correlation: ["The correlation of"] };
const RESOURCE: Titles = {
  max: ["The limit on", true],
  min: ["The minimum for", true],
  carryOver: ["Carrying over"],
  escalation: ["The escalation of"],
  pricesOf: ["The period of the prices of"],
  confidence: ["The confidence asked of"],
  ...UNCERTAINTY,
};
const OBJECTIVE: Titles = {
  goal: ["The goal of"],
  weight: ["The weight of"],
  reach: ["The reach of", true],
  target: ["The target for", true],
  discount: ["The discount on"],
  ...UNCERTAINTY,
};
const THRESHOLDS: Titles = {
  indifference: ["The indifference threshold of", true],
  preference: ["The preference threshold of", true],
  preVeto: ["The pre-veto threshold of", true],
  veto: ["The veto threshold of", true],
};
const SHARE: Titles = { max: ["The largest share of", true], min: ["The least share of", true] };

/** The periods, and each figure of a share, or of a resource or an objective that both instances have. */
export function figureChanges(before: Terms, after: Terms): FigureChange[] {
  const [from, to] = [before, after].map(({ periods }) => (periods ? listOf(periods, 12) : "none"));
  const periods: FigureChange = {
    text: `The periods went from ${from} to ${to}`,
    path: ["periods"],
    valueIn: (terms) => terms.periods,
  };
  return [
    ...(differ(before.periods, after.periods) ? [periods] : []),
    ...changesAmong(before, after, resourcesOf, RESOURCE),
    ...changesAmong(before, after, objectivesOf, OBJECTIVE),
    ...changesAmong(before, after, (terms) => sharesOf(terms, [before, after]), SHARE),
  ];
}

/** These are apart, since a valid instance has them as amounts that move with its projects. */
export function thresholdChanges(before: Terms, after: Terms): FigureChange[] {
  return changesAmong(before, after, objectivesOf, THRESHOLDS);
}

export function differ(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) !== JSON.stringify(b);
}

function changesAmong(
  before: Terms,
  after: Terms,
  subjectsOf: (terms: Terms) => Map<string, Subject>,
  titles: Titles,
): FigureChange[] {
  const former = subjectsOf(before);
  return [...subjectsOf(after)].flatMap(([id, { label, path, unit, fields }]) => {
    const was = former.get(id)?.fields ?? fields;
    return Object.entries(titles).flatMap(([key, [title, hasUnit]]) => {
      const valueIn = (terms: Terms): unknown => own(subjectsOf(terms).get(id)?.fields, key);
      const say = (from: unknown, to: unknown, when: string = ""): FigureChange[] => {
        if (!differ(from, to)) return [];
        const worded = (format: Format): string[] => [from, to].map((value) => inWords(value, hasUnit && unit, format));
        const rounded = worded(formatAmount);
        const [old, current] = rounded[0] === rounded[1] ? worded(formatExact) : rounded;
        return [{ text: `${title} ${label}${when} went from ${old} to ${current}`, path: [...path, key], valueIn }];
      };
      const [from, to] = [was[key], fields[key]];
      if (!hasUnit || !Array.isArray(from) || !Array.isArray(to)) return say(from, to);
      // A period that has gone is told with the periods.
      const [changed, added]: [FigureChange[], string[]] = [[], []];
      (after.periods ?? []).forEach((period, t) => {
        const at = before.periods?.indexOf(period) ?? t;
        if (at >= 0) changed.push(...say(from[at] ?? to[t], to[t], ` in ${period}`));
        else if (former.has(id)) added.push(`${inWords(to[t], unit, formatAmount)} in ${period}`);
      });
      const text = `${title} ${label} is ${listOf(added, Infinity)}`;
      return added.length > 0 ? [...changed, { text, path: [...path, key], valueIn }] : changed;
    });
  });
}

function inWords(value: unknown, unit: string | undefined, format: Format): string {
  if (Array.isArray(value)) return value.map((each) => inWords(each, unit, format)).join(" / ");
  if (typeof value === "boolean") return value ? "yes" : "no";
  return typeof value === "string" ? value : typeof value === "number" ? format(value, unit) : "none";
}

function resourcesOf({ resources }: Terms): Map<string, Subject> {
  return subjectsIn("resources", resources, { carryOver: false });
}

function objectivesOf({ objectives }: Terms): Map<string, Subject> {
  return subjectsIn("objectives", objectives, { goal: "max", weight: 1 });
}

function subjectsIn(
  list: string,
  measures: { id: string; name?: string; unit?: string }[],
  defaults: Subject["fields"],
): Map<string, Subject> {
  return new Map(
    measures.map((each) => [
      each.id,
      { label: labelOf(each), path: [list, each.id], unit: each.unit, fields: overlay(defaults, each) },
    ]),
  );
}

/** A share that only one of the `compared` instances has is in the other as one without bounds. */
function sharesOf({ shares = [], resources }: Terms, compared: Terms[]): Map<string, Subject> {
  const keyOf = ({ resource, by, group }: Share): string => JSON.stringify([resource, by, group]);
  const alike = new Map(
    compared
      .flatMap((terms) => terms.shares ?? [])
      .map((share): [string, Share[]] => [keyOf(share), [{ ...share, min: undefined, max: undefined }]]),
  );
  for (const share of shares) alike.get(keyOf(share))?.push(share);
  return new Map(
    [...alike].map(([key, some]) => {
      const [{ resource: id, by, group }] = some;
      const resource = resources.find((each) => each.id === id);
      const label = `${labelOf(resource ?? { id })} for ${group === undefined ? `each ${by}` : `${by} ${group}`}`;
      // Where several shares bound the same groups, all of them hold, in whatever order.
      const [min, max] = (["min", "max"] as const).map((side) => {
        const bounds = some.map((share) => share[side]).filter((bound) => bound !== undefined);
        return bounds.length > 1
          ? listOf(bounds.map((bound) => inWords(bound, resource?.unit, formatExact)).sort())
          : bounds[0];
      });
      return [key, { label, path: ["shares"], unit: resource?.unit, fields: { min, max } }];
    }),
  );
}
