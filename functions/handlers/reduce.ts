import { reduce } from "../../core/run/stages/reduce.ts";
import { nextRound } from "../../core/run/stages/rounds.ts";
import type { ShardOutput } from "../../core/run/stages/task.ts";
import type { Next } from "../shared/calls.ts";
import type { StoredPlan } from "../shared/continuity.ts";
import { deadlineOf, mergeDeadlineOf } from "../shared/deadline.ts";
import type { Job } from "../shared/job.ts";
import { planKey, shardKey } from "../shared/keys.ts";
import { logged } from "../shared/log.ts";
import { reduceSecondsOf } from "../shared/night.ts";
import { storeOutcome, storePlan } from "../shared/outcome.ts";
import { workBucket } from "../shared/settings.ts";

/** Merges a round into the plan of the next, or reduces the last. Each round has its own keys, so a retry does the same again. */
export const handler = logged("reduce", async ({ job, round }: { job: Job; round: number }, context): Promise<Next> => {
  const work = workBucket();
  const { value: stored } = await work.get<StoredPlan>(planKey(job.id, round));
  const { plan, harder } = stored;
  const shards = [...Array(plan.instance?.search.shards ?? 0).keys()];
  const found = await Promise.all(shards.map((shard) => work.find<ShardOutput>(shardKey(job.id, round, shard))));
  const outputs = found.flatMap((output) => output?.value ?? []);
  // A later round that is lost whole still leaves what the earlier ones found.
  if (round === 0 && found.length > 0 && outputs.length === 0)
    throw Object.assign(new Error("Every shard failed."), { name: "NoShards" });

  const next = nextRound(plan, outputs, mergeDeadlineOf(context, plan));
  if (!next.endedBy) return storePlan(work, job.id, round + 1, { ...stored, plan: next });
  const deadline = deadlineOf(context, harder && reduceSecondsOf(harder));
  return storeOutcome(work, job.id, stored, await reduce(next, outputs, { deadline }));
});
