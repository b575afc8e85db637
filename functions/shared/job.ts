import type { S3Event } from "aws-lambda";
import { hashOf, isInstanceKey } from "./keys.ts";

/** No execution of the run machine lasts longer. */
export const RUN_TIMEOUT_SECONDS = 6 * 3600;

/** The input of one run. Its id names the execution, so the same job never starts twice. */
export interface Job {
  id: string;
  kind: "upload" | "nightly";
  key: string;
  size: number;
  version?: string;
  /** S3's order of the uploads to one key. A nightly job has none. */
  sequencer?: string;
}

/** An `s3:TestEvent` has no records, and so no jobs. */
export function jobsOf({ Records = [] }: Partial<S3Event>): Job[] {
  return Records.flatMap(({ eventName, s3: { object } }) => {
    const key = decodeURIComponent(object.key.replaceAll("+", " "));
    if (!eventName.startsWith("ObjectCreated") || !isInstanceKey(key)) return [];
    const { size, sequencer } = object;
    const version = object.versionId ?? undefined;
    return { id: hashOf(key, version ?? sequencer), kind: "upload" as const, key, size, version, sequencer };
  });
}

export function nightlyJob(key: string, size: number, night: string): Job {
  return { id: hashOf(key, "nightly", night), kind: "nightly", key, size };
}
