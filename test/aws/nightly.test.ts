import { DeleteObjectCommand, GetObjectCommand, PutObjectCommand } from "@aws-sdk/client-s3";
import { afterEach, expect, test } from "vitest";
import { criteriaOf, pointOf } from "../../core/preference/criteria.ts";
import { beats } from "../../core/preference/relations.ts";
import { paperExperiment } from "../../examples/paper-experiment.ts";
import { stateKey } from "../../functions/shared/keys.ts";
import { BUCKETS } from "../../local/stack.ts";
import { pageAt, resultAt, testStack, tiny } from "../support/stack.ts";

const stack = await testStack();
const remove = (Key) => stack.s3.send(new DeleteObjectCommand({ Bucket: BUCKETS.inbox, Key }));
const keys = new Set();
const run = (key, contents) => keys.add(key) && stack.run(key, contents);
afterEach(() => Promise.all([...keys].map(remove)));

test("an unchanged optimum keeps its recommendation, though the seeds are fresh", async () => {
  const first = await run("steady.json", { ...paperExperiment(1, 30, 3), search: { shards: 2, effort: "quick" } });
  const before = await resultAt(first.report);
  const seeds = new Set([before.run.seed]);
  for (const night of ["one", "two"]) {
    await stack.nightly(night);
    const after = await resultAt(first.latest);
    seeds.add(after.run.seed);
    expect([after.front[0].projects, after.analysis.changes.reason]).toEqual([before.front[0].projects, "unchanged"]);
  }
  expect([seeds.size, before.front.length > 1]).toEqual([3, true]);
  expect(await pageAt(first.latest)).toContain("Nothing changed.");
  await stack.nightly("two");
  expect(stack.runsOf("steady.json")).toHaveLength(3);
});

test("a weak first run is improved, the change is shown, and uploading the same file does not undo it", async () => {
  const weak = { ...paperExperiment(1, 60, 2), search: { shards: 1, algorithm: "published", iterMax: 8 } };
  const first = await run("weak.json", weak);
  const before = await resultAt(first.report);
  let after = before;
  for (let night = 0; night < 10 && String(after.front[0].projects) === String(before.front[0].projects); night++) {
    await stack.nightly(`weak ${night}`);
    after = await resultAt(first.latest);
  }
  const pointIn = ({ instance, front }) => pointOf(instance, front[0].values);
  expect(beats(criteriaOf(after.instance), pointIn(after), pointIn(before))).toBe(true);
  const { reason, add, drop } = after.analysis.changes;
  expect(reason).toBe("improved");
  expect(new Set([...before.front[0].projects.filter((id) => !drop.includes(id)), ...add])).toEqual(
    new Set(after.front[0].projects),
  );
  expect(await pageAt(first.latest)).toMatch(
    new RegExp(`clearly better than the last recommendation.*Comes in</dt><dd>${add[0]}`),
  );
  expect((await resultAt((await run("weak.json", weak)).report)).run.continued).toBe(true);
});

test("a changed file is solved afresh, and the report says what changed", async () => {
  await run("edited.json", tiny(1));
  const { report } = await run("edited.json", { ...tiny(2), resources: [{ id: "budget", max: 8 }] });
  expect((await resultAt(report)).analysis.changes).toMatchObject({
    reason: "instanceChanged",
    add: ["b"],
    edits: ["The limit on budget went from 5 to 8", "1 project edited: a"],
  });
});

test("opted-out, deleted and invalid portfolios are left alone, and a failing one stops no other", async () => {
  const inputs = {
    "a-failing": tiny(1),
    "b-out": tiny(1, { nightly: false }),
    "c-deleted": tiny(1),
    "d-invalid": "{",
    "e-fine": tiny(1),
    "f-fine": tiny(1),
  };
  const before = await Promise.all(Object.entries(inputs).map(([key, contents]) => run(key, contents)));
  await remove("c-deleted");
  const from = stack.invocations.length;
  stack.faults.invoke = (name, { job }) => {
    if (name === "search" && job.key === "a-failing") throw new Error("injected");
  };
  await stack.nightly("four");
  const after = await Promise.all(Object.keys(inputs).map(stack.receipt));
  expect(after.map(({ run: id, status }, at) => (id === before[at].run ? "same" : status))).toEqual([
    "failed",
    "same",
    "same",
    "same",
    "solved",
    "solved",
  ]);
  // One portfolio at a time: their invocations never interleave.
  const order = stack.invocations.slice(from).flatMap(({ event }) => event.job?.key ?? []);
  expect(order).toEqual(order.toSorted());
});

test("a run whose end was never reported is closed by the next night", async () => {
  const { latest } = await run("lost.json", tiny(1));
  const place = { Bucket: BUCKETS.work, Key: stateKey("lost.json") };
  const state = JSON.parse(await (await stack.s3.send(new GetObjectCommand(place))).Body.transformToString());
  Object.assign(state.runs[0], { status: "running", startedAt: "2020-01-01T00:00:00.000Z" });
  await stack.s3.send(new PutObjectCommand({ ...place, Body: JSON.stringify(state) }));
  await stack.nightly("five");
  expect((await stack.receipt("lost.json")).status).toBe("solved");
  expect(await pageAt(latest)).toMatch(/Nightly search<\/td><td>Solved.*Upload<\/td><td>The run failed/);
});

test("the nightly run pages past 1,000 keys", async () => {
  await Promise.all(["a-first", "z-last"].map((key) => run(key, tiny(1))));
  for (let at = 0; at < 1100; at += 50)
    await Promise.all(Array.from({ length: 50 }, (_, i) => stack.upload(`receipts/old-${at + i}.json`, "{}")));
  await stack.nightly("six");
  for (const key of ["a-first", "z-last"])
    expect((await resultAt((await stack.receipt(key)).latest)).analysis.changes.reason).toBe("unchanged");
});
