import { type Plan, type Progress, tasksOf } from "./plan.ts";
import { reduce } from "./reduce.ts";
import { nextRound } from "./rounds.ts";
import { search, type ShardOutput } from "./search.ts";

/** A worker is told the plan once and then each round's progress, so that it compiles the instance once. */
export type News = { plan: Plan } | { progress: Progress };
export type Job =
  | { stage: "search"; task: number; deadline: number }
  | { stage: "merge"; outputs: ShardOutput[] }
  | { stage: "reduce"; outputs: ShardOutput[]; deadline: number };
export type Reply = { done: number } | { value: unknown };

/** The worker's side of `runOnWorkers`: what it does with each message. A job that fails rejects. */
export function jobHandler(reply: (message: Reply) => void): (message: News | Job) => Promise<void> {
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
  return async (message) => {
    if ("stage" in message) reply({ value: await work(message) });
    else plan = "plan" in message ? message.plan : { ...plan, ...message };
  };
}
