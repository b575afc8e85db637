import { isPlanFile } from "../../core/input/plan-file.ts";
import { read } from "../../core/input/read.ts";
import type { Instance } from "../../core/instance/instance.ts";
import type { Previous } from "../../core/instance/previous.ts";
import type { Checked } from "../../core/validation/validate.ts";
import type { Statement } from "../../core/setup/setup.ts";
import type { Bucket } from "./bucket.ts";
import { archiveKey } from "./keys.ts";
import { lastGoodRun, type RunRecord } from "./portfolio.ts";

/** What a solved run leaves for the next one, version 1. Release a22bb81 wrote none of the optional keys. */
export interface StoredArchive extends Omit<Previous, "isSettled"> {
  version: 1;
  /** As uploaded and rolled forward, without a nightly run's seed and effort. */
  instance: Instance;
  recommended: Previous["recommended"] & { values: Record<string, number> };
  /** The recommendation is no longer what a fresh run on this instance gives. */
  hasMoved: boolean;
  portfolios: string[];
  /** A hash of the code that made it. Other code may recommend otherwise when afresh, and makes its own proofs. */
  engine?: string;
  isProved?: boolean;
  /** The computing that a run at the file's own settings takes. */
  usualSeconds?: number;
  /** How many nights in a row have searched in vain, or rested. */
  quietNights?: number;
  /** A hash of the standing plan that came with a plan file. */
  standing?: string;
}

export interface LastRun {
  id: string;
  archive: StoredArchive;
}

/** The last of these runs that was solved. */
export async function lastRunOf(work: Bucket, runs: RunRecord[]): Promise<LastRun | undefined> {
  const id = lastGoodRun({ runs })?.id;
  const archive = id && (await work.find<StoredArchive>(archiveKey(id)))?.value;
  return archive ? { id, archive } : undefined;
}

export function previousOf({ instance, recommended, withoutOverrides, startedAt }: StoredArchive): Previous {
  return { instance, recommended, withoutOverrides, startedAt };
}

/**
 * Reads a file after the portfolio's last run, from which `search.roll` takes the work that has begun. A plan file goes by
 * its own standing plan instead, and only that is given as `previous`.
 */
export async function readAfter(
  last: LastRun | undefined,
  bytes: Uint8Array,
  statement: Statement,
  file: string,
): Promise<Checked> {
  if (!last || isPlanFile(bytes)) {
    const { checked: alone } = await read(bytes, statement, { file });
    if (!last || alone.previous || !alone.instance) return alone;
  }
  const { checked } = await read(bytes, statement, { file, previous: previousOf(last.archive) });
  return { ...checked, previous: undefined };
}
