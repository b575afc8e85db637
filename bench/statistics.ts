import { mean } from "./output.ts";

const CONFIDENCE = 0.95;
/** Enough to narrow an angle to a double's precision. */
const HALVINGS = 60;

/** The 95% interval is `mean` ± `margin`. One pair gives no margin. */
export interface Estimate {
  mean: number;
  margin?: number;
}

/** The mean of `values[i] − baseline[i]`, with Student's interval: t · s / √n, for n pairs whose deviation is s. */
export function pairedDifference(values: number[], baseline: number[]): Estimate {
  const differences = values.map((value, at) => value - baseline[at]);
  const centre = mean(differences);
  const freedom = differences.length - 1;
  if (freedom < 1) return { mean: centre };
  const variance = differences.reduce((sum, each) => sum + (each - centre) ** 2, 0) / freedom;
  return { mean: centre, margin: criticalT(freedom) * Math.sqrt(variance / differences.length) };
}

/** The t that holds 95% of Student's distribution within ±t. With t = √ν · tan θ, the density of θ goes as cos^(ν − 1) θ. */
export function criticalT(freedom: number): number {
  const wanted = CONFIDENCE * cosineIntegral(freedom - 1, Math.PI / 2);
  let [low, high] = [0, Math.PI / 2];
  for (let step = 0; step < HALVINGS; step++) {
    const middle = (low + high) / 2;
    if (cosineIntegral(freedom - 1, middle) < wanted) low = middle;
    else high = middle;
  }
  return Math.sqrt(freedom) * Math.tan(low);
}

/** The integral of cos^power from 0 to the angle, by the reduction formula. */
function cosineIntegral(power: number, angle: number): number {
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  let integral = power % 2 === 0 ? angle : sine;
  for (let n = 2 + (power % 2); n <= power; n += 2) integral = (cosine ** (n - 1) * sine + (n - 1) * integral) / n;
  return integral;
}
