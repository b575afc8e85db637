/**
 * Records what a release stores, as fixtures: node test/release/record.ts BUILT_CHECKOUT NAME
 * It runs that checkout's own command line and local stack on the inputs in `a22bb81/inbox`. The HTML pages are large,
 * so only their titles are kept, and of one report the data that the workbench opens. Fixtures are never recorded again:
 * add a folder instead.
 */
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { GetObjectCommand, ListObjectsV2Command } from "@aws-sdk/client-s3";

const [checkout, name] = [resolve(process.argv[2]), process.argv[3]];
const folder = join(import.meta.dirname, name);
const input = (file) => join(import.meta.dirname, "a22bb81/inbox", file);
const { BUCKETS, startStack } = await import(join(checkout, "local/stack.ts"));
const stack = await startStack();
const env = {
  AWS_ENDPOINT_URL: stack.endpoint,
  AWS_ACCESS_KEY_ID: "dummy",
  AWS_SECRET_ACCESS_KEY: "dummy",
  AWS_EC2_METADATA_DISABLED: "true",
  AWS_CONFIG_FILE: devNull,
  OUTRANK_INBOX: BUCKETS.inbox,
};
const outrank = (...words) => promisify(execFile)(process.execPath, [join(checkout, "dist/cli.js"), ...words], { env });

await outrank("submit", input("harbour.json"), "--wait");
const flags = ["--limit", "Cost=900", "--maximize", "Users=2", "--minimize", "Noise", "--name", "Scheme"];
await outrank("submit", input("export.csv"), "--wait", ...flags);
await stack.nightly("2026-01-01T02:00:00Z");

const metadata = {};
for (const [bucket, Bucket] of Object.entries(BUCKETS)) {
  const { Contents } = await stack.s3.send(new ListObjectsV2Command({ Bucket }));
  for (const { Key } of Contents) {
    if (/^scratch\/|outrank-deployment$/.test(Key) || (bucket === "site" && !Key.includes("/"))) continue;
    const { Body, Metadata } = await stack.s3.send(new GetObjectCommand({ Bucket, Key }));
    const bytes = Buffer.from(await Body.transformToByteArray());
    const file = join(folder, bucket, Key);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, Key.endsWith(".html") ? /<title>.*?<\/title>/s.exec(bytes.toString())[0] : bytes);
    if (Metadata.outrank) metadata[Key] = Metadata;
  }
}
writeFileSync(join(folder, "metadata.json"), JSON.stringify(metadata));

const { instanceGrids } = await import(join(checkout, "core/output/instance-grids.ts"));
const { toXlsx } = await import(join(checkout, "core/output/grid.ts"));
const { default: harbour } = await import(input("harbour.json"), { with: { type: "json" } });
writeFileSync(join(folder, "harbour.xlsx"), await toXlsx(instanceGrids(harbour)));
const out = mkdtempSync(join(tmpdir(), "outrank-record-"));
await outrank("run", input("harbour.json"), "--out", out);
const page = readFileSync(join(out, "index.html"), "utf8");
const parts = [/<!doctype html>/i, /<script[^<>]* id="data".*?<\/script>/s].map((part) => part.exec(page)[0]);
writeFileSync(join(folder, "harbour-report.html"), parts.join(""));
await outrank("init", join(folder, "starter.xlsx"));
stack.close();
