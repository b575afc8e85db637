import type { Highs } from "../milp/highs.ts";
import { hasSparseInteractions, type Problem } from "../model/problem.ts";
import { State } from "../model/state.ts";
import type { Criteria } from "../preference/criteria.ts";
import { settleBundles } from "./bundles.ts";
import { Compass, type Heading } from "./compass.ts";
import { visitBest } from "./knapsack-core/core-search.ts";
import { kick } from "./kick.ts";
import { LocalSearch } from "./local-search.ts";
import { Random } from "./random.ts";
import { Repair } from "./repair.ts";

const CORE_WORK = 200_000;

/** A short search for the best weighted sum, for side questions that cannot each have a swarm. */
export class Optimiser {
  readonly state: State;
  private readonly compass: Compass;
  private readonly repair: Repair;
  private readonly localSearch: LocalSearch;
  private readonly random = new Random(1);

  constructor(problem: Problem, criteria: Criteria, highs?: Highs) {
    this.state = new State(problem);
    this.compass = new Compass(this.state, criteria, highs);
    this.repair = new Repair(this.state, this.random);
    this.localSearch = new LocalSearch(this.state);
  }

  /** Prices the weights at the state as it stands. */
  head(weights: Float64Array): Heading {
    return this.compass.head(weights);
  }

  /** Improves on the state, and calls `visit` with it at each good feasible portfolio. It may end anywhere. */
  improve({ direction, order: all }: Heading, rounds: number, visit: () => void): void {
    const { state, random } = this;
    const { fixed } = state.problem;
    const order = all.filter((project) => fixed[project] < 0);
    const best = state.bits.slice();
    let floor = -Infinity;
    const note = (): void => {
      if (!state.isFeasible()) return;
      visit();
      if (direction.valueAt(state) <= floor) return;
      floor = direction.valueAt(state);
      best.set(state.bits);
    };
    for (let round = 0; round < rounds; round++) {
      if (round === 1 && hasSparseInteractions(state.problem)) settleBundles(state, direction);
      else if (round > 0) kick(state, order, random);
      if (this.repair.run(order)) this.localSearch.climb(direction, order);
      note();
      if (round < 2) visitBest(state, direction, { keep: 3, floor, work: CORE_WORK, part: 0, parts: 1 }, note);
      state.load(best);
    }
  }

  dispose(): void {
    this.compass.dispose();
  }
}
