import { quote, suggest } from "../../instance/message.ts";
import { flagOf, type ReadOptions } from "../../setup/options.ts";
import { keyword } from "../../setup/text.ts";
import { THRESHOLDS } from "../layout/describing.ts";
import type { Survey } from "../layout/survey.ts";
import { Refusal } from "../refusal.ts";
import type { Row } from "../sheet.ts";
import { contentOf } from "../table/cells.ts";
import { Claims } from "../table/claims.ts";
import { RANGE_ADVICE, rangeIn, splitAmount } from "../table/flags.ts";
import type { Table } from "../table/table.ts";
import { columnOfFlag, isCount } from "../table/titles.ts";
import { locateSeries, setLimit, settlePeriods } from "./budgets.ts";
import { limitByFlags } from "./flagged-limits.ts";
import {
  type AmountsAt,
  columnOfMeasure,
  costColumnsOf,
  goalOf,
  type Measure,
  measureAt,
  type Measures,
  setField,
} from "./measures.ts";

/** Adds the measures that the describing rows and then the flags declare. A flag overrides the file. */
export function declareMeasures(survey: Survey, options: ReadOptions, measures: Measures, amountsAt: AmountsAt): void {
  const { table, described, labelColumn } = survey;
  // Text in a column with no numbers is a remark. Under "name" it is not: that row may be a project called Weight.
  const holdsRemarks = (column: number): boolean =>
    keyword(table.titles[column]) !== "name" && !table.rows.some(({ cells }) => contentOf(cells[column]) === "number");
  const cellsOf = (kind: string, row = described.get(kind)): [Row, number, string][] =>
    row
      ? [...row.cells.keys()]
          .filter((column) => column !== labelColumn && row.cells[column] && !holdsRemarks(column))
          .map((column) => [row, column, table.place(row, column)])
      : [];

  locateMeasures(survey, measures);
  for (const kind of ["limit", "weight"]) {
    for (const [row, column, where] of cellsOf(kind)) {
      if (!table.titles[column]) throw new Refusal({ message: "This column has no header. Give it one.", where });
      if (kind === "limit") setLimit(survey, measures.resources, column, amountsAt(column).readList(row), where);
      else setField(measureAt(table, measures.objectives, column), kind, amountsAt(column).read(row)?.value, where);
    }
  }
  if (new Set(cellsOf("weight").map(([row, column]) => row.cells[column]?.text.includes("%"))).size > 1) {
    const message = "Some weights are percentages and some are not. Write them all the same way.";
    table.error(described.get("weight"), undefined, message);
  }
  declareFlagged(table, options, measures.objectives);
  for (const kind of ["goal", "target", ...THRESHOLDS]) {
    for (const [row, column, where] of cellsOf(kind)) {
      const objective = measures.objectives.find((each) => each.column === column);
      if (!objective)
        table.error(row, column, `A ${kind} needs a weight in the same column. Add one, or clear this cell.`);
      else if (kind === "target") setField(objective, kind, amountsAt(column).read(row)?.value, where);
      else if (kind !== "goal") setField(objective, kind, amountsAt(column).readBound(row), where);
      else if (!objective.place(["goal"]).startsWith("--"))
        setField(objective, kind, goalOf(table.text(row, column) ?? ""), where);
    }
  }
  limitByFlags(survey, measures, options);
  settlePeriods(survey, measures, options, amountsAt);
  for (const kind of ["range", "confidence"]) {
    for (const [row, column, where] of cellsOf(kind)) {
      const meant = [...measures.resources, ...(kind === "range" ? measures.objectives : [])].filter((each) =>
        costColumnsOf(each).includes(column),
      );
      const value = kind === "range" ? rangeIn(table, table.text(row, column) ?? "") : amountsAt(column).readBound(row);
      if (meant.length === 0)
        table.error(
          row,
          column,
          `A ${kind} needs a limit or a weight in the same column. Add one, or clear this cell.`,
        );
      else if (value === undefined) table.error(row, column, `This is no range. ${RANGE_ADVICE}`);
      else for (const measure of meant) setField(measure, kind, value, where);
    }
  }
  for (const measure of [...measures.objectives, ...measures.resources]) {
    const { fields } = measure;
    const first = (unitAt: (column: number) => string | undefined): string | undefined =>
      costColumnsOf(measure.totalOf ?? measure)
        .map(unitAt)
        .find(Boolean);
    const unit =
      first((column) => described.get("unit")?.cells[column]?.text) ??
      fields.unit ??
      first((column) => amountsAt(column).currency);
    if (unit !== undefined) fields.unit = unit;
  }
}

/** Finds the columns of the measures that a workbook's other sheets list. */
function locateMeasures(survey: Survey, measures: Measures): void {
  const { table, calendar } = survey;
  // Over a run of years, the upper title of two is the series', and no column's own.
  const isSpanning = (title: string): boolean =>
    table
      .findAll(title)
      .some((column) =>
        calendar?.series.some(({ stem, columns }) => keyword(stem) === keyword(title) && columns.includes(column)),
      );
  for (const kind of ["objectives", "resources"] as const) {
    for (const measure of measures[kind]) {
      const { id, name } = measure.fields;
      if (![id, name].some((title) => typeof title === "string" && isSpanning(title)))
        measure.column = columnOfMeasure(table, kind, measure.fields);
    }
  }
  locateSeries(survey, measures.resources);
  for (const measure of [...measures.objectives, ...measures.resources]) {
    const { id } = measure.fields;
    if (costColumnsOf(measure).length > 0 || typeof id !== "string") continue;
    measure.isCount = isCount(table, id);
    const message = `The projects have no column ${quote(id)}. ${suggest(id, table.titles.filter(Boolean))}`;
    if (!measure.isCount) table.notes.errors.push({ message, where: measure.place(["id"]) });
  }
}

function declareFlagged(table: Table, options: ReadOptions, objectives: Measure[]): void {
  const claims = new Claims(table.notes);
  for (const flag of ["maximize", "minimize", "rank", "timesCost"] as const) {
    for (const given of options[flag] ?? []) {
      const where = `--${flagOf(flag)} ${given}`;
      const [name, weight] = splitAmount(table, given, true, where);
      const objective = measureAt(
        table,
        objectives,
        isCount(table, name) ? undefined : columnOfFlag(table, name, where),
      );
      const label = quote(String(objective.fields.id));
      if (weight !== undefined) {
        claims.make(`the weight of ${label}`, weight, where);
        setField(objective, "weight", weight, where);
      }
      if (flag === "timesCost") objective.isTimesCost = true;
      else {
        claims.make(`what is better in ${label}`, flag, where);
        setField(objective, "goal", flag === "minimize" ? "min" : "max", where);
        objective.isRank = flag === "rank";
      }
    }
  }
}
