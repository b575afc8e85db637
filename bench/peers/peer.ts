import type { Instance } from "../../core/instance/instance.ts";
import type { Portfolio } from "../../core/model/portfolio.ts";

/** Each checkpoint comes at least this many times as late as the last. */
export const STEP = 1.25;

/** The portfolios that a contestant has after so many CPU seconds. */
export interface Checkpoint {
  seconds: number;
  portfolios: Portfolio[];
}

/** Searches for up to `limit` CPU seconds. The caller may stop listening sooner. */
export type Peer = (instance: Instance, seed: number, limit: number) => AsyncGenerator<Checkpoint>;
