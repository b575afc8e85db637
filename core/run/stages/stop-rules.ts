import { LOOSE } from "../../search/directions.ts";
import { profileOf } from "../../search/profile.ts";
import { structureOf } from "../../search/structure.ts";
import { isProvable } from "../effort.ts";
import type { EndedBy } from "../result/result.ts";
import { isPlainlyInfeasible } from "../verdict/no-portfolio.ts";
import { FEWEST_WITNESSES, hasStoodStill } from "./evidence.ts";
import { paretoUnion, revive } from "./merge.ts";
import type { Review } from "./review.ts";
import type { ShardOutput } from "./task.ts";

/** With more decisions than this, a round is so short that shards may agree by all having taken the same first steps. */
const LARGE = 300;
/**
 * After 20 sightings of a best, a better portfolio that is a seventh as easy to find has been missed only one time in twenty.
 * In a small, simple problem it is enough that most shards find it at once, or fewer if it then stands.
 */
const SIGHTINGS = { enough: 20, whenPatient: 60, ofShards: 0.75 };
/** Within this part of the relaxation, a best that has stopped rising has little left to gain. */
const CLOSE = 0.01;
/** The part of a front that must be confirmed. Where the proofs will nearly always decide, less is enough. */
const AGREEMENT = { enough: 0.98, beforeProofs: 0.9 };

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

  /** No shard found anything for `repMax` generations. After a blank first round, HiGHS has yet to search from scratch. */
  converged: (review) =>
    !isFirstBlank(review) &&
    review.outputs.every(
      ({ summary, accounts }) => summary.stop === "converged" && !accounts?.some(({ earned }) => earned),
    ),

  /** Searches that owe nothing to one another keep finding the same, so little can be left that none has found. */
  agreed: (review) => (profileOf(review.problem).hasOneBest ? isBestConfirmed(review) : isFrontConfirmed(review)),

  /** The last round changed the answer too little for the user to tell. */
  still: (review) => (profileOf(review.problem).hasOneBest ? isBestStill(review) : isFrontStill(review)),

  /** The bound leaves nothing to gain, or too little to search on for. */
  bounded: ({ proof, tolerance }) => {
    const { score = 0, bound = Infinity } = proof()?.attempt ?? {};
    return proof()?.isClosed === true || bound - score < tolerance * Math.abs(score);
  },
} satisfies Record<Exclude<EndedBy, "user">, (review: Review) => boolean>;

/** The first rule that holds, if any does. */
export function stopRuleFor(review: Review): EndedBy | undefined {
  return (Object.keys(STOP_RULES) as (keyof typeof STOP_RULES)[]).find((name) => STOP_RULES[name](review));
}

function isFirstBlank({ roundsDone, weightsOf }: Review): boolean {
  return roundsDone === 1 && weightsOf.size === 0;
}

function isBestConfirmed({ problem, best, outputs, roundsDone, tolerance }: Review): boolean {
  const { sightings = 0 } = best() ?? {};
  if (sightings >= (tolerance > 0 ? SIGHTINGS.enough : SIGHTINGS.whenPatient)) return true;
  // Under several limits the last gains come from a close fit to all of them, which short searches miss alike.
  const isSimple = problem.free.length <= LARGE && structureOf(problem).limits.length <= 1 && gapOf(outputs) <= LOOSE;
  return (
    isSimple && outputs.length >= FEWEST_WITNESSES && sightings * roundsDone >= SIGHTINGS.ofShards * outputs.length
  );
}

function isFrontConfirmed({ problem, agreement }: Review): boolean {
  return (
    problem.free.length <= LARGE && agreement() >= (isProvable(problem) ? AGREEMENT.beforeProofs : AGREEMENT.enough)
  );
}

/** Unless it is close to the relaxation, a best often stands for rounds and then falls. */
function isBestStill({ best, outputs, roundsDone, tolerance }: Review): boolean {
  const { rise = Infinity, sightings = 0 } = best() ?? {};
  return gapOf(outputs) < CLOSE && rise <= tolerance && roundsDone > (sightings > 1 ? 2 : 3);
}

function isFrontStill({ problem, criteria, progress, front, tolerance }: Review): boolean {
  if (tolerance === 0) return false;
  const earlier = paretoUnion(criteria, revive(problem, progress?.portfolios ?? []));
  return hasStoodStill(criteria, earlier, front());
}

function gapOf(outputs: ShardOutput[]): number {
  return Math.min(...outputs.map(({ gap = Infinity }) => gap));
}
