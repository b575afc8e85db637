import { MOST_PROJECTS } from "../../instance/schema.ts";
import { parseTyped } from "../../setup/numbers.ts";
import { MOST_COLUMNS, MOST_VALUES, SPARE_ROWS } from "../limits.ts";
import { Refusal } from "../refusal.ts";
import { type Row, type Sheet, textCell, tooManyRows } from "../sheet.ts";
import { type CsvRecord, recordsOf } from "./records.ts";

const DELIMITERS = ["\t", ";", ",", "|"];
const SAMPLE_ROWS = 60;
const MOST_LINES = 1_048_576;

/** Reads delimited text. The delimiter is the one that a `sep=` line names, or else the one that makes the neatest table. */
export function readCsv(whole: string, given?: string): { sheet: Sheet; delimiter: string } {
  const declared = /^\s*"?sep=(.)"?[,;\t]*(\r\n?|\n)/i.exec(whole);
  const text = whole.slice(declared?.[0].length ?? 0);
  const delimiter = given ?? declared?.[1] ?? neatestDelimiter(text.slice(0, 200_000));
  const rows: Row[] = [];
  const wrapped: [number, CsvRecord][] = [];
  let [number, cellsRead] = [0, 0];
  const refuse = (most: number, noun: string): never => {
    throw new Refusal({ message: tooManyRows(most, noun), where: `row ${number}` });
  };
  for (const record of recordsOf(text, delimiter, MOST_COLUMNS)) {
    if (++number > MOST_LINES) refuse(MOST_LINES, "lines");
    if (record.isUnclosed) throw unclosedQuote(number);
    if (record.fields.length > MOST_COLUMNS) refuse(MOST_COLUMNS, "columns");
    if ((cellsRead += record.fields.length - 1) > MOST_VALUES) refuse(MOST_VALUES, "cells");
    if (record.isWrapped) wrapped.push([number, record]);
    const cells = record.fields.map(textCell);
    if (cells.some(Boolean) && rows.push({ number, cells }) > MOST_PROJECTS + SPARE_ROWS)
      refuse(MOST_PROJECTS, "projects");
  }
  const stray = wrapped.find(([, record]) => swallowsRows(record, delimiter));
  if (stray) throw unclosedQuote(stray[0]);
  return { sheet: { rows }, delimiter };
}

function unclosedQuote(row: number): Refusal {
  const message =
    'A double quote (") opens here and is not closed where the cell ends. Close it, or save the file again from your spreadsheet program.';
  return new Refusal({ message, where: `row ${row}` });
}

/**
 * Two stray quotes pair up, and swallow the rows between them. That is valid CSV too, so it is told from a cell of
 * several lines by this: without the quotes, its first line would be a row with numbers just where this row has them.
 */
function swallowsRows({ fields }: CsvRecord, delimiter: string): boolean {
  const isNumber = (text: string): boolean => parseTyped(text.trim()) !== undefined;
  return fields.some((field, at) => {
    const [line, ...more] = field.split(/\r\n?|\n/);
    if (more.length === 0) return false;
    const first = [...fields.slice(0, at), ...line.split(delimiter)];
    const last = [...more[more.length - 1].split(delimiter), ...fields.slice(at + 1)];
    // Prose has a space after its commas, and a row does not.
    const isProse = line.split(delimiter).every((part, i) => i === 0 || /^(\s|$)/.test(part));
    return (
      !isProse &&
      first.length === last.length &&
      first.length >= fields.length - 1 &&
      last.some(isNumber) &&
      last.every((text, column) => !isNumber(text) || !first[column].trim() || isNumber(first[column]))
    );
  });
}

function neatestDelimiter(sample: string): string {
  const scored = DELIMITERS.map((delimiter) => {
    const counts = new Map<number, number>();
    let rows = 0;
    for (const { fields } of recordsOf(sample, delimiter, MOST_COLUMNS)) {
      if (fields.length > 1) counts.set(fields.length, (counts.get(fields.length) ?? 0) + 1);
      if ((fields.length > 1 || fields[0].trim()) && ++rows === SAMPLE_ROWS) break;
    }
    // Rows of the commonest width count most; the width itself only settles near ties.
    return {
      delimiter,
      score: Math.max(0, ...[...counts].map(([width, count]) => count * Math.min(width, 3) + 1 - 1 / width)),
    };
  });
  return scored.reduce((best, each) => (each.score > best.score ? each : best), { delimiter: ",", score: 0 }).delimiter;
}
