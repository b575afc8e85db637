import { tasksOf } from "../../core/run/plan.ts";
import { search } from "../../core/run/search.ts";
import type { StoredPlan } from "../shared/continuity.ts";
import { deadlineOf } from "../shared/deadline.ts";
import type { Job } from "../shared/job.ts";
import { planKey, shardKey } from "../shared/keys.ts";
import { logged } from "../shared/log.ts";
import { SEARCH_SHARE } from "../shared/night.ts";
import { workBucket } from "../shared/settings.ts";

export const handler = logged(
  "search",
  async ({ job, shard }: { job: Job; shard: number }, context): Promise<number> => {
    const work = workBucket();
    const { value } = await work.get<StoredPlan>(planKey(job.id));
    const tasks = tasksOf(value.plan);
    const deadline = deadlineOf(context, value.harder && (SEARCH_SHARE * value.harder.seconds) / tasks.length);
    const output = await search(tasks[shard], { deadline });
    await work.put(shardKey(job.id, shard), JSON.stringify(output));
    return shard;
  },
);
