import type { Effort } from "../instance/schema.ts";
import type { Problem } from "../model/problem.ts";

const FACTOR: Record<Effort, number> = { quick: 0.2, normal: 1, thorough: 6 };

/** How much each stage may do. Work is counted as in `State`, so a run repeats exactly on any machine. */
export interface Budgets {
  shardWork: number;
  challengeWork: number;
  analysisWork: number;
  /** For the bound on the score, and for all the proofs about the recommendation. */
  boundWork: number;
  proofWork: number;
  /** For settling whether any portfolio is feasible: our own work, and HiGHS's nodes. */
  feasibilityWork: number;
  feasibilityNodes: number;
}

export function budgetsOf({ instance, objectiveCount, free, members }: Problem): Budgets {
  const factor = FACTOR[instance.search.effort];
  const size = free.length + members.index.length / 20;
  return {
    shardWork: factor * ((objectiveCount === 1 ? 6e8 : 1.1e8) + 1.5e5 * size),
    // With more objectives there are more ways to be beaten; in a small problem the search has seen most of them.
    challengeWork: factor * (2.5e8 + 1e5 * size) * Math.min(1, (objectiveCount - 1) / 6) * Math.min(1, size / 100),
    analysisWork: Math.max(0.5, factor) * (1.5e8 + 1e5 * size),
    boundWork: factor * (objectiveCount === 1 ? 6e8 + 1.5e5 * size : 1e8 + 7e4 * size),
    // A small plan is nearly always decided long before this is spent, and the rest are worth the wait.
    proofWork: factor * (free.length <= 36 ? 5e9 : 3e8 + 1.5e6 * Math.min(size, 400)),
    feasibilityWork: factor * 3e9,
    feasibilityNodes: factor * 20_000,
  };
}
