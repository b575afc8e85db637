import type { RunFacts } from "../../core/run/result.ts";

/** 1,769 MB buys one whole vCPU, and a stage uses only one. */
export const MEMORY_MB = 1769;

/** List prices in us-east-1, in US dollars. */
const PER_GB_SECOND = 0.0000133;
const PER_TRANSITION = 0.000025;
const PER_WRITE = 0.000005;
/** Allowances for what a run cannot time: starting up and loading, and all of planning and publishing. */
const SECONDS_A_CALL = 1;
const OTHER_SECONDS = 4;

const PER_SECOND = (MEMORY_MB * PER_GB_SECOND) / 1024;

export function secondsBoughtBy(dollars: number): number {
  return dollars / PER_SECOND;
}

/** Of the searches and the reducer. */
export function computingSeconds({ searches, seconds, searchSeconds }: RunFacts): number {
  return searches.reduce((sum, shard) => sum + shard.seconds, seconds - searchSeconds);
}

export function estimateCost(run: RunFacts): number {
  const calls = run.searches.length;
  const computing = computingSeconds(run) + calls * SECONDS_A_CALL + OTHER_SECONDS;
  return computing * PER_SECOND + (8 + calls) * PER_TRANSITION + (18 + calls) * PER_WRITE;
}
