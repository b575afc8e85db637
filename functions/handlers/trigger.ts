import { SFNClient, StartExecutionCommand } from "@aws-sdk/client-sfn";
import type { S3Event } from "aws-lambda";
import { Bucket } from "../shared/bucket.ts";
import { type Job, jobsOf, setupJob } from "../shared/job.ts";
import { fileKeyOf } from "../shared/keys.ts";
import { log } from "../shared/log.ts";
import { setting } from "../shared/settings.ts";
import { setupAt } from "../shared/setup.ts";

const stepFunctions = new SFNClient({ maxAttempts: 6 });

/** Starts one execution for each upload, however often S3 tells of it. */
export async function handler(event: Partial<S3Event>): Promise<void> {
  for (const upload of jobsOf(event)) {
    const job = await jobFor(upload);
    if (!job) continue;
    const facts = { run: job.id, stage: "trigger", key: job.key };
    try {
      await stepFunctions.send(
        new StartExecutionCommand({
          stateMachineArn: setting("OUTRANK_MACHINE"),
          name: job.id,
          input: JSON.stringify({ job }),
        }),
      );
      log("info", "started", facts);
    } catch (error) {
      if ((error as Error).name !== "ExecutionAlreadyExists") throw error;
      log("info", "already started", facts);
    }
  }
}

/** A setup runs the file beside it. What is named like one and cannot be read yet is taken for one. */
async function jobFor(upload: Job): Promise<Job | undefined> {
  const fileKey = fileKeyOf(upload.key);
  const setup = await setupAt(new Bucket(setting("OUTRANK_INBOX")), upload.key, upload.version);
  if (fileKey === undefined || setup === "instance") return upload;
  return setup?.awaitsFile ? undefined : setupJob(upload, fileKey);
}
