import { availableParallelism } from "node:os";
import type { Plan } from "../core/run/stages/plan.ts";
import type { Result } from "../core/run/result/result.ts";
import { runOnWorkers } from "../core/run/hosts/workers.ts";
import type { ProgressBar } from "./progress.ts";
import { takeThread } from "./spare-thread.ts";
import { ThreadChannel } from "./thread-channel.ts";

/** Each thread compiles the search for itself, which on a plan of so few decisions takes longer than the thread saves. */
const MOST_FOR_ONE_THREAD = 60;

export function defaultThreads({ instance }: Plan): number {
  const { projects = [], periods, search } = instance ?? {};
  const modes = projects.reduce((sum, { options }) => sum + (options?.length ?? 1), 0);
  const isSmall = modes * (periods?.length ?? 1) <= MOST_FOR_ONE_THREAD;
  return isSmall && search?.effort !== "thorough" && (search?.shards ?? 0) <= 8 ? 1 : availableParallelism();
}

/** Runs the stages on worker threads, which keeps this thread free for progress and Ctrl-C. */
export async function runOnThreads(plan: Plan, threads: number, seconds: number, bar: ProgressBar): Promise<Result> {
  const count = Math.max(1, Math.min(threads, plan.instance?.search.shards ?? 0));
  const workers = Array.from({ length: count }, () => new ThreadChannel(takeThread));
  try {
    return await runOnWorkers(plan, workers, seconds, bar.show.bind(bar));
  } finally {
    bar.clear();
    for (const worker of workers) worker.stop();
  }
}
