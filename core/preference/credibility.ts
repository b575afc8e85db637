import type { Criteria, Point } from "./criteria.ts";

export function ramp(gap: number, from: number, to: number): number {
  if (gap <= from) return 0;
  return gap >= to ? 1 : (gap - from) / (to - from);
}

/** σ(x, y): how credible it is, from 0 to 1, that x is at least as good as y. */
export function credibility(criteria: Criteria, x: Point, y: Point): number {
  const { count, weight, indifference, preference, preVeto, veto } = criteria;
  let concordance = 0;
  let worst = 0;
  for (let k = 0; k < count; k++) {
    const gap = y[k] - x[k];
    concordance += weight[k] * (1 - ramp(gap, indifference[k], preference[k]));
    if (gap <= preVeto[k]) continue;
    worst = Math.max(worst, ramp(gap, preVeto[k], veto[k]));
    if (worst === 1) return 0;
  }
  if (criteria.crisp) return concordance * (1 - worst);
  if (worst <= concordance) return concordance;
  let credible = concordance;
  for (let k = 0; k < count; k++) {
    const discordance = ramp(y[k] - x[k], preVeto[k], veto[k]);
    if (discordance > concordance) credible = (credible * (1 - discordance)) / (1 - concordance);
  }
  return credible;
}
