import { type Path, quote, suggest } from "../../instance/message.ts";
import { flagOf, type ReadOptions } from "../options.ts";
import { Refusal } from "../refusal.ts";
import { keyword, type Row } from "../sheet.ts";
import type { AmountColumn } from "./amounts.ts";
import { isNumber } from "./cells.ts";
import { columnOfFlag, COUNT, isCount } from "./columns.ts";
import { THRESHOLDS } from "./describing.ts";
import { splitAmount } from "./flags.ts";
import type { Survey } from "./survey.ts";
import type { Table } from "./table.ts";

/** An entry of the instance as a sheet gave it, and the way to find the cell behind each of its keys. */
export interface Entry {
  fields: Record<string, unknown>;
  place: (path: Path) => string;
}

/** An objective or a resource, with its column among the projects. */
export interface Measure extends Entry {
  column?: number;
  /** It has no column: each project counts 1. */
  isCount?: boolean;
  isRank?: boolean;
  isTimesCost?: boolean;
}

export interface Measures {
  objectives: Measure[];
  resources: Measure[];
}

export type AmountsAt = (column: number) => AmountColumn;

export function goalOf(text: string): string {
  return /^(max|min)(imi[sz]e|imum)?$/.exec(keyword(text))?.[1] ?? text;
}

/** The column of an objective or a resource. "value:" or "cost:" before its id tells two with one id apart. */
export function columnOfMeasure(
  table: Table,
  kind: keyof Measures,
  { id, name }: Measure["fields"],
): number | undefined {
  const titles = [id, name].filter((title) => typeof title === "string");
  return table.find(
    ...titles.slice(0, 1).map((title) => `${kind === "objectives" ? "value" : "cost"}:${title}`),
    ...titles,
  );
}

/** Finds the columns of the measures that a workbook's other sheets list. */
export function locateMeasures(table: Table, measures: Measures): void {
  for (const kind of ["objectives", "resources"] as const) {
    for (const measure of measures[kind]) {
      const { id } = measure.fields;
      measure.column = columnOfMeasure(table, kind, measure.fields);
      if (measure.column !== undefined || typeof id !== "string") continue;
      measure.isCount = isCount(table, id);
      const message = `The projects have no column ${quote(id)}. ${suggest(id, table.titles.filter(Boolean))}`;
      if (!measure.isCount) table.notes.errors.push({ message, where: measure.place(["id"]) });
    }
  }
}

export function setField(entry: Entry, key: string, value: unknown, where: string): void {
  const before = entry.place;
  entry.fields[key] = value;
  entry.place = (path) => (path[0] === key ? where : before(path));
}

/** The measure on a column, which is added if there is none. Without a column it is the count. */
function measureAt(table: Table, list: Measure[], column: number | undefined): Measure {
  const found = list.find((each) => (column === undefined ? each.isCount : each.column === column));
  if (found) return found;
  const id = column === undefined ? COUNT : table.label(column);
  list.push({ column, isCount: column === undefined, fields: { id }, place: () => table.place(table.header, column) });
  return list[list.length - 1];
}

/** Adds the measures that the describing rows and then the flags declare. Each overrides what was said before it. */
export function declareMeasures(survey: Survey, options: ReadOptions, measures: Measures, amountsAt: AmountsAt): void {
  const { table, described, labelColumn } = survey;
  // Text in a column with no numbers is a remark. Under "name" it is not: that row may be a project called Weight.
  const holdsRemarks = (column: number): boolean =>
    keyword(table.titles[column]) !== "name" &&
    !table.rows.some(({ cells }) => cells[column] && isNumber(cells[column]));
  const cellsOf = (kind: string, row = described.get(kind)): [Row, number, string][] =>
    row
      ? [...row.cells.keys()]
          .filter((column) => column !== labelColumn && row.cells[column] && !holdsRemarks(column))
          .map((column) => [row, column, table.place(row, column)])
      : [];

  for (const [kind, key, list] of [
    ["limit", "max", measures.resources],
    ["weight", "weight", measures.objectives],
  ] as const) {
    for (const [row, column, where] of cellsOf(kind)) {
      if (!table.titles[column]) throw new Refusal({ message: "This column has no header. Give it one.", where });
      setField(measureAt(table, list, column), key, amountsAt(column).read(row)?.value, where);
    }
  }
  if (new Set(cellsOf("weight").map(([row, column]) => row.cells[column]?.text.includes("%"))).size > 1) {
    const message = "Some weights are percentages and some are not. Write them all the same way.";
    table.error(described.get("weight"), undefined, message);
  }
  declareFlagged(table, options, measures);

  for (const kind of ["goal", ...THRESHOLDS]) {
    for (const [row, column, where] of cellsOf(kind)) {
      const objective = measures.objectives.find((each) => each.column === column);
      if (!objective)
        table.error(row, column, `A ${kind} needs a weight in the same column. Add one, or clear this cell.`);
      else if (kind !== "goal") setField(objective, kind, amountsAt(column).readBound(row), where);
      else if (!objective.place(["goal"]).startsWith("--"))
        setField(objective, kind, goalOf(table.text(row, column) ?? ""), where);
    }
  }
  for (const { column, fields } of [...measures.objectives, ...measures.resources]) {
    if (column === undefined) continue;
    const unit = described.get("unit")?.cells[column]?.text ?? fields.unit ?? amountsAt(column).currency;
    if (unit !== undefined) fields.unit = unit;
  }
}

function declareFlagged(table: Table, options: ReadOptions, { objectives, resources }: Measures): void {
  for (const flag of ["limit", "maximize", "minimize", "rank", "timesCost"] as const) {
    for (const given of options[flag] ?? []) {
      const where = `--${flagOf(flag)} ${given}`;
      const [name, amount] = splitAmount(table, given, flag !== "limit", where);
      const column = isCount(table, name) ? undefined : columnOfFlag(table, name, where);
      const measure = measureAt(table, flag === "limit" ? resources : objectives, column);
      if (amount !== undefined) setField(measure, flag === "limit" ? "max" : "weight", amount, where);
      if (flag === "timesCost") measure.isTimesCost = true;
      else if (flag !== "limit") {
        setField(measure, "goal", flag === "minimize" ? "min" : "max", where);
        measure.isRank = flag === "rank";
      }
    }
  }
}
