import type { State } from "../model/state.ts";
import type { Direction } from "./direction.ts";
import { Shortlist } from "./shortlist.ts";

/** Swaps are tried between this many funded projects and as many unfunded ones: those nearest to changing sides. */
const CANDIDATES = 24;

/** Single flips and swaps around a feasible portfolio. */
export class LocalSearch {
  private readonly state: State;
  private readonly adds = new Shortlist(CANDIDATES);
  private readonly drops = new Shortlist(CANDIDATES);
  /** What flipping each project gained when it was last looked at. */
  private readonly gain: Float64Array;

  constructor(state: State) {
    this.state = state;
    this.gain = new Float64Array(state.problem.projectCount);
  }

  /** Climbs until no flip or swap is worth more in this direction. */
  climb(direction: Direction): void {
    do this.shortlist(direction);
    while (this.flipPass(direction) || this.swapPass(direction));
  }

  /** Calls `visit` with the state at each feasible neighbour, better or not. */
  visitNeighbours(direction: Direction, visit: () => void): void {
    const { state, adds, drops } = this;
    this.shortlist(direction);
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

  private shortlist(direction: Direction): void {
    const { state, adds, drops, gain } = this;
    const { free } = state.problem;
    adds.length = drops.length = 0;
    for (let at = 0; at < free.length; at++) {
      const project = free[at];
      const marginal = direction.marginal(state, project);
      const surplus = marginal - direction.charge[project];
      gain[project] = state.on[project] ? -marginal : marginal;
      if (state.on[project]) drops.offer(project, -surplus);
      else adds.offer(project, surplus);
    }
    state.work += 6 * free.length + 20 * (adds.length + drops.length);
  }

  /** The shortlists go first, so that room is given to the best use of it. */
  private flipPass(direction: Direction): boolean {
    const { state, adds } = this;
    const { free } = state.problem;
    let value = direction.valueAt(state);
    const before = value;
    for (let at = -adds.length; at < free.length; at++) {
      const project = at < 0 ? adds.items[at + adds.length] : free[at];
      if (!this.isWorthTrying(project, 0) || !this.tryFlip(direction, project, value)) continue;
      this.gain[project] = -this.gain[project];
      value = direction.valueAt(state);
    }
    state.work += 2 * free.length;
    return value > before;
  }

  private swapPass(direction: Direction): boolean {
    const { state, adds, drops } = this;
    let improved = false;
    for (let d = 0; d < drops.length; d++) {
      if (!state.on[drops.items[d]]) continue;
      const value = direction.valueAt(state);
      const mark = state.flipLinked(drops.items[d]);
      const loss = value - direction.valueAt(state);
      let swapped = false;
      for (let a = 0; a < adds.length && !swapped; a++) {
        const project = adds.items[a];
        swapped = !state.on[project] && this.isWorthTrying(project, loss) && this.tryFlip(direction, project, value);
      }
      state.work += 2 * adds.length;
      if (swapped) improved = true;
      else state.undo(mark);
    }
    return improved;
  }

  private isWorthTrying(project: number, loss: number): boolean {
    return this.gain[project] > loss ? this.state.mayFit(project) : this.state.isEntangled(project);
  }

  /** Keeps the flip, and any made before it, if the portfolio is then feasible and worth more than `value`. */
  private tryFlip(direction: Direction, project: number, value: number): boolean {
    const { state } = this;
    const mark = state.flipLinked(project);
    const better = direction.valueAt(state) > value && state.isFeasible();
    if (better) state.keep();
    else state.undo(mark);
    return better;
  }
}
