import { everyFeasible } from "../exact/enumeration.ts";
import { isFunded, type Portfolio } from "../model/portfolio.ts";
import { FREE, type Problem } from "../model/problem.ts";
import type { State } from "../model/state.ts";
import { weightedSum } from "../preference/criteria.ts";
import { Optimiser } from "../search/optimiser.ts";
import { isBetter, mayEnumerate, type Scored, scored, type Study } from "./study.ts";

/** For each project, the best portfolio known that funds it and the best that does not. */
export class Reversals {
  private readonly study: Study;
  /** By 2 · project + funded. */
  private readonly best: (Scored | undefined)[] = [];
  private readonly searched = new Set<number>();
  private isExact = false;
  private spent = 0;

  constructor(study: Study) {
    this.study = study;
  }

  /** The best with this project's decision the opposite of the leader's. */
  against(leader: Portfolio, project: number): Portfolio | undefined {
    return this.best[2 * project + 1 - isFunded(leader.bits, project)];
  }

  wasSearched(leader: Portfolio, project: number): boolean {
    return this.isExact || this.searched.has(2 * project + 1 - isFunded(leader.bits, project));
  }

  offer(portfolio: Portfolio): void {
    const candidate = scored(this.study.criteria, portfolio);
    for (const project of this.study.problem.free) {
      const side = 2 * project + isFunded(candidate.bits, project);
      if (isBetter(candidate, this.best[side])) this.best[side] = candidate;
    }
  }

  /** Reverses each of the leader's decisions not yet tried, the closest calls first, until the work is spent. */
  search(leader: Portfolio): void {
    const { problem, criteria, highs, deadline, work } = this.study;
    if (mayEnumerate(problem)) {
      if (!this.isExact) this.enumerate();
      return;
    }
    // Each project in turn is fixed in this copy.
    const copy: Problem = { ...problem, fixed: problem.fixed.slice() };
    const optimiser = new Optimiser(copy, criteria, highs);
    const { state } = optimiser;
    const rounds = problem.free.length <= 300 ? 6 : 1;
    try {
      state.load(leader.bits);
      const heading = optimiser.head(criteria.weight);
      // A sponsor whose project was cut is likelier to ask than one whose project was funded.
      const distance = (project: number): number =>
        Math.abs(heading.surplus[project]) * (1 + 3 * isFunded(leader.bits, project));
      for (const project of problem.free.toSorted((a, b) => distance(a) - distance(b))) {
        if (this.spent + state.work > work || deadline.expired()) break;
        if (this.wasSearched(leader, project)) continue;
        const wanted = 1 - isFunded(leader.bits, project);
        state.load((this.against(leader, project) ?? leader).bits);
        if (state.on[project] !== wanted) state.flipLinked(project);
        state.keep();
        copy.fixed[project] = wanted;
        optimiser.improve(heading, rounds, () => this.note(state));
        copy.fixed[project] = FREE;
        this.searched.add(2 * project + wanted);
      }
    } finally {
      this.spent += state.work;
      optimiser.dispose();
    }
  }

  private note(state: State): void {
    state.work += 6 * state.problem.projectCount;
    this.offer(state.snapshot());
  }

  private enumerate(): void {
    const { problem, criteria } = this.study;
    const point = new Float64Array(criteria.count);
    for (const state of everyFeasible(problem)) {
      const sum = weightedSum(criteria, state.writePoint(point)) + 1e-14;
      if (problem.free.some((project) => sum >= (this.best[2 * project + state.on[project]]?.sum ?? -Infinity)))
        this.note(state);
    }
    this.isExact = true;
  }
}
