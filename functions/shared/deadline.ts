import type { Context } from "aws-lambda";

/** When a stage should stop working, so that it can store what it has before Lambda ends it or its `seconds` are spent. */
export function deadlineOf(context: Context, seconds: number = Infinity): number {
  return Date.now() + Math.min(0.85 * context.getRemainingTimeInMillis(), 1000 * seconds);
}
