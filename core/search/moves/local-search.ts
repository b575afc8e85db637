import type { State } from "../../model/state.ts";
import { WORK } from "../../model/work.ts";
import type { WeightedSum } from "../weighted-sum.ts";
import { Shortlist } from "../shortlist.ts";

/** Swaps are tried between this many funded projects and as many unfunded ones: those nearest to changing sides. */
const CANDIDATES = 20;

/**
 * Single flips and swaps around a feasible portfolio. `order` lists the free projects. With the most wanted first, the
 * shortlists fill without reshuffling, and room goes to the best use of it.
 */
export class LocalSearch {
  private readonly state: State;
  private readonly adds = new Shortlist(CANDIDATES);
  private readonly drops = new Shortlist(CANDIDATES);
  /** What each project was worth to the portfolio when it was last looked at. */
  private readonly marginal: Float64Array;

  constructor(state: State) {
    this.state = state;
    this.marginal = new Float64Array(state.problem.decisionCount);
  }

  /** Climbs until no flip or swap is worth more in this direction. */
  climb(direction: WeightedSum, order: Int32Array): void {
    const { state, marginal } = this;
    const hasInteractions = state.counts.length > 0;
    direction.marginals(state, marginal);
    for (;;) {
      const flipped = this.flipPass(direction, order);
      if (flipped && hasInteractions) direction.marginals(state, marginal);
      this.shortlist(direction, order);
      const swapped = this.swapPass(direction);
      if (!swapped && !(flipped && hasInteractions)) return;
      if (swapped && hasInteractions) direction.marginals(state, marginal);
    }
  }

  /** Calls `visit` with the state at each feasible neighbour, better or not. */
  visitNeighbours(direction: WeightedSum, visit: () => void): void {
    const { state, adds, drops } = this;
    direction.marginals(state, this.marginal);
    this.shortlist(direction, state.problem.free);
    for (let d = -1; d < drops.length; d++) {
      const mark = d < 0 ? 0 : state.flipLinked(drops.items[d]);
      if (d >= 0 && state.brokenRows === 0) visit();
      for (let a = 0; a < adds.length; a++) {
        if (!state.mayFit(adds.items[a])) continue;
        const inner = state.flipLinked(adds.items[a]);
        if (state.brokenRows === 0) visit();
        state.undo(inner);
      }
      state.undo(mark);
    }
  }

  private shortlist({ charge }: WeightedSum, order: Int32Array): void {
    const { state, adds, drops, marginal } = this;
    const { on } = state;
    adds.clear();
    drops.clear();
    for (let front = 0, back = order.length - 1; back >= 0; front++, back--) {
      const wanted = order[front];
      const unwanted = order[back];
      if (marginal[wanted] - charge[wanted] > adds.bar && !on[wanted])
        adds.offer(wanted, marginal[wanted] - charge[wanted]);
      if (charge[unwanted] - marginal[unwanted] > drops.bar && on[unwanted])
        drops.offer(unwanted, charge[unwanted] - marginal[unwanted]);
    }
    state.work += WORK.shortlistDecision * order.length + WORK.shortlistPlace * (adds.length + drops.length);
  }

  private flipPass(direction: WeightedSum, order: Int32Array): boolean {
    const { state, marginal } = this;
    const { on, activity } = state;
    const { entangled, firstCost, upper } = state.problem;
    const before = direction.valueAt(state);
    let value = before;
    for (let at = 0; at < order.length; at++) {
      const project = order[at];
      const isWorthTrying = on[project]
        ? marginal[project] < 0
        : firstCost[project] <= upper[0] - activity[0] && marginal[project] > 0;
      if (!entangled[project] && !(isWorthTrying && state.mayFit(project))) continue;
      if (this.tryFlip(direction, project, value)) value = direction.valueAt(state);
    }
    state.work += WORK.flipPassDecision * order.length;
    return value > before;
  }

  private swapPass(direction: WeightedSum): boolean {
    const { state, adds, drops, marginal } = this;
    const { on, activity } = state;
    const { entangled, firstCost, upper } = state.problem;
    let improved = false;
    for (let d = 0; d < drops.length; d++) {
      const dropped = drops.items[d];
      if (!on[dropped]) continue;
      // The drop is made only once some project looks worth adding in its place.
      const room = entangled[dropped] ? Infinity : upper[0] - activity[0] + firstCost[dropped];
      const loss = entangled[dropped] ? -Infinity : marginal[dropped];
      const value = direction.valueAt(state);
      let mark = -1;
      let swapped = false;
      for (let a = 0; a < adds.length && !swapped; a++) {
        const project = adds.items[a];
        if (on[project] || (!entangled[project] && (firstCost[project] > room || marginal[project] <= loss))) continue;
        if (mark < 0) mark = state.flipLinked(dropped);
        swapped = state.mayFit(project) && this.tryFlip(direction, project, value);
      }
      state.work += WORK.swapDrop + WORK.swapAdd * adds.length;
      if (swapped) improved = true;
      else if (mark >= 0) state.undo(mark);
    }
    return improved;
  }

  /** Keeps the flip, and any made before it, if the portfolio is then feasible and worth more than `value`. */
  private tryFlip(direction: WeightedSum, project: number, value: number): boolean {
    const { state } = this;
    const mark = state.flipLinked(project);
    const better = direction.valueAt(state) > value && state.isFeasible();
    if (better) state.keep();
    else state.undo(mark);
    return better;
  }
}
