import { FREE } from "../../model/problem.ts";
import type { State } from "../../model/state.ts";
import { WORK } from "../../model/work.ts";
import { type Structure, structureOf } from "../structure.ts";

/** The first flips of a chain often pay for each other, so it is never given up sooner. */
const SHORT = 3;
/** In a deep network of dependencies most chains would run through half of it, and never be worth making. */
const LONGEST = 80;

/**
 * An ejection chain: one flip, and then whatever mends the logic rows that it broke. So a project comes with all that it
 * needs, leaves with all that needs it, evicts its conflicts, takes another's place in a choice group, and pushes its
 * successors to later starts. Limits are left to the caller.
 */
export class Chain {
  private readonly state: State;
  private readonly structure: Structure;
  /** The move in which each decision was last settled. A move flips a decision once at most, so it ends. */
  private readonly settledIn: Int32Array;
  private move = 0;

  constructor(state: State) {
    this.state = state;
    this.structure = structureOf(state.problem);
    this.settledIn = new Int32Array(state.problem.decisionCount);
  }

  /** Starts a move, which may be several chains, and returns the mark to which `State.undo` takes it back. */
  begin(): number {
    this.move++;
    return this.state.trailLength;
  }

  /** Whether the move may still flip this decision. */
  isOpen(decision: number): boolean {
    return this.settledIn[decision] !== this.move && this.state.problem.fixed[decision] === FREE;
  }

  /** Whether flipping this decision can force others. */
  isTied(decision: number): boolean {
    return this.structure.logic.start[decision + 1] > this.structure.logic.start[decision];
  }

  /**
   * Where a row can be mended in several ways, `surplus` chooses. False when one cannot be mended, when the chain grows too long, or when it has
   * lost more surplus than `affordable`: the caller must then undo the move.
   */
  flip(decision: number, surplus: Float64Array, affordable: number = Infinity): boolean {
    const { state } = this;
    const { activity, trail } = state;
    const { lower, upper } = state.problem;
    const { start, index } = this.structure.logic;
    const first = state.trailLength;
    let lost = 0;
    this.settle(decision);
    for (let done = first; done < state.trailLength; done++) {
      const flipped = trail[done];
      lost += state.on[flipped] ? -surplus[flipped] : surplus[flipped];
      if (done - first >= SHORT && lost > affordable) return false;
      if (done > first && !state.on[flipped]) this.slide(flipped, surplus);
      for (let at = start[flipped]; at < start[flipped + 1]; at++) {
        const row = index[at];
        while (activity[row] > upper[row] || activity[row] < lower[row]) {
          const mender = this.bestMender(row, surplus);
          if (mender < 0 || state.trailLength - first >= LONGEST) return false;
          this.settle(mender);
        }
      }
      state.work += WORK.chainLink + WORK.logicEntry * (start[flipped + 1] - start[flipped]);
    }
    return true;
  }

  /**
   * Makes the gainful flips that the move has set free: it drops what an addition has made needless, and adds what an eviction
   * or a new enabler lets in. A walk would otherwise have to climb to where that pays.
   */
  complete(surplus: Float64Array): void {
    const { state } = this;
    const { activity, trail, on } = state;
    const { lower, upper, rows } = state.problem;
    const { start, index, value } = this.structure.logic;
    for (let done = 0, end = state.trailLength; done < end; done++) {
      for (let at = start[trail[done]]; at < start[trail[done] + 1]; at++) {
        const row = index[at];
        const moved = (2 * on[trail[done]] - 1) * value[at];
        if (activity[row] - moved !== (moved > 0 ? lower[row] : upper[row])) continue;
        for (let entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
          const other = rows.index[entry];
          const step = 1 - 2 * on[other];
          if (step * rows.value[entry] === moved || step * surplus[other] <= 0 || !this.isFree(other)) continue;
          this.settle(other);
          break;
        }
        state.work += WORK.logicEntry * (rows.start[row + 1] - rows.start[row]);
      }
    }
  }

  /** Funding one of a project's options or starts withdraws the other at once, and settles the project. */
  private settle(decision: number): void {
    const { state, settledIn, move } = this;
    const { projectOf, decisions, fixed } = state.problem;
    state.step(decision);
    settledIn[decision] = move;
    if (!state.on[decision]) return;
    const project = projectOf[decision];
    for (let other = decisions.first[project]; other < decisions.first[project + 1]; other++) {
      if (settledIn[other] !== move && state.on[other] && fixed[other] === FREE) state.step(other);
      settledIn[other] = move;
    }
  }

  private bestMender(row: number, surplus: Float64Array): number {
    const { on, activity, problem } = this.state;
    const { start, index, value } = problem.rows;
    const wanted = activity[row] > problem.upper[row] ? -1 : 1;
    const isCover = wanted > 0 && problem.upper[row] > 1;
    let best = -1;
    let most = -Infinity;
    for (let at = start[row]; at < start[row + 1]; at++) {
      const decision = index[at];
      const step = 1 - 2 * on[decision];
      if (step * value[at] !== wanted || !this.isOpen(decision)) continue;
      let gain = step * surplus[decision];
      // One project may meet several "at least" rules, and then its loss is shared among them.
      if (isCover && gain < 0) gain /= this.unmetBy(decision);
      if (gain <= most) continue;
      best = decision;
      most = gain;
    }
    this.state.work += WORK.chainLink + WORK.mendEntry * (start[row + 1] - start[row]);
    return best;
  }

  private unmetBy(added: number): number {
    const { activity, problem } = this.state;
    const { start, index } = this.structure.logic;
    let count = 0;
    for (let at = start[added]; at < start[added + 1]; at++)
      if (activity[index[at]] < problem.lower[index[at]]) count++;
    this.state.work += WORK.logicEntry * (start[added + 1] - start[added]);
    return count;
  }

  /** An evicted project keeps its funding if another of its options or starts breaks nothing. */
  private slide(evicted: number, surplus: Float64Array): void {
    const { projectOf, decisions } = this.state.problem;
    const project = projectOf[evicted];
    let best = -1;
    for (let other = decisions.first[project]; other < decisions.first[project + 1]; other++) {
      if ((best < 0 || surplus[other] > surplus[best]) && this.isFree(other)) best = other;
    }
    if (best >= 0) this.settle(best);
  }

  /** Whether the move may flip this decision without taking any logic row past a bound, or further past. */
  private isFree(decision: number): boolean {
    if (!this.isOpen(decision)) return false;
    const { activity, problem, on } = this.state;
    const { start, index, value } = this.structure.logic;
    for (let at = start[decision]; at < start[decision + 1]; at++) {
      const row = index[at];
      this.state.work += WORK.rowEntry;
      if (value[at] > 0 === !on[decision] ? activity[row] >= problem.upper[row] : activity[row] <= problem.lower[row])
        return false;
    }
    return true;
  }
}
