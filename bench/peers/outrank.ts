import type { Instance } from "../../core/instance/instance.ts";
import { compile } from "../../core/model/problem.ts";
import { revive } from "../../core/run/merge.ts";
import { search } from "../../core/run/search.ts";
import { timed, withSettings } from "../in-process.ts";
import { type Checkpoint, STEP } from "./peer.ts";

/** The default's search stage: its first shard cut off ever later, and then its other shards one by one. */
export async function* outrank(instance: Instance, seed: number): AsyncGenerator<Checkpoint> {
  const problem = compile(instance);
  const { shards, iterMax: unlimited } = instance.search;
  const found: string[] = [];
  let seconds = 0;
  for (let shard = 0, iterMax = 2; shard < shards;) {
    const task = { instance: withSettings(instance, { seed, iterMax }), shard };
    const [{ portfolios, summary }, spent] = await timed(() => search(task));
    yield { seconds: seconds + spent, portfolios: revive(problem, [...found, ...portfolios]) };
    if (summary.stop === "generations" && iterMax < unlimited) {
      iterMax = Math.ceil(STEP * iterMax);
      continue;
    }
    found.push(...portfolios);
    [shard, iterMax, seconds] = [shard + 1, unlimited, seconds + spent];
  }
}
