import { expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { paperExperiment } from "../../examples/paper-experiment.ts";
import { RUN_MACHINE } from "../../local/stack.ts";
import { linksIn, pageAt, resultAt, testStack, tiny } from "../support/stack.ts";

const stack = await testStack();
const { faults } = stack;
const sharded = { ...paperExperiment(2, 30, 3), search: { shards: 3, effort: "quick" } };
const bestAt = async (link) => (await resultAt(link)).front[0].values.value;
const failWhen = (test) => (name, event) => {
  if (test(name, event)) throw new Error("injected");
};

test("a duplicate event makes one run", async () => {
  const receipt = await stack.run("twice.json", tiny(1));
  const { event } = stack.invocations.find(
    ({ name, event: { Records } }) => name === "trigger" && Records[0].s3.object.key === "twice.json",
  );
  await stack.functions.trigger.invoke(event);
  expect(stack.runsOf("twice.json")).toHaveLength(1);
  expect(await stack.receipt("twice.json")).toEqual(receipt);
});

test.each(["plan", "publish"])(
  "with the older version held up before %s, the newer is latest and both are in the history",
  async (stage) => {
    const [key, gate] = [`order-${stage}.json`, Promise.withResolvers()];
    let held;
    faults.invoke = (name, { job }) => (name === stage && !held ? ((held = job), gate.promise) : undefined);
    await stack.upload(key, tiny(1));
    await expect.poll(() => held, { timeout: 30_000 }).toBeDefined();
    const newer = await stack.finished(key, await stack.upload(key, tiny(2)));
    gate.resolve();
    await stack.stepFunctions.idle();
    expect([await stack.receipt(key), await bestAt(newer.latest)]).toEqual([newer, 2]);
    const runs = (await linksIn(newer.latest)).filter((link) => link.endsWith("index.html"));
    expect(await Promise.all(runs.map(bestAt))).toEqual([2, 1]);
  },
);

test("a shard that fails once, or is throttled, is retried with the same result", async () => {
  const left = [1, 6, 0];
  faults.invoke = (name, { shard }) => {
    if (name === "search" && left[shard]-- > 0)
      throw Object.assign(new Error(), { name: shard ? "Lambda.TooManyRequestsException" : "Error" });
  };
  const { report, partial } = await stack.run("retried.json", sharded);
  expect([partial, left]).toEqual([false, [-1, -1, -1]]);
  expect(JSON.stringify((await resultAt(report)).front)).toBe(JSON.stringify((await solve(sharded)).front));
});

test("a shard that always fails gives a report marked partial", async () => {
  faults.invoke = failWhen((name, { shard }) => name === "search" && shard === 1);
  const { status, partial, report } = await stack.run("partial.json", sharded);
  expect([status, partial, (await resultAt(report)).run.missingShards]).toEqual(["solved", true, [1]]);
  expect(await pageAt(report)).toContain("This result is partial: 1 of 3 searches failed");
});

test.each(["trigger", "plan", "search", "reduce", "publish"])(
  "when %s always fails, the receipt says so and the last good report stays up",
  async (stage) => {
    const good = await stack.run(`${stage}.json`, tiny(1));
    faults.invoke = failWhen((name) => name === stage);
    const failed = await stack.run(`${stage}.json`, tiny(2));
    expect(failed).toMatchObject({
      status: "failed",
      latest: good.latest,
      errors: [{ message: expect.stringContaining(failed.run) }],
    });
    expect(await pageAt(failed.report)).toContain("The run failed");
    expect(await pageAt(good.latest)).toContain("This is the last good report");
    expect([await bestAt(good.latest), await bestAt(good.report)]).toEqual([1, 1]);
  },
);

test("an execution that times out does not stay running", async () => {
  const { definitions } = stack.stepFunctions;
  const deployed = definitions.get(RUN_MACHINE);
  definitions.set(RUN_MACHINE, { ...deployed, TimeoutSeconds: 3 });
  faults.invoke = (name) => (name === "search" ? new Promise(() => {}) : undefined);
  const receipt = await stack.run("slow.json", tiny(1)).finally(() => definitions.set(RUN_MACHINE, deployed));
  expect(receipt).toMatchObject({ status: "failed", errors: [{ message: expect.stringContaining("took too long") }] });
});

test("a crash after any write of publishing leaves no broken link, at once or in the end", async () => {
  await stack.run("crash.json", tiny(1));
  const brokenLinks = async () => {
    const { report, latest } = await stack.receipt("crash.json");
    const links = [report, latest, ...(await linksIn(report)), ...(await linksIn(latest))];
    return (await Promise.all(links.map((link) => fetch(link)))).filter(({ ok }) => !ok).map(({ url }) => url);
  };
  const statuses = new Set();
  for (let allowed = 0, crashed = true; crashed; allowed++) {
    let writes = 0;
    const broken = [];
    faults.s3 = ({ caller, method }) =>
      caller === "publish" && method === "PUT" && ++writes > allowed ? 403 : undefined;
    faults.invoke = async (name) => void (name === "fail" && broken.push(...(await brokenLinks())));
    statuses.add((await stack.run("crash.json", tiny(2 + allowed))).status);
    expect([...broken, ...(await brokenLinks())]).toEqual([]);
    crashed = writes > allowed;
  }
  expect(statuses).toEqual(new Set(["failed", "solved"]));
});

test.each([412, 409, 503])("%d from S3 is survived within the handler", async (status) => {
  const refusals = new Map();
  faults.s3 = ({ caller, method, key }) => {
    const applies =
      caller in stack.functions &&
      (status === 503 || (method === "PUT" && (status === 409 || key.startsWith("portfolios/"))));
    const id = caller + method + key;
    return applies && !refusals.has(id) ? refusals.set(id, status).get(id) : undefined;
  };
  const { report } = await stack.run(`${status}.json`, tiny(7));
  expect([await bestAt(report), refusals.size > 1]).toEqual([7, true]);
  expect(stack.invocations.filter(({ event }) => event.job?.key === `${status}.json`).map(({ name }) => name)).toEqual([
    "plan",
    "search",
    "reduce",
    "publish",
  ]);
});

test("20 simultaneous uploads give 20 right receipts", async () => {
  const values = Array.from({ length: 20 }, (_, at) => at + 1);
  const receipts = await Promise.all(values.map((value) => stack.run(`crowd/${value}.json`, tiny(value))));
  expect(await Promise.all(receipts.map(({ report }) => bestAt(report)))).toEqual(values);
  expect(await Promise.all(receipts.map(({ latest }) => bestAt(latest)))).toEqual(values);
});

test("quick uploads to one key all reach the history, and the last is latest", async () => {
  let version;
  for (const value of [1, 2, 3, 4, 5]) version = await stack.upload("burst.json", tiny(value));
  await expect.poll(() => stack.runsOf("burst.json").length, { timeout: 30_000 }).toBe(5);
  await stack.stepFunctions.idle();
  const { latest } = await stack.finished("burst.json", version);
  expect(await Promise.all((await linksIn(latest)).filter((link) => link.endsWith("index.html")).map(bestAt))).toEqual([
    5, 4, 3, 2, 1,
  ]);
});
