import type { Instance } from "../../instance/instance.ts";
import { plural } from "../../instance/message.ts";
import type { Gone } from "../../setup/apply/removal.ts";
import type { Condition } from "../../setup/entries.ts";
import type { Remedy } from "../../setup/note.ts";
import { titlesOf } from "../../setup/settings.ts";
import { columnsNamed } from "../../setup/setup.ts";
import type { Reconciliation } from "../../validation/reconciliation.ts";
import { warnOfBlankOperands } from "../layout/compute.ts";
import type { Key } from "../layout/keys.ts";
import { findNaming, nameOf, nameProjects, type Naming } from "../layout/names.ts";
import { gatherProjects, overlaid, type ProjectRows } from "../layout/project-rows.ts";
import type { Survey } from "../layout/survey.ts";
import type { Row } from "../sheet.ts";
import { amountColumns } from "../table/amounts.ts";
import { columnOfSetting, columnOrRows, columnsCalled } from "../table/named-columns.ts";
import { flagNameOf, knownColumn } from "../table/titles.ts";
import { negatedColumnsOf } from "./budgets.ts";
import { sortByPeriod } from "./by-period.ts";
import { declareMeasures } from "./declaration.ts";
import { entryMaker, type Layout } from "./entries.ts";
import { findGroupings, type Groupings } from "./groups.ts";
import { idsOf, rowIdsAmong } from "./ids.ts";
import { type LinkColumn, linkColumnsOf, linkKeysOf, type Listed } from "./link-columns.ts";
import { readLinks } from "./link-rules.ts";
import { type Entry, type Measures, oneOffColumnsOf, spentColumnsOf } from "./measures.ts";
import { mergeColumnFor } from "./merge-column.ts";
import { settlePrices } from "./prices.ts";
import { reconcile } from "./reconcile.ts";
import { declareRecurring, warnOfRecurring } from "./recurring.ts";
import { checkGroupsOfReviews, checkReviews, reviewersOwnColumns, reviewsOf, scoresOfReviews } from "./reviews.ts";
import { describeColumns, type Roles } from "./roles.ts";
import { checkLaterHeaders, checkMerged, completeRows, selectRows } from "./selection.ts";
import { shareEntry, sharesOf, splitShares } from "./shares.ts";
import { standingOf } from "./standing.ts";
import { timingColumns, type TimingColumns } from "./timing.ts";
import { readUncertainty } from "./uncertainty.ts";
import { valuerOf } from "./values.ts";

export interface Projects {
  listed: Listed[];
  rowIds: Instance["rowIds"];
  /** Those that the setup and the columns of links give. */
  shares: Entry[];
  rules: Entry[];
  /** The columns by which the setup has shares, each of which counts a project in one group. */
  sharedColumns: number[];
  /** The columns that were read as links. */
  linkColumns: LinkColumn[];
  spellings: Groupings["spellings"];
  /** The ways in which a cell may call a row. */
  keys: Key[];
  /** The rows that a filter, or the want of a cost, left out. */
  leftOut: Gone[];
  reconciliation: Reconciliation;
}

/**
 * Reads the table of projects, and adds to `measures` those that its own rows and the flags declare. Without both a
 * resource and an objective, or a criterion that is to be scored, there is nothing to read.
 */
export function readProjects(survey: Survey, measures: Measures, sharedBy: string[]): Projects | undefined {
  const { objectives, resources } = measures;
  const { table, described, setup } = survey;
  const selected = selectRows(survey);
  const amountsAt = amountColumns(table, selected, setup, {
    describing: [...described.values()],
    negated: negatedColumnsOf(survey),
  });
  declareMeasures(survey, measures, amountsAt);
  const flaggedShares = sharesOf(survey, resources);
  if (resources.length === 0 || (objectives.length === 0 && !setup.criteria?.length)) return undefined;
  declareRecurring(survey, resources);
  settlePrices(survey, resources, amountsAt);

  const costColumns = resources.flatMap(spentColumnsOf);
  const oneOffColumns = resources.flatMap(oneOffColumnsOf);
  const amounts = [...new Set([...costColumns, ...objectives.flatMap(({ column }) => column ?? [])])];
  const { planning, linkColumns, naming, merge } = otherRoles(survey, amounts);
  const labelOf = (row: Row): string => nameOf(naming, row) ?? row.cells[survey.id ?? -1]?.text ?? `Row ${row.number}`;
  const standing = standingOf(survey, selected, amounts);
  const reviews = reviewsOf(survey, selected, costColumns, amountsAt);
  const withReviews = (row: Row): Row[] => reviews?.get(row) ?? [row];
  const gathered = (leads: Row[]): ProjectRows[] =>
    gatherProjects(survey, leads, merge, naming.columns.at(-1)).map((each) => ({
      ...each,
      all: each.all.flatMap(withReviews),
    }));
  const leads = reviews ? [...reviews.keys()] : selected;
  const complete = setup.skipIncomplete
    ? completeRows(survey, gathered(leads), resources, amountsAt, labelOf, standing.isDone)
    : leads;
  const rows = complete.flatMap(withReviews);
  for (const column of amounts) amountsAt(column).refuseBareAmongPercentages(rows);
  const { projects, rowsByPeriod } = sortByPeriod(survey, gathered(complete), oneOffColumns, labelOf);
  if (merge !== undefined) checkMerged(survey, projects, merge);

  const heads = projects.map(({ all }) => overlaid(all));
  const ids = idsOf(survey, heads);
  const { names, columns: nameColumns } = nameProjects(survey, naming, heads);
  const reviewersOwn = reviewersOwnColumns(survey, projects, reviews, costColumns);
  const known = {
    id: survey.id,
    name: naming.isGuess ? undefined : naming.columns[0],
    description: knownColumn(table, [...amounts, ...reviewersOwn], "description"),
    ...standing.columns,
    ...planning,
    minAward: columnOfSetting(table, setup, "minAward") ?? knownColumn(table, amounts, ...titlesOf("minAward")),
    reviewer: columnOrRows(table, setup, "reviewer"),
    snapshot: columnOfSetting(table, setup, "snapshot"),
  };
  const uncertainty = readUncertainty(survey, measures, rows, amountsAt);
  checkReviews(
    survey,
    reviews,
    [...costColumns, ...uncertainty.roles.range, planning.duration ?? [], known.minAward ?? []].flat(),
    amountsAt,
  );
  checkGroupsOfReviews(
    survey,
    rows,
    reviews,
    flaggedShares.map(({ column }) => column),
  );
  warnOfBlankOperands(table, survey.formulas, rows);
  const wholeShares = splitShares(survey, flaggedShares, projects, resources);
  const shared = [...sharedBy.map((by) => table.find(`group:${by}`, by)), ...wholeShares.map(({ column }) => column)];
  const funds = flaggedShares.filter((share) => !wholeShares.includes(share)).map(({ column }) => column);
  const taken = [
    ...amounts,
    ...Object.values(known),
    ...linkColumns.flatMap(({ column, kinds }) => [column, kinds?.column]),
    ...funds,
    ...Object.values(uncertainty.roles).flat(),
    survey.byPeriod,
    ...reviewersOwn,
  ];
  const groupings = findGroupings(table, heads, shared, taken);
  const parts = projects.flatMap(({ own, options: listed }) => (own.length > 0 ? [own, ...listed] : listed));
  warnOfRecurring(survey, resources, parts, amountsAt);
  const valuers = objectives.map((objective) =>
    valuerOf(table, objective, amountsAt, {
      parts,
      reviews,
      isByPeriod: rowsByPeriod !== undefined && !oneOffColumns.includes(objective.column ?? -1),
    }),
  );
  const layout: Layout = {
    survey,
    measures,
    amountsAt,
    valuers,
    standing,
    groupings,
    known,
    rowsByPeriod,
    uncertainty,
  };
  const entryOf = entryMaker(layout);
  const listed = projects.map((project, j): Listed => {
    const name = names[j] ?? (survey.id === undefined ? `Row ${heads[j].number}` : undefined);
    return { entry: entryOf(project, ids[j], name), id: ids[j], label: name ?? ids[j], rows: project.all };
  });

  const keys = linkKeysOf(survey, naming, merge, listed);
  const links = readLinks(survey, linkColumns, { projects: listed, keys, labelOf }, { lag: planning.lag, amountsAt });
  if (setup.limit && oneOffColumns.length > 0 && table.notes.errors.length === 0)
    warnOfFree(layout, listed, costColumns);
  const roles: Roles = { name: nameColumns, merge: [merge], fund: funds, ...uncertainty.roles };
  for (const { role, column, kinds } of links.columns) {
    (roles[role] ??= []).push(column);
    (roles["kind of link"] ??= []).push(kinds?.column);
  }
  table.notes.columns = describeColumns(
    layout,
    projects.map(({ all }) => all),
    roles,
    reviewersOwn,
  );
  if (setup.reviewer !== undefined) table.notes.reviews = scoresOfReviews(projects, reviews, objectives, amountsAt);

  for (const column of new Set(
    columnsNamed(setup, ["scale"]).map((name) => table.distinct(columnsCalled(table, name))[0]),
  ))
    if (survey.roles.get(column)?.every((role) => role === "group"))
      table.warn(
        table.header,
        column,
        "This column has numbers for its words, but is no cost or objective. Make it one.",
        { code: "idleSetting" },
      );

  const shares = wholeShares.map((share) => shareEntry(share, groupings));
  const gone = [...survey.leftOut].filter(([, why]) => why !== "superseded");
  const leftOut = gone.map(([row, why]) => {
    const id = survey.id === undefined ? String(row.number) : row.cells[survey.id]?.text;
    return { id: id ?? `row ${row.number}`, label: labelOf(row), isFiltered: true, isIncomplete: why === "incomplete" };
  });
  const rowIds = rowIdsAmong(survey, heads, ids);
  return {
    listed,
    rowIds,
    shares,
    rules: links.rules,
    sharedColumns: wholeShares.map(({ column }) => column),
    linkColumns: links.columns,
    spellings: groupings.spellings,
    keys,
    leftOut,
    reconciliation: reconcile(layout, projects, listed),
  };
}

/** The columns that say when, with what and under which name, now that those of the `amounts` are known. */
function otherRoles(
  survey: Survey,
  amounts: number[],
): {
  planning: TimingColumns & { option?: number; "option name"?: number };
  linkColumns: LinkColumn[];
  naming: Naming;
  merge?: number;
} {
  const { table, byPeriod, setup } = survey;
  if (setup.id === undefined && amounts.includes(survey.id ?? -1)) survey.id = undefined;
  if (setup.option === undefined && amounts.includes(survey.option ?? -1)) survey.option = undefined;
  checkLaterHeaders(survey, amounts);
  const optionName = survey.option === undefined ? undefined : knownColumn(table, amounts, "option name");
  const planning = { option: survey.option, "option name": optionName, ...timingColumns(survey, amounts) };
  const linkColumns = linkColumnsOf(survey, amounts);
  const taken = [...amounts, ...Object.values(planning), ...linkColumns.map(({ column }) => column), byPeriod];
  const naming = findNaming(
    survey,
    taken.filter((each) => each !== undefined),
    setup,
  );
  const merge = byPeriod === undefined ? columnOfSetting(table, setup, "merge") : mergeColumnFor(survey, "byPeriod");
  return { planning, linkColumns, naming, merge };
}

/** In an export, a cost of 0 or a dash often stands for a project that was withdrawn or not yet costed. */
function warnOfFree({ survey: { table }, amountsAt }: Layout, projects: Listed[], costColumns: number[]): void {
  const isFree = (row: Row): boolean =>
    costColumns.every((column) => !row.cells[column] || amountsAt(column).numberAt(row) === 0);
  const free = projects.filter(({ rows, entry }) => entry.fields.status !== "done" && rows.every(isFree));
  if (free.length === 0) return;
  const purpose = "leave them out, if 0 means not known or not wanted";
  const filter: Condition = { column: flagNameOf(table, costColumns[0]), sign: "!=", values: ["0"] };
  const remedy: Remedy = costColumns.length > 1 ? { purpose, setting: "where" } : { purpose, add: { where: [filter] } };
  const message = `The cost is 0 for ${plural(free.length, "project")}, which any plan can then fund.`;
  table.warn(free[0].rows[0], costColumns[0], message, { code: "free", remedies: [remedy] });
}
