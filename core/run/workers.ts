import type { Job, News } from "./jobs.ts";
import type { Plan, Progress } from "./plan.ts";
import type { Result } from "./result.ts";
import { searchInRounds } from "./rounds.ts";
import type { ShardOutput } from "./search.ts";

/** The search's part of the progress, and of the time limit. */
const SEARCH_PART = 0.8;

/** The way to a thread or a Web Worker that runs `jobHandler`. It is given one job at a time. */
export interface WorkerChannel {
  tell: (news: News) => void;
  call: <Value>(job: Job, onProgress?: (done: number) => void) => Promise<Value>;
}

export type ShowProgress = (label: string, done: number) => void;

/** Runs the search, merge and reduce stages on workers, whose number does not change the result. */
export async function runOnWorkers(
  plan: Plan,
  workers: WorkerChannel[],
  seconds: number,
  show: ShowProgress,
): Promise<Result> {
  const started = Date.now();
  const shards = plan.instance?.search.shards ?? 0;
  const done = Array.from({ length: shards }, () => 0);
  const tell = (news: News): void => workers.forEach((worker) => worker.tell(news));
  const searchRound = async (): Promise<ShardOutput[]> => {
    const waiting = [...done.keys()];
    const outputs: ShardOutput[] = [];
    const drain = async (worker: WorkerChannel): Promise<void> => {
      while (waiting.length > 0) {
        const [task] = waiting.splice(0, 1);
        const advance = (part: number): void => {
          done[task] = part;
          show("searching", (SEARCH_PART * done.reduce((sum, each) => sum + each, 0)) / shards);
        };
        const job: Job = { stage: "search", task, deadline: started + 1000 * SEARCH_PART * seconds };
        outputs.push(await worker.call<ShardOutput>(job, advance));
      }
    };
    await Promise.all(workers.map(drain));
    return outputs;
  };
  const merge = async (_: Plan, outputs: ShardOutput[]): Promise<Plan | undefined> => {
    const progress = await workers[0].call<Progress | undefined>({ stage: "merge", outputs });
    if (progress) tell({ progress });
    return progress && { ...plan, progress };
  };
  tell({ plan });
  const { outputs } = await searchInRounds(plan, searchRound, merge);
  show("ranking and checking", SEARCH_PART);
  return workers[0].call<Result>({ stage: "reduce", outputs, deadline: started + 1000 * seconds });
}
