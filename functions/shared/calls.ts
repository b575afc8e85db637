/**
 * The most search calls in one round. With every retry used up a call adds 45 events to the execution's history, which
 * holds 25,000, and a run has up to six rounds. So past this many shards, a call searches several in turn.
 */
export const MOST_CALLS = 88;

/** A round's calls, each named by its first shard. */
export function callsFor(shards: number): number[] {
  return [...Array(Math.min(shards, MOST_CALLS)).keys()];
}

/** What the run machine does next. */
export type Next = { next: "nothing" | "publish" } | { next: "search"; round: number; calls: number[] };
