import * as fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../core/model/problem.ts";
import { State } from "../../core/model/state.ts";
import { criteriaOf } from "../../core/preference/criteria.ts";
import { age } from "../../core/search/pso/ageing.ts";
import { cluster } from "../../core/search/pso/cluster.ts";
import { linkedMoves } from "../../core/search/moves/mover.ts";
import { Pricer } from "../../core/search/pricer.ts";
import { CoreSearch } from "../../core/search/knapsack-core/core-search.ts";
import { jump } from "../../core/search/pso/jump.ts";
import { deriveSeed, Random } from "../../core/search/random.ts";
import { Repair } from "../../core/search/moves/repair.ts";
import { allFeasible } from "../support/brute-force.ts";
import { knapsack, smallInstances, valid } from "../support/instances.ts";

test("shards get different seeds, also across neighbouring run seeds", () => {
  const seeds = [1, 2, 3].flatMap((seed) => Array.from({ length: 512 }, (_, shard) => deriveSeed(seed, shard)));
  expect(new Set(seeds).size).toBe(3 * 512);
});

test("a jump goes outward and inward from each of two members", () => {
  const front = [{ position: Float32Array.of(0.25, 1) }, { position: Float32Array.of(0.75, 0) }];
  const positions = jump(front, { below: () => 0, next: () => 0.25 });
  expect(positions.map((position) => [...position])).toEqual([
    [0.125, 1],
    [0.375, 0.75],
    [0.875, 0],
    [0.625, 0.25],
  ]);
});

test("clustering keeps the better of two near members", () => {
  const front = [
    [5, 5],
    [5.1, 4.9],
    [0, 10],
    [10, 0],
  ].map((point) => ({ point }));
  expect(cluster({ count: 2, reach: [10, 10] }, front)).toEqual([front[0], front[2], front[3]]);
});

test("a member leaves the local front once it is older than the limit", () => {
  expect(age([{ age: 0 }, { age: 2 }, { age: 3 }], 3)).toEqual([{ age: 1 }, { age: 3 }]);
});

test("repair drops the least wanted project, and swaps when no single flip helps", () => {
  const repaired = (more) => {
    const state = new State(
      compile(
        valid(
          knapsack(
            10,
            [
              ["a", 6, 1],
              ["b", 3, 1],
              ["c", 4, 1],
            ],
            more,
          ),
        ),
      ),
    );
    state.load(Uint8Array.of(7));
    return new Repair(state, new Random(1), linkedMoves(state)).run(Int32Array.of(0, 1, 2)) && [...state.on];
  };
  expect(repaired({})).toEqual([1, 1, 0]);
  expect(repaired({ resources: [{ id: "budget", min: 10, max: 10 }] })).toEqual([1, 0, 1]);
});

test("on a plain knapsack, the core search lists exactly the best portfolios, however it is divided", async () => {
  await fc.assert(
    fc.property(smallInstances, fc.constantFrom(1, 3), (any, parts) => {
      const instance = { ...any, interactions: [], rules: [] };
      const [state, criteria] = [new State(compile(instance)), criteriaOf(instance)];
      const { sum: priced } = new Pricer(state, criteria).price(criteria.weight);
      const sum = (point) =>
        point.reduce((total, value, k) => total + (criteria.weight[k] * value) / criteria.reach[k], 0);
      const best = (sums) => sums.sort((a, b) => b - a).slice(0, 10);
      const listed = [];
      for (let part = 0; part < parts; part++) {
        const quota = { keep: 10, floor: -Infinity, work: parts > 1 ? 200_000 : 1e7, part, parts };
        new CoreSearch(state).visitBest(priced, quota, () => listed.push(sum(state.snapshot().point)));
      }
      expect(best(listed)).toEqual(
        best(allFeasible(instance).map(({ point }) => sum(point))).map((each) => expect.closeTo(each, 7)),
      );
    }),
    { numRuns: 150 },
  );
});
