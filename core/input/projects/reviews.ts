import { quote } from "../../instance/message.ts";
import { folded } from "../../setup/text.ts";
import type { Review } from "../../validation/validate.ts";
import { gather, type ProjectRows } from "../layout/project-rows.ts";
import type { Survey } from "../layout/survey.ts";
import { isOfDiffering, type Row } from "../sheet.ts";
import { isPlaceholder } from "../table/cells.ts";
import { columnOrRows } from "../table/named-columns.ts";
import type { AmountsAt, Measure } from "./measures.ts";
import { mergeColumnFor } from "./merge-column.ts";

/** In a list with a row for each review: the one row from which a project's costs are read, with all of its reviews. */
export type Reviews = Map<Row, Row[]>;

/** Undefined where the rows are no reviews. Each option, and each period, of a project has its own. */
export function reviewsOf(survey: Survey, rows: Row[], costs: number[], amountsAt: AmountsAt): Reviews | undefined {
  const { table, setup, option, byPeriod } = survey;
  if (setup.reviewer === undefined) return undefined;
  const reviewer = columnOrRows(table, setup, "reviewer");
  checkJoinedReviews(survey, rows, costs, "cost");
  // A joined sheet's reviews were averaged as it was joined.
  if (setup.merge === undefined && setup.join?.length && (reviewer === undefined || table.isAdded(reviewer)))
    return undefined;

  const parts = gather(rows, mergeColumnFor(survey, "reviewer"))
    .flatMap((lines) => alike(lines, option))
    .flatMap((lines) => alike(lines, byPeriod));
  const costCount = (row: Row): number =>
    costs.filter((column) => row.cells[column] && !amountsAt(column).isUnusable(row)).length;
  return new Map(
    parts.map((reviews) => {
      const lead = reviews.reduce((best, row) => (costCount(row) > costCount(best) ? row : best));
      for (const [first, second] of gather(reviews, reviewer).filter(({ length }) => length > 1))
        table.warn(second, reviewer, `Row ${first.number} is this reviewer's too, of the same project. Both count.`, {
          code: "reviewedTwice",
        });
      return [lead, reviews];
    }),
  );
}

const AGREE = "It counts once, so make them agree, or keep it in one row only.";

/** A joined sheet's reviews share one cell, and in these columns they must agree. */
function checkJoinedReviews({ table }: Survey, rows: Row[], columns: number[], what: "cost" | "group"): void {
  for (const row of rows)
    for (const column of columns.filter((each) => isOfDiffering(row.cells[each])))
      table.error(row, column, `This project's reviews differ in this ${what}.`, {
        code: "reviewsDiffer",
        advice: AGREE,
      });
}

/** As `gather`, but the rows that are blank there go together too. */
function alike(rows: Row[], column: number | undefined): Row[][] {
  if (column === undefined) return [rows];
  const [given, blank] = [true, false].map((is) => rows.filter(({ cells }) => (cells[column] !== undefined) === is));
  return [blank, ...gather(given, column)].filter(({ length }) => length > 0);
}

/** The amounts in these columns are read from one review, so the others may only repeat them. */
export function checkReviews(
  { table }: Survey,
  all: Reviews | undefined,
  columns: number[],
  amountsAt: AmountsAt,
): void {
  for (const [lead, reviews] of all ?? [])
    for (const column of columns) {
      const saidAt = (row: Row): unknown => amountsAt(column).numberAt(row) ?? folded(row.cells[column]?.text ?? "");
      const own = lead.cells[column]?.text;
      const odd = reviews.find((row) => {
        const cell = row.cells[column];
        return cell !== undefined && !isPlaceholder(cell) && cell.text !== own && saidAt(row) !== saidAt(lead);
      });
      const message = `Row ${lead.number} is a review of the same project, and has ${own ? quote(own) : "nothing"} here.`;
      if (odd) table.error(odd, column, message, { code: "reviewsDiffer", advice: AGREE });
    }
}

/** A request counts against one group's share, so the reviews that name its group must agree on it. */
export function checkGroupsOfReviews(survey: Survey, rows: Row[], all: Reviews | undefined, columns: number[]): void {
  const distinct = [...new Set(columns)];
  checkJoinedReviews(survey, rows, distinct, "group");
  for (const column of distinct) {
    const textAt = (row: Row): string => row.cells[column]?.text ?? "";
    for (const reviews of all?.values() ?? []) {
      const [first, ...others] = reviews.filter((row) => row.cells[column]);
      const odd = others.find((row) => folded(textAt(row)) !== folded(textAt(first)));
      if (!odd) continue;
      const message = `Row ${first.number} is a review of the same project, and has ${quote(textAt(first))} here.`;
      survey.table.error(odd, column, message, { code: "reviewsDiffer", advice: AGREE });
    }
  }
}

/**
 * Each project's reviews, on the objectives that are their plain means. A project in several parts, such as options, has none,
 * since no one review is then of the whole.
 */
export function scoresOfReviews(
  projects: ProjectRows[],
  all: Reviews | undefined,
  objectives: Measure[],
  amountsAt: AmountsAt,
): Review[][] {
  const plain = objectives.flatMap(({ column, fields, isRank, isTimesCost }) =>
    column === undefined || isRank || isTimesCost ? [] : { id: String(fields.id), column },
  );
  return projects.map(({ own: [lead, other], options }) => {
    if (other || options.length > 0) return [];
    const byObjective = plain.map(({ column }) => {
      const amounts = amountsAt(column);
      return (
        lead.cells[column]?.reviews ??
        all?.get(lead)?.map((row) => (amounts.isScored(row) ? amounts.numberAt(row) : undefined)) ??
        []
      );
    });
    return Array.from({ length: Math.max(0, ...byObjective.map(({ length }) => length)) }, (_, at) =>
      Object.fromEntries(
        plain.flatMap(({ id }, k) => (typeof byObjective[k][at] === "number" ? [[id, byObjective[k][at]]] : [])),
      ),
    );
  });
}

/** The columns that are the reviewers' and not the projects', such as a name, an address or a comment. They stay out of a result. */
export function reviewersOwnColumns(
  { table, setup }: Survey,
  projects: ProjectRows[],
  all: Reviews | undefined,
  costs: number[],
): number[] {
  if (setup.reviewer === undefined) return [];
  const reviewer = columnOrRows(table, setup, "reviewer");
  const rows = projects.flatMap((project) => project.all);
  const parts = all ? [...all.values()] : rows.map((row) => [row]);
  // A joined sheet's reviews share one cell.
  const saidIn = ({ cells }: Row, column: number): string[] =>
    (cells[column]?.reviews ?? [cells[column]?.text]).map((said) => folded(String(said ?? "")));
  // A row without the cost repeats nothing of its project, so its blanks tell nothing.
  const differs = (reviews: Row[], column: number): boolean => {
    const telling = reviews.filter(({ cells }) => [column, ...costs].some((each) => cells[each]));
    return new Set(telling.flatMap((row) => saidIn(row, column))).size > 1;
  };
  const names = rows.map((row) => saidIn(row, reviewer ?? -1));
  const goesWithReviewer = (column: number): boolean => {
    const pairs = rows.flatMap((row, place) => {
      const said = saidIn(row, column);
      return names[place].flatMap((name, at) => (name && said[at] ? [[name, said[at]]] : []));
    });
    const counts = [0, 1].map((side) => new Set(pairs.map((pair) => pair[side])).size);
    const distinct = new Set(pairs.map((pair) => JSON.stringify(pair))).size;
    return distinct > 1 && distinct < pairs.length && counts.every((count) => count === distinct);
  };
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  return Array.from({ length: width }, (_, column) => column).filter(
    (column) => column === reviewer || parts.some((reviews) => differs(reviews, column)) || goesWithReviewer(column),
  );
}
