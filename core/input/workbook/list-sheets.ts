import { listOf, quote, suggest, type Where } from "../../instance/message.ts";
import { choiceOf, matcher, splitList } from "../../setup/text.ts";
import type { Notes } from "../notes.ts";
import { definedIn, type Entry, goalOf, type Measures } from "../projects/measures.ts";
import type { Sheet } from "../sheet.ts";
import type { Sheets } from "./choose.ts";
import { measureMembers, readList, readListIfOurs } from "./lists.ts";

const RULE_TYPES = ["atMost", "atLeast", "exactly", "requires", "together", "after"];
const asIs = (text: string): string => text;
const LABELS = { id: asIs, name: asIs };
const THRESHOLDS = { indifference: "bound", preference: "bound", preVeto: "bound", veto: "bound" } as const;
const UNCERTAINTY = { range: "range", correlation: "number" } as const;

export function readObjectives(sheet: Sheet | undefined, notes: Notes): Entry[] {
  return readList(
    sheet,
    {
      ...LABELS,
      unit: asIs,
      goal: goalOf,
      weight: "number",
      reach: "number",
      ...THRESHOLDS,
      discount: "bound",
      target: "number",
      ...UNCERTAINTY,
    },
    notes,
  );
}

export function readShares(sheet: Sheet | undefined, notes: Notes): Entry[] {
  return readList(sheet, { resource: asIs, by: asIs, group: asIs, min: "bounds", max: "bounds" }, notes);
}

/** Limits by period stand under "max 2027", or "2027" alone, and minimums under "min 2027". */
export function readResources(sheet: Sheet | undefined, periods: string[], notes: Notes): Entry[] {
  const fields = {
    ...LABELS,
    unit: asIs,
    max: "numbers",
    min: "bounds",
    carryOver: "flag",
    escalation: "bound",
    pricesOf: matcher(periods),
    totalOf: asIs,
    ...UNCERTAINTY,
    confidence: "bound",
  } as const;
  const entries = readList(sheet, fields, notes, (table) =>
    periods.flatMap((period, t) => [
      {
        key: "maxBy",
        inner: `${t}`,
        field: "number",
        title: `max ${period}`,
        column: table.find(`max ${period}`, `limit ${period}`, period),
      },
      { key: "minBy", inner: `${t}`, field: "bound", title: `min ${period}`, column: table.find(`min ${period}`) },
    ]),
  );
  const report = (message: string, where: Where): void => void notes.errors.push({ message, where });
  return entries.map(({ fields: { maxBy, minBy, ...entry }, place }) => {
    const byPeriod = definedIn({ max: maxBy, min: minBy }) as Record<string, Record<number, unknown>>;
    for (const [key, given] of Object.entries(byPeriod)) {
      const missing = periods.filter((_, t) => given[t] === undefined);
      const gap = `There is no limit for ${listOf(missing)}. Give one for each period, or 0 if nothing may be spent then.`;
      if (key in entry) report(`This resource has a ${key} for each period too. Keep those or this one.`, place([key]));
      else if (key === "max" && missing.length > 0) report(gap, place(["maxBy", periods.indexOf(missing[0])]));
      entry[key] = periods.map((_, t) => given[t] ?? 0);
    }
    return { fields: entry, place: ([key, t = 0]) => place(Object.hasOwn(byPeriod, key) ? [`${key}By`, t] : [key]) };
  });
}

/** The sheets that refer to projects, objectives and resources by id. */
export function readReferring(
  sheets: Sheets,
  measures: Measures,
  ids: string[],
  notes: Notes,
): Record<string, Entry[]> {
  const [known, projectId] = [new Set(ids), matcher(ids)];
  const projects = (text: string): string[] => splitList(text, (part) => known.has(part)).map(projectId);
  const type = (text: string): string => choiceOf(text, RULE_TYPES);
  const scenarios = readListIfOurs(
    sheets.Scenarios,
    { ...LABELS, fund: projects, exclude: projects },
    notes,
    (table) => [
      ...measureMembers(table, measures, "resources", "limits", "bounds"),
      ...measureMembers(table, measures, "objectives", "weights", "number"),
    ],
  );
  const texts = {
    start: asIs,
    option: asIs,
    why: asIs,
    by: asIs,
    on: asIs,
    scenario: matcher(scenarios.map(({ fields }) => String(fields.id))),
  };
  const overrides = readListIfOurs(sheets.Overrides, { project: projectId, fund: "flag", ...texts }, notes);
  const own = overrides.filter((override) => !moveIntoScenario(override, scenarios, notes));
  return {
    ...(own.length > 0 && { overrides: own }),
    interactions: readList(
      sheets.Interactions,
      { ...LABELS, projects, min: "number", max: "number" },
      notes,
      (table) => [
        ...measureMembers(table, measures, "objectives", "values", "number"),
        ...measureMembers(table, measures, "resources", "costs", "numbers"),
      ],
    ),
    rules: readList(
      sheets.Rules,
      { type, count: "number", project: projectId, projects, name: asIs, lag: "number" },
      notes,
    ),
    scenarios,
    stakeholders: readListIfOurs(sheets.Stakeholders, LABELS, notes, (table) =>
      measureMembers(table, measures, "objectives", "weights", "number"),
    ),
  };
}

/** An override that names a scenario belongs to that alone. Returns whether it names one. */
function moveIntoScenario(
  { fields: { scenario: id, ...override }, place }: Entry,
  scenarios: Entry[],
  notes: Notes,
): boolean {
  if (typeof id !== "string") return false;
  const scenario = scenarios.find(({ fields }) => fields.id === id);
  if (!scenario) {
    const advice = suggest(
      id,
      scenarios.map(({ fields }) => String(fields.id)),
    );
    notes.errors.push({ message: `There is no scenario ${quote(id)}. ${advice}`, where: place(["scenario"]) });
    return true;
  }
  const at = ((scenario.fields.overrides ??= []) as unknown[]).push(override) - 1;
  const before = scenario.place;
  scenario.place = (path) => (path[0] === "overrides" && path[1] === at ? place(path.slice(2)) : before(path));
  return true;
}
