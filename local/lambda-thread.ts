import { randomUUID } from "node:crypto";
import { parentPort, workerData } from "node:worker_threads";

export interface Invocation {
  event: unknown;
  deadline: number;
}

export type Outcome = { environmentRead: string[] } & (
  { output: unknown } | { error: { name: string; message: string } }
);

const read = new Set<string>();
process.env = new Proxy(process.env, {
  get(target, name: string) {
    read.add(String(name));
    return target[name];
  },
  set: (target, name, value) => Reflect.set(target, name, value),
});

const { handler } = (await import(workerData as string)) as {
  handler: (event: unknown, context: object) => Promise<unknown>;
};

async function invoke({ event, deadline }: Invocation): Promise<void> {
  const context = { awsRequestId: randomUUID(), getRemainingTimeInMillis: () => deadline - Date.now() };
  const outcome = await handler(event, context).then(
    (output) => ({ output: JSON.parse(JSON.stringify(output ?? null)) as unknown }),
    ({ name, message }: Error) => ({ error: { name, message } }),
  );
  parentPort?.postMessage({ ...outcome, environmentRead: [...read] } satisfies Outcome);
}

parentPort?.on("message", (invocation: Invocation) => void invoke(invocation));
