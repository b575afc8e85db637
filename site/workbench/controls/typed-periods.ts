import { countPeriods, periodIn } from "../../../core/input/layout/periods.ts";
import { splitList } from "../../../core/setup/text.ts";
import { allPeriodsOf } from "../changes/calendar.ts";
import type { Framing } from "../changes/framing.ts";

/** The two ends of a run of periods, such as "2027-2029", "FY27..FY31" or "Q1 to Q4". */
const RUN = /^(.+?)\s*(\.\.|[-–—]|\sto\s)\s*(.+)$/;

/** The periods that someone typed, with each run of them written out. Undefined if any comes twice. */
export function periodsTyped(text: string, framing: Framing): string[] | undefined {
  const typed = splitList(text.trim(), () => false);
  const named = new Set(framing.columns.map(({ title }) => periodIn(title)));
  const known = allPeriodsOf(framing);
  const periods = typed.flatMap((item) => {
    const [, first, between, end] = RUN.exec(item) ?? [];
    if (first === undefined || known.includes(item)) return item;
    // The end may leave out what it shares with the start, as "2027-29" does.
    const last = /^\d+$/.test(end) && end.length < first.length ? first.slice(0, -end.length) + end : end;
    const run = countPeriods(first, last);
    const isDash = between.trim().length === 1;
    // "2027-28" is one financial year, and a column may hold several years' spending as one.
    const isOne =
      isDash && ((run.length === 2 && (last !== end || typed.length > 1)) || (named.has(item) && !named.has(first)));
    return run.length > 1 && !isOne ? run : item;
  });
  return periods.length > 0 && new Set(periods).size === periods.length ? periods : undefined;
}
