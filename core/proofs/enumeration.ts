import { standingsOf } from "../instance/standing.ts";
import { compareLists, compareTies, type Portfolio } from "../model/portfolio.ts";
import type { Problem } from "../model/problem.ts";
import { State } from "../model/state.ts";

const MOST_TRIED = 2 ** 18;
const MOST_PORTFOLIOS = 4096;
const UNFUNDED = -1;

/** For each undecided project, the decisions that it may take, after `UNFUNDED` unless it must be funded. */
function waysOf({ instance, free, projectOf }: Problem): number[][] {
  const ways: number[][] = [];
  free.forEach((decision, at) => {
    const project = projectOf[decision];
    if (project !== projectOf[free[at - 1]]) ways.push(standingsOf(instance)[project]?.fund ? [] : [UNFUNDED]);
    ways.at(-1)?.push(decision);
  });
  return ways;
}

function portfolioCount(problem: Problem): number {
  return waysOf(problem).reduce((count, { length }) => count * length, 1);
}

export function isEnumerable(problem: Problem): boolean {
  return portfolioCount(problem) <= MOST_TRIED;
}

/** Whether `enumerateParetoFront` is sure to give a front, since that cannot be too large. */
export function hasEnumerableFront(problem: Problem): boolean {
  return portfolioCount(problem) <= (problem.objectiveCount === 1 ? MOST_TRIED : MOST_PORTFOLIOS);
}

/** Yields one state, moved to each feasible portfolio in turn. A reflected Gray code changes one project a step. */
export function* everyFeasible(problem: Problem): Generator<State> {
  const ways = waysOf(problem);
  const state = new State(problem);
  const flip = (decision: number): void => (decision === UNFUNDED ? undefined : state.flip(decision));
  const [place, step] = [new Int32Array(ways.length), new Int32Array(ways.length).fill(1)];
  for (const [first] of ways) flip(first);
  for (;;) {
    if (state.isFeasible()) yield state;
    let j = 0;
    for (; j < ways.length && (place[j] + step[j] < 0 || place[j] + step[j] === ways[j].length); j++)
      step[j] = -step[j];
    if (j === ways.length) return;
    flip(ways[j][place[j]]);
    flip(ways[j][(place[j] += step[j])]);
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
