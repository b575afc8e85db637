import { type Path, plural, quote, suggest } from "../../instance/message.ts";
import { LONGEST_LISTS, MOST_PROJECTS } from "../../instance/schema.ts";
import type { ReadOptions } from "../options.ts";
import { Refusal } from "../refusal.ts";
import { filledCells, type Row, type Sheet, tidy, tooManyRows } from "../sheet.ts";
import { choiceOf, groupNames, STATUSES } from "../spelling.ts";
import { AmountColumn } from "./amounts.ts";
import { flagAt, holdsStatuses, looksLikeGroups } from "./labels.ts";
import {
  columnOfFlag,
  declareMeasures,
  describingKind,
  describingRows,
  type Entry,
  flaggedTitles,
  labelColumnOf,
  type Measure,
  type Measures,
} from "./measures.ts";
import type { Notes } from "./notes.ts";
import { isNumber, Table } from "./table.ts";
import { isPlainlyProject, projectRows } from "./totals.ts";

export interface Projects {
  entries: Entry[];
  /** For each grouping: a group's name as the projects spell it. */
  groupings: Map<string, (text: string) => string>;
}

type Known = Partial<Record<"id" | "name" | "description" | "status" | "baseline", number>>;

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

/** Reads the table of projects, and adds to `measures` those that its own rows and the flags declare. */
export function readProjects(
  sheet: Sheet,
  measures: Measures,
  sharedBy: string[],
  options: ReadOptions,
  notes: Notes,
): Projects {
  const first = labelColumnOf(sheet);
  const declared = [...measures.objectives, ...measures.resources].map(({ fields }) => String(fields.id));
  const table = new Table(
    sheet,
    ["id", "name", ...declared, ...flaggedTitles(options)],
    notes,
    (row) => describingKind(row, first) !== undefined,
  );
  const described = describingRows(table, first);
  const body = table.rows.filter((row) => !describingKind(row, first));
  table.refuseOverflow(table.rows);
  refuseTooMany(table, described, body);

  const columns = new Map<number, AmountColumn>();
  const amountsAt = (column: number): AmountColumn =>
    columns.get(column) ??
    (columns.set(column, new AmountColumn(table, column, table.rows)).get(column) as AmountColumn);
  for (const kind of ["objectives", "resources"] as const) {
    for (const measure of measures[kind]) {
      measure.column = columnOfMeasure(table, kind, measure.fields);
      if (measure.column !== undefined || typeof measure.fields.id !== "string") continue;
      const advice = suggest(measure.fields.id, table.titles.filter(Boolean));
      notes.errors.push({
        message: `The projects have no column ${quote(measure.fields.id)}. ${advice}`,
        where: measure.place(["id"]),
      });
    }
  }
  declareMeasures(table, described, first, options, measures, amountsAt);
  requireMeasures(table, measures);

  const amounts = [...new Set([...measures.resources, ...measures.objectives].flatMap(({ column }) => column ?? []))];
  const known = knownColumns(table, body, amounts, options);
  const rows = projectRows(table, body, { ...known, first, amounts });
  if (rows.length === 0)
    throw new Refusal({
      message: "There are no projects under this header. Add a row for each.",
      where: table.place(table.header),
    });
  const groups = groupColumns(table, rows, sharedBy, [...amounts, ...Object.values(known)]);
  const groupings = new Map(
    [...groups].map(([by, column]) => [by, groupNames(rows.map(({ cells }) => cells[column]?.text ?? ""))]),
  );
  for (const column of amounts) amountsAt(column).refuseBareAmongPercentages(rows);
  describeColumns(table, measures, known, groups);
  const hidden = rows.filter(({ isHidden }) => isHidden);
  if (hidden.length > 0)
    table.warn(
      hidden[0],
      undefined,
      `${plural(hidden.length, "hidden row")} counted as projects too. Delete or exclude those that should not.`,
    );

  const columnAt = ([key, inner]: Path): number | undefined => {
    if (key === "groups") return groups.get(String(inner));
    const list = key === "values" ? measures.objectives : key === "costs" ? measures.resources : undefined;
    return list ? list.find(({ fields }) => fields.id === inner)?.column : known[key as keyof Known];
  };
  const entries = rows.map((row): Entry => {
    const read = new Map(amounts.map((column) => [column, amountsAt(column).read(row)?.value]));
    const amountsOf = (list: Measure[]): object =>
      Object.fromEntries(
        list
          .map(({ fields, column = -1 }) => [fields.id, read.get(column)])
          .filter(([, amount]) => amount !== undefined),
      );
    const [costs, values] = [amountsOf(measures.resources), amountsOf(measures.objectives)];
    const [id, name, description, status] = [known.id, known.name, known.description, known.status].map((column) =>
      table.text(row, column),
    );
    const costColumn = measures.resources[0].column;
    if (Object.keys(costs).length === 0 && costColumn !== undefined) {
      table.error(
        row,
        costColumn,
        `${quote(name ?? id ?? `Row ${row.number}`)} has no cost. Enter one, 0 if it is free, or delete the row.`,
      );
    }
    if (known.id !== undefined && id === undefined) table.error(row, known.id, "This project has no id. Give it one.");
    const memberships = [...groups].flatMap(([by, column]) => {
      const text = table.text(row, column);
      return text === undefined ? [] : [[by, groupings.get(by)?.(text)]];
    });
    const fields = {
      id: id ?? (known.id === undefined ? String(row.number) : `row ${row.number}`),
      name: name === undefined ? (known.id === undefined ? `Row ${row.number}` : undefined) : tidy(name),
      description,
      values,
      costs,
      groups: memberships.length > 0 ? Object.fromEntries(memberships) : undefined,
      status: status && choiceOf(status, STATUSES),
      baseline: flagAt(table, row, known.baseline) || undefined,
    };
    return { fields, place: (path) => table.place(row, columnAt(path)) };
  });
  return { entries, groupings };
}

/** The validator would say the same, but only after every number had been read. */
function refuseTooMany(table: Table, described: Map<string, Row>, body: Row[]): void {
  const weights = described.get("weight");
  if (weights && filledCells(weights).filter(isNumber).length > LONGEST_LISTS.objectives) {
    throw new Refusal({ message: tooManyRows(LONGEST_LISTS.objectives, "objectives"), where: table.place(weights) });
  }
  if (body.length > MOST_PROJECTS && body.filter(isPlainlyProject).length > MOST_PROJECTS) {
    throw new Refusal({ message: tooManyRows(MOST_PROJECTS, "projects"), where: table.place(body[MOST_PROJECTS]) });
  }
}

function requireMeasures(table: Table, { objectives, resources }: Measures): void {
  const where = table.place(table.header);
  const columns = `The columns are ${table.titles.filter(Boolean).slice(0, 30).map(quote).join(", ")}.`;
  const missing = [
    resources.length === 0 &&
      'No column has a budget. Add a row that starts with "limit" and has the budget under the cost column, or give --limit COLUMN=AMOUNT.',
    objectives.length === 0 &&
      'No column is an objective. Add a row that starts with "weight" and has a weight under each one, or give --maximize COLUMN.',
  ].filter((message) => message !== false);
  if (missing.length > 0)
    throw new Refusal(
      ...missing.map((message, at) => ({ message: at > 0 ? message : `${message} ${columns}`, where })),
    );
}

function knownColumns(table: Table, rows: Row[], amounts: number[], options: ReadOptions): Known {
  const unlessAmount = (column: number | undefined): number | undefined =>
    column !== undefined && amounts.includes(column) ? undefined : column;
  const known: Known = {
    id:
      options.id === undefined
        ? unlessAmount(table.find("id", "project id"))
        : columnOfFlag(table, options.id, `--id ${options.id}`),
    name:
      options.name === undefined
        ? unlessAmount(table.find("name", "project name", "project", "title"))
        : columnOfFlag(table, options.name, `--name ${options.name}`),
    description: unlessAmount(table.find("description")),
    status: unlessAmount(table.find("status")),
    baseline: unlessAmount(table.find("baseline")),
  };
  if (known.status !== undefined && !holdsStatuses(rows, known.status)) {
    table.warn(
      table.header,
      known.status,
      'No status here is "mandatory", "excluded" or "candidate", so every project counts as a candidate.',
    );
    known.status = undefined;
  }
  return known;
}

/** A column is a grouping if a share names it, if its title starts with "group:", or if its text repeats. */
function groupColumns(
  table: Table,
  rows: Row[],
  sharedBy: string[],
  taken: (number | undefined)[],
): Map<string, number> {
  const named = sharedBy.map((by) => table.find(`group:${by}`, by));
  const groups = new Map<string, number>();
  table.titles.forEach((title, column) => {
    const marked = /^group ?: ?(.+)/i.exec(title)?.[1];
    const isGrouping =
      marked || named.includes(column) || (title && !taken.includes(column) && looksLikeGroups(rows, column));
    if (isGrouping && !groups.has(marked ?? title)) groups.set(marked ?? title, column);
  });
  return groups;
}

function describeColumns(table: Table, measures: Measures, known: Known, groups: Map<string, number>): void {
  table.titles.forEach((name, column) => {
    const roles = [
      ...Object.entries(known).flatMap(([role, at]) => (at === column ? role : [])),
      ...(measures.resources.some((each) => each.column === column) ? ["resource"] : []),
      ...(measures.objectives.some((each) => each.column === column) ? ["objective"] : []),
      ...([...groups.values()].includes(column) ? ["group"] : []),
    ];
    if (name) table.notes.columns.push({ name, role: roles.join(" and ") || "not used" });
  });
}
