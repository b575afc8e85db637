import type { Previous } from "../instance/previous.ts";
import type { InstanceInput } from "../instance/schema.ts";

/** The time that has gone by since the previous plan. */
export interface Passage {
  previous: Previous;
  /** That plan's periods, today's, and all those before today's. */
  former: string[];
  periods: string[];
  pastPeriods: string[];
  passed: number;
  endsLater: boolean;
  /** There is a record of the past. There is none before the first roll, nor in a plan that 01b5a87 rolled until its next. */
  isRecorded: boolean;
}

/** Undefined if there is no telling how many periods have passed. */
export function passageOf(
  previous: Previous,
  input: Pick<InstanceInput, "periods" | "pastPeriods">,
): Passage | undefined {
  const { periods: former, pastPeriods: earlier = [], resources } = previous.instance;
  const { periods, pastPeriods: stated = [] } = input;
  const passed = periodsPassed(former, periods);
  if (passed === undefined || !former || !periods) return undefined;
  const gone = Array.from({ length: passed }, (_, t) => former[t] ?? countedOn(former[0], t));
  const known = [...earlier, ...gone];
  // A table may have been read over periods that no plan covered, and have its prices in one of them.
  const before = stated.slice(0, Math.max(0, stated.indexOf(known[0] ?? periods[0])));
  return {
    previous,
    former,
    periods,
    pastPeriods: known.length > 0 ? [...before, ...known] : stated,
    passed,
    endsLater: !former.includes(periods[periods.length - 1]),
    isRecorded: passed > 0 || resources.some(({ past }) => past),
  };
}

export function hasPassed({ pastPeriods, periods }: Passage, period: string | undefined): boolean {
  return period !== undefined && pastPeriods.includes(period) && !periods.includes(period);
}

/**
 * How many periods have gone by between an earlier plan's first and today's. Where they have none in common, periods that
 * are numbered in turn, such as "FY27" and "FY28", are counted on. Undefined if there is no telling.
 */
export function periodsPassed(before: string[] | undefined, today: string[] | undefined): number | undefined {
  if (!before || !today) return undefined;
  if (before.includes(today[0])) return before.indexOf(today[0]);
  const [first, ...rest] = [today[0], ...before].map((period) => /^(\D*)(\d{1,4})(\D*)$/.exec(period));
  const from = Number(rest[0]?.[2]);
  const isInTurn = rest.every(
    (parts, t) => parts && parts[1] === first?.[1] && parts[3] === first[3] && Number(parts[2]) === from + t,
  );
  return isInTurn && Number(first?.[2]) > from ? Number(first?.[2]) - from : undefined;
}

function countedOn(period: string, steps: number): string {
  return period.replace(/\d+/, (digits) => String(Number(digits) + steps).padStart(digits.length, "0"));
}
