import { type Doubt, listOf, type Message, plural, quote } from "../instance/message.ts";
import type { Reading } from "../instance/validate.ts";
import type { Mark } from "../setup/numbers.ts";

/** A message that may be one of many alike. */
export interface Note extends Message {
  /** What to do about it. It comes last, after the others of its kind are listed. */
  advice?: string;
  /** Notes of one kind become one message. */
  kind?: string;
  row?: number;
  /** The text that it is about. */
  text?: string;
}

/** What reading the sheets has turned up so far. A bad cell is noted and passed over, so that all are reported at once. */
export interface Notes {
  source?: Pick<Reading, "format" | "encoding" | "delimiter">;
  sheets?: string[];
  columns: Reading["columns"];
  skipped: Note[];
  doubts?: Doubt[];
  errors: Note[];
  warnings: Note[];
  /** The file's name, for the commands that messages propose. */
  file?: string;
  /** The flags that were given together in one command, and not in a setup, each as "--limit cost=900". */
  typed?: Set<string>;
  /** The decimal mark, where the user gave it. */
  mark?: Mark;
  /** The mark that the file suggests, for a column that does not settle its own. */
  likelyMark?: Mark;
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

export function messageOf({ message, advice, where, doubt }: Note): Message {
  return {
    message: [message, advice].filter(Boolean).join(" "),
    ...(where !== undefined && { where }),
    ...(doubt && { doubt }),
  };
}

/** One message for a column's hundred bad cells: it stands at the first, and lists the others. */
export function summarise(notes: Note[]): Message[] {
  const kinds = new Map<unknown, Note[]>();
  // A column that is both a cost and an objective is read twice.
  const distinct = new Map(
    notes.map((note) => [note.kind ? `${note.kind} ${note.where}` : `${note.where} ${note.message}`, note]),
  );
  for (const note of distinct.values())
    if (!kinds.get(note.kind ?? note)?.push(note)) kinds.set(note.kind ?? note, [note]);
  return [...kinds.values()].map(([first, ...others]) => {
    if (others.length === 0) return messageOf(first);
    const places = others.map(({ row, text }) => (text === undefined ? `row ${row}` : `${quote(text)} (row ${row})`));
    const more = `The same goes for ${plural(others.length, "more row")}: ${listOf(places)}.`;
    return messageOf({ ...first, message: `${first.message} ${more}` });
  });
}
