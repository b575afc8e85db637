import { GetObjectCommand } from "@aws-sdk/client-s3";
import { sizeError } from "../../core/input/limits.ts";
import { read } from "../../core/input/read.ts";
import type { Checked } from "../../core/instance/validate.ts";
import { type Bucket, s3, statusOf } from "./bucket.ts";
import type { Job } from "./job.ts";
import { optionsOf } from "./metadata.ts";

/** Reads and validates a job's object, or gives undefined if it is gone. An oversized one is never fetched. */
export async function readUpload(inbox: Bucket, { key, version, size }: Job): Promise<Checked | undefined> {
  const tooLarge = sizeError(size);
  if (tooLarge) return { errors: [tooLarge], warnings: [] };
  try {
    const { Body, ContentLength, Metadata } = await s3().send(
      new GetObjectCommand({ Bucket: inbox.name, Key: key, VersionId: version }),
    );
    // A nightly job names no version, so the object may have grown since it was listed.
    const grown = sizeError(ContentLength ?? 0);
    if (!grown) {
      const options = optionsOf(Metadata);
      const bytes = (await Body?.transformToByteArray()) ?? new Uint8Array();
      return options
        ? read(bytes, options)
        : {
            errors: [{ message: 'The object\'s "outrank" metadata is damaged. Submit the file again.' }],
            warnings: [],
          };
    }
    await Body?.transformToWebStream().cancel();
    return { errors: [grown], warnings: [] };
  } catch (error) {
    if (statusOf(error) === 404) return undefined;
    throw error;
  }
}
