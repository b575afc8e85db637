import { isInOrder, ruleOf } from "../instance/choice-rule.ts";
import type { Instance } from "../instance/instance.ts";
import type { Effort } from "../instance/schema.ts";
import type { Problem } from "../model/problem.ts";
import { hasEnumerableFront } from "../proofs/enumeration.ts";
import { uses } from "../search/context.ts";
import { profileOf, sizeOf } from "../search/profile.ts";

const FACTOR: Record<Effort, number> = { quick: 0.2, normal: 1, thorough: 6 };
/** The part of its work that a search gets if the reducer will try every portfolio, and so has no use for what it finds. */
const BEFORE_ENUMERATION = 0.01;
/** Beside a ranked list the search only finds plans to compare with. Past so many decisions, it gets this part of its work. */
const [LONG_LIST, BESIDE_A_LIST] = [1000, 0.2];

/** No search has more, those that challenge its front included. */
export const MOST_ROUNDS = 6;
export const MOST_CHALLENGE_ROUNDS = 2;

/** How much each stage may do, in the units of `WORK`. */
export interface Budgets {
  /** One shard's work in each round. */
  rounds: number[];
  /** One shard's work in a round that challenges the front. */
  challengeRound: number;
  /** For recombining after each round, and for the challenge after the last. */
  recombinationWork: number;
  challengeWork: number;
  analysisWork: number;
  /** For the bound on the score, and for all the proofs about the recommendation. */
  boundWork: number;
  proofWork: number;
  /** For settling whether any portfolio is feasible: our own work, and HiGHS's nodes. */
  feasibilityWork: number;
  feasibilityNodes: number;
  /** For going down a ranked list. It is no less in a quick run, where the list must come out the same. */
  allocationWork: number;
}

export function budgetsOf(problem: Problem): Budgets {
  const { instance, objectiveCount } = problem;
  const asked = FACTOR[instance.search.effort];
  const factor = isLongList(problem) ? BESIDE_A_LIST * asked : asked;
  const size = sizeOf(problem);
  const isBoundAProof = profileOf(problem).hasOneBest || ruleOf(instance) === "score";
  const willEnumerate = uses(instance.search, "enumeration") && hasEnumerableFront(problem);
  const isChallenged = uses(instance.search, "challenge") && !profileOf(problem).hasOneBest && !willEnumerate;
  return {
    rounds: roundsOf(problem, willEnumerate ? BEFORE_ENUMERATION * factor : factor),
    challengeRound: isChallenged ? factor * (8e7 + 1e4 * size) * Math.min(1, size / 100) : 0,
    recombinationWork: factor * 8e7,
    // With more objectives there are more ways to be beaten; in a small problem the search has seen most of them.
    challengeWork: factor * (2.5e8 + 5e4 * size) * Math.min(1, (objectiveCount - 1) / 6) * Math.min(1, size / 100),
    analysisWork: factor * (1.5e8 + 8e4 * size),
    boundWork: factor * (isBoundAProof ? 6e8 + 1.5e5 * size : 1e8 + 7e4 * size),
    // A small plan is nearly always decided long before this is spent, and the rest are worth the wait.
    proofWork: factor * (isProvable(problem) ? 5e9 : 3e8 + 1.5e6 * Math.min(size, 400)),
    feasibilityWork: asked * 3e9,
    feasibilityNodes: asked * 20_000,
    allocationWork: Math.max(1, asked) * 3e9,
  };
}

/**
 * With one objective, the part of the best total that is too little to search on for. It is 0 where a run should go on though
 * little changes, with any number of objectives: in a thorough one, and in one that carries on from an archive.
 */
export function toleranceOf({ search }: Instance, isContinued: boolean): number {
  return search.effort === "thorough" || isContinued ? 0 : 1e-4;
}

/** It is funded down a ranked list, and what is worked out beside that list would take far longer than the list itself. */
export function isLongList({ instance, free }: Problem): boolean {
  return isInOrder(instance) && free.length > LONG_LIST;
}

/** Small enough that the proofs nearly always decide it, whatever the search found. */
export function isProvable({ free }: Problem): boolean {
  return free.length <= 36;
}

/** The published algorithm has no rounds. */
function roundsOf(problem: Problem, factor: number): number[] {
  const { hasOneBest, shardWork, rounds } = profileOf(problem);
  if (problem.instance.search.algorithm === "tuned") return rounds.map((part) => part * (factor * shardWork));
  return [factor * ((hasOneBest ? 6e8 : 1.1e8) + 1.5e5 * sizeOf(problem))];
}
