import { quote } from "../../instance/message.ts";
import { parseTyped } from "../numbers.ts";
import { Refusal } from "../refusal.ts";
import { type Cell, filledCells, folded, keyword, placeOf, type Row, type Sheet, tidy } from "../sheet.ts";
import type { Notes } from "./notes.ts";

const HEADER_WITHIN = 40;

/** A sheet with its header found. */
export class Table {
  readonly sheet: Sheet;
  readonly header: Row;
  /** By column; empty where there is none. */
  readonly titles: string[];
  readonly rows: Row[];
  readonly notes: Notes;

  /** The header is the early row with the most `expected` titles, or else the first one nearly as wide as the widest. */
  constructor(sheet: Sheet, expected: string[], notes: Notes, isSpecial: (row: Row) => boolean = () => false) {
    const early = sheet.rows.filter((row) => !isSpecial(row)).slice(0, HEADER_WITHIN);
    if (early.length === 0)
      throw new Refusal({
        message: "There is no header row. Add one that names the columns.",
        where: placeOf(sheet, 1),
      });
    const wanted = new Set(expected.map(keyword));
    const widest = Math.max(...early.map((row) => filledCells(row).length));
    const score = (row: Row): number => {
      const cells = filledCells(row);
      return (
        2 * new Set(cells.map(({ text }) => keyword(text)).filter((word) => wanted.has(word))).size +
        (cells.length > 0.6 * widest ? 3 : 0)
      );
    };
    // A row with a number in it may be data whose text happens to match, so it must be the first wide row to count.
    const firstWide = early.find((row) => filledCells(row).length > 0.6 * widest);
    const candidates = early.filter(
      (row) =>
        row === firstWide ||
        !filledCells(row).some(isNumber) ||
        score(row) >= 5 + 2 * Number(row.number > (firstWide?.number ?? 0) + 5),
    );
    this.header = candidates.reduce((best, row) => (score(row) > score(best) ? row : best));
    this.sheet = sheet;
    this.notes = notes;
    this.titles = Array.from(this.header.cells, (cell) => tidy(cell?.text ?? ""));
    const textOf = (row: Row): string =>
      filledCells(row)
        .map(({ text }) => folded(text))
        .join();
    const headerText = textOf(this.header);
    const first = this.titles.findIndex(Boolean);
    this.rows = sheet.rows.filter((row) => {
      if (row === this.header) return false;
      if (row.number < this.header.number && !isSpecial(row)) return this.skip(row, "it is above the header");
      const isRepeat =
        folded(row.cells[first]?.text ?? "") === folded(this.titles[first]) && textOf(row) === headerText;
      return isRepeat ? this.skip(row, "it repeats the header") : true;
    });
  }

  /** Always false, for use in a filter. */
  skip(row: Row, reason: string): false {
    this.notes.skipped.push({ where: this.place(row), message: `${quote(tidy(filledCells(row)[0].text))}: ${reason}` });
    return false;
  }

  /** The column under the first of these titles that is there, regardless of case and spacing. */
  find(...titles: string[]): number | undefined {
    for (const title of titles) {
      for (const simplify of [tidy, folded, keyword]) {
        const wanted = simplify(title);
        const [column, twin] = [...this.titles.keys()].filter(
          (at) => this.titles[at] && simplify(this.titles[at]) === wanted,
        );
        if (twin !== undefined)
          throw new Refusal({
            message: `Two columns are called ${quote(title)}. Rename one.`,
            where: this.place(this.header, twin),
          });
        if (column !== undefined) return column;
      }
    }
    return undefined;
  }

  place(row?: Row, column?: number): string {
    return placeOf(this.sheet, row?.number, column, column === undefined ? undefined : this.titles[column]);
  }

  error(row: Row | undefined, column: number | undefined, message: string): void {
    this.notes.errors.push({ message, where: this.place(row, column) || undefined });
  }

  warn(row: Row | undefined, column: number | undefined, message: string): void {
    this.notes.warnings.push({ message, where: this.place(row, column) || undefined });
  }

  /** A cell's text. An error value is reported, and is not taken for text. */
  text(row: Row, column: number | undefined): string | undefined {
    const cell = column === undefined ? undefined : row.cells[column];
    const fault = cell && faultOf(cell);
    if (fault) this.error(row, column, fault);
    return cell?.text;
  }

  /** Reports cells beyond the header's end. In CSV they mean that a stray delimiter has shifted the row. */
  refuseOverflow(rows: Row[]): void {
    if (this.sheet.name !== undefined) return;
    const width = this.header.cells.length;
    const padding = new Set(rows.map(({ cells }) => cells.length));
    for (const row of rows) {
      const hasExtra = row.cells.slice(width).some(Boolean) || (row.cells.length > width && padding.has(width));
      if (!hasExtra) continue;
      const counts = `This row has ${row.cells.length} cells, and the header ${width}.`;
      this.error(
        row,
        undefined,
        `${counts} If a name or a number holds the delimiter, as in 1,200, put it in double quotes.`,
      );
    }
  }
}

export function isNumber(cell: Cell): boolean {
  return cell.number !== undefined || parseTyped(cell.text) !== undefined;
}

export function faultOf({ fault, text }: Cell): string | undefined {
  const isErrorValue = /^#(REF!|N\/A|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!)$/.test(text);
  return (
    fault ?? (isErrorValue ? `This cell holds the error ${text}. Mend its formula, or type the value.` : undefined)
  );
}
