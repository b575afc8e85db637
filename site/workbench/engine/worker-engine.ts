import { decodeBits } from "../../../core/model/portfolio.ts";
import type { Note, Reply } from "../../../core/run/hosts/jobs.ts";
import type { Plan } from "../../../core/run/stages/plan.ts";
import type { Result } from "../../../core/run/result/result.ts";
import { runOnWorkers, type ShowProgress, type WorkerChannel } from "../../../core/run/hosts/workers.ts";
import { assetText } from "../assets.ts";
import { Cancelled, type Engine } from "./engine.ts";
import type { Tasks } from "./tasks.ts";
import type { Request } from "./worker.ts";

/** The command line's default safety limit. */
const SECONDS = 3600;
/** As many as there are shards by default. Each worker holds its own copy of the problem. */
const MOST_WORKERS = 8;

let script: Promise<string> | undefined;

/** The browser unpacks the workers' script off this thread. */
function scriptUrl(): Promise<string> {
  const packed = (): Blob => new Blob([decodeBits(assetText("worker")) as BlobPart]);
  script ??= new Response(packed().stream().pipeThrough(new DecompressionStream("gzip")))
    .blob()
    .then((blob) => URL.createObjectURL(new Blob([blob], { type: "text/javascript" })));
  return script;
}

/** A Web Worker that answers calls in the order in which they were made. */
class Channel implements WorkerChannel {
  private readonly worker: Promise<Worker> = scriptUrl().then((url) => new Worker(url));
  private last: Promise<unknown> = Promise.resolve();
  private fail?: (error: Error) => void;
  private isStopped = false;
  calls = 0;

  tell(request: Request): void {
    void this.worker.then((worker) => worker.postMessage(request));
  }

  call<Value>(request: Request, onNote?: (note: Note) => void): Promise<Value> {
    const ask = (worker: Worker): Promise<Value> =>
      new Promise((resolve, reject) => {
        if (this.isStopped) return reject(new Cancelled());
        this.fail = reject;
        worker.onerror = ({ message }) => reject(new Error(message || "The browser would not start a worker."));
        worker.onmessage = ({ data }: MessageEvent<Reply | { error: string }>) => {
          if ("value" in data) resolve(data.value as Value);
          else if ("error" in data) reject(new Error(data.error));
          else onNote?.(data);
        };
        worker.postMessage(request);
      });
    this.calls++;
    const answer = this.last.then(async () => ask(await this.worker)).finally(() => this.calls--);
    this.last = answer.catch(() => undefined);
    return answer;
  }

  stop(): void {
    this.isStopped = true;
    this.fail?.(new Cancelled());
    void this.worker.then((worker) => worker.terminate());
  }
}

/** The page's workers. They outlive a search, so that the next one finds its code compiled. */
export class WorkerEngine implements Engine {
  private files?: Channel;
  private searchers: Channel[] = [];

  ask<Name extends keyof Tasks>(
    name: Name,
    ...input: Parameters<Tasks[Name]>
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    return (this.files ??= new Channel()).call({ name, input });
  }

  prepare(): void {
    while (this.searchers.length < Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 2)) {
      const searcher = new Channel();
      searcher.tell({ solver: assetText("solver") });
      this.searchers.push(searcher);
    }
  }

  solve(plan: Plan, stop: AbortSignal, show: ShowProgress): Promise<Result> {
    this.prepare();
    return runOnWorkers(plan, this.searchers.slice(0, plan.instance?.search.shards), SECONDS, show, stop);
  }

  cancel(): void {
    if (this.files?.calls) {
      this.files.stop();
      this.files = undefined;
    }
    if (this.searchers.some(({ calls }) => calls > 0)) for (const searcher of this.searchers.splice(0)) searcher.stop();
  }
}
