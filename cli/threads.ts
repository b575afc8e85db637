import { Worker } from "node:worker_threads";
import type { Job, Note, Reply } from "../core/run/jobs.ts";
import type { Plan } from "../core/run/plan.ts";
import type { Result } from "../core/run/result.ts";
import { runOnWorkers, type WorkerChannel } from "../core/run/workers.ts";
import type { ProgressBar } from "./progress.ts";

/** Runs the stages on worker threads, which keeps this thread free for progress and Ctrl-C. */
export async function runOnThreads(plan: Plan, threads: number, seconds: number, bar: ProgressBar): Promise<Result> {
  const count = Math.max(1, Math.min(threads, plan.instance?.search.shards ?? 0));
  const workers = Array.from({ length: count }, () => new Worker(new URL("./worker.js", import.meta.url)));
  try {
    return await runOnWorkers(plan, workers.map(channelTo), seconds, (label, done) => bar.show(label, done));
  } finally {
    bar.clear();
    for (const worker of workers) void worker.terminate();
  }
}

function channelTo(worker: Worker): WorkerChannel {
  return {
    tell: (news) => worker.postMessage(news),
    call: <Value>(job: Job, onNote?: (note: Note) => void) =>
      new Promise<Value>((resolve, reject) => {
        worker.removeAllListeners("message").removeAllListeners("error").on("error", reject);
        worker.on("message", (reply: Reply) =>
          "value" in reply ? resolve(reply.value as Value) : onNote?.(reply),
        );
        worker.postMessage(job);
      }),
  };
}
