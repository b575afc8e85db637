import { parse } from "jsonc-parser";
import { containerOf } from "../../core/input/files/format.ts";
import { read } from "../../core/input/read.ts";
import { readSetup } from "../../core/input/setup-file.ts";
import type { CheckedOptions } from "../../core/setup/flags/options.ts";
import type { Bucket } from "./bucket.ts";
import { fileKeyOf, hashOf, setupKeyOf } from "./keys.ts";

/** Anything larger is taken for an instance, unread. */
const MOST_SETUP_BYTES = 5 * 2 ** 20;

/** How to read the file that it lies beside. */
export interface StoredSetup extends CheckedOptions {
  /** Of its contents, so that the same setup dropped again is no change. */
  hash: string;
  /** `submit` wrote it and uploads the file next, so it starts no run of its own. */
  awaitsFile: boolean;
}

export const AWAITS_FILE = { "outrank-awaits-file": "true" };

/** What lies at a key. An object that is named like a setup but holds an instance stays an instance. */
export async function setupAt(
  inbox: Bucket,
  key: string,
  version?: string,
): Promise<StoredSetup | "instance" | undefined> {
  if (fileKeyOf(key) === undefined) return "instance";
  const object = await inbox.download(key, MOST_SETUP_BYTES, version);
  if (!object) return undefined;
  const { bytes, metadata } = object;
  if (!bytes) return "instance";
  const setup = readSetup(bytes);
  if (!setup.statement && (await holdsInstance(bytes))) return "instance";
  return {
    ...setup,
    hash: hashOf(Buffer.from(bytes).toString("base64")),
    awaitsFile: Object.keys(AWAITS_FILE).some((name) => name in metadata),
  };
}

export async function setupOf(inbox: Bucket, fileKey: string): Promise<StoredSetup | undefined> {
  const key = setupKeyOf(fileKey);
  const found = key === undefined ? undefined : await setupAt(inbox, key);
  return found === "instance" ? undefined : found;
}

/** A faulty instance too, so that its receipt lies under its own key. */
async function holdsInstance(bytes: Uint8Array): Promise<boolean> {
  if (containerOf(bytes) === "zip") return true;
  const json: unknown = parse(new TextDecoder().decode(bytes));
  return (
    (json instanceof Object && "projects" in json) || (await read(bytes, () => ({}))).checked.instance !== undefined
  );
}
