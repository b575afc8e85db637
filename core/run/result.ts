import type { Analysis } from "../analysis/types.ts";
import type { Instance } from "../instance/instance.ts";
import type { Message } from "../instance/message.ts";
import type { Effort } from "../instance/schema.ts";
import type { Reading } from "../instance/validate.ts";
import type { Stop } from "../search/pso/no-pso.ts";

/** "infeasible" is proved; "noneFound" is not. */
export type Status = "solved" | "infeasible" | "noneFound" | "invalid";

export interface FrontMember {
  projects: string[];
  values: Record<string, number>;
  usage: Record<string, number>;
  /** The ids of the active interactions. */
  interactions: string[];
  /** |S|, |W| and |F| of the ranking. */
  strict: number;
  weak: number;
  flowRank: number;
  netFlow: number;
}

export interface Checks {
  pareto: "proved" | "notProved";
  unbeaten: "proved" | "notRefuted" | "beaten";
  /** Whether a search for a strictly preferred portfolio was run at all. */
  challenged: boolean;
  /** With one objective: no feasible portfolio has a better total than this. */
  bound?: number;
}

export interface ShardSummary {
  shard: number;
  seed: number;
  generations: number;
  work: number;
  stop: Stop;
  seconds: number;
  /** The best weighted sum of totals over reach, at generations where it rose. */
  convergence: { generation: number; best: number }[];
}

export interface RunFacts {
  seed: number;
  shards: number;
  effort: Effort;
  startedAt: string;
  seconds: number;
  /** From the start of the run until the reducer began. */
  searchSeconds: number;
  analysisSeconds: number;
  /** Distinct non-dominated portfolios that were ranked, and how many of them made the front before thinning. */
  ranked: number;
  frontSize: number;
  /** The safety limit on time cut work short, so the same seed may give another result. */
  hitTimeLimit: boolean;
  /** Shards that handed in nothing. With any, the result is partial. */
  missingShards: number[];
  searches: ShardSummary[];
  /** The run started from an earlier run's archive, so its seed alone does not repeat it. */
  continued: boolean;
  /** On AWS: the run's cost in US dollars, estimated from list prices. */
  estimatedCost?: number;
}

/** `result.json`, version 1. */
export interface Result {
  version: 1;
  status: Status;
  /** Absent when the status is "invalid". */
  instance?: Instance;
  /** The first is the recommendation. */
  front: FrontMember[];
  checks: Checks;
  analysis: Analysis;
  errors: Message[];
  warnings: Message[];
  reading?: Reading;
  run: RunFacts;
}
