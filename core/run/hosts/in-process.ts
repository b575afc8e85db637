import { type Plan, tasksOf } from "../stages/plan.ts";
import { reduce, type Reduced } from "../stages/reduce.ts";
import { endsRound, nextRound, searchInRounds } from "../stages/rounds.ts";
import { search } from "../stages/search.ts";
import type { ShardOutput, Watch } from "../stages/task.ts";

/** Searches and reduces on the calling thread, one shard after another. */
export async function runInProcess(first: Plan, watch: Watch = {}): Promise<Reduced> {
  const { plan, outputs } = await searchInRounds(
    first,
    (round) => searchRound(round, watch),
    (round, outputs) => nextRound(round, outputs, watch.deadline),
  );
  return reduce(plan, outputs, watch);
}

export async function searchRound(plan: Plan, watch: Watch = {}): Promise<ShardOutput[]> {
  const outputs: ShardOutput[] = [];
  for (const task of tasksOf(plan)) {
    outputs.push(await search(task, watch));
    if (endsRound(plan, outputs[outputs.length - 1])) break;
  }
  return outputs;
}
