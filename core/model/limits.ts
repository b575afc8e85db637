import { type Instance, profileOf, type Resource, type Share } from "../instance/instance.ts";
import { type Amount, boundOf, type Decimal, decimalOf, exactSum, floorAt, minus, plus, toNumber } from "./decimal.ts";
import { lastOf, lookbackOf, type PastOfPlan, type PastSpender, spentBy, spentInAll } from "./past.ts";

/** The periods whose spending a limit counts. Without a period it is all of them, and what falls past the plan's end too. */
export interface Span {
  period?: number;
  /** It counts all periods up to that one's end, for carry-over. */
  cumulative?: true;
}

export interface Band {
  min?: Decimal;
  max?: Decimal;
}

export interface Limit extends Span, Band {
  /** What periods that have passed used of each bound. It has been taken off. */
  used?: Band;
}

type Bound = number | string | undefined;

/** A number holds any decimal of so many digits. */
const SAFE_DIGITS = 15;

/** A resource's limits. The first is that on its total, which has no bounds if the resource is limited by period. */
export function limitsOf(history: PastOfPlan, resource: Resource): Limit[] {
  const { min, max, carryOver } = resource;
  if (!Array.isArray(max))
    return [
      Array.isArray(min)
        ? {}
        : totalLimit(history, resource, resource, (periods) => spentInAll(history, resource, periods)),
    ];
  const soFar = max.map((_, period): Limit => ({ period, cumulative: true, max: exactSum(max.slice(0, period + 1)) }));
  const granted = resource.past ? grantedBy(resource) : max;
  const within = max.map((limit, period): Limit => ({
    period,
    ...bandOf(Array.isArray(min) ? min[period] : min, carryOver ? undefined : limit, decimalOf(granted[period])),
  }));
  return [{}, ...(carryOver ? soFar : []), ...(!carryOver || min !== undefined ? within : [])];
}

/** A share's limits on a group with these `members`. A bound that is a list holds period by period, and any other on the total. */
export function shareLimitsOf(instance: Instance, resource: Resource, share: Share, members: PastSpender[]): Limit[] {
  const { min, max } = share;
  const inPeriod = (bound: typeof min, t: number): Bound => (Array.isArray(bound) ? bound[t] : undefined);
  const total = totalLimit(instance, resource, share, (periods) => spentBy(members, resource, periods));
  const within = [min, max].some(Array.isArray) ? (instance.periods ?? []) : [];
  return [
    ...((total.min ?? total.max) ? [total] : []),
    ...within.map((_, period) => ({ period, ...bandOf(inPeriod(min, period), inPeriod(max, period)) })),
  ];
}

/** The bounds on a total, less what was `spent` since each was set. A percentage is of all that the resource has had since then. */
function totalLimit(
  history: PastOfPlan,
  resource: Resource,
  holder: Resource | Share,
  spent: (periods: number) => Decimal,
): Limit {
  const limit: Limit = { min: undefined, max: undefined };
  for (const side of ["min", "max"] as const) {
    const bound = holder[side];
    if (bound === undefined || Array.isArray(bound)) continue;
    const periods = lookbackOf(history, holder, side);
    limit[side] = typeof bound === "string" ? boundOf(bound, wholeOf(history, resource, periods)) : decimalOf(bound);
    if (periods === 0) continue;
    const used = spent(periods);
    limit[side] = minus(limit[side], used);
    limit.used = { ...limit.used, [side]: used };
  }
  return limit;
}

/** All that a resource may use from so many periods ago until the plan's end. */
function wholeOf(history: PastOfPlan, resource: Resource, periods: number): Decimal {
  const { max, carryOver, past } = resource;
  const spent = (count: number): Decimal => spentInAll(history, resource, count);
  if (!Array.isArray(max))
    return exactSum([minus(max ?? 0, spent(lookbackOf(history, resource, "max"))), spent(periods)]);
  // What carried over is in the first limit by now. A period without a limit of its own had what it spent.
  const granted = carryOver ? [] : lastOf(past?.max, periods);
  return exactSum([...max, ...granted, minus(spent(periods), spent(granted.length))]);
}

/** The most that the plan's own periods may use of a resource in all. Undefined where it has no max. */
export function availableOf(history: PastOfPlan, resource: Resource): number | undefined {
  return resource.max === undefined ? undefined : toNumber(wholeOf(history, resource, 0));
}

/** A resource's limits by period, without the savings that earlier periods have added to the first. */
export function grantedBy({ max, saved = 0 }: Pick<Resource, "max" | "saved">): number[] {
  return profileOf(max).map((limit, t) => (t === 0 ? toNumber(minus(limit, saved)) : limit));
}

/**
 * The resource with these limits by period, and what the past left, or overspent, added to the first. Digits that a number
 * cannot hold are taken off the savings.
 */
export function withSavings(
  history: PastOfPlan,
  { saved: kept = 0, ...resource }: Resource,
  limits: number[],
): Resource {
  const granted = lastOf(resource.past?.max, lookbackOf(history, resource, "saved"));
  const left = resource.past
    ? minus(exactSum(granted), spentInAll(history, resource, granted.length))
    : decimalOf(kept);
  const size = Math.abs(limits[0]) + Math.abs(toNumber(left));
  const places = Math.max(0, SAFE_DIGITS - Math.ceil(Math.log10(size + 1)));
  const saved = resource.carryOver ? toNumber({ digits: floorAt(left, places), places }) : 0;
  if (saved === 0) return { ...resource, max: limits };
  return { ...resource, max: limits.with(0, toNumber(exactSum([limits[0], saved]))), saved };
}

/** The part of some spending, listed by period from `start`, that falls within a span. */
export function spentWithin({ period, cumulative }: Span, spending: Amount[], start: number): Amount {
  if (period === undefined) return spending.reduce(plus, 0);
  if (period < start) return 0;
  return cumulative ? spending.slice(0, period - start + 1).reduce(plus, 0) : (spending[period - start] ?? 0);
}

export function bandOf(min: Bound, max: Bound, whole: Decimal = decimalOf(0)): Band {
  return {
    min: min === undefined ? undefined : boundOf(min, whole),
    max: max === undefined ? undefined : boundOf(max, whole),
  };
}
