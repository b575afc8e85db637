import type { Effort } from "../instance/schema.ts";
import type { Problem } from "../model/problem.ts";

const FACTOR: Record<Effort, number> = { quick: 0.2, normal: 1, thorough: 6 };

/** How much each stage may do. Work is counted as in `State`, so a run repeats exactly on any machine. */
export interface Budgets {
  shardWork: number;
  challengeWork: number;
  analysisWork: number;
  /** Branch-and-bound nodes for one proof on a model of negligible size; larger models get fewer. */
  proofNodes: number;
  /** The largest model, in coefficients, on which a proof is attempted. */
  proofEntries: number;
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
    proofNodes: factor * 4000,
    proofEntries: Math.max(1, factor) * 6000,
    feasibilityNodes: factor * 20_000,
  };
}
