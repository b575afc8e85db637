// Plans that carry on from an earlier one: rolled forward, within a margin, or settled in a plan file.
import { expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { writePlanFile } from "../../core/input/plan-file.ts";
import { outrank, saved } from "../support/cli.ts";
import { knapsack } from "../support/instances.ts";
import { setupOf } from "../support/reading.ts";
import { resultAt, testStack } from "../support/stack.ts";

const stack = await testStack();
const search = { shards: 1, effort: "quick" };
const uploaded = async (key, contents) => resultAt((await stack.run(key, contents)).report);
async function submitted(key, contents) {
  const { code, stdout, stderr } = await outrank(["submit", saved(contents, key), "--wait"], { env: stack.env });
  expect({ code, stderr }).toEqual({ code: 0, stderr });
  return resultAt(stdout.trim());
}
/** The results of two nights. The second has to search, since the proved result that it might repeat is withdrawn. */
async function nightsOf(key) {
  const results = [];
  for (const night of [1, 2]) {
    if (night === 2) await outrank(["unshare", key], { env: stack.env });
    await stack.nightly();
    results.push(await resultAt((await stack.receipt(key)).report));
  }
  await stack.remove(key);
  return results;
}
const answerOf = ({ front: [{ projects, choices, usageByPeriod }] }) => ({ projects, choices, usageByPeriod });
const reasonsOf = (results) => results.map(({ analysis }) => analysis.changes.reason);

test("an upload with later periods is rolled forward, and no night takes its spending off again", async () => {
  const project = (id, capital, benefit, more) => ({ id, costs: { capital }, values: { benefit }, ...more });
  const from = (year) => ({
    version: 1,
    periods: [0, 1, 2].map((later) => String(year + later)),
    objectives: [{ id: "benefit" }],
    resources: [{ id: "capital", max: [100, 100, 100] }],
    projects: [
      project("bridge", [70, 20, 10], 90, { latest: "2027" }),
      project("pump", 30, 40, { latest: "2027" }),
      project("tank", 85, 30),
    ],
    search: { ...search, roll: true },
  });
  const first = await uploaded("works.json", from(2027));
  expect(first.front[0].usageByPeriod.capital).toEqual([100, 20, 95]);

  const rolled = await submitted("works.json", from(2028));
  expect(rolled.instance.projects).toMatchObject([{ underway: { elapsed: 1 } }, { status: "done" }, { id: "tank" }]);
  expect(rolled.front[0].usageByPeriod.capital).toEqual([20, 95, 0]);
  const nights = await nightsOf("works.json");
  expect([...nights.map(answerOf), ...reasonsOf(nights)]).toEqual([
    answerOf(rolled),
    answerOf(rolled),
    "unchanged",
    "unchanged",
  ]);
  expect((await uploaded("works.json", from(2029))).front[0].usageByPeriod.capital).toEqual([95, 0, 0]);
  await stack.remove("works.json");
});

test("a margin keeps the last plan against a small gain, at once and at night", async () => {
  const withRival = (value) =>
    knapsack(
      5,
      [
        ["a", 4, 100],
        ["b", 4, value],
      ],
      { search: { ...search, steadyWithin: "2%" } },
    );
  await uploaded("margin.json", withRival(90));
  const results = [await uploaded("margin.json", withRival(101)), ...(await nightsOf("margin.json"))];
  const kept = { front: [{ projects: ["a"] }], steady: { givenUp: expect.closeTo(1 / 101, 3) } };
  expect(results.map(({ front: [first], steady }) => ({ front: [first], steady }))).toMatchObject([kept, kept, kept]);
  expect((await uploaded("margin.json", withRival(110))).front[0].projects).toEqual(["b"]);
  await stack.remove("margin.json");
});

test("a plan file keeps its overrides, its log and its adopted plan through the nights, though a better one exists", async () => {
  const source = { name: "list.csv", bytes: Buffer.from("Key,Cost,Gain\nA,4,9\nB,4,7\nC,1,1\nD,1,5\n") };
  const log = [{ kind: "adoption", what: "Adopt Plan 2", on: "2027-03-14" }];
  const overrides = [{ project: "C", fund: true, why: "Promised" }];
  const setup = {
    id: "Key",
    limit: ["Cost=5"],
    maximize: ["Gain"],
    overrides,
    log,
    search: { ...search, steady: true },
  };
  const best = await solve(source.bytes, setup);
  const adopting = (projects) =>
    writePlanFile({ source, setup: setupOf(setup), result: { ...best, front: [{ projects }] } });
  expect((await uploaded("board.outrank", adopting(["A", "C"]))).front[0].projects).toEqual(["A", "C"]);

  const results = [await submitted("board.outrank", adopting(["B", "C"])), ...(await nightsOf("board.outrank"))];
  for (const result of results)
    expect([result.front[0].projects, result.instance.overrides, result.log]).toEqual([["B", "C"], overrides, log]);
  expect(reasonsOf(results)).toEqual(["instanceChanged", "unchanged", "unchanged"]);
});

test("the receipt and the email have the open questions about a file", async () => {
  await stack.drop("list.csv.setup.json", { id: "Key", limit: ["Cost=5"], maximize: ["Gain"], search });
  const table = "Key,Cost,Gain,Status\nA,4,9,Cancelled\nB,4,7,Proposed\nC,1,1,Proposed\nD,1,5,Proposed\n";
  const { status, doubts } = await stack.run("list.csv", table);
  expect([status, doubts]).toEqual([
    "solved",
    [{ id: expect.any(String), question: expect.stringContaining("Cancelled") }],
  ]);
  expect(stack.mails.at(-1).text).toContain(doubts[0].question);
});
