import type { Objective } from "../instance/instance.ts";
import { boundOf, type Decimal, decimalOf, floorAt, toNumber } from "./decimal.ts";

/** What a value keeps of itself when it starts in period t: exactly `factors[t]` over `factors[0]`. */
export function discountFactors({ discount = 0 }: Objective, periodCount: number): bigint[] {
  const rate = boundOf(discount, decimalOf(1));
  const one = 10n ** BigInt(rate.places);
  let [divisor, rest] = [one, rate.digits];
  while (rest > 0n) [divisor, rest] = [rest, divisor % rest];
  const [now, later] = [one / divisor, (one + rate.digits) / divisor];
  return Array.from({ length: periodCount }, (_, t) => now ** BigInt(t) * later ** BigInt(periodCount - 1 - t));
}

/** The discounted sum of amounts that start in each period, rounded only at the end. */
export function presentValue(byStart: Decimal[], factors: bigint[]): number {
  const places = Math.max(...byStart.map((amount) => amount.places));
  const sum = byStart.reduce((total, amount, t) => total + floorAt(amount, places) * factors[t], 0n);
  const guard = factors[0] === 1n ? 0 : 40 + String(factors[0]).length;
  return toNumber({ digits: (sum * 10n ** BigInt(guard)) / factors[0], places: places + guard });
}
