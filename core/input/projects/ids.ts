import type { Instance } from "../../instance/instance.ts";
import { quote } from "../../instance/message.ts";
import type { Remedy } from "../../setup/note.ts";
import { keyword } from "../../setup/text.ts";
import type { Survey } from "../layout/survey.ts";
import type { Row } from "../sheet.ts";
import { ROW_NUMBERS } from "../table/named-columns.ts";
import { flagNameOf } from "../table/titles.ts";

/**
 * The ids of the projects that start at these rows. An export's "Project ID" is often blank or repeated, and is made
 * good with row numbers. A column called "id", or named by the setup, has to be right.
 */
export function idsOf({ table, setup, id: column }: Survey, rows: Row[]): string[] {
  if (column === undefined) return rows.map(({ number }) => String(number));
  const isStrict = setup.id !== undefined || keyword(table.titles[column]) === "id";
  const report = isStrict ? table.error.bind(table) : table.warn.bind(table);
  const numbering: Remedy[] = isStrict ? [{ purpose: "number all the projects", add: { id: ROW_NUMBERS } }] : [];
  const gathering: Remedy[] = [
    { purpose: "take such rows for parts of one project", add: { merge: flagNameOf(table, column) } },
    { purpose: "take them for a project's options", setting: "option" },
  ];
  const firstRows = new Map<string, number>();
  return rows.map((row) => {
    const id = table.text(row, column);
    const first = id === undefined ? undefined : firstRows.get(id);
    if (id === undefined) {
      const advice = isStrict ? "Give it one." : "Its row's number stands in.";
      report(row, column, "This project has no id.", { code: "noId", advice, remedies: numbering });
      return `row ${row.number}`;
    }
    if (first === undefined) {
      firstRows.set(id, row.number);
      return id;
    }
    const advice = isStrict ? "Give each project its own." : "Each such row counts as a project of its own.";
    const remedies = [...numbering, ...gathering];
    report(row, column, `The id ${quote(id)} is used twice: row ${first} has it too.`, {
      code: "sameId",
      advice,
      remedies,
    });
    return `${id} (row ${row.number})`;
  });
}

/** Which of those ids another order of the rows would change. The first row with a repeated id has it only by coming first. */
export function rowIdsAmong({ table, id: column }: Survey, rows: Row[], ids: string[]): Instance["rowIds"] {
  if (column === undefined) return true;
  const given = rows.map((row) => table.text(row, column));
  const faulty = new Set(given.filter((text, j) => text !== ids[j]));
  return faulty.size > 0 ? ids.filter((_, j) => faulty.has(given[j])) : undefined;
}
