import { parentPort } from "node:worker_threads";
import type { Plan } from "../core/run/plan.ts";
import { reduce } from "../core/run/reduce.ts";
import { search, type ShardOutput, type ShardTask } from "../core/run/search.ts";

export type Job = { deadline: number } & ({ task: ShardTask } | { plan: Plan; outputs: ShardOutput[] });
export type Reply = { progress: number } | { value: unknown };

const reply = (message: Reply): void => parentPort?.postMessage(message);

async function work(job: Job): Promise<void> {
  let reported = 0;
  const onProgress = (done: number): void => {
    if (done >= reported + 0.05) reply({ progress: (reported = done) });
  };
  const watch = { deadline: job.deadline, onProgress };
  reply({ value: "task" in job ? await search(job.task, watch) : (await reduce(job.plan, job.outputs, watch)).result });
}

// A rejection ends the thread, and the parent hears of it as an error event.
parentPort?.on("message", (job: Job) => void work(job));
