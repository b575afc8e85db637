import type { BestSoFar } from "./best-so-far.ts";
import type { Job, Merged, News, Note } from "./jobs.ts";
import type { Plan } from "../stages/plan.ts";
import type { Result } from "../result/result.ts";
import { endsRound, searchInRounds } from "../stages/rounds.ts";
import type { ShardOutput } from "../stages/task.ts";
import type { Answer, SideQuestion } from "../verdict/side-questions.ts";

/** The search's part of the progress, and of the time limit. */
const SEARCH_PART = 0.8;

/** The way to a thread or a Web Worker that runs `jobHandler`. It is given one job at a time. */
export interface WorkerChannel {
  tell: (news: News) => void;
  call: <Value>(job: Job, onNote?: (note: Note) => void) => Promise<Value>;
}

/** What a channel fails with when its worker has long overrun the deadline. The channel must then be fit for another job. */
export class Overdue extends Error {
  override message = "The run was ended, as it went on long past its time limit. Allow it longer, or lower the effort.";
}

export type ShowProgress = (label: string, done: number, best?: BestSoFar) => void;

/**
 * Runs the search, merge and reduce stages on workers, whose number does not change the result. Once `stop` is aborted, the
 * shards under way finish their round, and the result is made from what there is.
 */
export async function runOnWorkers(
  plan: Plan,
  workers: WorkerChannel[],
  seconds: number,
  show: ShowProgress,
  stop?: AbortSignal,
): Promise<Result> {
  const started = Date.now();
  const deadline = started + 1000 * SEARCH_PART * seconds;
  const shards = plan.instance?.search.shards ?? 0;
  const done = Array.from({ length: shards }, () => 0);
  let best: BestSoFar | undefined;
  let wasStopped = false;
  const mustStop = (): boolean => (wasStopped ||= stop?.aborted === true);
  let isOverdue = false;
  const abandon = (error: unknown): undefined => {
    if (!(error instanceof Overdue)) throw error;
    isOverdue = true;
  };
  const tell = (news: News): void => workers.forEach((worker) => worker.tell(news));
  const searchRound = async (round: Plan): Promise<ShardOutput[]> => {
    const waiting = [...done.keys()];
    const outputs: ShardOutput[] = [];
    const drain = async (worker: WorkerChannel): Promise<void> => {
      while (waiting.length > 0 && !isOverdue && (waiting.length === shards || !mustStop())) {
        const [task] = waiting.splice(0, 1);
        const advance = (note: Note): void => {
          if ("done" in note) done[task] = note.done;
          if ("best" in note && note.best.score > (best?.score ?? -Infinity)) best = note.best;
          show("searching", (SEARCH_PART * done.reduce((sum, each) => sum + each, 0)) / shards, best);
        };
        const job: Job = { stage: "search", task, deadline };
        const output = await worker.call<ShardOutput>(job, advance).catch(abandon);
        if (output) outputs.push(output);
        if (output && endsRound(round, output)) waiting.length = 0;
      }
    };
    await Promise.all(workers.map(drain));
    return outputs;
  };
  const mergeOf = async (outputs: ShardOutput[]): Promise<Merged> => {
    if (wasStopped) return { endedBy: "user" };
    const job: Job = { stage: "merge", outputs, deadline };
    const merged = isOverdue ? undefined : await workers[0].call<Merged>(job).catch(abandon);
    if (!merged) return { endedBy: "time" };
    return !merged.endedBy && mustStop() ? { endedBy: "user" } : merged;
  };
  const merge = async (round: Plan, outputs: ShardOutput[]): Promise<Plan> => {
    const merged = await mergeOf(outputs);
    tell(merged);
    return { ...round, ...merged };
  };
  tell({ plan });
  const { outputs } = await searchInRounds(plan, searchRound, merge);
  show("ranking and checking", SEARCH_PART, best);
  return reduceOn(workers, { outputs, deadline: started + 1000 * seconds });
}

/** The first worker reduces, and the others take its side questions as they fall idle. It ends with all of them idle. */
async function reduceOn(
  [reducer, ...helpers]: WorkerChannel[],
  given: { outputs: ShardOutput[]; deadline: number },
): Promise<Result> {
  const { deadline } = given;
  const waiting = new Map<number, SideQuestion>();
  const busy = new Map<WorkerChannel, Promise<void>>();
  const result = await new Promise<Result>((resolve, reject) => {
    const handOut = (): void => {
      for (const [asked, question] of waiting) {
        const helper = helpers.find((each) => !busy.has(each));
        if (!helper) return;
        waiting.delete(asked);
        const answered = (answer: Answer): void => {
          reducer.tell({ answered: asked, answer });
          busy.delete(helper);
          handOut();
        };
        busy.set(helper, helper.call<Answer>({ stage: "answer", question, deadline }).then(answered, reject));
      }
    };
    const relay = (note: Note): void => {
      if ("question" in note) waiting.set(note.asked, note.question);
      if ("reclaimed" in note && waiting.delete(note.reclaimed)) reducer.tell({ answered: note.reclaimed });
      handOut();
    };
    const job: Job = { stage: "reduce", ...given, mayDelegate: helpers.length > 0 };
    reducer.call<Result>(job, relay).then(resolve, reject);
  }).finally(() => waiting.clear());
  await Promise.all(busy.values());
  return result;
}
