import { everyFeasible } from "../proofs/enumeration.ts";
import { isFunded, type Portfolio } from "../model/portfolio.ts";
import type { Problem } from "../model/problem.ts";
import type { State } from "../model/state.ts";
import { withFixed } from "../model/subproblem.ts";
import { weightedSum } from "../preference/criteria.ts";
import { force } from "../search/moves/mover.ts";
import { Optimiser } from "../search/optimiser.ts";
import { isBetter, mayEnumerate, type Scored, scored, type Study } from "./study.ts";

/** What one reversal may spend, for each decision of the problem. */
const WORK_PER_DECISION = 8000;

/** Finds portfolios that reverse one of the leader's decisions. */
export interface Reverser {
  /** Reverses each decision, the closest calls first, until the work is spent. `known` portfolios may help. */
  search(leader: Portfolio, known: Portfolio[]): void;
  offer(portfolio: Portfolio): void;
  wasSearched(leader: Portfolio, project: number): boolean;
  /** The best found with this project's decision the opposite of the leader's. */
  against(leader: Portfolio, project: number): Portfolio | undefined;
  /** The finds that go back into the ranking. */
  contenders(leader: Portfolio): Portfolio[];
}

/** A sponsor whose project was cut is likelier to ask than one whose project was funded. */
export function closestCallsFirst({ free }: Problem, leader: Portfolio, surplus: Float64Array): Int32Array {
  const distance = (project: number): number => Math.abs(surplus[project]) * (1 + 3 * isFunded(leader.bits, project));
  return free.toSorted((a, b) => distance(a) - distance(b));
}

/** For each project, the best portfolio known that funds it and the best that does not. */
export class Reversals implements Reverser {
  private readonly study: Study;
  /** By 2 · project + funded. */
  private readonly best: (Scored | undefined)[] = [];
  private readonly searched = new Set<number>();
  private isExact = false;
  private spent = 0;

  constructor(study: Study) {
    this.study = study;
  }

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

  contenders(leader: Portfolio): Portfolio[] {
    return [...this.study.problem.free].flatMap((project) => this.against(leader, project) ?? []);
  }

  search(leader: Portfolio, known: Portfolio[]): void {
    const { problem, criteria, deadline, work } = this.study;
    for (const portfolio of known) this.offer(portfolio);
    if (mayEnumerate(problem)) {
      if (!this.isExact) this.enumerate();
      return;
    }
    const optimiser = new Optimiser(problem, criteria);
    const { state } = optimiser;
    const direction = optimiser.price(criteria.weight);
    const each = Math.min(work / problem.free.length, WORK_PER_DECISION * problem.free.length);
    for (const project of closestCallsFirst(problem, leader, direction.surplus)) {
      if (this.spent + state.work > work || deadline.expired()) break;
      if (this.wasSearched(leader, project)) continue;
      const wanted = 1 - isFunded(leader.bits, project);
      state.load((this.against(leader, project) ?? leader).bits);
      force(optimiser.mover, state, project, wanted);
      state.within(withFixed(problem, project, wanted), () =>
        optimiser.improve(direction, each, () => this.note(state)),
      );
      this.searched.add(2 * project + wanted);
    }
    this.spent += state.work;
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
