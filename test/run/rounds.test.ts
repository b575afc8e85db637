import { expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { searchRound } from "../../core/run/in-process.ts";
import { plan, tasksOf } from "../../core/run/plan.ts";
import { reduce } from "../../core/run/reduce.ts";
import { nextRound } from "../../core/run/rounds.ts";
import { generate } from "../../examples/families.ts";
import { paperExperiment } from "../../examples/paper-experiment.ts";
import { valid, withSearch } from "../support/instances.ts";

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

test("the search ends when every shard has finished its part of a divided tree, and not before", () => {
  const finished = (count) => outputs.map((output, at) => ({ ...output, hasFinishedPart: at < count }));
  expect(nextRound(first, finished(4))).toBeUndefined();
  expect(nextRound(first, finished(3))).toBeDefined();
  expect(nextRound(first, finished(3).slice(0, 3))).toBeDefined();
});

test.each([
  ["a small front that the shards agree on", withSearch(paperExperiment(1, 25, 3), { shards: 4 })],
  ["a best plan that is proved", withSearch(generate("depots", 1, 120, 1), { shards: 1, without: ["tree", "highs"] })],
])("%s ends the search after one round", async (_what, input) => {
  const { run } = await solve(input);
  expect(new Set(run.searches.map(({ rounds, stop }) => `${rounds} ${stop}`))).toEqual(new Set(["1 converged"]));
});
