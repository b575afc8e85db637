import { overlay } from "../instance/defaults.ts";
import type { SearchSettings } from "../instance/instance.ts";
import type { Checked } from "../instance/validate.ts";
import type { Previous } from "../model/previous.ts";
import type { ShardTask } from "./search.ts";

export type Overrides = Partial<Pick<SearchSettings, "seed" | "shards" | "effort">>;

/** A run that is ready to search. Plain JSON, like everything that passes between stages. */
export interface Plan extends Checked {
  startedAt: string;
  /** An earlier run's archive on the same instance, to start from. Its first portfolio is the standing recommendation. */
  archive?: string[];
  /** For steady re-planning: the recommendation to change as little as possible. Its instance may be another. */
  previous?: Previous;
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

/** Each shard starts from the standing recommendation and its own part of the archive. */
export function tasksOf({ instance, archive = [] }: Plan): ShardTask[] {
  if (!instance) return [];
  const { shards } = instance.search;
  return Array.from({ length: shards }, (_, shard) => ({
    instance,
    shard,
    starts: archive.filter((_start, at) => at === 0 || at % shards === shard),
  }));
}
