import { globSync } from "node:fs";
import { join } from "node:path";
import { PutObjectCommand } from "@aws-sdk/client-s3";
import { expect } from "vitest";
import { BUCKETS } from "../../local/stack.ts";
import { fixturesOf } from "./fixtures.ts";

/**
 * Puts a release's buckets into a test stack, as if it had been deployed over them: S3 sends no events, and the
 * records name the versions that the stack gave the files.
 */
export async function restore(stack, release) {
  const { folder, bytesOf, jsonOf } = fixturesOf(release);
  const [metadata, versions] = [jsonOf("metadata.json"), new Map()];
  const files = ["inbox", "work", "site"].flatMap((bucket) =>
    globSync("**/*.*", { cwd: join(folder, bucket) }).map((key) => [bucket, key.replaceAll("\\", "/")]),
  );
  const unsent = new Set(files.flatMap(([bucket, key]) => (bucket === "inbox" ? key : [])));
  stack.faults.losesEvent = ({ Records: [{ s3 }] }) =>
    unsent.delete(decodeURIComponent(s3.object.key.replaceAll("+", " ")));
  for (const [bucket, file] of files) {
    const Key = file.replaceAll("%3A", ":");
    let Body = bytesOf(bucket, file);
    if (Key.startsWith("portfolios/")) {
      const state = jsonOf(bucket, Key);
      Body = JSON.stringify({
        ...state,
        runs: state.runs.map((run) => ({ ...run, version: versions.get(state.key) })),
      });
    }
    const put = new PutObjectCommand({ Bucket: BUCKETS[bucket], Key, Body, Metadata: metadata[Key] });
    versions.set(Key, (await stack.s3.send(put)).VersionId);
  }
  await expect.poll(() => unsent.size, { timeout: 30_000 }).toBe(0);
}

/** A restored portfolio's link, and those of its runs that were not withdrawn. */
export function releasedLinks(stack, state) {
  return [state, ...state.runs].flatMap(({ folder }) => (folder ? `${stack.site}/${folder}index.html` : []));
}
