import { AT_LINE, CHOICE_RULES } from "../../instance/choice-rule.ts";
import { quote } from "../../instance/message.ts";
import { ROW_LABELS } from "../../setup/rows.ts";
import { keyword } from "../../setup/text.ts";
import { type Cell, filledCells, type Row, type Sheet } from "../sheet.ts";
import { isNumber, isPeriod } from "../table/cells.ts";
import type { Table } from "../table/table.ts";
import { isYesOrNo } from "../table/yes-no.ts";

/** No project is called by these words, so each makes a describing row by itself. */
const DESCRIBING: string[] = [
  "limit",
  "weight",
  "goal",
  "indifference",
  "preference",
  "veto",
  "unit",
  "decimal",
  "pricesof",
];

const OUR_LABELS = new RegExp(`^(${ROW_LABELS.join("|")}|periods)$`);

/** The column that holds words such as "limit": the table's first, unless they plainly stand in another. */
export function labelColumnOf({ rows }: Sheet): number {
  let first = Infinity;
  for (const row of rows) {
    const cells = filledCells(row);
    if (cells.length < 2) continue;
    const label = cells.length <= 33 ? cells.find(({ text }) => /^(limit|weight):?$/i.test(text)) : undefined;
    if (label && cells.every((cell) => cell === label || isNumber(cell))) return row.cells.indexOf(label);
    first = Math.min(first, row.cells.findIndex(Boolean));
  }
  return first;
}

/**
 * Every describing row, with its kind. "Period", "Discount" and "Steady" could also be a project's name, so each needs
 * more than the word: periods to name, a plan that has some, or a lone yes or no. So do "Range", which needs ranges, and
 * "Target", "Reach" and "Confidence", which stand among the other describing rows and only where there is a weight or a limit.
 * "Escalation", which is often a line of a budget, needs rates, and "Recurring" needs each cell to be a yes or a no. "Rule" and
 * "At line" need a lone word.
 */
export function findDescribing({ rows }: Sheet, labelColumn: number, hasPeriods: boolean): Map<Row, string> {
  const firstWide = rows.find((row) => filledCells(row).length > 1);
  const labelOf = ({ cells }: Row): string => keyword(cells[labelColumn]?.text);
  const restOf = (row: Row): Cell[] => filledCells(row).filter((cell) => cell !== row.cells[labelColumn]);
  const namesPeriods = (row: Row): boolean =>
    row !== firstWide && restOf(row).length > 1 && restOf(row).every((cell) => isPeriod(cell) || !isNumber(cell));
  const periodRow = rows.find((row) => /^periods?$/.test(labelOf(row)) && namesPeriods(row));
  const fitsUnder = (row: Row, kind: string): boolean => {
    const [at, found] = [rows.indexOf(row), rows.findIndex((each) => labelOf(each) === kind)];
    const other = rows[found];
    const isNear =
      found >= 0 &&
      rows.slice(Math.min(at, found), Math.max(at, found)).every((each) => OUR_LABELS.test(labelOf(each)));
    return isNear && restOf(row).length > 0 && row.cells.every((cell, column) => !cell || other.cells[column]);
  };
  const holdsOnly = (row: Row, test: (cell: Cell) => boolean): boolean =>
    row !== firstWide && restOf(row).length > 0 && restOf(row).every(test);
  function kindOf(row: Row): string {
    const label = labelOf(row);
    if (row === periodRow) return "period";
    if (label === "steady") return restOf(row).length === 1 && isYesOrNo(restOf(row)[0].text) ? label : "";
    if (label === "rule" || label === "atline") {
      const [only, other] = restOf(row);
      return only && !other && !isNumber(only) && (row !== firstWide || isWordOfChoice(only)) ? label : "";
    }
    if (label === "range") return holdsOnly(row, ({ text }) => /%\s*\.\./.test(text)) ? label : "";
    if (label === "escalation") return holdsOnly(row, (cell) => isRate(cell, fitsUnder(row, "limit"))) ? label : "";
    if (label === "recurring") return holdsOnly(row, (cell) => !isNumber(cell) && isYesOrNo(cell.text)) ? label : "";
    if (label === "target" || label === "reach" || label === "confidence")
      return fitsUnder(row, label === "confidence" ? "limit" : "weight") ? label : "";
    const isTimed = (label === "discount" || label === "carryover") && (hasPeriods || periodRow !== undefined);
    return isTimed || DESCRIBING.includes(label) ? label : "";
  }
  return new Map(rows.map((row) => [row, kindOf(row)] as const).filter(([, kind]) => kind));
}

function isWordOfChoice({ text }: Cell): boolean {
  return [...CHOICE_RULES, ...AT_LINE].some((word) => keyword(word) === keyword(text));
}

/** A small fraction could also be an amount in millions, so it counts only where the row stands with the limits. */
function isRate({ text, isPercentage }: Cell, mayBeFraction: boolean): boolean {
  return isPercentage === true || /\d ?%$/.test(text) || (mayBeFraction && /^-?0([.,][01]\d*)?$/.test(text));
}

export function describingByKind(table: Table, describing: Map<Row, string>, labelColumn: number): Map<string, Row> {
  const found = new Map<string, Row>();
  for (const [row, kind] of describing) {
    const message = `This is a second ${quote(kind)} row. Keep one; if this is a project, give it another id.`;
    if (found.has(kind)) table.error(row, labelColumn, message);
    else found.set(kind, row);
  }
  return found;
}
