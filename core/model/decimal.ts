/** An exact decimal: digits / 10^places. A JavaScript number stands for the shortest decimal that prints as it. */
export interface Decimal {
  digits: bigint;
  places: number;
}

/** No two decimals of up to 15 digits are the same number, so one that divides back to an amount is what it prints as. */
const DISTINCT_BELOW = 1e15;
const SCALES = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6];

export function decimalOf(amount: number | string): Decimal {
  if (typeof amount === "string") return parsed(amount);
  // Most amounts have few places, which arithmetic finds faster than printing does.
  for (let places = 0; places < SCALES.length; places++) {
    const digits = Math.round(amount * SCALES[places]);
    if (Math.abs(digits) < DISTINCT_BELOW && digits / SCALES[places] === amount)
      return { digits: BigInt(digits), places };
  }
  return parsed(String(amount));
}

function parsed(text: string): Decimal {
  const [mantissa, exponent = "0"] = text.split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  const places = fraction.length - Number(exponent);
  const digits = BigInt(whole + fraction);
  return places < 0 ? { digits: digits * 10n ** BigInt(-places), places: 0 } : { digits, places };
}

/** An amount, or a percentage such as "12.5%" of `all`. */
export function boundOf(given: number | string, all: Decimal): Decimal {
  if (typeof given === "number") return decimalOf(given);
  const part = decimalOf(given.slice(0, -1));
  return { digits: part.digits * all.digits, places: part.places + all.places + 2 };
}

export function toNumber({ digits, places }: Decimal): number {
  return Number(`${digits}e-${places}`);
}

/** The decimal as a count of 10^-places, rounded down. */
export function floorAt(amount: Decimal, places: number): bigint {
  if (places === amount.places) return amount.digits;
  if (places > amount.places) return amount.digits * 10n ** BigInt(places - amount.places);
  const divisor = 10n ** BigInt(amount.places - places);
  return amount.digits / divisor - (amount.digits % divisor < 0n ? 1n : 0n);
}

export function ceilAt({ digits, places }: Decimal, at: number): bigint {
  return -floorAt({ digits: -digits, places }, at);
}

export function exceeds(a: Decimal, b: Decimal): boolean {
  const places = Math.max(a.places, b.places);
  return floorAt(a, places) > floorAt(b, places);
}

/** A number where one stands for the amount exactly, as it nearly always does. */
export type Amount = number | Decimal;

export function exactSum(amounts: Iterable<Amount>): Decimal {
  let integers = 0;
  let rest: Decimal = { digits: 0n, places: 0 };
  for (const amount of amounts) {
    if (typeof amount !== "number") rest = add(rest, amount);
    else if (Number.isInteger(amount) && Number.isSafeInteger(integers + amount)) integers += amount;
    else rest = add(rest, decimalOf(amount));
  }
  return add(rest, decimalOf(integers));
}

export function plus(a: Amount, b: Amount): Amount {
  if (a === 0 || b === 0) return a === 0 ? b : a;
  if (Number.isInteger(a) && Number.isInteger(b) && Number.isSafeInteger(Number(a) + Number(b)))
    return Number(a) + Number(b);
  return narrowed(exactSum([a, b]));
}

export function minus(a: Amount, b: Amount): Decimal {
  return exactSum([a, times(b, -1)]);
}

export function times(a: Amount, b: Amount): Amount {
  if (a === 0 || b === 1) return a;
  const [x, y] = [a, b].map((amount) => (typeof amount === "number" ? decimalOf(amount) : amount));
  return narrowed({ digits: x.digits * y.digits, places: x.places + y.places });
}

/** Far more digits than a number holds. */
const GUARD_DIGITS = 40;

/** a / b, rounded only at the end. */
export function quotient(a: Amount, b: Decimal): number {
  const { digits, places } = typeof a === "number" ? decimalOf(a) : a;
  const guard = GUARD_DIGITS + String(b.digits).length;
  return toNumber({ digits: (digits * 10n ** BigInt(guard + b.places)) / b.digits, places: places + guard });
}

function narrowed(amount: Decimal): Amount {
  const nearest = toNumber(amount);
  return exceeds(amount, decimalOf(nearest)) || exceeds(decimalOf(nearest), amount) ? amount : nearest;
}

export function nearestNumber(amount: Amount): number {
  return typeof amount === "number" ? amount : toNumber(amount);
}

function add(a: Decimal, b: Decimal): Decimal {
  const places = Math.max(a.places, b.places);
  return { digits: floorAt(a, places) + floorAt(b, places), places };
}

/** Amounts as whole numbers of one small unit, which doubles add exactly and in any order. */
export interface Scaled {
  units: number[];
  places: number;
  /** Units in 1. */
  perOne: number;
  /** The amounts have too many digits for that, so each is rounded to the nearest unit. */
  rounded: boolean;
}

export const LARGEST_TOTAL = 2 ** 50;
const MOST_PLACES = 300;

/** `isExact` is false when the numbers are only the nearest to the true amounts. */
export function scaleToIntegers(amounts: number[], isExact: boolean = true): Scaled {
  let needed = isExact ? 0 : MOST_PLACES + 1;
  let scale = 1;
  let total = 0;
  for (const amount of amounts) {
    // Most amounts have no more places than an earlier one, which arithmetic shows faster than printing them.
    if (isExact && Math.round(amount * scale) / scale !== amount) {
      needed = Math.max(needed, decimalOf(amount).places);
      if (needed <= 22) scale = Number(`1e${needed}`);
    }
    total += Math.abs(amount);
  }
  let places = Math.min(needed, MOST_PLACES);
  while (total * Number(`1e${places}`) > LARGEST_TOTAL) places--;
  const perOne = Number(`1e${places}`);
  return { units: amounts.map((amount) => Math.round(amount * perOne)), places, perOne, rounded: places < needed };
}

/** An amount that was worked out in floating point, such as a discounted value, may be wrong by this part of it. */
const ROUNDING = 2 * Number.EPSILON;

/** A sum to show. Amounts that cancel leave nothing, even those that were rounded on their way here. */
export function addedUp(amounts: Amount[]): number {
  if (amounts.length < 2) return nearestNumber(amounts[0] ?? 0);
  const sum = toNumber(exactSum(amounts));
  const size = amounts.reduce<number>((all, amount) => all + Math.abs(nearestNumber(amount)), 0);
  return Math.abs(sum) > ROUNDING * size ? sum : 0;
}
