import { type NamedPlace, quote } from "../instance/message.ts";

/** A cell that is not blank. */
export interface Cell {
  text: string;
  /** Set where a workbook stores a number. Shown as a percentage, it is still the fraction. */
  number?: number;
  isPercentage?: boolean;
  /** Why it cannot be used, such as an error value. */
  fault?: string;
  /** A formula that adds up part of its own column. */
  isSum?: boolean;
  /** It stands for a joined sheet's reviews: each one's number, or else its text. */
  reviews?: (number | string | undefined)[];
  /** The file leaves it blank, and means the cell above. */
  isCopy?: boolean;
  /** How far its text is set in, by spaces or by its style. */
  indent?: number;
}

/** A row that is not blank. It is numbered as a spreadsheet program shows it. */
export interface Row {
  number: number;
  cells: (Cell | undefined)[];
  isHidden?: boolean;
  /** Its depth among the groups of rows that a workbook can fold away. */
  level?: number;
}

export interface Sheet {
  /** A CSV file has none. */
  name?: string;
  rows: Row[];
}

/** A workbook's sheet, which is parsed only if it is wanted. */
export interface Tab {
  name?: string;
  isHidden?: boolean;
  read: () => Sheet;
}

export function textCell(text: string): Cell | undefined {
  const trimmed = text.replace(/[\u200b\ufeff]/g, "").trim();
  if (trimmed === "") return undefined;
  const indent =
    text[0] === trimmed[0] ? 0 : text.slice(0, -text.trimStart().length).replace(/[\t\u3000]/g, "   ").length;
  return indent > 0 ? { text: trimmed, indent } : { text: trimmed };
}

/** Whether it stands for reviews that say different things. */
export function isOfDiffering(cell: Cell | undefined): boolean {
  return new Set(cell?.reviews?.filter((each) => each !== undefined)).size > 1;
}

export function filledCells({ cells }: Row): Cell[] {
  return cells.filter((cell) => cell !== undefined);
}

export function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

/** "D5" is row 5 and column 3. Without letters the column is -1, and without digits the row is 0. */
export function parseAddress(address: string): { row: number; column: number } {
  let column = 0;
  let at = 0;
  for (; address.charCodeAt(at) >= 65; at++) column = 26 * column + address.charCodeAt(at) - 64;
  return { row: Number(address.slice(at)), column: column - 1 };
}

export function placeOf(sheet: Pick<Sheet, "name">, row?: number, column?: number, header?: string): NamedPlace {
  const cell = row !== undefined && column !== undefined ? `cell ${columnLetters(column)}${row}` : undefined;
  const inWords = [row !== undefined && `row ${row}`, header && `column ${quote(header)}`].filter(Boolean).join(", ");
  const words = [sheet.name !== undefined && `sheet ${quote(sheet.name)}`, cell ? `${cell} (${inWords})` : inWords];
  return { words: words.filter(Boolean).join(", "), sheet: sheet.name, row, column };
}

export function tooManyRows(most: number, noun: string): string {
  return `There are more than ${most.toLocaleString("en-US")} ${noun}, which is the limit. Leave out those that cannot matter, or split the file.`;
}
