import type { Context } from "aws-lambda";

/** When a stage should stop working, so that it can store what it has before Lambda ends it. */
export function deadlineOf(context: Context): number {
  return Date.now() + 0.85 * context.getRemainingTimeInMillis();
}
