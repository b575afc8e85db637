import { quote } from "../../instance/message.ts";
import { shellWord } from "../../setup/command.ts";
import type { ReadOptions } from "../../setup/options.ts";
import { keyword } from "../../setup/text.ts";
import type { Survey } from "../layout/survey.ts";
import type { Row } from "../sheet.ts";
import { flagNameOf, ROW_NUMBERS } from "../table/titles.ts";

/**
 * The ids of the projects that start at these rows. An export's "Project ID" is often blank or repeated, and is made
 * good with row numbers. A column called "id", or named by --id, has to be right.
 */
export function idsOf({ table, id: column }: Survey, rows: Row[], options: ReadOptions): string[] {
  if (column === undefined) return rows.map(({ number }) => String(number));
  const isStrict = options.id !== undefined || keyword(table.titles[column]) === "id";
  const report = isStrict ? table.error.bind(table) : table.warn.bind(table);
  const merge = `If such rows are a project's options, add --option with the column that names them. If they are parts of one project, add --merge ${shellWord(flagNameOf(table, column))}`;
  const firstRows = new Map<string, number>();
  return rows.map((row) => {
    const id = table.text(row, column);
    const first = id === undefined ? undefined : firstRows.get(id);
    if (id === undefined) {
      const advice = isStrict
        ? `Give it one, or number all the projects with --id ${ROW_NUMBERS}`
        : "Its row's number stands in.";
      report(row, column, "This project has no id.", { kind: "no id", advice });
      return `row ${row.number}`;
    }
    if (first === undefined) {
      firstRows.set(id, row.number);
      return id;
    }
    const advice = isStrict
      ? `Give each project its own, or number them all with --id ${ROW_NUMBERS}. ${merge}`
      : `Each such row counts as a project of its own. ${merge}`;
    report(row, column, `The id ${quote(id)} is used twice: row ${first} has it too.`, { kind: "same id", advice });
    return `${id} (row ${row.number})`;
  });
}
