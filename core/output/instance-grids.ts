import { entryIdOf, ROLLED_KEYS, ROLLED_LISTS } from "../input/workbook/past-sheet.ts";
import { own } from "../instance/instance.ts";
import type { InstanceInput } from "../instance/schema.ts";
import { type Grid, type Value, valueOf } from "./grid.ts";
import { projectGrid, rangeInWords, type TitleOf } from "./project-grid.ts";

const OUR_TITLES =
  "id name description status baseline projects min max option earliest latest duration after lag fund exclude requires conflicts underway elapsed minaward".split(
    " ",
  );
const THRESHOLDS = ["indifference", "preference", "preVeto", "veto"];

/** An instance as the sheets of a workbook that reads back as the same instance. */
export function instanceGrids(input: InstanceInput): Grid[] {
  const {
    periods = [],
    objectives,
    resources,
    projects,
    shares = [],
    interactions = [],
    rules = [],
    overrides = [],
    scenarios = [],
    stakeholders = [],
  } = input;
  const groupings = new Set(projects.flatMap(({ groups }) => Object.keys(groups ?? {})));
  const taken = [...OUR_TITLES, ...groupings, ...[...objectives, ...resources].map(({ id }) => id)].map((title) =>
    title.toLowerCase(),
  );
  const titleOf: TitleOf = (prefix, id) =>
    taken.filter((title) => title === id.toLowerCase()).length > 1 ? `${prefix}:${id}` : id;
  const [costTitles, valueTitles] = [
    resources.map(({ id }) => titleOf("cost", id)),
    objectives.map(({ id }) => titleOf("value", id)),
  ];
  const cellsOf = (measures: { id: string }[], given: Record<string, unknown> | undefined): Value[] =>
    measures.map(({ id }) => valueOf(own(given, id)));
  const timed = (...keys: string[]): string[] => (input.periods ? keys : []);

  const listedSides = (["max", "min"] as const).filter((side) =>
    resources.some((resource) => Array.isArray(resource[side])),
  );
  const single = <Limit>(limit: Limit): Limit | undefined => (Array.isArray(limit) ? undefined : limit);
  const settings = Object.entries({
    name: input.name,
    description: input.description,
    ...(input.periods && { periods }),
    ...(input.pastPeriods?.length && { pastPeriods: input.pastPeriods }),
    ...(input.rowIds && { rowIds: input.rowIds }),
    ...input.preferences,
    ...input.search,
  });
  const keyIfUsed = <Item extends object>(items: Item[], key: string): string[] =>
    input.periods || items.some((item) => key in item) ? [key] : [];
  return [
    projectGrid(input, titleOf),
    list("Objectives", objectives, [
      "id",
      "name",
      "unit",
      "goal",
      "weight",
      ...THRESHOLDS,
      ...keyIfUsed(objectives, "discount"),
      ...keysInUse(objectives, "reach", "target", "range", "correlation"),
    ]),
    list(
      "Resources",
      resources.map((resource) => ({
        ...resource,
        max: single(resource.max),
        min: single(resource.min),
        given: resource,
      })),
      [
        "id",
        "name",
        "unit",
        "max",
        "min",
        ...keyIfUsed(resources, "carryOver"),
        ...keysInUse(resources, "escalation", "pricesOf", "totalOf", "range", "correlation", "confidence"),
      ],
      listedSides.flatMap((side) => periods.map((period) => `${side} ${period}`)),
      ({ given }) =>
        listedSides.flatMap((side) => periods.map((_, t) => (Array.isArray(given[side]) ? given[side][t] : undefined))),
    ),
    list("Shares", shares, ["resource", "by", "group", "min", "max"]),
    list(
      "Interactions",
      interactions,
      ["id", "name", "projects", "min", "max"],
      [...costTitles, ...valueTitles],
      ({ costs, values }) => [...cellsOf(resources, costs), ...cellsOf(objectives, values)],
    ),
    list("Rules", rules, ["type", "count", "project", "projects", ...timed("lag"), "name"]),
    { name: "Settings", rows: [["setting", "value"], ...settings.map(([key, value]) => [key, valueOf(value)])] },
    ...[
      list(
        "Scenarios",
        scenarios,
        ["id", "name", "fund", "exclude"],
        [...costTitles, ...valueTitles],
        ({ limits, weights }) => [...cellsOf(resources, limits), ...cellsOf(objectives, weights)],
      ),
      list(
        "Overrides",
        [
          ...overrides,
          ...scenarios.flatMap(({ id, overrides: given = [] }) => given.map((each) => ({ ...each, scenario: id }))),
        ],
        ["project", "fund", "start", "option", "why", "by", "on", "scenario"],
      ),
      list("Stakeholders", stakeholders, ["id", "name"], valueTitles, ({ weights }) => cellsOf(objectives, weights)),
      pastGrid(input),
    ].filter(({ rows }) => rows.length > 1),
  ];
}

/** What rolling forward has recorded. It is for Outrank to read, and not for people. */
function pastGrid(input: InstanceInput): Grid {
  const rows = ROLLED_LISTS.flatMap((name) =>
    (input[name] ?? []).flatMap((entry: object, at) =>
      Object.entries(entry).flatMap(([key, record]) =>
        ROLLED_KEYS.includes(key) && record !== undefined
          ? [[name, entryIdOf(entry, at), key, JSON.stringify(record)]]
          : [],
      ),
    ),
  );
  return { name: "Record of the past", rows: [["list", "id", "key", "record"], ...rows] };
}

function keysInUse(items: object[], ...keys: string[]): string[] {
  return keys.filter((key) => items.some((item) => key in item));
}

function list<Item extends object>(
  name: string,
  items: Item[],
  keys: string[],
  moreTitles: string[] = [],
  more?: (item: Item) => Value[],
): Grid {
  const rows = items.map((item) => [
    ...keys.map((key) => (key === "range" ? rangeInWords : valueOf)((item as Record<string, unknown>)[key])),
    ...(more?.(item) ?? []),
  ]);
  return { name, rows: [[...keys, ...moreTitles], ...rows] };
}
