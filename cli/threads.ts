import { Worker } from "node:worker_threads";
import { type Plan, tasksOf } from "../core/run/plan.ts";
import type { Result } from "../core/run/result.ts";
import type { ShardOutput } from "../core/run/search.ts";
import type { ProgressBar } from "./progress.ts";
import type { Job, Reply } from "./worker.ts";

/** The search's part of the progress bar, and of the time limit. */
const SEARCH_PART = 0.8;

/** Runs the search and reduce stages on worker threads, which keeps this thread free for progress and Ctrl-C. */
export async function runOnThreads(plan: Plan, threads: number, seconds: number, bar: ProgressBar): Promise<Result> {
  const started = Date.now();
  const tasks = tasksOf(plan);
  const done = tasks.map(() => 0);
  const count = Math.max(1, Math.min(threads, tasks.length));
  const workers = Array.from({ length: count }, () => new Worker(new URL("./worker.js", import.meta.url)));
  const outputs: ShardOutput[] = [];
  const drain = async (worker: Worker): Promise<void> => {
    for (let task = tasks.shift(); task; task = tasks.shift()) {
      const { shard } = task;
      const advance = (part: number): void => {
        done[shard] = part;
        bar.show("searching", (SEARCH_PART * done.reduce((sum, each) => sum + each, 0)) / done.length);
      };
      outputs.push(
        await call<ShardOutput>(worker, { task, deadline: started + 1000 * SEARCH_PART * seconds }, advance),
      );
      advance(1);
    }
  };
  try {
    await Promise.all(workers.map(drain));
    bar.show("ranking and checking", SEARCH_PART);
    return await call<Result>(workers[0], { plan, outputs, deadline: started + 1000 * seconds });
  } finally {
    bar.clear();
    for (const worker of workers) void worker.terminate();
  }
}

function call<Value>(worker: Worker, job: Job, onProgress?: (done: number) => void): Promise<Value> {
  return new Promise((resolve, reject) => {
    worker.removeAllListeners("message").removeAllListeners("error").on("error", reject);
    worker.on("message", (reply: Reply) =>
      "value" in reply ? resolve(reply.value as Value) : onProgress?.(reply.progress),
    );
    worker.postMessage(job);
  });
}
