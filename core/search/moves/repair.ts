import { FREE } from "../../model/problem.ts";
import type { State } from "../../model/state.ts";
import { WORK } from "../../model/work.ts";
import type { Random } from "../random.ts";
import type { Mover } from "./mover.ts";

const TINY = 1e-12;
/** A project that the walk flipped stays so for this many steps. */
const TABU_STEPS = 3;
const NOISE = 0.1;

/** Makes portfolios feasible while keeping as close as it can to a ranking of the projects. */
export class Repair {
  private readonly state: State;
  private readonly random: Random;
  private readonly mover: Mover;
  private readonly place: Int32Array;
  private readonly flippedAt: Float64Array;
  private step = TABU_STEPS;

  constructor(state: State, random: Random, mover: Mover) {
    this.mover = mover;
    this.state = state;
    this.random = random;
    this.place = new Int32Array(state.problem.decisionCount);
    this.flippedAt = new Float64Array(state.problem.decisionCount);
  }

  /** `order` lists the free projects, most wanted first. False when no feasible portfolio was reached. */
  run(order: Int32Array): boolean {
    const { state } = this;
    for (let at = order.length - 1; at >= 0 && state.brokenRows > 0; at--) this.flipIfItHelps(order[at], 1);
    for (let at = 0; at < order.length && state.brokenRows > 0; at++) this.flipIfItHelps(order[at], 0);
    if (state.brokenRows === 0) return state.isFeasible();
    for (let at = 0; at < order.length; at++) this.place[order[at]] = at;
    for (let left = 20 + 10 * state.brokenRows; left > 0 && state.brokenRows > 0; left--) this.walk();
    return state.isFeasible();
  }

  private flipIfItHelps(project: number, from: number): void {
    const { state } = this;
    if (state.on[project] !== from || this.mover.violationChange(project) >= -TINY) return;
    this.mover.make(project);
  }

  /** When no single flip helps: mend one broken row even though that breaks another, as WalkSAT does. */
  private walk(): void {
    const { state, random, place } = this;
    const { rows, members, upper, fixed, decisionCount } = state.problem;
    const row = this.anyBrokenRow();
    const wanted = state.activity[row] > upper[row] ? -1 : 1;
    const blind = random.next() < NOISE;
    let chosen = -1;
    let least = Infinity;
    this.step++;
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
      let project = rows.index[at];
      if (wanted * rows.value[at] * (state.on[project] ? -1 : 1) <= 0) continue;
      if (project >= decisionCount) {
        const first = members.start[project - decisionCount];
        project = members.index[first + random.below(members.start[project - decisionCount + 1] - first)];
      }
      if (fixed[project] !== FREE || this.step - this.flippedAt[project] <= TABU_STEPS) continue;
      const reluctance = state.on[project] ? 1 - place[project] / decisionCount : place[project] / decisionCount;
      const harm = blind ? random.next() : this.mover.violationChange(project) + 0.1 * reluctance;
      if (harm >= least) continue;
      chosen = project;
      least = harm;
    }
    state.work += WORK.rowScan * (rows.start[row + 1] - rows.start[row]) + upper.length;
    if (chosen < 0) return;
    this.flippedAt[chosen] = this.step;
    this.mover.make(chosen);
  }

  private anyBrokenRow(): number {
    const { state } = this;
    let skip = this.random.below(state.brokenRows);
    let row = 0;
    while (state.excess(row, state.activity[row]) === 0 || skip-- > 0) row++;
    return row;
  }
}

/** The free projects, highest key first. */
export function orderBy(state: State, keys: ArrayLike<number>): Int32Array {
  const { free } = state.problem;
  state.work += WORK.sortStep * free.length * (32 - Math.clz32(free.length));
  return free.toSorted((a, b) => keys[b] - keys[a] || a - b);
}
