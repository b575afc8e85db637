import { GetObjectCommand } from "@aws-sdk/client-s3";
import { sizeError } from "../../core/instance/limits.ts";
import { read } from "../../core/instance/read.ts";
import type { Checked } from "../../core/instance/validate.ts";
import { type Bucket, s3, statusOf } from "./bucket.ts";
import type { Job } from "./job.ts";

/** Reads and validates a job's object, or gives undefined if it is gone. An oversized one is never fetched. */
export async function readUpload(inbox: Bucket, { key, version, size }: Job): Promise<Checked | undefined> {
  const tooLarge = sizeError(size);
  if (tooLarge) return { errors: [tooLarge], warnings: [] };
  try {
    const { Body, ContentLength } = await s3().send(
      new GetObjectCommand({ Bucket: inbox.name, Key: key, VersionId: version }),
    );
    // A nightly job names no version, so the object may have grown since it was listed.
    const grown = sizeError(ContentLength ?? 0);
    if (!grown) return await read((await Body?.transformToByteArray()) ?? new Uint8Array());
    await Body?.transformToWebStream().cancel();
    return { errors: [grown], warnings: [] };
  } catch (error) {
    if (statusOf(error) === 404) return undefined;
    throw error;
  }
}
