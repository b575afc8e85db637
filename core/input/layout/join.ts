import { quote } from "../../instance/message.ts";
import type { Remedy } from "../../setup/note.ts";
import { placeOfSetting } from "../../setup/places.ts";
import type { Setup } from "../../setup/setup.ts";
import { keyword } from "../../setup/text.ts";
import type { Notes } from "../notes.ts";
import { Refusal } from "../refusal.ts";
import type { Row, Sheet } from "../sheet.ts";
import { contentOf } from "../table/cells.ts";
import { columnsCalled, ROW_NUMBERS } from "../table/named-columns.ts";
import { Table } from "../table/table.ts";
import { isReviewerTitle } from "../table/titles.ts";
import { reviewsAsCell } from "./joined-reviews.ts";
import type { Key } from "./keys.ts";
import { isSerial, type Profiled } from "./profile.ts";
import { totalWordOf } from "./total-words.ts";

const SAMPLE_ROWS = 200;

/** Another sheet, with the key by which its rows name the projects. */
export interface Match {
  other: Table;
  key: Key;
  column: number;
}

/** The first of the projects' keys, and the column of `sheet`, by which most of its rows are projects. */
export function matchSheet(sheet: Sheet, { table }: Profiled, keys: Key[], notes: Notes): Match | undefined {
  const titleOf = ({ column = -1 }: Key): string => table.titles[column] ?? "";
  const other = new Table(sheet, keys.map(titleOf).filter(Boolean), notes);
  const sample = other.rows.slice(0, SAMPLE_ROWS);
  const matches = keys.flatMap((key) =>
    [...other.titles.keys()].map((column) => {
      const found = sample.filter(({ cells }) => cells[column] && key.find(cells[column].text).length > 0);
      const count = new Set(found.map(({ cells }) => cells[column]?.text)).size;
      const isSameTitle = keyword(other.titles[column]) === keyword(titleOf(key));
      // Scores are often small numbers, as ids are.
      const isTold = isSameTitle || column === 0 || found.some(({ cells }) => contentOf(cells[column]) === "text");
      return { other, key, column, points: isTold && count > 0 ? count + Number(isSameTitle) / 2 : 0 };
    }),
  );
  const least = Math.min(sample.length, table.rows.length) / 2;
  // Two sheets may each number their own rows, so a serial number counts only if nothing else matches as well.
  const isCounting = ({ key, column }: Match): boolean =>
    key.column !== undefined && isSerial(sample.flatMap(({ cells }) => cells[column] ?? []));
  const likely = matches.filter(({ points }) => points >= Math.max(1, least));
  const best = (among: typeof matches): (typeof matches)[number] | undefined =>
    among.toSorted((a, b) => b.points - a.points)[0];
  const [top, worded] = [best(likely), best(likely.filter((match) => !isCounting(match)))];
  return top && isCounting(top) && worded && worded.points >= Math.floor(top.points) ? worded : top;
}

/** Adds the other sheet's columns to the rows of the same projects. It may have a row for each review of them. */
export function joinSheet(sheet: Sheet, profiled: Profiled, keys: Key[], projects: Row[], setup: Setup): void {
  const { table } = profiled;
  const name = sheet.name ?? "";
  const match = matchSheet(sheet, profiled, keys, table.notes);
  if (!match) {
    const message = `No column of the sheet ${quote(name)} has the projects' ids or names. Add one that does.`;
    throw new Refusal({ message, code: "unjoinable", where: placeOfSetting("join", name) });
  }
  const { other, key, column: by } = match;
  const { reviewer } = setup;
  const areReviews = reviewer === ROW_NUMBERS || (reviewer !== undefined && columnsCalled(other, reviewer).length > 0);
  const reviewing: Remedy = {
    purpose: "average such rows as reviews",
    add: { reviewer: other.titles.find(isReviewerTitle) ?? ROW_NUMBERS },
  };
  const partners = new Map<Row, Row[]>();
  for (const row of other.rows) {
    const text = row.cells[by]?.text;
    const own = text === undefined ? [] : key.find(text);
    const earlier = partners.get(own[0]);
    if (earlier && areReviews) earlier.push(row);
    else if (earlier)
      other.error(row, by, `Row ${earlier[0].number} is about ${quote(text ?? "")} too.`, {
        code: "joinedTwice",
        advice: "Keep one row for each project.",
        remedies: [reviewing],
      });
    else if (own.length > 0) {
      const reviews = [row];
      for (const each of own) partners.set(each, reviews);
    } else if (text === undefined || totalWordOf(text))
      other.skip(row, "it names no project", areReviews ? (text ?? "Review") : undefined);
    else
      other.warn(row, by, `No project is called ${quote(text)}, so this row was not used.`, { code: "unknownProject" });
  }
  for (const row of projects.filter((each) => !partners.has(each))) {
    const text = key.textOf(row) ?? `Row ${row.number}`;
    table.warn(row, undefined, `${quote(text)} has no row in the sheet ${quote(name)}.`, {
      code: "notInSheet",
      kind: name,
      text,
    });
  }
  other.titles.forEach((title, from) => {
    const [twin] = title ? table.findAll(title) : [];
    const isRepeated =
      twin !== undefined &&
      [...partners].every(([row, theirs]) =>
        theirs.every(({ cells }) => !cells[from] || cells[from].text === row.cells[twin]?.text),
      );
    const isNumbering = twin !== undefined && isSerial(other.rows.flatMap(({ cells }) => cells[from] ?? []));
    if (!title || from === by || isRepeated || isNumbering) return;
    const column = table.addColumn(twin === undefined ? title : `${title} (${name})`, (row) =>
      row === table.header
        ? other.place(other.header, from)
        : partners.has(row)
          ? other.place(partners.get(row)?.[0], from)
          : table.place(row),
    );
    const cellOf = areReviews ? reviewsAsCell(other, from, setup) : ([{ cells }]: Row[]) => cells[from];
    for (const [row, theirs] of partners) row.cells[column] = cellOf(theirs);
  });
}
