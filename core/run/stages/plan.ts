import { overlay } from "../../model/defaults.ts";
import type { SearchSettings } from "../../instance/instance.ts";
import type { Checked } from "../../validation/validate.ts";
import type { Encoded } from "../../model/portfolio.ts";
import type { Account } from "../../search/selection.ts";
import { canonical } from "../canonical.ts";
import type { EndedBy, ShardSummary } from "../result/result.ts";
import type { ShardTask } from "./task.ts";

export type Overrides = Partial<Pick<SearchSettings, "seed" | "shards" | "effort">>;

/** A run that is ready to search. Plain JSON, like everything that passes between stages. */
export interface Plan extends Checked {
  startedAt: string;
  /** An earlier run's archive on the same instance, to start from. Its first portfolio is the standing recommendation. */
  archive?: string[];
  /** Absent in the first round. */
  progress?: Progress;
  /** Why the search is over, once it is. */
  endedBy?: EndedBy;
}

/** What earlier rounds found. The portfolios are their pool, in the order of the tasks' instance. */
export interface Progress extends Encoded {
  /** The round to be searched, counted from 0. */
  round: number;
  /** The shards start from this many of the first portfolios. */
  startCount: number;
  /** As in `BestEvidence`. */
  sightings?: number;
  /** The last try at proving a single best. */
  attempt?: Attempt;
  centres: number[][];
  accounts: Account[];
  summaries: ShardSummary[];
  /** By scenario. */
  scenarios?: Encoded[];
  /** Present once the search is over, and the shards challenge its front. */
  challenge?: Challenge;
}

export interface Challenge {
  /** The rule that ended the search, and the rounds of challenge so far, this one included. */
  after: EndedBy;
  rounds: number;
  /** The portfolios that would be reported and are still to be attacked, and those that have withstood an attack. */
  targets: string[];
  withstood: string[];
}

/** The score that was to be proved best, the bound that was reached, and whether that had all the reducer's work. */
export interface Attempt {
  score: number;
  bound: number;
  wasFull: boolean;
}

/** The plan stage. Overrides go into the instance, so that the result's instance repeats the run. */
export function plan(checked: Checked, overrides: Overrides = {}, startedAt: Date = new Date()): Plan {
  const { instance } = checked;
  const { seed, shards, effort } = overrides;
  return {
    ...checked,
    instance: instance && { ...instance, search: overlay(instance.search, { seed, shards, effort }) },
    startedAt: startedAt.toISOString(),
  };
}

/** The shards' tasks in the plan's present round. In the first, each has the standing recommendation and its part of the archive. */
export function tasksOf({ instance: given, archive = [], progress }: Plan): ShardTask[] {
  if (!given) return [];
  const { instance, fromFile } = canonical(given);
  const { shards } = instance.search;
  if (!progress) {
    const portfolios = archive.map(fromFile);
    return Array.from({ length: shards }, (_, shard) => ({
      instance,
      shard,
      starts: { portfolios: portfolios.filter((_start, at) => at === 0 || at % shards === shard) },
    }));
  }
  const { round, portfolios, weights, startCount, centres, accounts, summaries, scenarios, challenge } = progress;
  const starts = { portfolios: portfolios.slice(0, startCount), weights: weights?.slice(0, startCount) };
  return Array.from({ length: shards }, (_, shard) => ({
    instance,
    shard,
    round,
    starts,
    centre: centres.at(shard % centres.length),
    accounts,
    scenarios,
    summary: summaries.find((summary) => summary.shard === shard),
    targets: challenge?.targets.filter((_target, at) => at % shards === shard),
  }));
}
