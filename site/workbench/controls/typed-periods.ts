import { countPeriods, periodIn } from "../../../core/input/layout/periods.ts";
import { folded, splitList } from "../../../core/setup/text.ts";
import { allPeriodsOf } from "../changes/calendar.ts";
import type { Framing } from "../changes/framing.ts";
import { periodAfter } from "../changes/rolling.ts";

/** The two ends of a run of periods, such as "2027-2029", "FY27..FY31" or "Q1 to Q4". */
const RUN = /^(.+?)\s*(\.\.|[-–—]|\sto\s)\s*(.+)$/;

/** More than any plan may have. */
const LONGEST_RUN = 100;

/** The periods that someone typed, with each run of them written out. Undefined if one comes twice, or a run cannot be counted. */
export function periodsTyped(text: string, framing: Framing): string[] | undefined {
  const typed = splitList(text.trim(), () => false);
  const titled = new Set(framing.columns.map(({ title }) => periodIn(title)));
  const known = allPeriodsOf(framing);
  const runs = typed.map((item) => {
    const [, first, between, end] = RUN.exec(item) ?? [];
    if (first === undefined || known.includes(item)) return [item];
    // The end may leave out what it shares with the start, as "2027-29" does.
    const last = /^\d+$/.test(end) && end.length < first.length ? first.slice(0, -end.length) + end : end;
    const run = runOf(first, last);
    const isDash = between.trim() !== ".." && between.trim() !== "to";
    // "2027-28" is one financial year, and a column may hold several years' spending as one.
    const isOneYear = run.length === 2 && (last !== end || typed.length > 1);
    if (isDash && (isOneYear || (titled.has(item) && !titled.has(first)))) return [item];
    if (run.length > 1) return run;
    return isDash && shapeOfName(first) !== shapeOfName(end) ? [item] : [];
  });
  const periods = runs.flat();
  const isWhole = periods.length > 0 && runs.every(({ length }) => length > 0);
  return isWhole && new Set(periods).size === periods.length ? periods : undefined;
}

/** Empty if counting on from the first never comes to the last. */
function runOf(first: string, last: string): string[] {
  const counted = countPeriods(first, last);
  if (counted.length > 0) return counted;
  const run: string[] = [];
  for (let next: string | undefined = first; next !== undefined && run.length < LONGEST_RUN; next = periodAfter(next)) {
    run.push(next);
    if (folded(next) === folded(last)) return run;
  }
  return [];
}

/** The same for two ends of one run, and not for the parts of a name such as "Phase-1". */
function shapeOfName(text: string): string {
  return text.replace(/\p{L}/gu, "a").replace(/\d/g, "0");
}
