import { Worker } from "node:worker_threads";

let spare: Worker | undefined;

const startThread = (): Worker => new Worker(new URL("./worker.js", import.meta.url));

/** Lets a thread load its code while this one loads the readers. It does not keep the process alive until it is taken. */
export function startSpareThread(): void {
  spare = startThread();
  spare.unref();
}

export function takeThread(): Worker {
  const thread = spare ?? startThread();
  spare = undefined;
  thread.ref();
  return thread;
}
