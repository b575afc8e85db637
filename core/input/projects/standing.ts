import { distance } from "fastest-levenshtein";
import { quote, suggest } from "../../instance/message.ts";
import { titlesOf } from "../../setup/settings.ts";
import { choiceOf, folded, keyword } from "../../setup/text.ts";
import type { Survey } from "../layout/survey.ts";
import type { Row } from "../sheet.ts";
import { STATUSES } from "../spelling.ts";
import { type RowTest, rowTestsOf } from "../table/conditions.ts";
import { knownColumn } from "../table/titles.ts";
import { flagAt, isYesOrNo } from "../table/yes-no.ts";

/** Which projects are mandatory, excluded, done, under way or in the baseline. */
export interface Standing {
  /** Those of our own columns that the table has. */
  columns: Record<"status" | "baseline" | "underway" | "elapsed" | "stated", number | undefined>;
  /** Whether a column or a flag says which projects are in the baseline. */
  hasBaseline: boolean;
  statusOf: (rows: Row[]) => string | undefined;
  isDone: (rows: Row[]) => boolean;
  isUnderway: (rows: Row[]) => boolean;
  isInBaseline: (rows: Row[]) => boolean;
}

const WORDS = [...STATUSES, "underway"];
/** Any tracker says "Done", so it takes one of these to show that a column is written for Outrank. */
const TELLING = ["candidate", "mandatory", "excluded"];

/** From the table's own columns, and then from the conditions that mark rows by a column's value. */
export function standingOf({ table, calendar, setup }: Survey, rows: Row[], taken: number[]): Standing {
  const [mandatory, excluded, inBaseline, done, begun] = (
    ["mandatory", "excluded", "baseline", "done", "underway"] as const
  ).map((key) => {
    const conditions = rowTestsOf(table, setup, key);
    // One finished year does not finish a project: all of its rows that say anything must agree.
    const agree = (lines: Row[], { columns, holds }: RowTest): boolean =>
      key !== "done" || lines.every((row) => holds(row) || columns.every((column) => !row.cells[column]));
    return (lines: Row[]): boolean => conditions.some((each) => lines.some(each.holds) && agree(lines, each));
  });
  const isExport = setup.limit !== undefined;
  const textsIn = (column: number): string[] => [...new Set(rows.flatMap(({ cells }) => cells[column]?.text ?? []))];
  const ours = (titles: string[], fits: (texts: string[]) => boolean): number | undefined => {
    const column = knownColumn(table, taken, ...titles);
    return column !== undefined && fits(textsIn(column)) ? column : undefined;
  };
  // An export's own Status column, with words such as "In design", is not ours. A misspelling of ours still is.
  const status = ours(
    ["status"],
    (texts) => texts.some(isNearStatus) || texts.every((text) => WORDS.includes(keyword(text))),
  );
  // Under baseline, a period means yes, and says when.
  const isStart = (text = ""): boolean => calendar?.periods.some((period) => folded(period) === folded(text)) ?? false;
  const baseline = ours(
    titlesOf("baseline"),
    (texts) => !setup.baseline && (!isExport || texts.some((text) => isYesOrNo(text) || isStart(text))),
  );
  const underway = ours(titlesOf("underway"), (texts) => texts.some(isYesOrNo) || texts.length === 0);
  const [elapsed, stated] = ["elapsed", "stated elapsed"].map((title) => ours([title], () => underway !== undefined));
  const saysSo = (row: Row, word: string): boolean => keyword(row.cells[status ?? -1]?.text) === word;

  function ownStatus(row: Row): string | undefined {
    const text = table.text(row, status);
    const word = text && choiceOf(text, WORDS);
    if (text === undefined || word === "underway") return undefined;
    if (word && STATUSES.includes(word)) return word;
    if (isExport && !isNearStatus(text))
      table.warn(row, status, `${quote(text)} is no status of ours, so its project is a candidate.`, {
        code: "unknownStatus",
      });
    else
      table.error(row, status, `${quote(text)} is not allowed here.`, {
        code: "unknownStatus",
        advice: suggest(text, WORDS),
      });
    return undefined;
  }
  const isDone = (lines: Row[]): boolean =>
    done(lines) ||
    (lines.some((row) => saysSo(row, "done")) && lines.every((row) => saysSo(row, "done") || !row.cells[status ?? -1]));
  function statusOf(lines: Row[]): string | undefined {
    const own = new Set(lines.flatMap((row) => ownStatus(row) ?? []));
    if (isDone(lines)) return "done";
    own.delete("done");
    const marked = [mandatory(lines) && "mandatory", excluded(lines) && "excluded"].filter((each) => each !== false);
    const [first, second] =
      marked.length > 0 ? marked : [...own].filter((each) => own.size === 1 || each !== "candidate");
    if (second) {
      const advice = "Keep one of the two.";
      table.error(lines[0], undefined, "This project is marked both mandatory and excluded.", {
        code: "bothStatuses",
        advice,
      });
    }
    return first;
  }
  return {
    columns: { status, baseline, underway, elapsed, stated },
    hasBaseline: baseline !== undefined || setup.baseline !== undefined,
    statusOf,
    isDone,
    isUnderway: (lines) =>
      begun(lines) || lines.filter((row) => saysSo(row, "underway") || flagAt(table, row, underway)).length > 0,
    isInBaseline: (lines) =>
      inBaseline(lines) ||
      lines.filter((row) => isStart(row.cells[baseline ?? -1]?.text) || flagAt(table, row, baseline)).length > 0,
  };
}

/** "Included" is as near to "excluded" as a slip is, but no one slips at the first letter. */
function isNearStatus(text: string): boolean {
  const word = keyword(text).slice(0, 30);
  return TELLING.some((status) => distance(word, status) <= (word[0] === status[0] ? 2 : 1));
}
