import { expect, test } from "vitest";
import { age } from "../../core/search/pso/ageing.ts";
import { cluster } from "../../core/search/pso/cluster.ts";
import { jump } from "../../core/search/pso/jump.ts";
import { deriveSeed } from "../../core/search/random.ts";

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
