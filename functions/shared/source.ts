import { MOST_BYTES, sizeError } from "../../core/input/limits.ts";
import type { Message } from "../../core/instance/message.ts";
import type { Checked } from "../../core/validation/validate.ts";
import type { Bucket, Download } from "./bucket.ts";
import { type Job, NOT_READABLE } from "./job.ts";
import { setupKeyOf } from "./keys.ts";
import { type LastRun, readAfter } from "./last-run.ts";
import { withinMemory } from "./memory.ts";
import { statementInMetadata } from "./metadata.ts";
import { setupAt, setupOf, type StoredSetup } from "./setup.ts";

/** What a run reads: a version of the file, and the setup beside it. */
export interface Source {
  checked: Checked;
  version?: string;
  /** The setup's hash. */
  setup?: string;
  uploadedAt?: Date;
}

/** Reads and validates a job's file. Undefined if there is none to run: it is deleted, yet to come, or a setup. */
export async function readSource(inbox: Bucket, job: Job, last?: LastRun): Promise<Source | undefined> {
  const { key, size, version } = job;
  if (job.kind === "nightly" && (await setupAt(inbox, key)) !== "instance") return undefined;
  const setup = await setupOf(inbox, key);
  const isRefusedUnread = job.kind === "upload" && size > MOST_BYTES;
  const file = isRefusedUnread ? { size, version, metadata: {} } : await inbox.download(key, MOST_BYTES, version);
  if (!file) {
    if (job.kind === "upload") throw notReadable(key);
    return undefined;
  }
  const checked = withinMemory(await check(file, setup, key.slice(key.lastIndexOf("/") + 1), last));
  const setupKey = setupKeyOf(key);
  if (!checked.instance && !setup && setupKey && (await inbox.lists(setupKey)) && !(await inbox.head(setupKey)))
    throw notReadable(setupKey);
  return { checked, version: file.version, setup: setup?.hash, uploadedAt: file.modified };
}

/** Whether the setup has changed since it was read, or the file has, for a job that takes the newest version. */
export async function isOutdated(inbox: Bucket, { key, kind }: Job, source: Source): Promise<boolean> {
  if ((await setupOf(inbox, key))?.hash !== source.setup) return true;
  return kind !== "upload" && (await inbox.head(key))?.version !== source.version;
}

/** A setup takes the place of the flags in the file's metadata. */
async function check(
  { bytes, size, metadata }: Download,
  setup: StoredSetup | undefined,
  name: string,
  last?: LastRun,
): Promise<Checked> {
  const refuse = (errors: Message[]): Checked => ({ errors, warnings: [] });
  if (!bytes) return refuse([sizeError(size) ?? []].flat());
  if (setup) return setup.statement ? readAfter(last, bytes, setup.statement, name) : refuse(setup.errors);
  const statement = statementInMetadata(metadata);
  if (statement) return readAfter(last, bytes, statement, name);
  return refuse([{ message: 'The object\'s "outrank" metadata is damaged. Submit the file again.' }]);
}

function notReadable(key: string): Error {
  return Object.assign(new Error(`S3 knows of ${key}, but answers 404 for it.`), { name: NOT_READABLE });
}
