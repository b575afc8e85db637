import { PutObjectCommand } from "@aws-sdk/client-s3";
import { afterEach, expect, test, vi } from "vitest";
import { criteriaOf, pointOf } from "../../core/preference/criteria.ts";
import { beats } from "../../core/preference/relations.ts";
import { paperExperiment } from "../../examples/paper-experiment.ts";
import { stateKey } from "../../functions/shared/keys.ts";
import { BUCKETS, NIGHTLY_MACHINE, RUN_MACHINE } from "../../local/stack.ts";
import { fixturesOf, RELEASED_BUCKETS } from "../release/fixtures.ts";
import { releasedLinks, restore } from "../release/restore.ts";
import { outrank } from "../support/cli.ts";
import { linksIn, pageAt, resultAt, testStack } from "../support/stack.ts";
import { tiny } from "./tiny.ts";

const stack = await testStack();
const { remove } = stack;
const keys = new Set();
const run = (key, contents) => keys.add(key) && stack.run(key, contents);
afterEach(() => Promise.all([...keys].map(remove)));

const searchesSince = (from) => stack.invocations.slice(from).filter(({ name }) => name === "search").length;
const nightsEnding = () =>
  [...stack.stepFunctions.executions.values()].findLast(({ machine }) => machine === NIGHTLY_MACHINE).ended;

test.each(RELEASED_BUCKETS)(
  "%s's bucket keeps its links and plans through a night, and unshare withdraws them",
  async (release, portfolios) => {
    const { jsonOf, released } = fixturesOf(release);
    await restore(stack, release);
    const [from, mails] = [stack.invocations.length, stack.mails.length];
    await stack.nightly(`after ${release}`);
    // The release's proofs are made again.
    expect([searchesSince(from) > 0, stack.mails.slice(mails)]).toEqual([true, []]);
    for (const key of portfolios) {
      keys.add(key);
      const { state, result } = released(key);
      const [latest, ...reports] = releasedLinks(stack, state);
      const receipt = await stack.receipt(key);
      expect(Object.keys(receipt)).toEqual(expect.arrayContaining(Object.keys(jsonOf(`inbox/receipts/${key}.json`))));
      expect([receipt.status, receipt.latest]).toEqual(["solved", latest]);
      const { front, analysis } = await resultAt(latest);
      expect([front[0].projects, front[0].choices, analysis.changes]).toMatchObject([
        result.front[0].projects,
        result.front[0].choices,
        { reason: "unchanged", edits: [] },
      ]);
      expect(await linksIn(latest)).toEqual(expect.arrayContaining([...reports, receipt.report]));
      expect(await resultAt(reports[1])).toEqual(result);

      expect((await outrank(["unshare", key], { env: stack.env })).code).toBe(0);
      for (const link of [latest, ...reports, new URL("result.xlsx", reports[0])])
        expect((await fetch(link)).status).toBe(404);
    }
  },
);

test("a proved recommendation is repeated without a search or a mail, until its links are withdrawn", async () => {
  const first = await run("proved.json", tiny(1));
  const before = await resultAt(first.report);
  const [from, mails] = [stack.invocations.length, stack.mails.length];
  for (const night of ["one", "two", "two"]) await stack.nightly(night);
  const after = await resultAt(first.latest);
  expect([after.front, after.checks, after.analysis.changes.reason]).toEqual([
    before.front,
    before.checks,
    "unchanged",
  ]);
  expect([after.run.provedAt, after.run.estimatedCost < before.run.estimatedCost]).toEqual([
    before.run.startedAt,
    true,
  ]);
  expect([searchesSince(from), stack.mails.slice(mails), stack.runsOf("proved.json").length]).toEqual([0, [], 3]);
  expect([await pageAt(first.latest), await nightsEnding()]).toEqual([
    expect.stringContaining("Nothing changed."),
    "SUCCEEDED",
  ]);

  await outrank(["unshare", "proved.json"], { env: stack.env });
  await stack.nightly("three");
  expect((await resultAt((await stack.receipt("proved.json")).latest)).front).toEqual(before.front);
});

test("an export and its setup give the right plan in either order, at once and at night", async () => {
  const table = "Scheme,Cost,Users\nBridge,4,9\nRoad,4,7\nPath,1,1\n";
  const setup = (limit) => ({ id: "Scheme", limit: [`Cost=${limit}`], maximize: ["Users"] });
  const files = ["setup-first.csv", "file-first.csv"];
  const plans = () =>
    Promise.all(files.map(async (key) => (await resultAt((await stack.receipt(key)).report)).front[0].projects.join()));
  for (const key of files) keys.add(key).add(`${key}.setup.json`);
  const mails = stack.mails.length;
  await stack.drop("setup-first.csv.setup.json", setup(5));
  expect(await stack.receipt("setup-first.csv")).toBeUndefined();
  await stack.run("setup-first.csv", table);
  const refused = await stack.run("file-first.csv", table);
  await stack.drop("file-first.csv.setup.json", setup(5));
  expect([refused.status, await plans()]).toEqual(["invalid", ["Bridge,Path", "Bridge,Path"]]);

  await stack.drop("file-first.csv.setup.json", setup(5));
  await stack.drop("setup-first.csv.setup.json", setup(8));
  const uploads = await Promise.all(files.map(stack.receipt));
  await stack.nightly("setups");
  expect(await plans()).toEqual(["Bridge,Road", "Bridge,Path"]);
  for (const [at, key] of files.entries()) {
    expect((await stack.receipt(key)).run).not.toBe(uploads[at].run);
    expect(await stack.receipt(`${key}.setup.json`)).toBeUndefined();
  }
  expect(stack.mails.slice(mails)).toMatchObject([
    { subject: "Outrank: a plan is ready (setup-first.csv)" },
    { subject: "Outrank: the file needs correcting (file-first.csv)", text: expect.stringContaining(refused.report) },
    { text: expect.stringContaining(uploads[1].report) },
    { text: expect.stringContaining(uploads[0].report) },
  ]);
});

test("a file that a new inbox never serves ends as failed, and is not called invalid", async () => {
  stack.faults.s3 = ({ caller, key }) => (caller === "plan" && key === "unserved.json" ? 404 : undefined);
  expect(await run("unserved.json", tiny(1))).toMatchObject({
    status: "failed",
    errors: [{ message: expect.stringContaining("could not be read") }],
  });
});

test("the night runs what a new inbox lost or would not serve, even a file that opts out of nights", async () => {
  const files = ["unread.json", "unheard.json", "refused.json"];
  stack.faults.s3 = ({ caller, key }) => (caller === "plan" && key === "unread.json" ? 404 : undefined);
  await run("unread.json", tiny(1));
  await run("refused.json", "{");
  const lost = [];
  Object.assign(stack.faults, {
    s3: undefined,
    losesEvent: ({ Records }) => files.includes(Records[0].s3.object.key) && lost.push(Records) > 0,
  });
  for (const key of files.slice(1)) await stack.upload(keys.add(key) && key, tiny(1, { nightly: false }));
  await expect.poll(() => lost.length).toBe(2);
  const mails = stack.mails.length;
  await stack.nightly("first");
  const receipts = await Promise.all(files.map(stack.receipt));
  expect(receipts.map((receipt) => receipt?.status)).toEqual(["solved", "solved", "solved"]);
  expect(stack.mails.slice(mails)).toHaveLength(3);
});

test.each([
  ["search", { nightly: false }],
  ["plan", {}],
])(
  "a file whose %s always fails is tried three times, and again only once it is uploaded again",
  async (stage, search) => {
    const key = `hopeless-${stage}.json`;
    // As a file that is too much for the plan stage fails it: while it is being read.
    stack.faults.s3 = (call) => (stage === "plan" && call.caller === "plan" && call.key === key ? 403 : undefined);
    stack.faults.invoke = (name) => {
      if (name === "search") throw new Error("injected");
    };
    const receipts = [await run(key, tiny(1, search))];
    for (const night of [1, 2, 3]) receipts.push(await stack.nightly(`${key} ${night}`).then(() => stack.receipt(key)));
    expect([new Set(receipts.map((receipt) => receipt.run)).size, await nightsEnding()]).toEqual([3, "SUCCEEDED"]);
    expect(receipts.map(({ errors }) => errors.at(-1).message.includes("no night will try it again"))).toEqual([
      false,
      false,
      true,
      true,
    ]);

    expect((await run(key, tiny(1, search))).errors).toHaveLength(1);
    Object.assign(stack.faults, { s3: undefined, invoke: undefined });
    await stack.nightly(`${key} mended`);
    expect((await stack.receipt(key)).status).toBe("solved");
  },
);

test("a run that cannot be started is tried again, and then fails the night, for its alarm", async () => {
  await run("crowded.json", tiny(1));
  const { stepFunctions } = stack;
  const start = stepFunctions.start.bind(stepFunctions);
  const endings = [];
  for (let refusals of [2, Infinity]) {
    const spy = vi.spyOn(stepFunctions, "start").mockImplementation((machine, ...rest) => {
      if (machine === RUN_MACHINE && refusals-- > 0)
        throw Object.assign(new Error(), { name: "ExecutionLimitExceeded" });
      return start(machine, ...rest);
    });
    await stack.nightly(`crowded ${refusals}`).finally(() => spy.mockRestore());
    endings.push(await nightsEnding());
  }
  expect([endings, stack.runsOf("crowded.json").length]).toEqual([["SUCCEEDED", "FAILED"], 2]);
});

test("a weak first run is improved by a harder search, the change is shown and mailed, and uploading the same file does not undo it", async () => {
  const weak = {
    ...paperExperiment(1, 200, 2),
    search: { shards: 1, effort: "quick", algorithm: "published", iterMax: 8 },
  };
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
  expect([reason, after.run.effort, after.run.seed === before.run.seed]).toEqual(["improved", "normal", false]);
  expect(stack.mails.at(-1)).toMatchObject({
    subject: "Outrank: the night changed the plan (weak.json)",
    text: expect.stringContaining((await stack.receipt("weak.json")).report),
  });
  expect(new Set([...before.front[0].projects.filter((id) => !drop.includes(id)), ...add])).toEqual(
    new Set(after.front[0].projects),
  );
  expect(await pageAt(first.latest)).toMatch(
    new RegExp(`clearly better than the last recommendation.*Comes in</dt><dd><span class="project">${add[0]}`),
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
  };
  const before = await Promise.all(Object.entries(inputs).map(([key, contents]) => run(key, contents)));
  await remove("c-deleted");
  const from = stack.invocations.length;
  stack.faults.invoke = (name, { job }) => {
    if (name === "publish" && job.key === "a-failing") throw new Error("injected");
  };
  await stack.nightly("four");
  const after = await Promise.all(Object.keys(inputs).map(stack.receipt));
  expect(after.map(({ run: id, status }, at) => (id === before[at].run ? "same" : status))).toEqual([
    "failed",
    "same",
    "same",
    "same",
    "solved",
  ]);
  // One portfolio at a time: their invocations never interleave.
  const order = stack.invocations.slice(from).flatMap(({ event }) => event.job?.key ?? []);
  expect(order).toEqual(order.toSorted());
});

test("a run whose end was never reported is closed by the next night", async () => {
  const { latest } = await run("lost.json", tiny(1));
  const place = { Bucket: BUCKETS.work, Key: stateKey("lost.json") };
  const state = JSON.parse(await stack.textAt(place.Bucket, place.Key));
  Object.assign(state.runs[0], { status: "running", startedAt: "2020-01-01T00:00:00.000Z" });
  await stack.s3.send(new PutObjectCommand({ ...place, Body: JSON.stringify(state) }));
  await stack.nightly("five");
  expect((await stack.receipt("lost.json")).status).toBe("solved");
  expect(await pageAt(latest)).toMatch(/<strong>Solved.*<strong>The run failed/);
});

test("the nightly run goes through every page of the inbox", async () => {
  await Promise.all(["a-first", "z-last"].map((key) => run(key, tiny(1))));
  for (let at = 0; at < 250; at += 50)
    await Promise.all(Array.from({ length: 50 }, (_, i) => stack.upload(`receipts/old-${at + i}.json`, "{}")));
  await stack.nightly("six");
  for (const key of ["a-first", "z-last"])
    expect((await resultAt((await stack.receipt(key)).latest)).analysis.changes.reason).toBe("unchanged");
});
