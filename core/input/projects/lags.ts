import { plural } from "../../instance/message.ts";
import { durationOf, type Timed } from "../../instance/timing.ts";
import type { Remedy } from "../../setup/note.ts";
import type { Link } from "../columns/link-text.ts";
import { partOfYear, yearsOf } from "../layout/periods.ts";
import type { Survey } from "../layout/survey.ts";
import type { Row } from "../sheet.ts";
import type { Listed } from "./link-columns.ts";

interface Wait {
  row: Row;
  column: number;
  link: Link;
  project: Listed;
  other: Listed;
}

/**
 * The periods from the other project's end to this one's start that a link code asks for, on top of `added`. Where
 * options differ in length the shortest counts, so that the link holds whichever is chosen.
 */
export function lagOf(
  { table, calendar }: Survey,
  { row, column, link, project, other }: Wait,
  added: number | undefined,
): number | undefined {
  const { from, to, lag } = link;
  const lengthOf = ({ entry: { fields } }: Listed): number =>
    Math.min(...((fields.options as Timed[] | undefined) ?? [undefined]).map((option) => durationOf(fields, option)));
  let periods = (from === "start" ? -lengthOf(other) : 0) + (to === "finish" ? -lengthOf(project) : 0);
  if (lag) {
    const perYear = periodsPerYear(calendar?.periods ?? []);
    const exact = lag.amount * (lag.perYear === undefined ? lengthOf(other) : (perYear ?? NaN) / lag.perYear);
    const rounded = Math.round(exact) || 0;
    const message = Number.isNaN(exact)
      ? `The lag of ${lag.text} counts as 0, since the periods' names do not say how long they are.`
      : `The lag of ${lag.text} was rounded to ${plural(rounded, "period")}.`;
    const remedies: Remedy[] = [{ purpose: "take lags in periods from a column of your own", setting: "lag" }];
    if (rounded !== exact) table.warn(row, column, message, { code: "lagRounded", text: link.text, remedies });
    periods += rounded;
  }
  return periods === 0 ? added : periods + (added ?? 0);
}

/** How many of the plan's periods a year has, if their names tell. */
function periodsPerYear([first = ""]: string[]): number | undefined {
  if (/^(w|wk|week|kw) ?\d/i.test(first)) return 52;
  return partOfYear(first)?.count ?? (yearsOf(first) && !/^period/i.test(first) ? 1 : undefined);
}
