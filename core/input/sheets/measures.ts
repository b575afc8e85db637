import { type Path, quote, suggest } from "../../instance/message.ts";
import { isAmbiguous, markShownBy, parseTyped, shifted } from "../numbers.ts";
import type { ReadOptions } from "../options.ts";
import { Refusal } from "../refusal.ts";
import { filledCells, keyword, type Row, type Sheet } from "../sheet.ts";
import { AmountColumn } from "./amounts.ts";
import { isNumber, type Table } from "./table.ts";

/** An entry of the instance as a sheet gave it, and the way to find the cell behind each of its keys. */
export interface Entry {
  fields: Record<string, unknown>;
  place: (path: Path) => string;
}

/** An objective or a resource, with its column among the projects. */
export interface Measure extends Entry {
  column?: number;
}

export interface Measures {
  objectives: Measure[];
  resources: Measure[];
}

const THRESHOLDS = ["indifference", "preference", "veto"];
const DESCRIBING = ["limit", "weight", "goal", ...THRESHOLDS, "unit", "decimal"];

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

/** Which kind of describing row this is, if any. */
export function describingKind(row: Row, firstColumn: number): string | undefined {
  const kind = keyword(row.cells[firstColumn]?.text);
  return DESCRIBING.includes(kind) ? kind : undefined;
}

export function goalOf(text: string): string {
  return /^(max|min)(imi[sz]e|imum)?$/.exec(keyword(text))?.[1] ?? text;
}

/** The describing rows by kind. */
export function describingRows(table: Table, firstColumn: number): Map<string, Row> {
  const found = new Map<string, Row>();
  for (const row of table.rows) {
    const kind = describingKind(row, firstColumn);
    if (kind && found.has(kind))
      table.error(
        row,
        firstColumn,
        `This is a second ${quote(kind)} row. Keep one; if this is a project, give it another id.`,
      );
    else if (kind) found.set(kind, row);
  }
  return found;
}

/** Adds the measures that the describing rows and then the flags declare. Each overrides what was said before it. */
export function declareMeasures(
  table: Table,
  described: Map<string, Row>,
  firstColumn: number,
  options: ReadOptions,
  measures: Measures,
  amountsAt: (column: number) => AmountColumn,
): void {
  function set(kind: keyof Measures, column: number, key: string, value: unknown, where: string): void {
    if (!table.titles[column]) throw new Refusal({ message: "This column has no header. Give it one.", where });
    let measure = measures[kind].find((each) => each.column === column);
    if (!measure)
      measures[kind].push(
        (measure = { column, fields: { id: table.titles[column] }, place: () => table.place(table.header, column) }),
      );
    const before = measure.place;
    measure.fields[key] = value;
    measure.place = (path) => (path[0] === key ? where : before(path));
  }
  // Text in a column with no numbers is a remark. Under "name" it is not: that row may be a project called Weight.
  const holdsRemarks = (column: number): boolean =>
    keyword(table.titles[column]) !== "name" &&
    !table.rows.some(({ cells }) => cells[column] && isNumber(cells[column]));
  const columnsOf = (row: Row | undefined): number[] =>
    [...(row?.cells.keys() ?? [])].filter(
      (column) => column !== firstColumn && row?.cells[column] && !holdsRemarks(column),
    );

  for (const [kind, key, section] of [
    ["limit", "max", "resources"],
    ["weight", "weight", "objectives"],
  ] as const) {
    const row = described.get(kind);
    if (row)
      for (const column of columnsOf(row))
        set(section, column, key, amountsAt(column).read(row)?.value, table.place(row, column));
  }
  const weights = described.get("weight");
  const kinds = new Set(columnsOf(weights).map((column) => weights?.cells[column]?.text.includes("%")));
  if (kinds.size > 1)
    table.error(weights, undefined, "Some weights are percentages and some are not. Write them all the same way.");

  for (const flag of ["limit", "maximize", "minimize"] as const) {
    for (const given of options[flag] ?? []) {
      const where = `--${flag} ${given}`;
      const { column, amount } = parseFlag(table, given, flag === "limit", where);
      if (flag !== "limit") set("objectives", column, "goal", flag.slice(0, 3), where);
      if (amount !== undefined)
        set(flag === "limit" ? "resources" : "objectives", column, flag === "limit" ? "max" : "weight", amount, where);
    }
  }

  for (const kind of ["goal", ...THRESHOLDS]) {
    const row = described.get(kind);
    if (!row) continue;
    for (const column of columnsOf(row)) {
      const objective = measures.objectives.find((each) => each.column === column);
      if (!objective)
        table.error(row, column, `A ${kind} needs a weight in the same column. Add one, or clear this cell.`);
      else if (kind !== "goal")
        set("objectives", column, kind, amountsAt(column).readBound(row), table.place(row, column));
      else if (!objective.place(["goal"]).startsWith("--"))
        set("objectives", column, kind, goalOf(table.text(row, column) ?? ""), table.place(row, column));
    }
  }
  for (const { column, fields } of [...measures.objectives, ...measures.resources]) {
    const unit =
      column === undefined
        ? undefined
        : (described.get("unit")?.cells[column]?.text ?? fields.unit ?? amountsAt(column).currency);
    if (unit !== undefined) fields.unit = unit;
  }
}

export function columnOfFlag(table: Table, title: string, where: string): number {
  const column = table.find(title);
  if (column !== undefined) return column;
  const titles = filledCells(table.header).map(({ text }) => text.replace(/\s+/g, " "));
  throw new Refusal({
    message: `There is no column ${quote(title)} in row ${table.header.number}. ${suggest(title, titles)}`,
    where,
  });
}

/** The column titles that the flags may be naming, with or without their amounts. */
export function flaggedTitles({ id, name, limit = [], maximize = [], minimize = [] }: ReadOptions): string[] {
  return [...limit, ...maximize, ...minimize]
    .flatMap((given) => [given, given.replace(/=[^=]*$/, "")])
    .concat(id ?? [], name ?? []);
}

function parseFlag(
  table: Table,
  given: string,
  needsAmount: boolean,
  where: string,
): { column: number; amount?: number } {
  const split = given.lastIndexOf("=");
  if (!needsAmount && (split < 0 || table.find(given) !== undefined))
    return { column: columnOfFlag(table, given, where) };
  const text = given.slice(split + 1);
  const typed = split < 0 ? undefined : parseTyped(text);
  const amount = typed?.readings[markShownBy(typed) ?? table.notes.mark ?? "."];
  if (
    !typed ||
    amount === undefined ||
    !Number.isFinite(amount) ||
    (isAmbiguous(typed) && !table.notes.mark && (text.includes(",") || table.notes.likelyMark === ","))
  ) {
    throw new Refusal({
      message: "Write this as COLUMN=NUMBER, with the number in full and without separators, such as cost=1500000.",
      where,
    });
  }
  return {
    column: columnOfFlag(table, given.slice(0, split), where),
    amount: typed.isPercentage ? shifted(amount, -2) : amount,
  };
}
