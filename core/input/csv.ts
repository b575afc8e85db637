import { type CsvError, type Options, parse } from "csv-parse/sync";
import { MOST_PROJECTS } from "../instance/schema.ts";
import { MOST_COLUMNS, MOST_VALUES, SPARE_ROWS } from "./limits.ts";
import { Refusal } from "./refusal.ts";
import { type Row, type Sheet, textCell, tooManyRows } from "./sheet.ts";

const DELIMITERS = ["\t", ";", ",", "|"];
const SAMPLE_ROWS = 60;
const LONGEST_ROW = 1_000_000;
const MOST_LINES = 1_048_576;

function optionsFor(delimiter: string): Options {
  const record_delimiter = ["\r\r\n", "\r\n", "\n", "\r"];
  return {
    delimiter,
    record_delimiter,
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== "\t",
    max_record_size: LONGEST_ROW,
  };
}

/** Reads delimited text. The delimiter is the one that a `sep=` line names, or else the one that makes the neatest table. */
export function readCsv(whole: string): { sheet: Sheet; delimiter: string } {
  const declared = /^\s*"?sep=(.)"?[,;\t]*(\r\n?|\n)/i.exec(whole);
  const text = whole.slice(declared?.[0].length ?? 0);
  const delimiter = declared?.[1] ?? neatestDelimiter(text.slice(0, 200_000));
  refuseIfTooLarge(text, delimiter);
  let records: string[][];
  try {
    records = parse(text, optionsFor(delimiter));
  } catch (error) {
    const { code, records: before } = error as CsvError & { records?: number };
    if (!code?.startsWith("CSV_")) throw error;
    throw unclosedQuote((before ?? 0) + 1);
  }
  const rows = records.flatMap((fields, at): Row[] => {
    // Two stray quotes pair up, and swallow the rows between them.
    if (
      fields.length > 1 &&
      fields.some((field) => /[\r\n]/.test(field) && looksLikeRows(field, delimiter, fields.length))
    )
      throw unclosedQuote(at + 1);
    const cells = fields.map(textCell);
    return cells.some(Boolean) ? [{ number: at + 1, cells }] : [];
  });
  return { sheet: { rows }, delimiter };
}

function unclosedQuote(row: number): Refusal {
  const message =
    'A double quote (") opens here and is not closed where the cell ends. Close it, or save the file again from your spreadsheet program.';
  return new Refusal({ message, where: `row ${row}` });
}

function looksLikeRows(field: string, delimiter: string, width: number): boolean {
  const parts = field.split(delimiter);
  return (
    parts.length >= width &&
    parts.filter((part) => /^\s*-?[\d.,]+\s*$/m.test(part)).length >= 2 &&
    parts.some((part) => /^\S/.test(part))
  );
}

/** One quick pass, so that a file past a limit is refused before the slow parse. */
function refuseIfTooLarge(text: string, delimiter: string): void {
  const separator = delimiter.charCodeAt(0);
  let [lines, rows, cells, columns] = [0, 0, 0, 1];
  let [isQuoted, isFilled, atStart] = [false, false, true];
  const refuse = (most: number, noun: string): never => {
    throw new Refusal({ message: tooManyRows(most, noun), where: `row ${lines + 1}` });
  };
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 34 && (isQuoted || atStart)) {
      isQuoted = !isQuoted;
      atStart = true;
    } else if (isQuoted) isFilled = true;
    else if (code === separator) {
      if (++columns > MOST_COLUMNS) refuse(MOST_COLUMNS, "columns");
      if (++cells > MOST_VALUES) refuse(MOST_VALUES, "cells");
      atStart = true;
    } else if (code === 10 || (code === 13 && text.charCodeAt(at + 1) !== 10)) {
      if (isFilled && ++rows > MOST_PROJECTS + SPARE_ROWS) refuse(MOST_PROJECTS, "projects");
      if (++lines > MOST_LINES) refuse(MOST_LINES, "lines");
      [columns, isFilled, atStart] = [1, false, true];
    } else if (code > 32) {
      isFilled = true;
      atStart = false;
    }
  }
}

function neatestDelimiter(sample: string): string {
  const scored = DELIMITERS.map((delimiter) => {
    const records = parse(sample, {
      ...optionsFor(delimiter),
      to: SAMPLE_ROWS,
      skip_empty_lines: true,
      skip_records_with_error: true,
    });
    const counts = new Map<number, number>();
    for (const { length } of records) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
    // Rows of the commonest width count most; the width itself only settles near ties.
    return {
      delimiter,
      score: Math.max(0, ...[...counts].map(([width, count]) => count * Math.min(width, 3) + 1 - 1 / width)),
    };
  });
  return scored.reduce((best, each) => (each.score > best.score ? each : best), { delimiter: ",", score: 0 }).delimiter;
}
