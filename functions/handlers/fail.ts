import type { EventBridgeEvent, S3Event } from "aws-lambda";
import { recordFailure } from "../shared/failure.ts";
import { type Job, jobsOf, NOT_READABLE, setupJob } from "../shared/job.ts";
import { fileKeyOf } from "../shared/keys.ts";
import { log } from "../shared/log.ts";
import { allBuckets } from "../shared/settings.ts";

type Event =
  /** The run machine caught an error. */
  | { job: Job; error: { Error?: string } }
  /** An execution ended without catching one: it timed out, was stopped, or this very handler failed in it. */
  | EventBridgeEvent<"Step Functions Execution Status Change", { status: string; input: string }>
  /** Lambda gave up on the trigger, so no execution was started. */
  | { requestPayload: Partial<S3Event> };

const TIMED_OUT = "The run took too long and was stopped. A lower effort may help.";
const REASONS = new Map([
  ["NoShards", "Every one of the searches failed."],
  [
    NOT_READABLE,
    "The file could not be read: it was deleted, or the inbox was too new. If it is there, the night will run it.",
  ],
]);

function failuresIn(event: Event): { jobs: Job[]; what: string } {
  if ("requestPayload" in event) {
    const jobs = jobsOf(event.requestPayload).map((job) => {
      const fileKey = fileKeyOf(job.key);
      return fileKey === undefined ? job : setupJob(job, fileKey);
    });
    return { jobs, what: "The run could not be started." };
  }
  if ("detail" in event) {
    const { job } = JSON.parse(event.detail.input) as { job: Job };
    return {
      jobs: [job],
      what: event.detail.status === "TIMED_OUT" ? TIMED_OUT : "The run was stopped before it finished.",
    };
  }
  // Whoever has the link reads this, so the cause stays in the logs.
  const name = event.error.Error ?? "";
  const what = REASONS.get(name) ?? (/Time(d?)out/i.test(name) ? TIMED_OUT : "The run met a fault.");
  return { jobs: [event.job], what };
}

export async function handler(event: Event): Promise<null> {
  const { jobs, what } = failuresIn(event);
  for (const job of jobs) {
    log("error", what, { run: job.id, stage: "fail", key: job.key, error: "error" in event ? event.error : undefined });
    await recordFailure(allBuckets(), job, what);
  }
  return null;
}
