import type { Portfolio } from "../../model/portfolio.ts";
import { type Criteria, normalised, type Point } from "../../preference/criteria.ts";
import { beats } from "../../preference/relations.ts";
import type { Random } from "../random.ts";
import { Shortlist } from "../shortlist.ts";

/** In parts of the reach: the most that a goal lies above its start, and how far below it each pass may then take a total. */
const FARTHEST = 0.25;
const DEPTHS = [0, 0.01, 0.04];
const HALVINGS = { rising: 12, falling: 7 };
/** So many portfolios show where the front faces. */
const AROUND = 64;
const STEPS = 25;
const FIRST_STEP = 0.5;

/** About how often `cornerNear` compares two points. */
export function comparisonsForCorner({ count }: Criteria): number {
  return HALVINGS.rising + 2 * count * HALVINGS.falling;
}

/**
 * Totals near `start` that only just beat the target. Strict preference is monotone, so whatever reaches them beats it too.
 * All totals rise together until they do. Then each, in an order left to chance, falls as far as it may, since that leaves room
 * to trade it for the others.
 */
export function cornerNear(criteria: Criteria, start: Point, target: Point, random: Random): Point | undefined {
  const { reach } = criteria;
  const corner = new Float64Array(start.length);
  const beatsWhenRaised = (part: number): boolean => {
    for (let k = 0; k < corner.length; k++) corner[k] = start[k] + part * reach[k];
    return beats(criteria, corner, target);
  };
  if (!beatsWhenRaised(FARTHEST)) return undefined;
  beatsWhenRaised(leastThat(beatsWhenRaised, 0, FARTHEST, HALVINGS.rising));
  const turns = corner.map(() => random.next());
  const order = [...corner.keys()].sort((a, b) => turns[a] - turns[b]);
  for (const depth of DEPTHS) {
    for (const k of order) {
      const beatsWith = (total: number): boolean => {
        corner[k] = total;
        return beats(criteria, corner, target);
      };
      corner[k] = leastThat(beatsWith, start[k] - depth * reach[k], corner[k], HALVINGS.falling);
    }
  }
  return corner;
}

/** By bisection. It holds of `high`. */
function leastThat(holds: (value: number) => boolean, low: number, high: number, halvings: number): number {
  if (holds(low)) return low;
  for (let left = halvings; left > 0; left--) {
    const middle = (low + high) / 2;
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** The portfolios of a pool that fall least short of the goal. */
export function nearestTo({ count, reach }: Criteria, goal: Point, pool: Portfolio[]): Portfolio[] {
  const nearest = new Shortlist(AROUND);
  pool.forEach(({ point }, at) => {
    let short = 0;
    for (let k = 0; k < count; k++) short += Math.min(0, point[k] - goal[k]) / reach[k];
    nearest.offer(at, short);
  });
  return Array.from(nearest.items.subarray(0, nearest.length), (at) => pool[at]);
}

export interface Facing {
  weights: Float64Array;
  /** How far the best portfolio under those weights still leads the goal: the depth of the dent in which the goal lies. */
  lead: number;
}

/**
 * The weights under which the goal compares best with the portfolios around it: the direction in which the front faces there.
 * A portfolio that reaches the goal is nearly the best in that direction, so its prices tell which moves may lead to one. Each
 * step shifts weight away from the objectives on which the best of those portfolios leads (multiplicative weights).
 */
export function facing({ weight, reach }: Criteria, goal: Point, around: Portfolio[]): Facing {
  const leads = around.map(({ point }) => point.map((total, k) => (total - goal[k]) / reach[k]));
  let weights = normalised(weight.map((each) => each + 1e-3));
  let best = { weights, lead: Infinity };
  for (let step = 1; step <= STEPS; step++) {
    let [leader, lead] = [leads[0], -Infinity];
    for (const each of leads) {
      let sum = 0;
      for (let k = 0; k < each.length; k++) sum += weights[k] * each[k];
      if (sum > lead) [leader, lead] = [each, sum];
    }
    if (lead < best.lead) best = { weights, lead };
    const rate = FIRST_STEP / Math.sqrt(step) / (Math.max(...leader.map(Math.abs)) || 1);
    weights = normalised(weights.map((each, k) => each * (1 - rate * leader[k])));
  }
  return best;
}
