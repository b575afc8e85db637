import type { NamedPlace } from "../../instance/message.ts";
import { RANGE_ADVICE, rangeIn } from "../../setup/numbers.ts";
import { MEASURE_ROWS, type MeasureRow, type MeasureRowLabel } from "../../setup/rows.ts";
import { keyword } from "../../setup/text.ts";
import type { Survey } from "../layout/survey.ts";
import type { Row } from "../sheet.ts";
import { contentOf } from "../table/cells.ts";
import { Table } from "../table/table.ts";
import { flagAt } from "../table/yes-no.ts";
import { type AmountsAt, costColumnsOf, goalOf, type Measures, setField } from "./measures.ts";

/** What one cell of a describing row says of its column. */
export interface Description {
  label: MeasureRowLabel;
  row: Row;
  column: number;
  where: NamedPlace;
  /** Reads the cell, and reports it if it is bad. One that describes nothing is never read. */
  value: () => unknown;
}

/** The cells of these describing rows, row by row. */
export function descriptionsIn(survey: Survey, labels: MeasureRowLabel[], amountsAt: AmountsAt): Description[] {
  const { table, described, labelColumn } = survey;
  // Text in a column with no numbers is a remark. Under "name" it is not: that row may be a project called Weight.
  const holdsRemarks = (column: number): boolean =>
    keyword(table.titles[column]) !== "name" && !table.rows.some(({ cells }) => contentOf(cells[column]) === "number");
  return labels.flatMap((label) => {
    const row = described.get(label);
    if (!row) return [];
    const { cell, isLenient }: MeasureRow = MEASURE_ROWS[label];
    return [...row.cells.keys()]
      .filter((column) => row.cells[column] && (isLenient || (column !== labelColumn && !holdsRemarks(column))))
      .map((column) => {
        const value = (): unknown => valueAt(table, row, column, cell, amountsAt);
        return { label, row, column, where: table.place(row, column), value };
      });
  });
}

function valueAt(table: Table, row: Row, column: number, cell: MeasureRow["cell"], amountsAt: AmountsAt): unknown {
  switch (cell) {
    case "amounts":
      return amountsAt(column).readList(row);
    case "number":
      return amountsAt(column).read(row)?.value;
    case "bound":
      return amountsAt(column).readBound(row);
    case "goal":
      return goalOf(table.text(row, column) ?? "");
    case "flag":
      return flagAt(table, row, column);
    case "text":
      return row.cells[column]?.text;
    case "range":
      return (
        rangeIn(table.text(row, column) ?? "", table.notes) ??
        table.error(row, column, `This is no range. ${RANGE_ADVICE}`)
      );
  }
}

/**
 * Sets each description on the measures that have its column, unless the setup has already spoken. Returns those that no
 * measure has yet.
 */
export function describe(measures: Measures, descriptions: Description[]): Description[] {
  // Of a resource's columns by year, the first gives its unit and its carry-over, and the last its range and confidence.
  const [lenient, strict] = [true, false].map((is) => descriptions.filter((each) => isLenient(each) === is));
  return [...strict, ...lenient.toReversed()].filter(({ label, column, where, value }) => {
    const { key, of } = MEASURE_ROWS[label];
    const meant = of.flatMap((kind) => measures[kind]).filter((each) => costColumnsOf(each).includes(column));
    const said = meant.length > 0 ? value() : undefined;
    for (const measure of meant)
      if (said !== undefined && measure.place([key]).setting === undefined) setField(measure, key, said, where);
    return meant.length === 0;
  });
}

/** Reports the descriptions whose column is no measure of the kind that they are about. */
export function refuseStray(table: Table, descriptions: Description[]): void {
  for (const { label, row, column } of descriptions.filter((each) => !isLenient(each))) {
    const needed = MEASURE_ROWS[label].of.map((kind) => (kind === "resources" ? "a limit" : "a weight")).join(" or ");
    const subject = { escalation: "An escalation", pricesof: "A year of prices" }[label as string] ?? `A ${label}`;
    table.error(row, column, `${subject} needs ${needed} in the same column. Add one, or clear this cell.`);
  }
}

function isLenient({ label }: Description): boolean {
  return "isLenient" in MEASURE_ROWS[label];
}
