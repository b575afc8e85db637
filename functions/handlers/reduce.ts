import { tasksOf } from "../../core/run/plan.ts";
import { reduce } from "../../core/run/reduce.ts";
import type { ShardOutput } from "../../core/run/search.ts";
import type { StoredPlan } from "../shared/continuity.ts";
import { deadlineOf } from "../shared/deadline.ts";
import type { Job } from "../shared/job.ts";
import { planKey, shardKey } from "../shared/keys.ts";
import { logged } from "../shared/log.ts";
import { SEARCH_SHARE } from "../shared/night.ts";
import { storeOutcome } from "../shared/outcome.ts";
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

  const deadline = deadlineOf(context, stored.harder && (1 - SEARCH_SHARE) * stored.harder.seconds);
  await storeOutcome(work, job.id, stored, await reduce(stored.plan, outputs, { deadline }));
  return null;
});
