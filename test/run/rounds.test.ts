import { expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { fundedOf } from "../../core/model/decisions.ts";
import { encodeBits, pack } from "../../core/model/portfolio.ts";
import { searchRound } from "../../core/run/hosts/in-process.ts";
import { plan, tasksOf } from "../../core/run/stages/plan.ts";
import { reduce } from "../../core/run/stages/reduce.ts";
import { nextRound } from "../../core/run/stages/rounds.ts";
import { search } from "../../core/run/stages/search.ts";
import { generate } from "../../examples/families.ts";
import { paperExperiment } from "../../examples/paper-experiment.ts";
import { knapsack, valid, withSearch } from "../support/instances.ts";

const first = plan({
  instance: valid(withSearch(paperExperiment(1, 150, 5), { shards: 4, effort: "quick" })),
  errors: [],
  warnings: [],
});
const outputs = await searchRound(first);

test("the next round starts every shard from the merged pool, each in a region of its own", () => {
  const next = nextRound(first, outputs);
  const tasks = tasksOf(JSON.parse(JSON.stringify(next)));
  expect(nextRound(first, outputs.toReversed())).toEqual(next);
  expect(new Set(tasks.map(({ centre }) => String(centre))).size).toBe(4);
  for (const { portfolios } of outputs)
    expect(tasks[0].starts.portfolios.some((text) => portfolios.includes(text))).toBe(true);
});

test("a shard that missed an earlier round makes the result partial, and nothing that the others found is lost", async () => {
  const next = nextRound(first, outputs.slice(1));
  const empty = (await searchRound(next)).map((output) => ({ ...output, portfolios: [] }));
  const { result } = await reduce(
    { ...next, instance: withSearch(next.instance, { without: ["challenge", "proofs"] }) },
    empty,
  );
  expect(result.run.missingShards).toEqual([0]);
  expect(result.run.ranked).toBeGreaterThan(100);
});

test.each([
  ["a small front that the shards agree on", withSearch(paperExperiment(1, 25, 3), { shards: 4 })],
  ["a best plan that is proved", withSearch(generate("depots", 1, 120, 1), { shards: 1, without: ["tree", "highs"] })],
])("%s ends the search after one round", async (_what, input) => {
  const { run } = await solve(input);
  expect(new Set(run.searches.map(({ rounds, stop }) => `${rounds} ${stop}`))).toEqual(new Set(["1 converged"]));
});

const pairs = ["north", "south", "east"].map((site) => [`${site} patch`, `${site} renewal`]);
const sites = knapsack(
  100,
  pairs.flatMap(([patch, renewal], at) => [
    [patch, 1, 1 + at],
    [renewal, 2, 10 + at],
  ]),
  {
    rules: pairs.map((projects) => ({ type: "exactly", count: 1, projects })),
    search: { shards: 3, without: ["enumeration", "proofs"] },
  },
);

test("what different shards gained in different places is put together, after a round and after the last", async () => {
  const start = plan({ instance: valid(sites), errors: [], warnings: [] });
  const [{ instance }] = tasksOf(start);
  const encoded = (ids) => encodeBits(pack(fundedOf(instance, ids)));
  const apart = (await Promise.all(tasksOf(start).map((task) => search(task)))).map(({ summary }, shard) => ({
    summary: { ...summary, stop: "work" },
    portfolios: [encoded(pairs.map((pair, at) => pair[Number(at === shard)]))],
  }));
  const renewals = pairs.map(([, renewal]) => renewal);
  expect(nextRound(start, apart).progress.portfolios).toEqual([encoded(renewals)]);
  const without = {
    ...start,
    instance: withSearch(start.instance, { without: ["enumeration", "proofs", "challenge"] }),
  };
  expect((await reduce(without, apart)).result.front[0].projects).toEqual(renewals);
});

test("the search ends after one round when no portfolio can exist, unless a scenario may have one", async () => {
  const input = withSearch(generate("depots", 1, 120, 1), { shards: 1, effort: "quick" });
  const [{ max }] = input.resources;
  const poor = { ...input, resources: [{ id: "budget", max: max / 10 }] };
  const [alone, beside] = [
    await solve(poor),
    await solve({ ...poor, scenarios: [{ id: "rich", limits: { budget: max } }] }),
  ];
  expect([alone.status, alone.run.searches[0].rounds]).toEqual(["infeasible", 1]);
  expect([beside.scenarios[0].status, beside.run.searches[0].rounds > 1]).toEqual(["solved", true]);
});

test("shards that stopped early with nothing get a second round", () => {
  const blank = outputs.map(({ summary }) => ({ summary: { ...summary, stop: "converged" }, portfolios: [] }));
  const second = nextRound(first, blank);
  expect([second.progress.round, nextRound(second, blank).endedBy]).toEqual([1, "converged"]);
});

test("a merge whose time is up makes no proof", async () => {
  const input = withSearch(generate("depots", 1, 120, 1), { shards: 1, without: ["tree", "highs"] });
  const start = plan({ instance: valid(input), errors: [], warnings: [] });
  const found = (await searchRound(start)).map((each) => ({ ...each, summary: { ...each.summary, stop: "work" } }));
  expect([nextRound(start, found).endedBy, nextRound(start, found, 0).progress.round]).toEqual(["bounded", 1]);
});

test("a problem that the reducer will enumerate is hardly searched, and has the same front", async () => {
  const input = paperExperiment(1, 12, 3);
  const [enumerated, searched] = [await solve(input), await solve(withSearch(input, { without: ["enumeration"] }))];
  const workOf = ({ run }) => run.searches[0].work;
  expect(workOf(enumerated)).toBeLessThan(workOf(searched) / 10);
  expect(enumerated.front).toEqual(searched.front);
});
