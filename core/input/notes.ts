import { type Doubt, listOf, plural, quote, textOfPlace } from "../instance/message.ts";
import type { Previous } from "../instance/previous.ts";
import type { Marks } from "../setup/numbers.ts";
import type { Reading } from "../validation/validate.ts";
import type { Note, Notebook } from "../setup/note.ts";
import type { Mark } from "../setup/numbers.ts";
import type { OwnSetup } from "../setup/own.ts";
import type { Statement } from "../setup/setup.ts";
import type { Vocabulary } from "../setup/vocabulary.ts";

/** What reading the sheets has turned up so far. A bad cell is noted and passed over, so that all are reported at once. */
export interface Notes extends Notebook, Marks {
  source?: Pick<Reading, "format" | "encoding" | "delimiter">;
  sheets?: string[];
  columns: Reading["columns"];
  reviews?: Reading["reviews"];
  skipped: Note[];
  doubts?: Doubt[];
  reconciliation?: Reading["reconciliation"];

  /** The file's name, for the commands that messages propose. */
  file?: string;
  /** The standing plan. It is taken off once it is known that this reading does not roll it forward. */
  toRoll?: Previous;
  /** The flags that were given together in one command, and not in a setup. */
  typed?: Statement;
  /** That of the table of projects, once it is found. */
  vocabulary?: Vocabulary;
  /** What the file itself says of the question. */
  own?: OwnSetup;
  /** No number shows that mark: it is only assumed, as where commas separate the cells. */
  isMarkAssumed?: boolean;
  /** For each mark that separates thousands somewhere in the file, a number that shows it. */
  groupedBy?: Partial<Record<Mark, string>>;
  /** The plan has periods, so a cell may hold a list of amounts. */
  hasPeriods?: boolean;
}

export function emptyNotes(): Notes {
  return { errors: [], warnings: [], columns: [], skipped: [] };
}

/** One message for a column's hundred bad cells: it stands at the first, and lists the others. */
export function summarise(notes: Note[]): Note[] {
  const kinds = new Map<unknown, Note[]>();
  // A column that is both a cost and an objective is read twice.
  const distinct = new Map(notes.map((note) => [`${textOfPlace(note.where)} ${note.kind ?? note.message}`, note]));
  for (const note of distinct.values())
    if (!kinds.get(note.kind ?? note)?.push(note)) kinds.set(note.kind ?? note, [note]);
  return [...kinds.values()].map(([first, ...others]) => {
    if (others.length === 0) return first;
    const places = others.map(({ row, text }) => (text === undefined ? `row ${row}` : `${quote(text)} (row ${row})`));
    const more = `The same goes for ${plural(others.length, "more row")}: ${listOf(places)}.`;
    return { ...first, message: `${first.message} ${more}` };
  });
}
