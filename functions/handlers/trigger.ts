import { SFNClient, StartExecutionCommand } from "@aws-sdk/client-sfn";
import type { S3Event } from "aws-lambda";
import { jobsOf } from "../shared/job.ts";
import { log } from "../shared/log.ts";
import { setting } from "../shared/settings.ts";

const stepFunctions = new SFNClient({ maxAttempts: 6 });

/** Starts one execution for each upload, however often S3 tells of it. */
export async function handler(event: Partial<S3Event>): Promise<void> {
  for (const job of jobsOf(event)) {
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
