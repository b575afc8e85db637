import { Worker } from "node:worker_threads";
import type { Plan, Progress } from "../core/run/plan.ts";
import type { Result } from "../core/run/result.ts";
import { searchInRounds } from "../core/run/rounds.ts";
import type { ShardOutput } from "../core/run/search.ts";
import type { ProgressBar } from "./progress.ts";
import type { Job, News, Reply } from "./worker.ts";

/** The search's part of the progress bar, and of the time limit. */
const SEARCH_PART = 0.8;

/** Runs the search, merge and reduce stages on worker threads, which keeps this thread free for progress and Ctrl-C. */
export async function runOnThreads(plan: Plan, threads: number, seconds: number, bar: ProgressBar): Promise<Result> {
  const started = Date.now();
  const shards = plan.instance?.search.shards ?? 0;
  const done = Array.from({ length: shards }, () => 0);
  const count = Math.max(1, Math.min(threads, shards));
  const workers = Array.from({ length: count }, () => new Worker(new URL("./worker.js", import.meta.url)));
  const tell = (news: News): void => workers.forEach((worker) => worker.postMessage(news));
  const searchRound = async (): Promise<ShardOutput[]> => {
    const waiting = [...done.keys()];
    const outputs: ShardOutput[] = [];
    const drain = async (worker: Worker): Promise<void> => {
      while (waiting.length > 0) {
        const [task] = waiting.splice(0, 1);
        const advance = (part: number): void => {
          done[task] = part;
          bar.show("searching", (SEARCH_PART * done.reduce((sum, each) => sum + each, 0)) / shards);
        };
        const job: Job = { stage: "search", task, deadline: started + 1000 * SEARCH_PART * seconds };
        outputs.push(await call<ShardOutput>(worker, job, advance));
      }
    };
    await Promise.all(workers.map(drain));
    return outputs;
  };
  const merge = async (_: Plan, outputs: ShardOutput[]): Promise<Plan | undefined> => {
    const progress = await call<Progress | undefined>(workers[0], { stage: "merge", outputs });
    if (progress) tell({ progress });
    return progress && { ...plan, progress };
  };
  try {
    tell({ plan });
    const { outputs } = await searchInRounds(plan, searchRound, merge);
    bar.show("ranking and checking", SEARCH_PART);
    return await call<Result>(workers[0], { stage: "reduce", outputs, deadline: started + 1000 * seconds });
  } finally {
    bar.clear();
    for (const worker of workers) void worker.terminate();
  }
}

function call<Value>(worker: Worker, job: Job, onProgress?: (done: number) => void): Promise<Value> {
  return new Promise((resolve, reject) => {
    worker.removeAllListeners("message").removeAllListeners("error").on("error", reject);
    worker.on("message", (reply: Reply) =>
      "value" in reply ? resolve(reply.value as Value) : onProgress?.(reply.done),
    );
    worker.postMessage(job);
  });
}
