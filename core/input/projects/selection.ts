import { listOf, plural, quote } from "../../instance/message.ts";
import { flagsInWords } from "../../setup/flags/printing.ts";
import type { Remedy } from "../../setup/note.ts";
import { placeOfSetting } from "../../setup/places.ts";
import { folded } from "../../setup/text.ts";
import type { ProjectRows } from "../layout/project-rows.ts";
import { type Judged, rowNameOf } from "../layout/rows.ts";
import type { Survey } from "../layout/survey.ts";
import { Refusal } from "../refusal.ts";
import { filledCells, type Row } from "../sheet.ts";
import { rowTestsOf } from "../table/conditions.ts";
import { columnOrRows } from "../table/named-columns.ts";
import { type AmountsAt, type Measure, oneOffColumnsOf, spentColumnsOf } from "./measures.ts";
import { supersededRows } from "./snapshots.ts";

const REASONS = {
  header: "it repeats the header",
  note: "it is a heading or a note",
  total: "it is a total",
  summary: "it sums up the rows under it",
  task: "it is part of a row above it",
  skipped: "you have said that it is no project",
};

/** The projects' rows that pass the filters. Every other row is listed, with a warning where that is in doubt. */
export function selectRows(survey: Survey): Row[] {
  const { table, leftOut, setup } = survey;
  const conditions = rowTestsOf(table, setup, "where");
  const passes = (row: Row): boolean => conditions.every(({ holds }) => holds(row));
  // Whoever asks for the lines marked "Total" means them as the projects.
  const isAskedFor = ({ markedIn = -1, row }: Judged): boolean =>
    conditions.some(({ columns, isList, holds }) => isList && columns.includes(markedIn) && holds(row));
  const superseded = supersededRows(survey);
  const selected: Row[] = [];
  for (const judged of survey.rows) {
    if (isAskedFor(judged)) Object.assign(judged, { kind: "project", doubt: undefined });
    const { kind, row, label, doubt } = judged;
    if (kind !== "project") table.skip(row, REASONS[kind], label);
    else if (superseded.has(row)) leftOut.set(row, "superseded");
    else if (passes(row)) selected.push(row);
    else leftOut.set(row, "filtered");
    if (doubt && kind !== "project")
      table.warn(row, undefined, `${quote(label)} ${doubt}.`, {
        code: "doubtfulRow",
        kind: doubt,
        text: label,
        ...(kind === "note"
          ? { advice: "If it is a project, give it a cost." }
          : {
              remedies: [
                { purpose: "take it for a project", setting: "keepRow", example: { keepRow: [rowNameOf(row)] } },
              ],
            }),
      });
  }
  warnOfOutline(survey);
  const filter = { ...placeOfSetting("where"), words: flagsInWords({ where: setup.where }, table.notes.vocabulary) };
  if (selected.length === 0) {
    throw new Refusal(
      leftOut.size > 0
        ? {
            message: "No project passes this. Check its spelling, or allow more values.",
            code: "nonePass",
            where: filter,
          }
        : { message: "There are no projects under this header. Add a row for each.", where: table.place(table.header) },
    );
  }
  // This goes into the report, which names no reviewer.
  const reviewer = columnOrRows(table, setup, "reviewer") ?? -1;
  const isOnReviewers = conditions.some(({ columns }) => columns.includes(reviewer));
  if (leftOut.size > superseded.size)
    table.notes.skipped.push({
      where: isOnReviewers ? placeOfSetting("where") : filter,
      message: `${plural(leftOut.size - superseded.size, "row")} did not pass`,
      code: "skipped",
    });
  table.refuseOverflow([...survey.described.values(), ...selected]);
  const hidden = selected.filter(({ isHidden }) => isHidden);
  if (hidden.length > 0) {
    const message = `${plural(hidden.length, "hidden row")} counted as projects too.`;
    table.warn(hidden[0], undefined, message, {
      code: "hiddenRows",
      remedies: [{ purpose: "leave out those that should not", setting: "where" }],
    });
  }
  return selected;
}

function warnOfOutline({ table, rows, outline, setup }: Survey): void {
  if (setup.outline !== undefined && !outline && setup.outline !== "all") {
    const message =
      "No outline was found: no rows are set in under others, and no column has levels or numbers such as 1.2.";
    table.notes.warnings.push({ message, code: "idleSetting", where: placeOfSetting("outline", setup.outline) });
  }
  const stale = new Set(outline?.stale);
  for (const { row, label } of rows.filter((each) => each.kind === "summary" && stale.has(each.row))) {
    const advice = "If it has a cost of its own, give that a row under it.";
    table.warn(
      row,
      undefined,
      `${quote(label)} was taken for a summary, though it is not the sum of the rows under it.`,
      { code: "staleSummary", text: label, advice },
    );
  }
  // A heading with no amounts was never a project, so it needs no word.
  const summaries = rows.filter(({ kind, row }) => kind === "summary" && filledCells(row).length > 1);
  if (setup.outline !== undefined || summaries.length === 0) return;
  const names = listOf(
    summaries.map(({ label }) => quote(label)),
    4,
  );
  const message = `The list is an outline, so its tasks are the projects, and not the rows that sum them up: ${names}.`;
  const remedies: Remedy[] = [
    { purpose: "choose among those instead", add: { outline: 1 } },
    { purpose: "keep every row", add: { outline: "all" } },
  ];
  table.warn(summaries[0].row, undefined, message, { code: "outline", remedies });
}

/** A later header may belong to another table, whose figures mean something else. */
export function checkLaterHeaders({ table, rows }: Survey, used: number[]): void {
  const last = rows.findLastIndex(({ kind }) => kind === "project");
  for (const { row, renamed = [], moved = [] } of rows.slice(0, Math.max(0, last))) {
    for (const column of renamed.filter((each) => used.includes(each))) {
      const title = quote(row.cells[column]?.text ?? "");
      if (moved.includes(column)) {
        const advice = "Give the rows below it the columns of the first header, or put them in a file of their own.";
        table.error(row, column, `This header has ${title} in another column than the first has.`, {
          code: "movedColumn",
          advice,
        });
      } else {
        const message = `This header says ${title} here, but the rows below it were read under the first header.`;
        table.warn(row, column, message, { code: "renamedColumn", advice: "Check that both mean the same." });
      }
    }
  }
}

/** The rows with a usable cost. The others are listed, and a project that has none left loses its reviews too. */
export function completeRows(
  survey: Survey,
  projects: ProjectRows[],
  resources: Measure[],
  amountsAt: AmountsAt,
  nameOf: (row: Row) => string,
  isDone: (lines: Row[]) => boolean,
): Row[] {
  const { table, leftOut } = survey;
  const dropped: Row[] = [];
  const rows = projects.flatMap(({ own, options }) => [own, ...options].flat()).sort((a, b) => a.number - b.number);
  const costs = resources.flatMap(spentColumnsOf);
  const isRecurringOnly = resources.flatMap(oneOffColumnsOf).length === 0;
  const hasCost = ({ cells }: Row): boolean => isRecurringOnly || costs.some((column) => cells[column]);
  // A project with options needs a cost in its own row or in theirs, and not in both.
  const coveredIn = ({ all, own, options }: ProjectRows): Row[] =>
    own.some(hasCost) ? all : options.flat().some(hasCost) ? own : [];
  const covered = new Set(projects.filter(({ options }) => options.length > 0).flatMap(coveredIn));
  for (const { all } of projects) if (isDone(all)) for (const row of all) covered.add(row);
  for (const row of costs.length > 0 ? rows : []) {
    const bad = costs.find((column) => amountsAt(column).isUnusable(row));
    if (bad === undefined && (hasCost(row) || covered.has(row))) continue;
    const reason = bad === undefined ? "it has no cost" : `its cost is ${quote(row.cells[bad]?.text ?? "")}`;
    table.skip(row, reason, nameOf(row));
    leftOut.set(row, "incomplete");
    dropped.push(row);
  }
  for (const { all, own, options } of projects)
    if ([own, ...options].flat().every((row) => leftOut.has(row)))
      for (const row of all) leftOut.set(row, "incomplete");
  if (dropped.length === rows.length) {
    const message = "No row has a usable cost in this column.";
    const remedies: Remedy[] = [{ purpose: "name another", setting: "limit" }];
    throw new Refusal({ message, code: "noCost", remedies, where: table.place(table.header, costs[0]) });
  }
  if (dropped.length > 0) {
    const names = listOf(dropped.map((row) => `${quote(nameOf(row))} (row ${row.number})`));
    table.warn(dropped[0], undefined, `Left out for want of a usable cost: ${names}.`);
  }
  return rows.filter((row) => !leftOut.has(row));
}

/** A row that merging leaves on its own by a slip would be funded apart from the rest of its project. */
export function checkMerged({ table, byPeriod }: Survey, projects: ProjectRows[], merge: number): void {
  const spellings = new Map<string, string>();
  for (const [row] of projects.map(({ all }) => all)) {
    const text = row.cells[merge]?.text;
    // The marks between digits tell 1.12 from 11.2.
    const letters = folded(text ?? "").replace(/(?<!\d)\p{P}|\p{P}(?!\d)/gu, "");
    const other = spellings.get(letters);
    if (text === undefined && byPeriod !== undefined)
      table.error(row, merge, "This row names no project.", { code: "noProject", advice: "Fill it in on every row." });
    else if (text !== undefined && other !== undefined)
      table.warn(row, merge, `${quote(text)} is spelt almost like ${quote(other)}, but is a project of its own.`, {
        code: "almostAlike",
        advice: "If they are one, spell them alike.",
      });
    else if (text !== undefined) spellings.set(letters, text);
  }
}
