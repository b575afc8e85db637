import { quote } from "../../instance/message.ts";
import { MOST_INTERACTIONS, MOST_PROJECTS } from "../../instance/schema.ts";
import { MOST_COLUMNS, MOST_VALUES, SPARE_ROWS } from "../limits.ts";
import { shifted } from "../numbers.ts";
import { Refusal } from "../refusal.ts";
import { type Cell, columnLetters, keyword, placeOf, type Row, type Sheet, textCell, tooManyRows } from "../sheet.ts";
import type { Style } from "./styles.ts";
import { damaged, scanXml, unescapeText } from "./xml.ts";

/** What the sheets of one workbook share. */
export interface Shared {
  strings: string[];
  styles: Style[];
  cellsRead: number;
}

interface Stored {
  column: number;
  type: string;
  style: Style;
  value?: string;
  formula?: string;
}

export function readWorksheet(name: string, xml: string, shared: Shared): Sheet {
  const rows: Row[] = [];
  const isList = ["interactions", "rules"].includes(keyword(name));
  const [mostRows, noun] = isList ? [MOST_INTERACTIONS, keyword(name)] : [MOST_PROJECTS, "projects"];
  const merges: string[] = [];
  let row: Row = { number: 0, cells: [] };
  let stored: Stored = { column: -1, type: "n", style: "plain" };
  let inPhonetics = false;
  const refuse = (most: number, what: string): never => {
    throw new Refusal({ message: tooManyRows(most, what), where: placeOf({ name }, row.number) });
  };
  // Counting is far quicker than parsing. A row with a value ends in one of these ways.
  if ((xml.match(/<\/(?:v|is)><\/c><\/row>/g)?.length ?? 0) > mostRows + SPARE_ROWS) {
    throw new Refusal({ message: tooManyRows(mostRows, noun), where: placeOf({ name }) });
  }
  scanXml(xml, {
    open(tag, attribute) {
      if (tag === "c") {
        const address = attribute("r");
        const column = address === undefined ? stored.column + 1 : parseAddress(address).column;
        stored = { column, type: attribute("t") ?? "n", style: shared.styles[Number(attribute("s") ?? 0)] ?? "plain" };
      } else if (tag === "row") {
        row = {
          number: Number(attribute("r")) || row.number + 1,
          cells: [],
          isHidden: /^(1|true)$/.test(attribute("hidden") ?? ""),
        };
        stored.column = -1;
      } else if (tag === "rPh") inPhonetics = true;
      else if (tag === "mergeCell") merges.push(attribute("ref") ?? "");
    },
    close(tag, text) {
      if (tag === "v") stored.value = text;
      else if (tag === "f") stored.formula = text;
      else if (tag === "t" && !inPhonetics) stored.value = (stored.value ?? "") + text;
      else if (tag === "rPh") inPhonetics = false;
      else if (tag === "c") {
        const cell = cellOf(stored, shared.strings);
        if (!cell) return;
        if (stored.column >= MOST_COLUMNS) refuse(MOST_COLUMNS, "columns");
        shared.cellsRead += Math.max(1, stored.column + 1 - row.cells.length);
        if (shared.cellsRead > MOST_VALUES) refuse(MOST_VALUES, "cells");
        row.cells[stored.column] = cell;
      } else if (tag === "row" && row.cells.length > 0 && rows.push(row) > mostRows + SPARE_ROWS)
        refuse(mostRows, noun);
    },
  });
  fillMerged(rows, merges);
  return { name, rows };
}

function cellOf({ column, type, style, value, formula }: Stored, strings: string[]): Cell | undefined {
  const isSum =
    formula !== undefined &&
    new RegExp(
      `^(SUBTOTAL\\(|SUM\\(\\$?${columnLetters(column)}\\$?\\d+:\\$?${columnLetters(column)}\\$?\\d+\\)$)`,
      "i",
    ).test(formula);
  if (formula !== undefined && !value && type !== "str") {
    return {
      text: `=${formula}`,
      isSum,
      fault: "This formula has no stored result. Open the workbook in your spreadsheet program and save it again.",
    };
  }
  if (!value) return undefined;
  if (type === "e")
    return { text: value, isSum, fault: `This cell holds the error ${value}. Mend its formula, or type the value.` };
  if (type === "b") return { text: value === "1" ? "TRUE" : "FALSE" };
  if (type !== "n") {
    const text = type === "s" ? strings[Number(value)] : unescapeText(value);
    if (text === undefined) throw damaged();
    return textCell(text);
  }
  // Spreadsheets show 15 digits, and what a formula stores beyond them is rounding noise.
  const number = formula === undefined ? Number(value) : Number(Number(value).toPrecision(15));
  if (!Number.isFinite(number))
    return { text: value, fault: `This cell holds ${quote(value)}, which is not a number. Type it again.` };
  if (style === "date") return { text: dateText(number) };
  if (style === "percentage") return { text: `${shifted(number, 2)}%`, number, isPercentage: true, isSum };
  const isPadded = typeof style === "number" && Number.isInteger(number) && number >= 0;
  return { text: isPadded ? String(number).padStart(style, "0") : String(number), number, isSum };
}

/** A date is only ever text to us, so that one in a column of amounts is refused. */
function dateText(serial: number): string {
  return new Date(Date.UTC(1899, 11, 30) + Math.floor(serial) * 86_400_000).toJSON()?.slice(0, 10) ?? "a date";
}

function parseAddress(address: string): { row: number; column: number } {
  let column = 0;
  let at = 0;
  for (; address.charCodeAt(at) >= 65; at++) column = 26 * column + address.charCodeAt(at) - 64;
  if (at === 0) throw damaged();
  return { row: Number(address.slice(at)), column: column - 1 };
}

/** A label merged down several rows belongs to each. An amount does not: it would be counted several times. */
function fillMerged(rows: Row[], merges: string[]): void {
  const indexOf = new Map(rows.map(({ number }, at) => [number, at]));
  for (const range of merges) {
    const [from, to = from] = range.split(":").map(parseAddress);
    const first = indexOf.get(from.row) ?? rows.length;
    const cell = rows[first]?.cells[from.column];
    if (!cell || from.column !== to.column) continue;
    const copy =
      cell.number === undefined
        ? cell
        : { text: cell.text, fault: "This cell is merged with the one above. Give each row its own amount." };
    for (let at = first + 1; at < rows.length && rows[at].number <= to.row && !rows[at].cells[from.column]; at++)
      rows[at].cells[from.column] = copy;
  }
}
