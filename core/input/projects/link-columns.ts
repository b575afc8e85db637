import { quote } from "../../instance/message.ts";
import { placedEntries, placeOfSetting } from "../../setup/places.ts";
import { LINKS, titlesOf } from "../../setup/settings.ts";
import { type Key, keyOf, keysOf } from "../layout/keys.ts";
import type { Naming } from "../layout/names.ts";
import type { Survey } from "../layout/survey.ts";
import { Refusal } from "../refusal.ts";
import type { Row } from "../sheet.ts";
import { columnsNamedBy } from "../table/named-columns.ts";
import type { Entry } from "./measures.ts";

/** A column of links, and what they mean. */
export interface LinkColumn {
  column: number;
  role: (typeof LINKS)[number];
  /** Only its title says so, which an export's column may have for ends of its own. */
  isGuess: boolean;
}

/** Those that the flags name and those with our own titles, in the order of the columns. */
export function linkColumnsOf({ table, calendar, setup }: Survey, taken: number[]): LinkColumn[] {
  const flagged = LINKS.flatMap((role) => {
    const columns = placedEntries(setup, role).flatMap(([name, where]) => columnsNamedBy(table, name, where));
    return [...new Set(columns)].map((column) => ({ column, role, isGuess: false }));
  });
  const isFree = (column: number): boolean =>
    !taken.includes(column) && !flagged.some((each) => each.column === column);
  const titled = (["requires", "after", "conflicts"] as const).flatMap((role) =>
    table
      .findAll(...titlesOf(role))
      .filter((column) => isFree(column) && !flagged.some((each) => each.role === role))
      .map((column) => ({ column, role, isGuess: role !== "after" || !calendar })),
  );
  for (const { column, role } of flagged) {
    const other = flagged.find((each) => each.column === column && each.role === "conflicts" && role !== "conflicts");
    const message = `${quote(table.label(column))} cannot hold both what a project needs and what it cannot go with. Keep one of these.`;
    if (other)
      throw new Refusal({
        message,
        code: "disagreement",
        where: { ...placeOfSetting("conflicts"), words: `--${role} and --conflicts` },
      });
  }
  return [...flagged, ...titled].sort((a, b) => a.column - b.column);
}

/** A project as the table gave it. */
export interface Listed {
  entry: Entry;
  id: string;
  label: string;
  rows: Row[];
}

/**
 * Every way in which a cell may call a row, the surest first. The rows that the flags leave out can be called too, and
 * so can an outline's. Without an id column a number may be a row's own, or its place in the list.
 */
export function linkKeysOf(survey: Survey, naming: Naming, merge: number | undefined, projects: Listed[]): Key[] {
  const rows = survey.rows.flatMap(({ kind, row }) => (["project", "summary", "task"].includes(kind) ? row : []));
  const fields = new Map(projects.map((project) => [project.rows[0], project.entry.fields]));
  const byField = (key: string): Key => keyOf(rows, (row) => fields.get(row)?.[key] as string | undefined);
  const places = new Map(rows.map((row, at) => [row, String(at + 1)]));
  return [
    ...keysOf(survey, naming, rows),
    ...(merge === undefined ? [] : [keyOf(rows, merge)]),
    byField("name"),
    ...(survey.id === undefined
      ? [keyOf(rows, ({ number }) => String(number)), keyOf(rows, (row) => places.get(row))]
      : [byField("id")]),
  ];
}
