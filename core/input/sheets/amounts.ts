import { quote } from "../../instance/message.ts";
import { isAmbiguous, type Mark, markShownBy, parseTyped, shifted, type Typed } from "../numbers.ts";
import type { Cell, Row, Sheet } from "../sheet.ts";
import { faultOf, type Table } from "./table.ts";

const MARK_NAMES = { ".": "point", ",": "comma" };

export interface Amount {
  /** A percentage is its fraction. */
  value: number;
  isPercentage: boolean;
}

/** The decimal mark of a whole file, if every number that shows one agrees. */
export function markOfFile(sheets: Sheet[]): Mark | "mixed" | undefined {
  const marks = new Set<Mark | undefined>();
  for (const { rows } of sheets) {
    for (const { cells } of rows.slice(0, 2000)) {
      // "1." and "1.2" in a first column number the rows, and say nothing of amounts.
      for (const cell of cells.slice(1)) {
        const typed = cell && cell.number === undefined && /[.,]\d/.test(cell.text) && parseTyped(cell.text);
        if (typed) marks.add(markShownBy(typed));
      }
    }
  }
  marks.delete(undefined);
  return marks.size > 1 ? "mixed" : [...marks][0];
}

/** The numbers of one column, read in one format that is decided for all of them. */
export class AmountColumn {
  readonly currency: string | undefined;
  private readonly table: Table;
  private readonly column: number;
  private readonly typed = new Map<Row, Typed>();
  private readonly mark: Mark;

  constructor(table: Table, column: number, rows: Row[]) {
    this.table = table;
    this.column = column;
    for (const row of rows) {
      const cell = row.cells[column];
      const typed = cell && cell.number === undefined && parseTyped(cell.text);
      if (typed) this.typed.set(row, typed);
    }
    this.mark = table.notes.mark ?? this.decideMark();
    this.currency = [...this.typed.values()].find(({ currency }) => currency)?.currency;
  }

  /** Undefined for a blank. A bad cell is reported, and gives 0 so that nothing else is blamed on it. */
  read(row: Row): Amount | undefined {
    const cell = row.cells[this.column];
    if (!cell) return undefined;
    if (cell.number !== undefined) return { value: cell.number, isPercentage: cell.isPercentage === true };
    const typed = this.typed.get(row);
    const number = typed?.readings[this.mark];
    const isForeign = typed?.currency !== undefined && typed.currency !== this.currency;
    if (typed && number !== undefined && !isForeign && !cell.fault) {
      return {
        value: typed.isPercentage && Number.isFinite(number) ? shifted(number, -2) : number,
        isPercentage: typed.isPercentage,
      };
    }
    this.table.error(row, this.column, this.explain(cell, typed, isForeign));
    return { value: 0, isPercentage: false };
  }

  /** For a threshold or a bound, where a percentage keeps its sign and "none" is null. */
  readBound(row: Row): number | string | null | undefined {
    if (/^(none|null|no|never)$/i.test(row.cells[this.column]?.text ?? "")) return null;
    const amount = this.read(row);
    return amount?.isPercentage && Number.isFinite(amount.value) ? `${shifted(amount.value, 2)}%` : amount?.value;
  }

  /** Among typed percentages a bare 12 may mean 12% or 1200%. */
  refuseBareAmongPercentages(rows: Row[]): void {
    if (!rows.some((row) => this.typed.get(row)?.isPercentage)) return;
    for (const row of rows) {
      const typed = this.typed.get(row);
      if (!typed || typed.isPercentage || typed.readings[this.mark] === 0) continue;
      this.table.error(
        row,
        this.column,
        "Other cells of this column are percentages. Give this one a % sign too, or take theirs away.",
      );
    }
  }

  private explain(cell: Cell, typed: Typed | undefined, isForeign: boolean): string {
    const shown = quote(cell.text);
    if (isForeign) return `${shown} is in another currency than the column's ${this.currency}. Convert it.`;
    const fault = faultOf(cell);
    if (fault) return fault;
    if (typed)
      return `${shown} does not fit this column, whose decimal mark is a ${MARK_NAMES[this.mark]}. Write all its numbers the same way.`;
    return `${shown} is not a number. Enter one in full, such as 1200.50, or 0 for none.`;
  }

  private decideMark(): Mark {
    const { table, column } = this;
    const shown = [...this.typed.values()].map(markShownBy);
    const [points, commas] = [".", ","].map((mark) => shown.filter((each) => each === mark).length);
    if (points + commas > 0) return commas > points ? "," : ".";
    const [row, typed] = [...this.typed].find(([, each]) => isAmbiguous(each)) ?? [];
    if (!row || !typed) return ".";
    const text = row.cells[column]?.text ?? "";
    const { likelyMark } = table.notes;
    const remedy =
      'give --decimal point or --decimal comma, or add a row with "decimal" in its first cell (in Settings, if there is that sheet) and "point" or "comma" beside it';
    // A comma before three digits is a real doubt in any file. A point is one only where commas might be decimal marks.
    if (likelyMark && !(text.includes(",") && likelyMark === "." && table.notes.isMarkAssumed)) {
      table.warn(
        row,
        column,
        `${quote(text)} was read as ${typed.readings[likelyMark]}, like the rest of the file. If that is wrong, ${remedy}.`,
      );
      return likelyMark;
    }
    table.error(
      row,
      column,
      `${quote(text)} could be ${typed.readings["."]} or ${typed.readings[","]}. To say which, ${remedy}.`,
    );
    return ".";
  }
}
