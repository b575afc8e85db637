import type { Criteria, Point } from "./criteria.ts";

/**
 * Picks up to `most` points for spread, and returns their indices in the order picked. It starts with the first
 * `leaders`, then always takes the point that those picked stand in for worst, measured in indifference thresholds.
 * That need is multiplied by the point's `trust`, so a point with half the trust is taken only where it is needed twice as much.
 */
export function spreadOut(
  criteria: Criteria,
  points: Point[],
  most: number,
  leaders: number = 1,
  trust: number[] = points.map(() => 1),
): number[] {
  const { count, indifference, reach } = criteria;
  const perStep = indifference.map((threshold, k) => 1 / Math.max(threshold, 1e-3 * reach[k]));
  const shortfall = new Float64Array(points.length).fill(Infinity);
  const picked: number[] = [];
  for (let next = 0; picked.length < Math.min(most, points.length);) {
    const pick = picked.length < leaders ? picked.length : next;
    const standIn = points[pick];
    picked.push(pick);
    shortfall[pick] = -Infinity;
    next = 0;
    for (let i = 0; i < points.length; i++) {
      const point = points[i];
      let worst = 0;
      for (let k = 0; k < count && worst < shortfall[i]; k++)
        worst = Math.max(worst, (point[k] - standIn[k]) * perStep[k]);
      if (worst < shortfall[i]) shortfall[i] = worst;
      if (trust[i] * shortfall[i] > trust[next] * shortfall[next]) next = i;
    }
  }
  return picked;
}

/** At most `most` of the items, in their order, keeping the first `leaders` and spreading the rest. */
export function thin<Item>(
  criteria: Criteria,
  items: Item[],
  pointOf: (item: Item) => Point,
  most: number,
  leaders: number,
  trustOf: (item: Item) => number = () => 1,
): Item[] {
  if (items.length <= most) return items;
  const picked = spreadOut(criteria, items.map(pointOf), most, leaders, items.map(trustOf));
  return picked.sort((a, b) => a - b).map((at) => items[at]);
}
