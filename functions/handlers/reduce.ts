import { tasksOf } from "../../core/run/plan.ts";
import { reduce } from "../../core/run/reduce.ts";
import type { ShardOutput } from "../../core/run/search.ts";
import { conclude, type StoredPlan } from "../shared/continuity.ts";
import { estimateCost } from "../shared/cost.ts";
import { deadlineOf } from "../shared/deadline.ts";
import type { Job } from "../shared/job.ts";
import { archiveKey, planKey, resultKey, shardKey } from "../shared/keys.ts";
import { logged } from "../shared/log.ts";
import { workBucket } from "../shared/settings.ts";

export const handler = logged("reduce", async ({ job }: { job: Job }, context): Promise<null> => {
  const work = workBucket();
  const { value: stored } = await work.get<StoredPlan>(planKey(job.id));
  const found = await Promise.all(
    tasksOf(stored.plan).map(({ shard }) => work.find<ShardOutput>(shardKey(job.id, shard))),
  );
  const outputs = found.flatMap((output) => output?.value ?? []);
  if (found.length > 0 && outputs.length === 0)
    throw Object.assign(new Error("Every shard failed."), { name: "NoShards" });

  const reduced = await reduce(stored.plan, outputs, { deadline: deadlineOf(context) });
  const archive = conclude(stored, reduced);
  reduced.result.run.estimatedCost = estimateCost(reduced.result.run);
  if (archive) await work.put(archiveKey(job.id), JSON.stringify(archive));
  await work.put(resultKey(job.id), JSON.stringify(reduced.result));
  return null;
});
