import type { Instance } from "../../core/instance/instance.ts";
import { compile } from "../../core/model/problem.ts";
import { revive } from "../../core/run/merge.ts";
import { search, type ShardOutput } from "../../core/run/search.ts";
import { timed, withSettings } from "../in-process.ts";
import { median } from "../output.ts";
import { type Checkpoint, STEP } from "./peer.ts";

/**
 * The default's search stage: its first shard cut off ever later, and then its other shards one by one. Each cut is a
 * run of its own, of milliseconds, so it is timed three times and never counts as quicker than an earlier cut.
 */
export async function* outrank(instance: Instance, seed: number): AsyncGenerator<Checkpoint> {
  const problem = compile(instance);
  const { shards, iterMax: unlimited } = instance.search;
  const found: string[] = [];
  let [seconds, clock] = [0, 0];
  for (let shard = 0, iterMax = 2; shard < shards;) {
    const task = { instance: withSettings(instance, { seed, iterMax }), shard };
    const timeShard = (): Promise<[ShardOutput, number]> => timed(() => search(task));
    const runs = [await timeShard(), await timeShard(), await timeShard()];
    const [{ portfolios, summary }] = runs[0];
    clock = Math.max(clock, seconds + median(runs.map(([, spent]) => spent)));
    yield { seconds: clock, portfolios: revive(problem, [...found, ...portfolios]) };
    if (summary.stop === "generations" && iterMax < unlimited) {
      iterMax = Math.ceil(STEP * iterMax);
      continue;
    }
    found.push(...portfolios);
    [shard, iterMax, seconds] = [shard + 1, unlimited, clock];
  }
}
