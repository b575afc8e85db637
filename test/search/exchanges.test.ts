import * as fc from "fast-check";
import { expect, test } from "vitest";
import { Challenger } from "../../core/search/challenge/challenger.ts";
import { CoreSearch } from "../../core/search/knapsack-core/core-search.ts";
import { WORDS } from "../../core/search/knapsack-core/core.ts";
import { exchangesIn } from "../../core/search/knapsack-core/exchanges.ts";
import { crossWith } from "../../core/search/moves/crossover.ts";
import { Random } from "../../core/search/random.ts";
import { knapsack } from "../support/instances.ts";
import { stateOf } from "../support/search.ts";

test("an exchange passes an overdraft on from year to year until it fits", () => {
  const years = ["first", "second", "third"];
  const project = (id, value, ...costs) => ({
    id,
    values: { value },
    costs: Object.fromEntries(years.map((year, at) => [year, costs[at]])),
  });
  const input = {
    version: 1,
    objectives: [{ id: "value" }],
    resources: years.map((id) => ({ id, max: 10 })),
    projects: [
      project("a", 10, 10, 0, 0),
      project("b", 10, 0, 10, 0),
      project("c", 10, 0, 0, 10),
      project("early", 16, 10, 5, 0),
      project("late", 16, 0, 5, 10),
    ],
  };
  const { state, direction } = stateOf(input, ["a", "b", "c"]);
  const totals = [];
  const wanted = { keep: 5, floor: direction.sum.valueAt(state), work: 1e6, inSeries: true };
  new CoreSearch(state).visitNear(direction.sum, wanted, () => totals.push(state.snapshot().point[0]));
  expect([totals, state.snapshot().point[0]]).toEqual([[32], 30]);
});

test("exchanges list every move and pair that fits and gains, and nothing that does not, in any word of a set", async () => {
  await fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 32 * WORDS }), (seed, count) => {
      const [random, width] = [new Random(seed), 6];
      const vectors = Float64Array.from({ length: count * width }, () => random.below(2001) - 800);
      const limit = Float64Array.from({ length: width }, (_, place) => place && random.below(400) - 100);
      const clash = (a, b) => a === b || (a + b) % 7 === 0;
      const all = [...Array(count).keys()];
      const clashes = new Int32Array(count * WORDS);
      for (const a of all) for (const b of all) if (clash(a, b)) clashes[a * WORDS + (b >> 5)] |= 1 << b;
      const [loss, scale] = [new Float64Array(count), limit.map((_, place) => Number(place > 0))];
      const core = { count, loss, room: Infinity, vectors, width, limit, scale, clashes };
      const sumOf = (moves, place) => moves.reduce((sum, move) => sum + vectors[move * width + place], 0);
      const isGood = (moves) =>
        sumOf(moves, 0) < 0 &&
        limit.every((most, place) => sumOf(moves, place) <= most) &&
        moves.every((a, at) => moves.slice(0, at).every((b) => !clash(a, b)));
      const listed = exchangesIn(core, { keep: 1e6, floor: 0, work: 3e6, inSeries: true }).best();
      expect(listed.filter(({ value, moves }) => !isGood(moves) || value !== -sumOf(moves, 0))).toEqual([]);
      const short = all.flatMap((a) => [[a], ...all.slice(a + 1).map((b) => [a, b])]).filter(isGood);
      const found = listed.map(({ moves }) => moves).filter((moves) => moves.length < 3);
      expect(found.map(String).sort()).toEqual(short.map(String).sort());
    }),
    { numRuns: 25 },
  );
});

test("the challenger finds a beater that is two unrelated swaps away, though neither swap beats alone", () => {
  const project = (id, x, y) => ({ id, costs: { budget: 1 }, values: { x, y } });
  const input = {
    version: 1,
    objectives: ["x", "y"].map((id) => ({ id, indifference: 0, preference: 0 })),
    resources: [{ id: "budget", max: 2 }],
    projects: [project("a", 10, 10), project("A", 16, 5), project("b", 10, 10), project("B", 5, 16)],
    rules: ["a", "b"].map((id) => ({ type: "exactly", count: 1, projects: [id, id.toUpperCase()] })),
  };
  const { problem, criteria, state } = stateOf(input, ["a", "b"]);
  const target = state.snapshot();
  const rival = new Challenger(problem, criteria, new Random(1)).attackNearby(target, 1e6);
  expect([...rival.point]).toEqual([21, 21]);
});

test("crossover takes the parts of a donor that gain, each whole", () => {
  const projects = Object.entries({ a: 5, b: 5, c: 4, d: 4, e: 4, f: 9, g: 2 }).map(([id, value]) => [id, 1, value]);
  const conflicts = ["ac", "ad", "bd", "be", "fg"].map((ids) => ({
    type: "atMost",
    count: 1,
    projects: ids.split(""),
  }));
  const input = knapsack(10, projects, { rules: conflicts });
  const { state, direction, facts } = stateOf(input, ["a", "b", "f"]);
  const seen = [];
  crossWith(state, stateOf(input, ["c", "d", "e", "g"]).state.bits, direction.sum, () => seen.push(facts().projects));
  expect([seen.length, facts().projects]).toEqual([2, ["c", "d", "e", "f"]]);
});
