import type { Instance } from "../../instance/instance.ts";
import { Deadline } from "../../milp/solver.ts";
import { canonical } from "../canonical.ts";
import { compiled } from "../compiled.ts";
import { type Plan, tasksOf } from "../stages/plan.ts";
import { reduce } from "../stages/reduce.ts";
import { nextRound } from "../stages/rounds.ts";
import { search } from "../stages/search.ts";
import type { ShardOutput, Watch } from "../stages/task.ts";
import { type Answer, answer, type Delegate, type SideQuestion } from "../verdict/side-questions.ts";
import { type BestSoFar, bestSoFarOf } from "./best-so-far.ts";

/** What a merge changes in the plan. */
export type Merged = Pick<Plan, "progress" | "endedBy">;
/** A worker is told the plan once and then each round's progress, so that it compiles the instance once. */
export type News = { plan: Plan } | Merged | { answered: number; answer?: Answer };
export type Job =
  | { stage: "search"; task: number; deadline: number }
  | { stage: "merge"; outputs: ShardOutput[]; deadline: number }
  | { stage: "reduce"; outputs: ShardOutput[]; deadline: number; mayDelegate: boolean }
  | { stage: "answer"; question: SideQuestion; deadline: number };
/** What a worker says during a job: how far it is, a better plan, a question for another worker, or that it has time for one itself. */
export type Note =
  { done: number } | { best: BestSoFar } | { question: SideQuestion; asked: number } | { reclaimed: number };
export type Reply = Note | { value: unknown };

/** The worker's side of `runOnWorkers`: what it does with each message. A job that fails rejects. */
export function jobHandler(reply: (message: Reply) => void): (message: News | Job) => Promise<void> {
  let plan: Plan;
  const waiting = new Map<number, (answer?: Answer) => void>();
  let asked = 0;
  const delegate: Delegate = (question, wanted) =>
    new Promise((resolve) => {
      const number = ++asked;
      waiting.set(number, resolve);
      reply({ question, asked });
      wanted.addEventListener("abort", () => reply({ reclaimed: number }));
    });
  async function work(job: Job): Promise<unknown> {
    const { deadline } = job;
    if (job.stage === "merge") {
      const { progress, endedBy } = nextRound(plan, job.outputs, deadline);
      return endedBy ? { endedBy } : { progress };
    }
    if (job.stage === "answer")
      return answer(canonical(plan.instance as Instance).instance, job.question, new Deadline(deadline));
    if (job.stage === "reduce") {
      const watch = { deadline, delegate: job.mayDelegate ? delegate : undefined };
      return (await reduce(plan, job.outputs, watch)).result;
    }
    let reported = 0;
    const onProgress = (done: number): void => {
      if (done >= reported + 0.05) reply({ done: (reported = done) });
    };
    const task = tasksOf(plan)[job.task];
    const onBest: Watch["onBest"] = (best, bound) => reply({ best: bestSoFarOf(compiled(task.instance), best, bound) });
    return search(task, { deadline, onProgress, onBest });
  }
  return async (message) => {
    if ("stage" in message) reply({ value: await work(message) });
    else if ("answered" in message) {
      waiting.get(message.answered)?.(message.answer);
      waiting.delete(message.answered);
    } else plan = "plan" in message ? message.plan : { ...plan, ...message };
  };
}
