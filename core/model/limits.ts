import { type Instance, profileOf, type Resource, type Share } from "../instance/instance.ts";
import { type Amount, boundOf, type Decimal, decimalOf, exactSum, plus, toNumber } from "./decimal.ts";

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

export type Limit = Span & Band;

type Bound = number | string | undefined;

/** A resource's limits. The first is that on its total, which has no bounds if the resource is limited by period. */
export function limitsOf(_instance: Pick<Instance, "periods">, { min, max, carryOver }: Resource): Limit[] {
  if (!Array.isArray(max)) return [Array.isArray(min) ? {} : bandOf(min, max, decimalOf(max ?? 0))];
  const soFar = max.map((_, period): Limit => ({ period, cumulative: true, max: exactSum(max.slice(0, period + 1)) }));
  const within = max.map((limit, period): Limit => ({
    period,
    ...bandOf(Array.isArray(min) ? min[period] : min, carryOver ? undefined : limit, decimalOf(limit)),
  }));
  return [{}, ...(carryOver ? soFar : []), ...(!carryOver || min !== undefined ? within : [])];
}

/** A share's limits on one group. A bound that is a list holds period by period, and any other on the total. */
export function shareLimitsOf({ periods = [] }: Instance, resource: Resource, { min, max }: Share): Limit[] {
  const inAll = (bound: typeof min): Bound => (Array.isArray(bound) ? undefined : bound);
  const inPeriod = (bound: typeof min, t: number): Bound => (Array.isArray(bound) ? bound[t] : undefined);
  const total = bandOf(inAll(min), inAll(max), exactSum(profileOf(resource.max)));
  const within = [min, max].some(Array.isArray) ? periods : [];
  return [
    ...((total.min ?? total.max) ? [total] : []),
    ...within.map((_, period) => ({ period, ...bandOf(inPeriod(min, period), inPeriod(max, period)) })),
  ];
}

/** The most that the plan's periods may use of a resource in all. Undefined where it has no max. */
export function availableOf(_instance: Pick<Instance, "periods">, { max }: Resource): number | undefined {
  return max === undefined ? undefined : toNumber(exactSum(profileOf(max)));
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
