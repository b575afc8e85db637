import type { SearchSettings } from "../../core/instance/instance.ts";
import { EFFORTS, MAX_SHARDS } from "../../core/instance/schema.ts";
import type { Overrides, Plan } from "../../core/run/stages/plan.ts";
import type { Checks, Result } from "../../core/run/result/result.ts";
import { computingSeconds, STAGE_RATE, secondsBoughtBy } from "./cost.ts";

/** The next effort does up to this many times the work. */
const EFFORT_STEP = 6;

/** The part of a harder night's computing that its searches share. The reducer has the rest. */
const SEARCH_SHARE = 0.7;

/**
 * Each night has fresh seeds, so it is another sample of what is still unfound. After so many in a row that beat no more than this
 * part of the front, only one night in so many searches.
 */
const REST = { after: 3, overturned: 0.05, searchesOneIn: 7 };

/** A night's search that is harder than its file asks for. */
export interface Harder {
  overrides: Overrides;
  /** About how many times the usual work that is. */
  factor: number;
  /** The computing that all its stages together may use. */
  seconds: number;
}

/**
 * The next effort, or twice the shards where the effort is the highest, if that should cost at most half of `cents`.
 * The other half is a margin, so that the limit seldom cuts a night short. `usualSeconds` is unknown for an old archive.
 */
export function harderThan(
  search: SearchSettings,
  usualSeconds: number | undefined,
  cents: number,
): Harder | undefined {
  const effort = EFFORTS.at(EFFORTS.indexOf(search.effort) + 1);
  const shards = Math.min(MAX_SHARDS, 2 * search.shards);
  const [overrides, factor] = effort ? [{ effort }, EFFORT_STEP] : [{ shards }, shards / search.shards];
  const seconds = secondsBoughtBy(cents / 100);
  return factor > 1 && factor * (usualSeconds ?? 0) < seconds / 2 ? { overrides, factor, seconds } : undefined;
}

/** What the earlier rounds have left for the searches of this one. */
export function searchSecondsLeft({ seconds }: Harder, { progress }: Plan): number {
  return (progress?.summaries ?? []).reduce((left, summary) => left - summary.seconds, SEARCH_SHARE * seconds);
}

export function reduceSecondsOf({ seconds }: Harder): number {
  return ((1 - SEARCH_SHARE) * seconds) / STAGE_RATE;
}

/** The computing that a run at the file's own settings takes, judged by this one. */
export function usualSecondsOf({ run }: Result, harder: Harder | undefined): number {
  return computingSeconds(run) / (harder?.factor ?? 1);
}

/** No search can change what the result recommends. */
export function isProved({ instance, checks, scenarios = [], compromise, run }: Result): boolean {
  const holds = ({ rule, pareto, unbeaten }: Checks): boolean =>
    rule ? rule === "proved" : pareto === "proved" && (unbeaten === "proved" || instance?.objectives.length === 1);
  const isWhole = !run.hitTimeLimit && run.missingShards.length === 0;
  const areScenariosProved = scenarios.every((each) => each.status === "infeasible" || holds(each.checks));
  return isWhole && holds(checks) && areScenariosProved && compromise?.proved !== false;
}

/** A margin, or rolling forward, means nothing without a previous plan, so either asks for a steady run too. */
export function isSteady({ steady, steadyWithin, roll }: Partial<SearchSettings> = {}): boolean {
  return steady === true || steadyWithin !== undefined || roll === true;
}

/** Whether a night that searched was in vain: it ran whole, kept the recommendation, and beat next to none of the front. */
export function wasInVain({ run, analysis }: Result): boolean {
  const isWhole = !run.hitTimeLimit && run.missingShards.length === 0;
  return isWhole && (run.overturned ?? 1) <= REST.overturned && analysis.changes?.reason !== "improved";
}

/** `quietNights` is as in `StoredArchive`. */
export function isNightOfRest(quietNights: number): boolean {
  return quietNights >= REST.after && (quietNights - REST.after + 1) % REST.searchesOneIn !== 0;
}

/** The last result as that of a night which did not search. */
export function repeated(result: Result, startedAt: string): Result {
  const { provedAt, searchedAt } = result.run;
  const run = {
    ...result.run,
    startedAt,
    [isProved(result) ? "provedAt" : "searchedAt"]: provedAt ?? searchedAt ?? result.run.startedAt,
    overturned: 0,
    seconds: 0,
    searchSeconds: 0,
    analysisSeconds: 0,
    searches: [],
    endedBy: undefined,
    continued: true,
  };
  const kept = { since: result.run.startedAt, previous: "kept" as const, broken: [], changes: [] };
  return { ...result, run, ...(isSteady(result.instance?.search) && { steady: kept }) };
}
