import { ramp } from "./credibility.ts";
import type { Criteria, Point } from "./criteria.ts";

/** Even a crisp threshold is smoothed over this part of the reach. */
const SOFTNESS = 0.004;

/** Above 0 about where y is strictly preferred to x. */
export type Nearness = (y: Point, x: Point) => number;

/** Strict preference with its steps smoothed, so that it has a slope. */
export function nearnessOf(criteria: Criteria): Nearness {
  const { count, weight, indifference, preference, preVeto, veto, reach, lambda, beta, crisp } = criteria;
  const centre = indifference.map((from, k) => (from + preference[k]) / 2);
  const perWidth = indifference.map((from, k) => 1 / ((preference[k] - from) / 3 + SOFTNESS * reach[k]));
  return (y, x) => {
    let forward = 0;
    let back = 0;
    let against = 0;
    let objection = 0;
    for (let k = 0; k < count; k++) {
      const lead = y[k] - x[k];
      const holds = (centre[k] + lead) * perWidth[k];
      const yields = (centre[k] - lead) * perWidth[k];
      forward += weight[k] * (0.5 + (0.5 * holds) / Math.sqrt(1 + holds * holds));
      back += weight[k] * (0.5 + (0.5 * yields) / Math.sqrt(1 + yields * yields));
      against = Math.max(against, ramp(-lead, preVeto[k], veto[k]));
      objection = Math.max(objection, ramp(lead, preVeto[k], veto[k]));
    }
    forward *= crisp ? 1 - against : Math.min(1, (1 - against) / (1 - forward));
    back *= crisp ? 1 - objection : Math.min(1, (1 - objection) / (1 - back));
    return Math.min(forward - lambda, Math.max(0.5 - back, Math.min(lambda - back, forward - back - beta)));
  };
}
