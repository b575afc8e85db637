import { readFileSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { GetObjectCommand, ListObjectsV2Command } from "@aws-sdk/client-s3";
import { sendForm, visitorTo } from "../../support/visitor.ts";

const EXPORT = join(import.meta.dirname, "../a22bb81/inbox/export.csv");
/** Scratch data, and what a deploy writes of its own addresses. */
const LEFT_OUT = /^scratch\/|outrank-deployment$|^site\.json$/;

const project = (id, capital, benefit) => ({ id, costs: { capital }, values: { benefit } });
const worksOver = (periods, max) => ({
  version: 1,
  periods,
  objectives: [{ id: "benefit", discount: "5%" }],
  resources: [{ id: "capital", max }],
  projects: [
    project("weir", [70, 40], 90),
    project("pump", 50, 45),
    project("main", [30, 30], 50),
    project("tank", 90, 40),
  ],
  search: { shards: 2, steady: true, roll: true },
});

/** The buckets of a site with sign-in, after uploads from the command line and the browser, and a night. */
export async function recordBucket(release) {
  const { BUCKETS, startStack } = await import(join(release.checkout, "local/stack.ts"));
  const stack = await startStack({ signIn: true });
  await submit(release, stack, BUCKETS.inbox);
  await publish(release, stack);
  await stack.nightly("2026-01-01T02:00:00Z");
  await keepBuckets(release, stack, BUCKETS);
  stack.close();
}

async function submit({ outrank, saved }, stack, inbox) {
  const env = {
    AWS_ENDPOINT_URL: stack.endpoint,
    AWS_ACCESS_KEY_ID: "dummy",
    AWS_SECRET_ACCESS_KEY: "dummy",
    AWS_EC2_METADATA_DISABLED: "true",
    AWS_CONFIG_FILE: devNull,
    OUTRANK_INBOX: inbox,
  };
  const upload = (works) => outrank(["submit", saved("rolled.json", works), "--wait"], env);
  await upload(worksOver(["2027", "2028", "2029"], [100, 100, 60]));
  await outrank(["unshare", "rolled.json"], env);
  await upload(worksOver(["2028", "2029", "2030"], [100, 60, 60]));
}

async function publish({ folder }, stack) {
  const manager = visitorTo(stack.site);
  await manager.signIn("manager@example.org");
  const send = async (name, bytes) => sendForm(await manager.call("upload", { name, size: bytes.length }), bytes);
  await send("roads.csv.setup.json", Buffer.from(JSON.stringify({ limit: ["Cost=700"], maximize: ["Users"] })));
  await send("roads.csv", readFileSync(EXPORT));
  await send("River plan.outrank", readFileSync(join(folder, "files/river-rolled.outrank")));
  while ((await manager.call("portfolios")).portfolios.some(({ status }) => status !== "solved")) await sleep(200);
  await stack.stepFunctions.idle();
  await manager.call("lifetime", { name: "roads.csv", days: 3650 });
}

/** The site's pages are large, so only their titles are kept. Windows allows no colon in a file's name. */
async function keepBuckets({ keep }, stack, buckets) {
  const metadata = {};
  for (const [bucket, Bucket] of Object.entries(buckets)) {
    const { Contents } = await stack.s3.send(new ListObjectsV2Command({ Bucket }));
    for (const { Key } of Contents) {
      if (LEFT_OUT.test(Key) || (bucket === "site" && !Key.includes("/"))) continue;
      const { Body, Metadata } = await stack.s3.send(new GetObjectCommand({ Bucket, Key }));
      const bytes = Buffer.from(await Body.transformToByteArray());
      const isPage = bucket === "site" && Key.endsWith(".html");
      keep(join(bucket, Key.replaceAll(":", "%3A")), isPage ? /<title>.*?<\/title>/s.exec(bytes.toString())[0] : bytes);
      if (Object.keys(Metadata).length > 0) metadata[Key] = Metadata;
    }
  }
  keep("metadata.json", metadata);
}
