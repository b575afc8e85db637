import { figuresOf, type Budget, budgetsOf } from "./budgets.ts";
import { allPeriodsOf, passedIn, periodsOf } from "./calendar.ts";
import { type Action, type Framing, inTurn, setting } from "./framing.ts";
import { limiting, limitingFrom } from "./limiting.ts";
import { fieldsOf } from "./parts.ts";
import { timing } from "./periods.ts";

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
  /** What a budget has in each added period, or in all from now on if it is one total. With none, such a total stays as it is. */
  amountsFor: (budget: Budget) => number[];
}

/** Begins the plan later, and gives each limit its added periods. The reader then marks what the standing plan has begun or finished. */
export function rolling({ passed, added, amountsFor }: Roll): Action {
  return (framing) => {
    const periods = periodsOf(framing);
    const firstPeriod = [...periods, ...added][passed];
    const budgets = budgetsOf(framing);
    // While the file alone gives the periods their limits, it keeps them, so that the next export can change them.
    const isTheFiles =
      added.length === 0 && budgets.every((each) => !Array.isArray(each.max) || isInFileOnly(framing, each));
    const limits = budgets.flatMap((budget): Action[] => {
      const { key, max } = budget;
      const [before, amounts] = [figuresOf(framing, budget).slice(passedIn(framing)), amountsFor(budget)];
      if (!Array.isArray(max)) return amounts.length > 0 ? [limitingFrom(firstPeriod, key, amounts[0])] : [];
      return isTheFiles ? [] : [limiting(key, [...before.map((each) => each ?? 0), ...amounts])];
    });
    const naming = isTheFiles ? [] : [timing([...allPeriodsOf(framing), ...added])];
    // The budgets are changed while the first period is still the old one, which is what their lists begin with.
    const setup = inTurn(setting("firstPeriod", periods[0]), ...naming, ...limits)(framing);
    return { ...setup, firstPeriod, search: { ...setup.search, roll: true } };
  };
}

function isInFileOnly({ setup }: Framing, { sources, resource = "" }: Budget): boolean {
  return sources.length === 0 && fieldsOf(setup, "resources", resource).max === undefined;
}
