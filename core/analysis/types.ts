import type { Choice } from "../instance/instance.ts";
import type { Standing } from "../instance/standing.ts";
import type { Difference } from "../model/difference.ts";
import type { Changes } from "./steady/changes.ts";

/** A portfolio, as changes to the recommendation. */
export interface Variant extends Difference {
  values: Record<string, number>;
  usage: Record<string, number>;
}

/**
 * Why the recommendation funds a project or not: its standing, if it has one. "required" and "impossible": it is proved that no feasible portfolio
 * decides otherwise. "chosen": some feasible portfolio does without it. "blocked": adding it would break a rule, a share
 * or a minimum. "displaced": it would exceed a resource. "noGain": it fits, but the plan with it is not preferred.
 * "steady": deciding otherwise is preferred, but the plan was kept as it was. "undetermined": none of these was shown.
 *
 * Going down a ranked list has reasons of its own. "inTurn": it was funded when the list came to it. "passedOver": it is proved that
 * it could not be by then. "pastLine": the list had stopped. "neededPastLine": it had, but no feasible portfolio could by then do
 * without the project. "undecided": it could not be told whether the rule decides otherwise.
 */
export type Reason =
  | Standing["cause"]
  | "chosen"
  | "required"
  | "impossible"
  | "blocked"
  | "displaced"
  | "noGain"
  | "steady"
  | "undetermined"
  | "inTurn"
  | "passedOver"
  | "pastLine"
  | "neededPastLine"
  | "undecided";

/** A kind of bound: a resource's max, a group's max, any min, an objective's target, a rule, or a project that must be funded. */
export type Hindrance = "limit" | "cap" | "floor" | "target" | "rule" | "commitment";

/** A set of projects that the model cannot tell apart, so which of them are funded is arbitrary. */
export interface Interchangeable {
  /** The same number for all of its projects. */
  set: number;
  /** How many it has, and how many of those the recommendation funds. */
  size: number;
  funded: number;
}

export interface ProjectAnalysis {
  id: string;
  /** The part of the whole known front (`run.frontSize`) that funds it. Interchangeable projects share their mean. */
  coreIndex: number;
  reason: Reason;
  /** The rules, shares or limits behind the reason, in the user's words; for "undetermined", what is in doubt. */
  because?: string[];
  /** Down a ranked list: the kinds of bound in `because`, for a reader who must not hear of other projects. */
  heldBy?: Hindrance[];
  /** For "impossible" and "passedOver", where plain figures show it: what the project needs, and what there is. One or two whole sentences. */
  shortfall?: string;
  interchangeable?: Interchangeable;
  /** For a funded project that starts after the first period, or has an option that costs more. Whole sentences. */
  whyNotSooner?: string;
  whyNotLarger?: string;
  /** The best feasible portfolio found with its decision reversed. */
  flipped: Omit<Variant, "usage"> | null;
  /** For a project that is left out: a portfolio with another start or option of it, which asks less of a rise in its values. */
  nearMiss?: Omit<Variant, "usage">;
  /** No such portfolio was looked for, to bound the time or the result's size. */
  leftOut?: true;
}

/** A plan made another way, and what it breaks. */
export interface Comparison extends Variant {
  broken: string[];
}

export interface BudgetPoint {
  /** Every resource's max is multiplied by this, as a scenario would. */
  scale: number;
  /** Null when none was found. */
  portfolio: Variant | null;
  /** Limits with too little room left to add, or drop, any one more project. */
  binding: string[];
}

export interface Alternative {
  /** Its place in the front. */
  index: number;
  /** The id of the objective on which it gains most on the recommendation; null for that itself. */
  favours: string | null;
}

/** The recommendation is unbeaten by the known portfolios while this objective has from `min` to `max` of all weight. */
export interface WeightRange {
  id: string;
  min: number;
  max: number;
}

export interface Analysis {
  projects: ProjectAnalysis[];
  /** The rest is there when the status is "solved". Today's plan is null if no project is marked as part of it. */
  baseline?: Comparison | null;
  valueForMoney?: Comparison;
  budgetCurve?: BudgetPoint[];
  /** Where costs have ranges: the plan on the estimates alone (null), and at 50%, 80% and 90% confidence. */
  confidenceCurve?: { confidence: string | null; portfolio: Variant | null }[];
  /** For each objective that has a target, the plan without that target. */
  withoutTarget?: { id: string; portfolio: Variant | null }[];
  alternatives?: Alternative[];
  /** Under any other rule of choice: the place in the front of the plan that outranking would recommend. */
  optimised?: number;
  /** Good portfolios outside the front, for re-ranking under other weights. */
  pool?: Variant[];
  weightRanges?: WeightRange[];
  changes?: Changes;
}

/** One project that the recommendation treats otherwise than the previous one did. */
export interface SteadyChange {
  /** As the project is called now, or as it was if it has left the file. */
  id: string;
  label: string;
  change: "added" | "dropped" | "moved";
  from?: Choice;
  to?: Choice;
  /** What forced the change, as a sentence. */
  because: string;
}

/** How a steady run treated the previous recommendation. */
export interface Steadiness {
  /** When the previous run started. */
  since: string;
  /** What became of it: it stands, a portfolio is strictly preferred to it, or it breaks the plan as that is now. */
  previous: "kept" | "beaten" | "infeasible";
  /** What it breaks, in the user's words. */
  broken: string[];
  changes: SteadyChange[];
  /** With a margin, or a plan that people settled on: the part of the best score found that the recommendation lacks. */
  givenUp?: number;
}
