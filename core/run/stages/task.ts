import type { Instance } from "../../instance/instance.ts";
import type { Encoded, Portfolio } from "../../model/portfolio.ts";
import type { Account } from "../../search/selection.ts";
import type { ShardSummary } from "../result/result.ts";

/** Everything that decides a shard's outcome in one round. It is plain JSON, so it can go to a thread or a Lambda. */
export interface ShardTask {
  instance: Instance;
  shard: number;
  round?: number;
  /** Portfolios to start from. */
  starts?: Encoded;
  /** The totals, as in `Portfolio.point`, at the middle of the shard's own part of the front. */
  centre?: number[];
  /** What each operator earned in the mean shard's last round, and this shard's own story so far. */
  accounts?: Account[];
  summary?: ShardSummary;
  /** By scenario, what the last round found. */
  scenarios?: Encoded[];
  /** In a challenge round: the shard's part of the portfolios that would be reported. */
  targets?: string[];
}

/** What a shard hands in: its archive, and its story over all rounds so far. */
export interface ShardOutput extends Encoded {
  summary: ShardSummary;
  /** This round's alone. */
  accounts?: Account[];
  /** It saw no room for a better portfolio. */
  isExhausted?: boolean;
  /** How far the relaxation lies above its best portfolio, as in `Directions`. */
  gap?: number;
  /** As in `Workspace`. */
  afresh?: number[];
  /** In a challenge round: those that it attacked and could not beat. */
  withstood?: string[];
  /** What it found for the scenarios that it has a part in, each with its place in the file. */
  scenarios?: (Encoded & { index: number })[];
}

export interface Watch {
  /** The time, in milliseconds since 1970, at which to hand in what there is. */
  deadline?: number;
  /** Hears what part of the shard's budget for all rounds is spent, from 0 to 1. */
  onProgress?: (done: number) => void;
  /** Hears of each rise in the shard's highest score, with the score of the relaxation. */
  onBest?: (best: Portfolio, bound: number) => void;
}
