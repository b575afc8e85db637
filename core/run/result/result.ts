import type { Fallbacks, Risk } from "../../analysis/risk/types.ts";
import type { Detail } from "../../analysis/steady/details.ts";
import type { Analysis, Steadiness } from "../../analysis/types.ts";
import type { Instance } from "../../instance/instance.ts";
import type { LogEntry } from "../../instance/log.ts";
import type { Message } from "../../instance/message.ts";
import type { Effort } from "../../instance/schema.ts";
import type { RankedList } from "../../merit/ranked-list.ts";
import type { Reading } from "../../validation/validate.ts";
import type { PortfolioFacts } from "../../model/evaluate.ts";
import type { Carried } from "../../roll/carried.ts";
import type { Stop } from "../../search/pso/no-pso.ts";
import type { Account } from "../../search/selection.ts";

export type { Steadiness, SteadyChange } from "../../analysis/types.ts";

/** "infeasible" is proved; "noneFound" is not. */
export type Status = "solved" | "infeasible" | "noneFound" | "invalid";

export interface FrontMember extends PortfolioFacts {
  /** |S|, |W| and |F| of the ranking. */
  strict: number;
  weak: number;
  flowRank: number;
  netFlow: number;
}

/** The stop rule that ended a search, or the user. `stages/stop-rules.ts` says what each means. */
export type EndedBy =
  "time" | "exhausted" | "work" | "infeasible" | "converged" | "agreed" | "still" | "bounded" | "user";

export interface Checks {
  pareto: "proved" | "notProved";
  unbeaten: "proved" | "notRefuted" | "beaten";
  /** Whether the recommendation withstood a search for a strictly preferred portfolio. */
  challenged: boolean;
  /** The recommendation is beaten, and stands because it changes less: within a margin, or as people settled on it. */
  keptSteady?: true;
  /** It was kept because the preferences run in cycles, and whatever beats it is itself beaten. */
  inCycle?: true;
  /** Under any rule of choice but outranking: whether it is proved that the recommendation is the plan which that rule gives. */
  rule?: "proved" | "notProved";
  /** With one objective: no feasible portfolio has a better total than this. */
  bound?: number;
  /** On every solved run. A score is Σ weight · total / reach, with minimised totals negated. */
  score?: {
    recommended: number;
    /** No feasible portfolio scores more. */
    bound: number;
    /** The highest score of any portfolio found. Preferences may recommend a more balanced one. */
    best: number;
  };
}

/** A scenario's own outcome. Its checks are about its recommendation, under its limits and weights. */
export interface ScenarioResult {
  id: string;
  status: Exclude<Status, "invalid">;
  recommendation?: FrontMember;
  checks: Checks;
  /** The conflict, when the scenario is impossible. */
  errors: Message[];
}

/** Scores and regrets are under the stakeholder's own weights. */
export interface StakeholderResult {
  id: string;
  /** The portfolio of highest score that was found, and that score. */
  best: PortfolioFacts;
  score: number;
  /** That score less the recommendation's. */
  regret: number;
}

/** The portfolio whose largest regret is least. */
export interface Compromise extends PortfolioFacts {
  /** By stakeholder id. */
  regrets: Record<string, number>;
  /** It is proved of it, and of each stakeholder's best, that no feasible portfolio does better by more than 1e-9. */
  proved: boolean;
}

/** The portfolio that meets all but the targets, and comes nearest to those. */
export interface Nearest extends PortfolioFacts {
  /** By objective id, as a part of its target. It is 0 for one that is met. */
  shortfalls: Record<string, number>;
  /** That no portfolio's largest shortfall is less by more than 1e-9. */
  proved: boolean;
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
  /** The rounds that it searched in, and what each operator cost and earned in them. Results of release 0.1 have neither. */
  rounds?: number;
  operators?: Account[];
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
  /** The user stopped the search early, so the same seed may give another result. */
  stopped?: true;
  /** The stop rule that ended the search. Absent up to release 01b5a87, and where nothing was searched. */
  endedBy?: EndedBy;
  /** Shards that handed in nothing. With any, the result is partial. */
  missingShards: number[];
  searches: ShardSummary[];
  /** The run started from an earlier run's archive, so its seed alone does not repeat it. */
  continued: boolean;
  /** In a steady run: the plan that it stayed near, so that the result alone repeats it. Absent up to release 01b5a87. */
  previous?: Carried;
  /** So many of the first warnings came from reading the input, and the rest from the run. Absent up to that release too. */
  inputWarnings?: number;
  /** On AWS: when this result was found and proved, if the night repeated it without a search. */
  provedAt?: string;
  /** The run did not search, since the last nights had found nothing. This is when the last search began. */
  searchedAt?: string;
  /** In a run that carried on from an archive: the part of the front reported then that it has beaten. */
  overturned?: number;
  /** On AWS: the run's cost in US dollars, estimated from list prices. */
  estimatedCost?: number;
}

/** How a run of a `result.json` compares with that result. */
export interface Repeat {
  /** When the first run started. */
  of: string;
  /** The plans are the same, and there are no `differences`. */
  isSame: boolean;
  /** Both have the same status and fund the same: in each plan of the `front`, in order, and in each plan beside it. */
  isSamePlans: boolean;
  isSameRecommendation: boolean;
  /** What the first result claims, and this one claims otherwise. A `front` with other plans is not gone through. */
  differences: Detail[];
  /** All that is known to set the two runs apart, in words. They may come out the same for all that. */
  causes: string[];
}

/** `result.json`, version 1. */
export interface Result {
  version: 1;
  status: Status;
  /** Absent when the status is "invalid". */
  instance?: Instance;
  /** By objective id: what its totals are divided by in every score. Absent without an instance, and up to release 01b5a87. */
  reach?: Record<string, number>;
  /** The first is the recommendation. */
  front: FrontMember[];
  checks: Checks;
  analysis: Analysis;
  /** Where projects are funded in order of merit, or of value for money. */
  merit?: RankedList;
  /** In the file's order, when it has any. Scenarios are there even if the plan itself is infeasible. */
  scenarios?: ScenarioResult[];
  /** Where the plan has overrides: what would be recommended without any. It is absent if no plan is feasible then. */
  withoutOverrides?: PortfolioFacts & { checks: Checks };
  stakeholders?: StakeholderResult[];
  compromise?: Compromise;
  /** With any range or chance: the recommendation in a seeded simulation, and what to change if money runs short or is left. */
  risk?: Risk & { fallbacks: Fallbacks };
  /** Where only the targets stand in the way of a plan. */
  nearest?: Nearest;
  /** When the run was given a previous recommendation to keep. */
  steady?: Steadiness;
  /** When the run was given a result to repeat. */
  repeat?: Repeat;
  /** The decisions that people have taken, oldest first. */
  log?: LogEntry[];
  errors: Message[];
  warnings: Message[];
  reading?: Reading;
  run: RunFacts;
}
