import type { Message } from "../instance/message.ts";
import type { Previous } from "../instance/previous.ts";
import type { Checked } from "../instance/validate.ts";
import type { ReadOptions } from "../setup/options.ts";
import { guessOptions } from "./advice/proposal.ts";
import { columnsOf } from "./columns/column.ts";
import type { Follows } from "./layout/corrections.ts";
import type { Profile } from "./layout/profile.ts";
import type { Survey } from "./layout/survey.ts";
import { emptyNotes, messageOf } from "./notes.ts";
import type { ReadNotes } from "./parse.ts";
import { costColumnsOf, type Measures } from "./projects/measures.ts";
import { readNoting } from "./read.ts";
import { columnLetters, parseAddress, placeOf } from "./sheet.ts";
import { ladderOf, wordKey } from "./table/scales.ts";

/** A file as it was read, in plain data, for a page on which its user says what the columns mean. */
export interface Preview {
  checked: Checked;
  /** A workbook's sheets, for the option `sheet`. */
  sheets: string[];
  /** Absent for JSON, and for a file in which no table was found. */
  table?: {
    sheet?: string;
    columns: PreviewColumn[];
    /** Every row that is not blank, in order. */
    rows: PreviewRow[];
    /** Each message that is about a row of this table, one for every cell that it concerns. */
    faults: Fault[];
    /**
     * The likely flags, with a budget of about half of all the costs. For a table that lacks a budget or an objective
     * they are those that it still needs. They have then been tried, and hold the answers to its doubts.
     */
    proposal: ReadOptions;
  };
}

export interface PreviewColumn {
  letter: string;
  title: string;
  /** What to call it in an option. */
  flagName: string;
  kind: Profile["kind"];
  /** Such as "name", "resource" and "objective". None has any until the table has a budget and an objective. */
  roles: string[];
  /** The id of the resource whose costs it holds, and the place of its period if it holds one period's. */
  resource?: string;
  period?: number;
  /** Of a column of amounts, over all the projects' rows. */
  total?: number;
  /** Its texts, if it has few, each with its number where they make a common ladder. */
  words?: { text: string; rows: number; number?: number }[];
}

export interface PreviewRow {
  number: number;
  /** A title stands above the header. A describing row starts with a word such as "limit". */
  kind:
    "title" | "header" | "describing" | "project" | "note" | "total" | "summary" | "task" | "filtered" | "incomplete";
  cells: string[];
  /** What a correction of a project's row should hold besides `column`, `was` and `is`, if the row can be told by more than its place. */
  correctBy?: Follows;
}

export interface Fault {
  severity: "error" | "warning";
  row: number;
  /** Counted from 0. Absent where it is about the whole row. */
  column?: number;
  message: string;
}

/** Reads a file as `read` does, and also says how. */
export async function preview(bytes: Uint8Array, options: ReadOptions = {}, previous?: Previous): Promise<Preview> {
  const notes: ReadNotes = emptyNotes();
  const checked = await readNoting(bytes, options, notes, previous);
  const { survey, sheets = [] } = notes;
  if (!survey) return { checked, sheets };
  const { sheet } = survey.table;
  const faults = (["error", "warning"] as const).flatMap((severity) => {
    const noted = notes[`${severity}s`].map(messageOf);
    const places = new Set(noted.map(({ where }) => where));
    const all = [...noted, ...checked[`${severity}s`].filter(({ where }) => !places.has(where))];
    return all.flatMap((message) => faultOf(message, placeOf(sheet), severity));
  });
  const table = {
    sheet: sheet.name,
    columns: previewColumns(survey, notes.measures),
    rows: rowsOf(survey),
    faults,
    proposal: notes.proposal ?? guessOptions(survey),
  };
  return { checked, sheets, table };
}

/** The validator's messages have only their place in words, so that is what is read. */
function faultOf({ message, where = "" }: Message, sheet: string, severity: Fault["severity"]): Fault[] {
  const prefix = sheet && `${sheet}, `;
  const [, address, row] =
    (where.startsWith(prefix) && /^(?:cell (\w+) \()?row (\d+)/.exec(where.slice(prefix.length))) || [];
  return row ? [{ severity, row: Number(row), ...(address && { column: parseAddress(address).column }), message }] : [];
}

function previewColumns(survey: Survey, measures: Measures | undefined): PreviewColumn[] {
  return columnsOf(survey).map((column) => {
    const { index, title, flagName, profile, texts } = column;
    const ladder = ladderOf(profile.sample);
    const words =
      texts && [...texts].map(([text, rows]) => ({ text, rows: rows.length, number: ladder?.get(wordKey(text)) }));
    const resource = measures?.resources.find((each) => costColumnsOf(each).includes(index));
    const period = resource?.series?.columns.indexOf(index) ?? -1;
    return {
      letter: columnLetters(index),
      title,
      flagName,
      kind: profile.kind,
      roles: survey.roles.get(index) ?? [],
      ...(resource && { resource: String(resource.fields.id) }),
      ...(period >= 0 && { period }),
      ...(profile.kind === "amount" && { total: column.total }),
      ...(words && { words }),
    };
  });
}

function rowsOf({ table, rows, leftOut, follower }: Survey): PreviewRow[] {
  const kinds = new Map<unknown, PreviewRow["kind"]>([
    ...table.rows.map((row) => [row, "describing"] as const),
    ...table.tiers.rows.map((row) => [row, "header"] as const),
    ...rows.map(({ row, kind }) => [row, leftOut.get(row) ?? kind] as const),
  ]);
  const follow = follower();
  return table.sheet.rows.map((row) => {
    const correctBy = follow(row);
    return {
      number: row.number,
      kind: kinds.get(row) ?? "title",
      cells: Array.from(row.cells, (cell) => cell?.text ?? ""),
      ...(correctBy && { correctBy }),
    };
  });
}
