import { type Path, plural, quote } from "../../instance/message.ts";
import { shellWord } from "../command.ts";
import type { ReadOptions } from "../options.ts";
import { keyword, type Row, type Sheet } from "../sheet.ts";
import { groupNames } from "../spelling.ts";
import { amountColumns } from "./amounts.ts";
import { flagNameOf } from "./columns.ts";
import { shareOfFlag } from "./flags.ts";
import { idsOf } from "./ids.ts";
import { groupColumns, knownColumn, standingOf } from "./labels.ts";
import { declareMeasures, type Entry, locateMeasures, type Measure, type Measures } from "./measures.ts";
import { findNaming, nameOf, nameProjects } from "./names.ts";
import type { Notes } from "./notes.ts";
import { requireMeasures } from "./proposal.ts";
import { describeColumns } from "./roles.ts";
import { scalesOfFlags } from "./scales.ts";
import { checkLaterHeaders, completeRows, gather, mergeColumn, selectRows } from "./selection.ts";
import { surveyTable } from "./survey.ts";
import { sumOf, valuerOf } from "./values.ts";

export interface Projects {
  entries: Entry[];
  /** Those that --share gives. */
  shares: Entry[];
  /** For each grouping: a group's name as the projects spell it. */
  groupings: Map<string, (text: string) => string>;
}

const columnsOf = (list: Measure[]): number[] => list.flatMap(({ column }) => column ?? []);

/** Reads the table of projects, and adds to `measures` those that its own rows and the flags declare. */
export function readProjects(
  sheet: Sheet,
  measures: Measures,
  sharedBy: string[],
  options: ReadOptions,
  notes: Notes,
): Projects {
  const { objectives, resources } = measures;
  const survey = surveyTable(
    sheet,
    [...objectives, ...resources].map(({ fields }) => String(fields.id)),
    options,
    notes,
  );
  const { table, described } = survey;
  const selected = selectRows(survey, options);
  const amountsAt = amountColumns(table, [...described.values(), ...selected], scalesOfFlags(table, options.scale));
  locateMeasures(table, measures);
  declareMeasures(survey, options, measures, amountsAt);
  requireMeasures(survey, measures, options);

  const costColumns = columnsOf(resources);
  const amounts = [...new Set([...costColumns, ...columnsOf(objectives)])];
  if (options.id === undefined && amounts.includes(survey.id ?? -1)) survey.id = undefined;
  checkLaterHeaders(survey, amounts);
  const naming = findNaming(survey, amounts, options);
  const labelOf = (row: Row): string => nameOf(naming, row) ?? row.cells[survey.id ?? -1]?.text ?? `Row ${row.number}`;
  const rows = options.skipIncomplete ? completeRows(survey, selected, costColumns, amountsAt, labelOf) : selected;
  for (const column of amounts) amountsAt(column).refuseBareAmongPercentages(rows);
  const merge = mergeColumn(survey, options);
  const projects = gather(rows, merge);
  const firstRows = projects.map(([first]) => first);
  const ids = idsOf(survey, firstRows, options);
  const { names, columns: nameColumns } = nameProjects(survey, naming, firstRows);
  const description = knownColumn(table, amounts, "description");
  const standing = standingOf(table, rows, amounts, options);
  const valuers = objectives.map((objective) => valuerOf(table, objective, projects, amountsAt));

  const flagged = (options.share ?? []).map((given) => ({ given, ...shareOfFlag(table, given) }));
  const shared = [...sharedBy.map((by) => table.find(`group:${by}`, by)), ...flagged.map(({ column }) => column)];
  const known: Record<string, number | undefined> = {
    id: survey.id,
    name: naming.isGuess ? undefined : naming.columns[0],
    description,
    status: standing.status,
    baseline: standing.baseline,
  };
  const groups = groupColumns(table, firstRows, shared, [...amounts, ...Object.values(known)]);
  const groupings = new Map(
    [...groups].map(([by, column]) => [by, groupNames(rows.map(({ cells }) => cells[column]?.text ?? ""))]),
  );

  function groupsOf(lines: Row[]): object | undefined {
    const memberships = [...groups].flatMap(([by, column]) => {
      const [group, other] = new Set(
        lines.flatMap((row) => table.text(row, column) ?? []).map((text) => groupings.get(by)?.(text)),
      );
      if (other !== undefined && shared.includes(column))
        table.warn(
          lines[0],
          column,
          `This project's rows are in several groups, and all count as ${quote(group ?? "")}.`,
          { kind: "split" },
        );
      return group === undefined ? [] : [[by, group]];
    });
    return memberships.length > 0 ? Object.fromEntries(memberships) : undefined;
  }
  const byId = (list: Measure[], given: (number | undefined)[]): object =>
    Object.fromEntries(list.flatMap(({ fields }, at) => (given[at] === undefined ? [] : [[fields.id, given[at]]])));
  const columnAt = ([key, inner]: Path): number | undefined => {
    if (key === "groups") return groups.get(String(inner));
    const list = key === "values" ? objectives : key === "costs" ? resources : undefined;
    return list ? list.find(({ fields }) => fields.id === inner)?.column : known[key];
  };
  const firstCost = resources.findIndex(({ isCount }) => !isCount);
  const free: Row[] = [];
  const entries = projects.map((lines, at): Entry => {
    const [row] = lines;
    const costs = resources.map(({ column, isCount }) =>
      column === undefined ? (isCount ? 1 : undefined) : sumOf(lines.map((line) => amountsAt(column).readCost(line))),
    );
    if (costColumns.length > 0 && !lines.some(({ cells }) => costColumns.some((column) => cells[column]))) {
      const advice = "Enter one, or 0 if it is free. To leave out the rows without one, add --skip-incomplete";
      table.error(row, costColumns[0], `${quote(labelOf(row))} has no cost.`, {
        kind: "no cost",
        text: labelOf(row),
        advice,
      });
    } else if (!costs.some(Boolean)) free.push(row);
    const fields = {
      id: ids[at],
      name: names[at] ?? (survey.id === undefined ? `Row ${row.number}` : undefined),
      description: table.text(row, description),
      values: byId(
        objectives,
        valuers.map((valuer) => valuer(lines, costs[firstCost] ?? 1)),
      ),
      costs: byId(resources, costs),
      groups: groupsOf(lines),
      status: standing.statusOf(lines),
      baseline: standing.isInBaseline(lines) || undefined,
    };
    return { fields, place: (path) => table.place(row, columnAt(path)) };
  });
  if (options.limit && free.length > 0 && notes.errors.length === 0) {
    const filter = shellWord(`${flagNameOf(table, costColumns[0])}!=0`);
    const message = `The cost is 0 for ${plural(free.length, "project")}, which any plan can then fund. If 0 means not known or not wanted, add --where ${filter}`;
    table.warn(free[0], costColumns[0], message);
  }

  const roles = {
    ...Object.fromEntries(Object.entries(known).map(([role, column]) => [role, [column]])),
    name: nameColumns,
    resource: costColumns,
    objective: columnsOf(objectives),
    group: [...groups.values()],
    merge: [merge],
  };
  const isPlain = (column: number): boolean =>
    !objectives.some((each) => each.column === column && (each.isRank || each.isTimesCost)) &&
    !amountsAt(column).scale &&
    !rows.some((row) => amountsAt(column).isUnusable(row));
  notes.columns = describeColumns(table, roles, projects, (column) =>
    amounts.includes(column)
      ? isPlain(column)
      : (merge === undefined && roles.group.includes(column)) ||
        ["id", "name", "status"].some((key) => known[key] === column && keyword(table.titles[column]) === key),
  );
  const shares = flagged.map(({ given, column, fields }): Entry => {
    const by = [...groups].find(([, each]) => each === column)?.[0];
    return { fields: { resource: resources[0].fields.id, by, ...fields }, place: () => `--share ${given}` };
  });
  return { entries, shares, groupings };
}
