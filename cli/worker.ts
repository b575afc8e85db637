import { parentPort } from "node:worker_threads";
import { type Plan, type Progress, tasksOf } from "../core/run/plan.ts";
import { reduce } from "../core/run/reduce.ts";
import { nextRound } from "../core/run/rounds.ts";
import { search, type ShardOutput } from "../core/run/search.ts";

/** A thread is told the plan once and then each round's progress, so that it compiles the instance once. */
export type News = { plan: Plan } | { progress: Progress };
export type Job =
  | { stage: "search"; task: number; deadline: number }
  | { stage: "merge"; outputs: ShardOutput[] }
  | { stage: "reduce"; outputs: ShardOutput[]; deadline: number };
export type Reply = { done: number } | { value: unknown };

const reply = (message: Reply): void => parentPort?.postMessage(message);
let plan: Plan;

async function work(job: Job): Promise<unknown> {
  if (job.stage === "merge") return nextRound(plan, job.outputs)?.progress;
  if (job.stage === "reduce") return (await reduce(plan, job.outputs, { deadline: job.deadline })).result;
  let reported = 0;
  const onProgress = (done: number): void => {
    if (done >= reported + 0.05) reply({ done: (reported = done) });
  };
  return search(tasksOf(plan)[job.task], { deadline: job.deadline, onProgress });
}

parentPort?.on("message", (message: News | Job) => {
  // A rejection ends the thread, and the parent hears of it as an error event.
  if ("stage" in message) void work(message).then((value) => reply({ value }));
  else plan = "plan" in message ? message.plan : { ...plan, ...message };
});
