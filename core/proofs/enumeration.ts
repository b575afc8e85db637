import { compareLists, compareTies, type Portfolio } from "../model/portfolio.ts";
import type { Problem } from "../model/problem.ts";
import { State } from "../model/state.ts";

const MOST_FREE_PROJECTS = 18;
const MOST_PORTFOLIOS = 4096;

export function isEnumerable({ free }: Problem): boolean {
  return free.length <= MOST_FREE_PROJECTS;
}

/** Yields one state, moved to each feasible portfolio in turn. */
export function* everyFeasible(problem: Problem): Generator<State> {
  const { free } = problem;
  const state = new State(problem);
  for (let step = 0; step < 2 ** free.length; step++) {
    // A Gray code reaches each portfolio with one flip.
    if (step > 0) state.flip(free[31 - Math.clz32(step & -step)]);
    if (state.isFeasible()) yield state;
  }
}

/** The whole Pareto front of a tiny problem, by trying every portfolio. Undefined when that would take too long. */
export function enumerateParetoFront(problem: Problem): Portfolio[] | undefined {
  if (!isEnumerable(problem)) return undefined;
  const { objectiveCount } = problem;
  const point = new Float64Array(objectiveCount);
  let front: Portfolio[] = [];
  const covers = (x: Float64Array, y: Float64Array): boolean => {
    for (let k = 0; k < objectiveCount; k++) if (x[k] < y[k]) return false;
    return true;
  };
  for (const state of everyFeasible(problem)) {
    state.writePoint(point);
    let at = 0;
    while (at < front.length && !covers(front[at].point, point)) at++;
    if (at === front.length) {
      front = front.filter((other) => !covers(point, other.point));
      if (front.push(state.snapshot()) > MOST_PORTFOLIOS) return undefined;
      continue;
    }
    let kept = front[at];
    if (compareLists(kept.point, point) === 0) {
      const twin = state.snapshot();
      if (compareTies(twin, kept) < 0) kept = twin;
    }
    front[at] = front[at >> 2];
    front[at >> 2] = kept;
  }
  return front;
}
