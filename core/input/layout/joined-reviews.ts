import { quote } from "../../instance/message.ts";
import { GOALS } from "../../setup/settings.ts";
import { columnsNamed, type Setup } from "../../setup/setup.ts";
import type { Cell, Row } from "../sheet.ts";
import { AmountColumn } from "../table/amounts.ts";
import { contentOf, faultOf } from "../table/cells.ts";
import { useLadder } from "../table/ladder.ts";
import { columnsCalled } from "../table/named-columns.ts";
import { scalesOf } from "../table/scales.ts";
import { statisticOf } from "../table/statistics.ts";
import type { Table } from "../table/table.ts";

/** For a column of a joined sheet of reviews: the function that makes one cell of a project's. It has their mean, or else their texts. */
export function reviewsAsCell(sheet: Table, column: number, setup: Setup): (reviews: Row[]) => Cell | undefined {
  const isIt = (name: string): boolean => columnsCalled(sheet, name).includes(column);
  const contents = sheet.rows.map(({ cells }) => contentOf(cells[column]));
  const [numbers, texts] = ["number", "text"].map((kind) => contents.filter((each) => each === kind).length);
  const isScore = columnsNamed(setup, [...GOALS, "timesCost", "scale"]).some(isIt);
  if (!isScore && (numbers <= texts || isIt(setup.reviewer ?? "")))
    return (reviews) => {
      const text = [...new Set(reviews.flatMap(({ cells }) => cells[column]?.text ?? []))].join("; ");
      return text ? { text, reviews: reviews.map(({ cells }) => cells[column]?.text) } : undefined;
    };

  const scale = scalesOf(sheet, { scale: setup.scale?.filter((each) => isIt(each.column)) }).get(column);
  const amounts = new AmountColumn(sheet, column, sheet.rows, { scale });
  useLadder(sheet, column, sheet.rows, amounts);
  return (reviews) => {
    const scored = reviews.filter((row) => amounts.isScored(row));
    const bad = scored.find((row) => amounts.numberAt(row) === undefined);
    const cell = bad?.cells[column];
    if (cell)
      return { text: cell.text, fault: faultOf(cell) ?? `${quote(cell.text)} in row ${bad.number} is not a number.` };
    const scores = reviews.map((row) => (amounts.isScored(row) ? amounts.numberAt(row) : undefined));
    const number = statisticOf("mean", scores);
    return number === undefined ? undefined : { text: String(number), number, reviews: scores };
  };
}
