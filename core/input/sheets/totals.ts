import { quote } from "../../instance/message.ts";
import { parseTyped } from "../numbers.ts";
import { type Cell, filledCells, type Row } from "../sheet.ts";
import { isNumber, type Table } from "./table.ts";

const TOTAL =
  "(?:(?:grand|sub)[ -]?)?(?:totals?|totale|totaal|totalt|totaux)|sum|summe|gesamt(?:summe)?|zwischensumme|somme|suma|ukupno|razem|celkem|итого|всего|合计|总计|小计|合計|總計|小計|합계";
const IS_TOTAL = new RegExp(`^(?:${TOTAL}|average|mean|median)\\s*[:：.]?$`, "iu");
const SAYS_TOTAL = new RegExp(`^(?:${TOTAL})(?![\\p{L}\\d])|(?<![\\p{L}\\d])(?:${TOTAL})\\s*[:：]?$`, "iu");
const IS_NOTE =
  /^(?:(?:notes?|sources?|注)\s*[:：]|(?:exported|generated|printed|prepared|last updated|page)\b|[*#©]|\(?\d+ (?:rows|records|projects))/iu;

interface Layout {
  id?: number;
  name?: number;
  first: number;
  amounts: number[];
}

export function isPlainlyProject(row: Row): boolean {
  const cells = filledCells(row);
  return cells.length > 1 && !cells.slice(0, 3).some(({ text }) => SAYS_TOTAL.test(text));
}

/** The rows that are projects: not totals, headings or notes. Where that cannot be told, it is an error. */
export function projectRows(table: Table, rows: Row[], { id, name, first, amounts }: Layout): Row[] {
  const hasAmounts = (row: Row): boolean => amounts.some((column) => row.cells[column]);
  const labelsOf = (row: Row): Cell[] =>
    row.cells.filter(
      (cell, column): cell is Cell =>
        cell !== undefined && !amounts.includes(column) && (column === id || !isNumber(cell)),
    );
  const priced = rows.filter(hasAmounts);
  const usual = priced.map((row) => labelsOf(row).length).sort((a, b) => a - b)[priced.length >> 1] ?? 0;
  const idsAreCodes =
    id !== undefined && priced.filter((row) => /\s/.test(row.cells[id]?.text ?? "")).length < priced.length / 4;
  const sums = new Sums(amounts);

  function isNote(row: Row, before: Row | undefined): boolean {
    const [{ text }, ...more] = filledCells(row);
    if (hasAmounts(row)) return false;
    if (IS_NOTE.test(text) || IS_TOTAL.test(text)) return true;
    const isFooter = row.number > (priced.at(-1)?.number ?? Infinity) && row.number > (before?.number ?? 0) + 1;
    return more.length === 0 && /\s/.test(text) && (isFooter || (idsAreCodes && row.cells[id ?? 0] !== undefined));
  }

  function isTotal(row: Row): boolean {
    const labels = labelsOf(row);
    const lacksId = id !== undefined && !row.cells[id];
    const isSparse = labels.length < usual;
    const says = (pattern: RegExp): boolean =>
      labels.some(
        (cell) => pattern.test(cell.text) && (isSparse || lacksId || cell === row.cells[id ?? name ?? first]),
      );
    if (amounts.some((column) => row.cells[column]?.isSum) || says(IS_TOTAL)) return true;
    const hasTotalWord = labels.some(({ text }) => SAYS_TOTAL.test(text));
    if (!hasTotalWord && !isSparse && row !== priced.at(-1)) return false;
    const addsUp = sums.match(row);
    if (hasTotalWord && (addsUp || lacksId)) return true;
    // In a language that we do not know, a total still adds up, and has a word or nothing where a project has its id.
    const hasCode = id !== undefined && /\d/.test(row.cells[id]?.text ?? "");
    if (addsUp && sums.count >= 2 && isSparse && !hasCode) return true;
    if (row !== priced.at(-1)) return false;
    const label = quote(labels[0]?.text ?? `Row ${row.number}`);
    if (says(SAYS_TOTAL) && sums.dwarfedBy(row)) {
      table.error(
        row,
        undefined,
        `${label} looks like a total, but is not the sum of the rows above. Delete it, or rename it if it is a project.`,
      );
    } else if (addsUp && sums.count >= 3) {
      table.warn(
        row,
        undefined,
        `${label} equals the sum of the rows above, but was taken for a project. If it is a total, call it Total.`,
      );
    }
    return false;
  }

  return rows.filter((row, at) => {
    if (isNote(row, rows[at - 1])) {
      table.warn(
        row,
        undefined,
        `${quote(filledCells(row)[0].text)} was taken for a heading or a note. If it is a project, give it a cost.`,
      );
      return table.skip(row, "it is a heading or a note");
    }
    if (hasAmounts(row) && isTotal(row)) {
      sums.startGroup();
      return table.skip(row, "it is a total");
    }
    sums.add(row);
    return true;
  });
}

/** Running sums of the amounts, overall and since the last subtotal. The decimal mark is not yet known, so both are kept. */
class Sums {
  count = 0;
  private readonly columns: number[];
  private readonly overall: number[];
  private readonly group: number[];
  private readonly largest: number[];

  constructor(columns: number[]) {
    this.columns = columns;
    [this.overall, this.group, this.largest] = [0, 1, 2].map(() => columns.flatMap(() => [0, 0]));
  }

  add(row: Row): void {
    this.count++;
    this.amountsOf(row).forEach((amount = 0, at) => {
      this.overall[at] += amount;
      this.group[at] += amount;
      this.largest[at] = Math.max(this.largest[at], amount);
    });
  }

  startGroup(): void {
    this.group.fill(0);
  }

  match(row: Row): boolean {
    const amounts = this.amountsOf(row);
    const matches = (sums: number[]): boolean =>
      this.columns.every(
        (column, at) =>
          !row.cells[column] ||
          [2 * at, 2 * at + 1].some((i) => Math.abs((amounts[i] ?? NaN) - sums[i]) <= 1e-6 * Math.abs(sums[i])),
      );
    return amounts.some(Boolean) && (matches(this.overall) || matches(this.group));
  }

  dwarfedBy(row: Row): boolean {
    return this.amountsOf(row).every((amount, at) => amount === undefined || amount >= this.largest[at]);
  }

  private amountsOf({ cells }: Row): (number | undefined)[] {
    const amounts: (number | undefined)[] = [];
    for (const column of this.columns) {
      const cell = cells[column];
      const readings = cell && cell.number === undefined ? parseTyped(cell.text)?.readings : undefined;
      amounts.push(cell?.number ?? readings?.["."], cell?.number ?? readings?.[","]);
    }
    return amounts;
  }
}
