import { listOf, quote, suggest } from "../../instance/message.ts";
import { isAmbiguous, markShownBy, parseTyped, shifted } from "../../setup/numbers.ts";
import { folded } from "../../setup/text.ts";
import { Refusal } from "../refusal.ts";
import type { Cell, Row } from "../sheet.ts";
import { typedOf } from "./cells.ts";
import type { Table } from "./table.ts";
import { columnsOfFlag } from "./titles.ts";

export function misspelt(form: string, where: string): Refusal {
  return new Refusal({ message: `Write this as ${form}.`, where });
}

/** A number in a flag, unless it could be read in two ways. */
export function numberOfFlag({ notes }: Table, text: string): number | undefined {
  const typed = parseTyped(text.trim());
  const amount = typed?.readings[markShownBy(typed) ?? notes.mark ?? "."];
  if (!typed || amount === undefined || !Number.isFinite(amount)) return undefined;
  if (isAmbiguous(typed) && !notes.mark && (text.includes(",") || notes.likelyMark === ",")) return undefined;
  return typed.isPercentage ? shifted(amount, -2) : amount;
}

/** Splits COLUMN=NUMBER. Where the number is optional, a title may itself hold "=". */
export function splitAmount(table: Table, given: string, isOptional: boolean, where: string): [string, number?] {
  const split = given.lastIndexOf("=");
  if (isOptional && (split < 0 || table.findAll(given).length > 0)) return [given];
  const amount = split < 0 ? undefined : numberOfFlag(table, given.slice(split + 1));
  if (amount === undefined)
    throw misspelt("COLUMN=NUMBER, with the number in full and without separators, such as cost=1500000", where);
  return [given.slice(0, split), amount];
}

export interface Condition {
  columns: number[];
  /** It lists the values to keep, and not those to leave out. */
  isList: boolean;
  holds: (row: Row) => boolean;
}

const COMPARISONS: Record<string, (cell: number, bound: number) => boolean> = {
  "<": (cell, bound) => cell < bound,
  "<=": (cell, bound) => cell <= bound,
  ">": (cell, bound) => cell > bound,
  ">=": (cell, bound) => cell >= bound,
};

/** Reads COLUMN=A,B or COLUMN!=A, or a comparison with a number. A tracker repeats a column for each label; any counts. */
export function conditionOf(table: Table, flag: string, given: string): Condition {
  const where = `--${flag} ${given}`;
  const signs = [...given.matchAll(/!=|[<>]=?|=/g)];
  const sign = signs.find(({ index }) => table.findAll(given.slice(0, index)).length > 0) ?? signs[0];
  if (!sign) throw misspelt("COLUMN=A,B or COLUMN!=A, or as a comparison such as COLUMN>=5", where);
  const [name, rest] = [given.slice(0, sign.index), given.slice(sign.index + sign[0].length)];
  const columns = columnsOfFlag(table, name, where);
  const cellsOf = (row: Row): Cell[] => columns.flatMap((column) => row.cells[column] ?? []);
  const numberOf = (cell: Cell): number => {
    const typed = typedOf(cell);
    const number = typed?.readings[markShownBy(typed) ?? table.notes.mark ?? table.notes.likelyMark ?? "."];
    return cell.number ?? (typed?.isPercentage ? shifted(number ?? 0, -2) : number) ?? NaN;
  };
  if (sign[0] in COMPARISONS) {
    const bound = numberOfFlag(table, rest);
    if (bound === undefined) throw misspelt(`COLUMN${sign[0]}NUMBER`, where);
    return {
      columns,
      isList: false,
      holds: (row) => cellsOf(row).some((cell) => COMPARISONS[sign[0]](numberOf(cell), bound)),
    };
  }

  const present = new Map(table.rows.flatMap(cellsOf).map(({ text }) => [folded(text), text]));
  const values = valuesIn(rest, (text) => present.has(folded(text)));
  const texts = new Set(values.map(folded));
  const numbers = new Set(values.flatMap((text) => numberOfFlag(table, text) ?? []));
  const unknown = values.filter(
    (text) => text && !present.has(folded(text)) && numberOfFlag(table, text) === undefined,
  );
  if (unknown.length > 0) {
    const message = `No row has ${listOf(unknown.map(quote), 8, "or")} under ${quote(table.label(columns[0]))}.`;
    table.notes.warnings.push({ message, advice: suggest(unknown[0], present.values()), where });
  }
  const isListed = (cell: Cell): boolean =>
    texts.has(folded(cell.text)) || (numbers.size > 0 && numbers.has(numberOf(cell)));
  const matches = (row: Row): boolean => (cellsOf(row).length === 0 ? texts.has("") : cellsOf(row).some(isListed));
  return { columns, isList: sign[0] === "=", holds: (row) => matches(row) === (sign[0] === "=") };
}

/** Commas separate the values, except within one that the column has, such as "Roads, bridges". */
export function valuesIn(text: string, isKnown: (text: string) => boolean): string[] {
  const parts = text.split(",");
  const values: string[] = [];
  for (let from = 0, to; from < parts.length; from = to) {
    to = Math.min(parts.length, from + 10);
    while (to > from + 1 && !isKnown(parts.slice(from, to).join())) to--;
    values.push(parts.slice(from, to).join().trim());
  }
  return values;
}

/** LOW..HIGH or LOW..MEDIAN..HIGH, each an amount or a percentage of the estimate. Undefined if the text is neither. */
export function rangeIn(table: Table, text: string): (number | string)[] | undefined {
  const parts = text
    .replaceAll("−", "-")
    .split("..")
    .map((part) => part.trim());
  const points = parts.flatMap((part) =>
    /^[-+]?\d+([.,]\d+)? ?%$/.test(part) ? part.replace(",", ".").replace(" ", "") : (numberOfFlag(table, part) ?? []),
  );
  return points.length === parts.length && [2, 3].includes(points.length) ? points : undefined;
}

export const RANGE_ADVICE = "Write it as LOW..HIGH, such as -10%..+30%.";
