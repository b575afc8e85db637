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

export function estimateCost({ searches, seconds, searchSeconds }: RunFacts): number {
  const computing = searches.reduce(
    (sum, shard) => sum + shard.seconds + SECONDS_A_CALL,
    seconds - searchSeconds + OTHER_SECONDS,
  );
  return (
    (computing * MEMORY_MB * PER_GB_SECOND) / 1024 +
    (8 + searches.length) * PER_TRANSITION +
    (16 + searches.length) * PER_WRITE
  );
}
