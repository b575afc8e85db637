import type { Deadline } from "../../milp/solver.ts";
import { encodeBits, type Portfolio } from "../../model/portfolio.ts";
import type { Problem } from "../../model/problem.ts";
import { type Criteria, weightedSum } from "../../preference/criteria.ts";
import { leastBeaten } from "../../preference/ranking.ts";
import { simdTable } from "../../preference/simd-table.ts";
import { thin } from "../../preference/thinning.ts";
import { boundScore } from "../../proofs/bound.ts";
import { Budget } from "../../proofs/tree/budget.ts";
import { uses } from "../../search/context.ts";
import { structureOf } from "../../search/structure.ts";
import type { Compiled } from "../compiled.ts";
import { budgetsOf, isProvable } from "../effort.ts";
import type { Attempt, Progress } from "./plan.ts";
import type { ShardOutput } from "./search.ts";

/** Fewer independent searches than this may well agree by chance. */
const FEWEST_WITNESSES = 4;
const LARGE = 300;
/** A relative gap that is left open by a short try and is wider than this is hardly ever closed by a longer one. */
const WIDEST_CLOSED = 0.002;
/** A front is judged by as many well-spread members as a report has. */
const SAMPLE = 200;
/**
 * The part of a front that must stand, and be matched. Members of a crowded one, too large to report, are always being edged
 * out, which even the long last round would not stop.
 */
const STILL = { whole: 0.95, crowded: 0.85, crowdedBeforeLast: 0.7, matched: 0.85 };

/**
 * How far, from 0 to 1, the shards confirm the front. In the first round they are independent witnesses, and little is left to
 * find when little of the front was found by one alone (Good and Turing). Later it is the part of the front that is not new.
 * A single best is confirmed by the part of the first round's shards that found it, for as long as it stands.
 */
export function agreementOn(
  { count }: Criteria,
  front: Portfolio[],
  all: Portfolio[],
  progress: Progress | undefined,
  outputs: ShardOutput[],
): number {
  if (front.length === 0 || (!progress && outputs.length < FEWEST_WITNESSES)) return 0;
  const totalsOf = new Map(all.map(({ bits, point }) => [encodeBits(bits), String(point)]));
  const witnesses = (progress ? [progress] : outputs).map(
    ({ portfolios }) => new Set(portfolios.map((text) => totalsOf.get(text))),
  );
  const sightings = front.map(({ point }) => witnesses.filter((seen) => seen.has(String(point))).length);
  if (count === 1) return (sightings[0] / witnesses.length) * (progress?.agreement ?? 1);
  return sightings.filter((seen) => seen >= (progress ? 1 : 2)).length / front.length;
}

/** A single best needs fewer witnesses with each round that it survives. One is enough after three. */
export function hasSettled(problem: Problem, agreement: number, roundsDone: number, isPatient: boolean): boolean {
  // On a large problem a round is so short that shards may agree by all having taken the same first steps.
  const isLarge = problem.free.length > LARGE;
  if (problem.objectiveCount > 1) return agreement >= (isProvable(problem) ? 0.9 : 0.98) && !isLarge;
  if (!isPatient && roundsDone > 2 && agreement > 0) return true;
  // Under several limits the last gains come from a close fit to all of them, which short searches miss alike.
  const uncounted = isLarge || structureOf(problem).limits.length > 1 ? 2 : 0;
  return agreement * (roundsDone - uncounted) >= 0.75;
}

/**
 * Whether a round, which about doubled the work done, changed the front too little for the user to tell: most of the earlier
 * one is still unbeaten, and matches most of the new one within every indifference threshold.
 */
export function hasStoodStill(
  criteria: Criteria,
  earlierPool: Portfolio[],
  front: Portfolio[],
  isBeforeLast: boolean,
): boolean {
  // A single best often stands for a round and then falls.
  if (criteria.count === 1 || earlierPool.length === 0) return false;
  const earlier = leastBeaten(simdTable(criteria), earlierPool).front;
  const holdsOfMost = (members: Portfolio[], most: number, holds: (member: Portfolio) => boolean): boolean => {
    const sample = thin(criteria, members, ({ point }) => point, SAMPLE, 1);
    return sample.filter(holds).length >= most * sample.length;
  };
  const unbeaten = new Set(front.map(({ point }) => String(point)));
  const isMatched = ({ point }: Portfolio): boolean =>
    earlier.some((other) => point.every((total, k) => total - other.point[k] <= criteria.indifference[k]));
  const most = front.length <= SAMPLE ? STILL.whole : isBeforeLast ? STILL.crowdedBeforeLast : STILL.crowded;
  return (
    holdsOfMost(earlier, most, ({ point }) => unbeaten.has(String(point))) &&
    holdsOfMost(front, STILL.matched, isMatched)
  );
}

/**
 * With one objective: a try at the proof that the reducer will make. The shards wait for it, so it is short until the best has
 * stood for a round, and is not repeated where the gap was far too wide.
 */
export function tryToProve(
  { problem, criteria }: Compiled,
  best: Portfolio,
  progress: Pick<Progress, "round" | "attempt"> | undefined,
  deadline: Deadline,
): { isClosed: boolean; attempt: Attempt } | undefined {
  const { instance } = problem;
  if (criteria.count > 1 || !uses(instance.search, "proofs") || instance.scenarios?.length) return undefined;
  const score = weightedSum(criteria, best.point);
  const last = progress?.attempt;
  const hasStood = last?.score === score;
  if (last && ((hasStood && last.wasFull) || last.bound - score > WIDEST_CLOSED * Math.abs(last.bound)))
    return { isClosed: false, attempt: last };
  const { rounds, boundWork } = budgetsOf(problem);
  const work = hasStood ? boundWork : Math.min(rounds[(progress?.round ?? 0) + 1] / 2, boundWork / 4);
  const { isClosed, score: bound } = boundScore({ problem, criteria, budget: new Budget(work, deadline) }, best);
  return { isClosed, attempt: { score, bound, wasFull: hasStood } };
}
