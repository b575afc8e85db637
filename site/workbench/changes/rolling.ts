import type { Instance } from "../../../core/instance/instance.ts";
import type { ReadOptions } from "../../../core/setup/options.ts";
import type { Reading } from "../setup/editor.ts";
import { type Budget, budgetsOf, pastPeriodsOf } from "./limits.ts";

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** The period after this one, such as "Q1 2028" after "Q4 2027". Undefined where its name does not say. */
export function periodAfter(period: string): string | undefined {
  const counted = (text: string): string =>
    text.replace(/\d+/g, (digits) => String(Number(digits) + 1).padStart(digits.length, "0"));
  const [, before, letter, part, after] = /^(.*)([QH])([1-4])(?!\d)(.*)$/is.exec(period) ?? [];
  if (letter !== undefined) {
    const isLast = Number(part) >= (/q/i.test(letter) ? 4 : 2);
    if (!isLast || !/\d/.test(before + after)) return `${before}${letter}${Number(part) + 1}${after}`;
    return `${counted(before)}${letter}1${counted(after)}`;
  }
  const month = MONTHS.findIndex((name) => period.startsWith(`${name} `));
  if (month >= 0) return MONTHS[(month + 1) % 12] + (month === 11 ? counted(period.slice(3)) : period.slice(3));
  const [, year, number] = /^(\d{4})-(0\d|1[0-2])$/.exec(period) ?? [];
  // "2027-28" is one financial year.
  if (year !== undefined && Number(number) !== (Number(year) + 1) % 100)
    return number === "12" ? `${counted(year)}-01` : `${year}-${counted(number)}`;
  return /\d/.test(period) ? counted(period) : undefined;
}

/** One move of the plan through time. */
export interface Roll {
  /** How many of its periods have gone by, and those that are added at its end. */
  passed: number;
  added: string[];
  /** What a budget has in each added period, or in all from now on if it is one total. */
  amountsOf: (budget: Budget) => number[];
}

/** Begins the plan later, and gives each limit its added periods. The reader then marks what the standing plan has begun or finished. */
export function withRoll(
  { options, columns }: Reading,
  instance: Instance,
  { passed, added, amountsOf }: Roll,
): ReadOptions {
  const { periods = [] } = instance;
  const all = [...pastPeriodsOf(options), ...periods, ...added];
  const before = budgetsOf({ options, columns }, instance);
  const search = { ...options.search, roll: true };
  // The budgets are changed while the first period is still the old one, which is what their lists begin with.
  const limited = before.reduce<ReadOptions>(
    (edited, { title, max }) => {
      const budget = budgetsOf({ options: edited, columns }, instance).find((each) => each.title === title);
      return budget?.withMax(Array.isArray(max) ? [...max, ...amountsOf(budget)] : amountsOf(budget)[0]) ?? edited;
    },
    { ...options, firstPeriod: periods[0] },
  );
  return { ...limited, periods: [all.join()], firstPeriod: [...periods, ...added][passed], search };
}
