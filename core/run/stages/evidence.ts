import { encodeBits, type Portfolio } from "../../model/portfolio.ts";
import type { Problem } from "../../model/problem.ts";
import type { Criteria } from "../../preference/criteria.ts";
import { leastBeaten } from "../../preference/ranking.ts";
import { simdTable } from "../../preference/simd-table.ts";
import { thin } from "../../preference/thinning.ts";
import { revive } from "./merge.ts";
import type { Progress } from "./plan.ts";
import { MOST_REPORTED } from "./reported.ts";
import type { ShardOutput } from "./task.ts";

/** Fewer independent searches than this may well agree by chance. */
export const FEWEST_WITNESSES = 4;
/** The part of a front that must stand for a round, and the part of the new one that it must match. */
const STILL = { standing: 0.97, matched: 0.85 };

/** What the shards' finds say of a single best portfolio. */
export interface BestEvidence {
  /** By what part of itself the last round raised it. In the first round there was nothing to raise, and this is infinite. */
  rise: number;
  /** How many searches have found it that owed nothing to one another: shards in the first round, and walks from fresh starts. */
  sightings: number;
}

export function evidenceOn(
  problem: Problem,
  { point: [best] }: Portfolio,
  progress: Progress | undefined,
  outputs: ShardOutput[],
): BestEvidence {
  const highestOf = (portfolios: string[]): number =>
    Math.max(...revive(problem, portfolios).map(({ point }) => point[0]));
  const before = highestOf(progress?.portfolios ?? []);
  const sightings = outputs.map(({ portfolios, afresh = [] }) =>
    Math.max(afresh.filter((total) => total === best).length, Number(!progress && highestOf(portfolios) === best)),
  );
  const earlier = best === before ? (progress?.sightings ?? 0) : 0;
  return {
    rise: best === before ? 0 : (best - before) / Math.abs(best),
    sightings: sightings.reduce((sum, count) => sum + count, earlier),
  };
}

/**
 * How far, from 0 to 1, the shards confirm a front. In the first round they are independent witnesses, and little is left to
 * find when little of the front was found by one alone (Good and Turing). Later it is the part of the front that is not new.
 */
export function agreementOn(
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
  return sightings.filter((seen) => seen >= (progress ? 1 : 2)).length / front.length;
}

/**
 * Whether a round, which about doubled the work done, changed the front too little for the user to tell: most of the earlier
 * one is still unbeaten, and matches most of the new one within every indifference threshold.
 */
export function hasStoodStill(criteria: Criteria, earlierPool: Portfolio[], front: Portfolio[]): boolean {
  if (earlierPool.length === 0) return false;
  const earlier = leastBeaten(simdTable(criteria), earlierPool).front;
  const holdsOfMost = (members: Portfolio[], most: number, holds: (member: Portfolio) => boolean): boolean => {
    const sample = thin(criteria, members, ({ point }) => point, MOST_REPORTED, 1);
    return sample.filter(holds).length >= most * sample.length;
  };
  const unbeaten = new Set(front.map(({ point }) => String(point)));
  const isMatched = ({ point }: Portfolio): boolean =>
    earlier.some((other) => point.every((total, k) => total - other.point[k] <= criteria.indifference[k]));
  return (
    holdsOfMost(earlier, STILL.standing, ({ point }) => unbeaten.has(String(point))) &&
    holdsOfMost(front, STILL.matched, isMatched)
  );
}

/** The part of an earlier run's reported front that is no longer in the front. That run's archive has the reported members first. */
export function overturnedOf(criteria: Criteria, archive: Portfolio[], front: Portfolio[]): number {
  const earlier = new Set(leastBeaten(simdTable(criteria), archive).front);
  const reported = archive.filter((member) => earlier.has(member)).slice(0, MOST_REPORTED);
  const standing = new Set(front.map(({ point }) => String(point)));
  return reported.filter(({ point }) => !standing.has(String(point))).length / Math.max(1, reported.length);
}
