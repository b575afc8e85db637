import { quote } from "../../../instance/message.ts";
import { shifted } from "../../../setup/numbers.ts";
import { type Cell, columnLetters, type Row, textCell } from "../../sheet.ts";
import type { Style } from "./styles.ts";

/** A cell as any kind of workbook stores it. */
export interface Stored {
  column: number;
  kind: "number" | "text" | "boolean" | "error";
  style: Style;
  indent?: number;
  value?: string;
  formula?: string;
}

const SPACES_A_STEP = 3;

export interface Address {
  row: number;
  column: number;
}

export function cellOf(stored: Stored, isFrom1904: boolean | undefined): Cell | undefined {
  const { kind, style, value, formula } = stored;
  if (formula !== undefined && !value && kind !== "text") return uncalculated(stored);
  if (!value) return undefined;
  const isSum = sumsOwnColumn(stored);
  if (kind === "error")
    return { text: value, isSum, fault: `This cell holds the error ${value}. Mend its formula, or type the value.` };
  if (kind === "boolean") return { text: value === "1" ? "TRUE" : "FALSE" };
  if (kind === "text")
    return textCell(" ".repeat(SPACES_A_STEP * Math.max(0, Math.min(stored.indent ?? 0, 250))) + value);
  // Spreadsheets show 15 digits, and what a formula stores beyond them is rounding noise.
  const number = formula === undefined ? Number(value) : Number(Number(value).toPrecision(15));
  if (!Number.isFinite(number))
    return { text: value, fault: `This cell holds ${quote(value)}, which is not a number. Type it again.` };
  if (style === "date") return { text: dateText(number + (isFrom1904 ? 1462 : 0)) };
  if (style === "percentage") return { text: `${shifted(number, 2)}%`, number, isPercentage: true, isSum };
  const isPadded = typeof style === "number" && Number.isInteger(number) && number >= 0;
  return { text: isPadded ? String(number).padStart(style, "0") : String(number), number, isSum };
}

export function uncalculated(stored: Stored): Cell {
  return {
    text: `=${stored.formula}`,
    isSum: sumsOwnColumn(stored),
    fault:
      "This formula has no stored result. Open the workbook in your spreadsheet program, recalculate it and save it again.",
  };
}

function sumsOwnColumn({ column, formula }: Stored): boolean {
  const range = formula && /^\+?(?:SUBTOTAL\(\d+[,;] ?|SUM\()\$?([A-Z]+)\$?\d+:\$?\1\$?\d+\)$/i.exec(formula);
  return range ? range[1].toUpperCase() === columnLetters(column) : /^SUBTOTAL\(\d+,\w*\[/i.test(formula ?? "");
}

/** A date is only ever text to us, so that one in a column of amounts is refused. */
function dateText(serial: number): string {
  return new Date(Date.UTC(1899, 11, 30) + Math.floor(serial) * 86_400_000).toJSON()?.slice(0, 10) ?? "a date";
}

/** A label merged down several rows belongs to each. An amount does not: it would be counted several times. */
export function fillMerged(rows: Row[], merges: [from: Address, to: Address][]): void {
  const indexOf = new Map(rows.map(({ number }, at) => [number, at]));
  for (const [from, to] of merges) {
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
