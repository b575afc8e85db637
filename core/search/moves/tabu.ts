import { listAt } from "../../model/sparse.ts";
import type { State } from "../../model/state.ts";
import { relaxationInduced } from "../lns/neighbourhoods.ts";
import type { Direction } from "../pricer.ts";
import type { Random } from "../random.ts";
import { Shortlist } from "../shortlist.ts";
import { Strains } from "./strains.ts";

/** Each walk is among so many of the most doubtful decisions, of those that are in no interaction. */
const CANDIDATES = [110, 220];
/** A flipped decision stays so for at least the first number of steps, and at most the second. */
const TENURE = [2, 5];
/** Swaps are tried between so many of the best drops and of the best additions. */
const SWAPPED = { drops: 16, additions: 32 };
/** The part of its price that room under a limit is credited with. Without that, no drop would ever look as good as an addition. */
const CREDIT = 0.8;
/**
 * Factors on a bound's penalty after a step: one that breaks it, one that meets all bounds, and one that meets this bound while
 * the walk has lately been feasible. The last keeps the walk on the very edge, where the best portfolios are.
 */
const PENALTY_AFTER = { broken: 1.02, feasible: 0.95, met: 0.998 };
const LATELY = 400;
/** The least penalty for overstepping a bound by one typical project, in typical projects' worth. */
const LEAST_PENALTY = 0.005;
/** A bound that the candidates cannot mend would otherwise get an infinite one. */
const MOST_PENALTY = 1e6;

/**
 * Tabu search with strategic oscillation (Glover and Kochenberger, 1996). Each step makes the best flip or swap that is not tabu,
 * where overstepping a bound costs a penalty of that bound's own. Annealing seldom meets dozens of limits at once; here the
 * penalties rise until the walk does. Between floors and ceilings nearly every single flip breaks one or the other, hence the
 * swaps. It calls `visit` at each feasible portfolio, and may end anywhere.
 */
export function oscillate(
  state: State,
  direction: Direction,
  { work, random }: { work: number; random: Random },
  visit: () => void,
): void {
  const { worth, charge, prices } = direction.sum;
  const candidates = relaxationInduced(state, direction, random)
    .filter((decision) => listAt(state.problem.memberships, decision).length === 0)
    .slice(0, CANDIDATES[0] + random.below(CANDIDATES[1] - CANDIDATES[0]));
  // With fewer, most would soon be tabu.
  if (candidates.length < 4 * TENURE[1]) return;
  const until = state.work + work;
  const typical = candidates.reduce((total, decision) => total + Math.abs(worth[decision]), 0) / candidates.length || 1;
  const strains = new Strains(state, candidates);
  const { bounds, excess, penalties } = strains;
  bounds.forEach(({ row, sign }, at) => {
    penalties[at] = 4 * LEAST_PENALTY + Math.max(0, sign * prices[row]) / (state.problem.rowWeight[row] * typical);
  });
  const gains = Float64Array.from(
    candidates,
    (decision) => ((1 - 2 * state.on[decision]) * (worth[decision] - CREDIT * charge[decision])) / typical,
  );
  const tabuUntil = new Int32Array(candidates.length);
  const chooser = new Chooser(strains, gains, (place) => state.on[candidates[place]] === 1);
  for (let step = 1, lastFeasible = -LATELY; state.work < until; step++) {
    let count = 0;
    for (let place = 0; place < candidates.length; place++)
      if (tabuUntil[place] <= step) strains.listed[count++] = place;
    for (const place of chooser.bestMove(count)) {
      strains.flip(place);
      gains[place] = -gains[place];
      tabuUntil[place] = step + TENURE[0] + random.below(TENURE[1] - TENURE[0] + 1);
    }
    const isFeasible = state.brokenRows === 0;
    if (isFeasible) lastFeasible = step;
    const easing = isFeasible ? PENALTY_AFTER.feasible : step < lastFeasible + LATELY ? PENALTY_AFTER.met : 1;
    for (let at = 0; at < bounds.length; at++) {
      const penalty = penalties[at] * (excess[at] > 0 ? PENALTY_AFTER.broken : easing);
      penalties[at] = Math.min(MOST_PENALTY, Math.max(LEAST_PENALTY, penalty));
    }
    if (isFeasible) visit();
  }
}

class Chooser {
  private readonly strains: Strains;
  private readonly gains: Float64Array;
  private readonly isFunded: (place: number) => boolean;
  private readonly drops = new Shortlist(SWAPPED.drops);
  private readonly additions = new Shortlist(SWAPPED.additions);

  constructor(strains: Strains, gains: Float64Array, isFunded: (place: number) => boolean) {
    this.strains = strains;
    this.gains = gains;
    this.isFunded = isFunded;
  }

  /** The one or two of the first `count` listed candidates whose flips gain most, less the strain that they leave. */
  bestMove(count: number): number[] {
    const { strains, gains, drops, additions } = this;
    const { listed } = strains;
    const move = [listed[0]];
    let most = -Infinity;
    drops.clear();
    additions.clear();
    const alone = strains.weigh(count);
    for (let at = 0; at < count; at++) {
      const net = gains[listed[at]] - alone[at];
      (this.isFunded(listed[at]) ? drops : additions).offer(listed[at], net);
      if (net <= most) continue;
      move[0] = listed[at];
      most = net;
    }
    listed.set(additions.items.subarray(0, additions.length));
    for (let turn = 0; turn < drops.length; turn++) {
      const drop = drops.items[turn];
      const together = strains.weigh(additions.length, drop);
      for (let at = 0; at < additions.length; at++) {
        const net = gains[drop] + gains[listed[at]] - together[at];
        if (net <= most) continue;
        move[0] = drop;
        move[1] = listed[at];
        most = net;
      }
    }
    return move;
  }
}
