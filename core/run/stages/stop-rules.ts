import { sumOf } from "../../instance/amounts.ts";
import { profileOf } from "../../search/profile.ts";
import { MOST_ROUNDS } from "../effort.ts";
import { isPlainlyInfeasible } from "../verdict/no-portfolio.ts";
import { paretoUnion, revive } from "./merge.ts";
import type { Review } from "./review.ts";
import { hasSettled, hasStoodStill } from "./settling.ts";

/**
 * The ways in which a search ends, by the name that `run.endedBy` records. After each round they are tried in this order, the
 * cheap ones first. None of them claims anything: only the reducer's own proofs do.
 */
const STOP_RULES = {
  /** The clock cut a shard short. */
  time: ({ outputs }) => outputs.some(({ summary }) => summary.stop === "time"),

  /** An exact method finished the whole problem. */
  exhausted: ({ outputs }) => outputs.some(({ isExhausted }) => isExhausted),

  /** The last round is done. */
  work: ({ roundsDone, rounds }) => roundsDone >= rounds.length,

  /** No portfolio can exist. A scenario may have a plan where the instance itself has none, so scenarios are still searched. */
  infeasible: (review) =>
    isFirstBlank(review) &&
    !review.problem.instance.scenarios?.length &&
    isPlainlyInfeasible(review.problem, review.deadline),

  /** A patient HiGHS has kept the user waiting as long as several whole shards do, so the last round is left out. */
  overspent: ({ problem, outputs, rounds, roundsDone, tolerance }) =>
    profileOf(problem).hasOneBest &&
    tolerance > 0 &&
    roundsDone === MOST_ROUNDS - 1 &&
    outputs[0].summary.work > 3 * sumOf(rounds),

  /** No shard found anything for `repMax` generations. After a blank first round, HiGHS has yet to search from scratch. */
  converged: (review) =>
    !isFirstBlank(review) &&
    review.outputs.every(
      ({ summary, accounts }) => summary.stop === "converged" && !accounts?.some(({ earned }) => earned),
    ),

  /** The shards confirm one another's finds. */
  agreed: ({ problem, agreement, roundsDone, tolerance }) =>
    hasSettled(problem, agreement(), roundsDone, tolerance === 0),

  /** The round changed the front too little for the user to tell. */
  still: ({ problem, criteria, progress, front, roundsDone, tolerance }) =>
    tolerance > 0 &&
    hasStoodStill(
      criteria,
      paretoUnion(criteria, revive(problem, progress?.portfolios ?? [])),
      front(),
      roundsDone === MOST_ROUNDS - 1,
    ),

  /** The bound leaves nothing to gain, or too little to search on for. */
  bounded: ({ proof, tolerance }) => {
    const { score = 0, bound = Infinity } = proof()?.attempt ?? {};
    return proof()?.isClosed === true || bound - score < tolerance * Math.abs(score);
  },
} satisfies Record<string, (review: Review) => boolean>;

/** Beside the rules, the user may end a search. */
export type EndedBy = keyof typeof STOP_RULES | "user";

/** The first rule that holds, if any does. */
export function stopRuleFor(review: Review): EndedBy | undefined {
  return (Object.keys(STOP_RULES) as (keyof typeof STOP_RULES)[]).find((name) => STOP_RULES[name](review));
}

function isFirstBlank({ roundsDone, weightsOf }: Review): boolean {
  return roundsDone === 1 && weightsOf.size === 0;
}
