// Whole amounts that share a divisor have only its multiples for their sums.

/** The least multiple of `step` that is not below `amount`. The remainder is exact, where a quotient would not be. */
export function roundUp(amount: number, step: number): number {
  if (step === 1 || !Number.isFinite(amount)) return amount;
  const over = amount % step;
  return amount - over + (over > 0 ? step : 0);
}

export function commonDivisor(values: ArrayLike<number>): number {
  let divisor = 0;
  for (let at = 0; at < values.length && divisor !== 1; at++) {
    for (let rest = Math.abs(values[at]); rest > 0;) [divisor, rest] = [rest, divisor % rest];
  }
  return divisor || 1;
}
