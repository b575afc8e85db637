import type { Context } from "aws-lambda";
import type { Job } from "./job.ts";

/** One JSON object a line. Links are capabilities, so they are never logged. */
export function log(level: "info" | "error", message: string, facts: object): void {
  process.stdout.write(`${JSON.stringify({ level, message, ...facts })}\n`);
}

/** Wraps a stage's handler so that its outcome is logged with the run's id. */
export function logged<Event extends { job: Job; round?: number; shard?: number }, Output>(
  stage: string,
  work: (event: Event, context: Context) => Promise<Output>,
): (event: Event, context: Context) => Promise<Output> {
  return async (event, context) => {
    const started = Date.now();
    const { job, round, shard } = event;
    const facts = { run: job.id, stage, key: job.key, round, shard, request: context.awsRequestId };
    try {
      const output = await work(event, context);
      log("info", "done", { ...facts, milliseconds: Date.now() - started });
      return output;
    } catch (error) {
      log("error", String(error), { ...facts, stack: (error as Error).stack });
      throw error;
    }
  };
}
