import * as fc from "fast-check";
import { expect, test } from "vitest";
import { loadHighs } from "../../core/milp/highs.ts";
import { Deadline } from "../../core/milp/solver.ts";
import { compile } from "../../core/model/problem.ts";
import { State } from "../../core/model/state.ts";
import { criteriaOf } from "../../core/preference/criteria.ts";
import { everyFeasible } from "../../core/proofs/enumeration.ts";
import { CoreSearch } from "../../core/search/knapsack-core/core-search.ts";
import { solveSubMip } from "../../core/search/lns/sub-mip.ts";
import { solveSubTree } from "../../core/search/lns/sub-tree.ts";
import { Pricer } from "../../core/search/pricer.ts";
import { generate } from "../../examples/families.ts";
import { allFeasible } from "../support/brute-force.ts";
import { knapsack, smallInstances } from "../support/instances.ts";
import { stateOf } from "../support/search.ts";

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
    { numRuns: 60 },
  );
});

test("with choice groups, the core search finds the optimum among switches that exclude each other", () => {
  for (const seed of [1, 2, 3]) {
    const input = generate("grants", seed, 15, 1);
    const { problem, state, direction } = stateOf({
      ...input,
      resources: input.resources.map(({ id }) => ({ id, max: 250 })),
    });
    const found = [];
    new CoreSearch(state).visitBest(direction.sum, { keep: 1, floor: -Infinity, work: 1e7 }, () =>
      found.push(state.totals[0]),
    );
    expect(found).toEqual([Math.max(...Array.from(everyFeasible(problem), ({ totals }) => totals[0]))]);
  }
});

test.each([
  [
    "HiGHS",
    (highs, state, sum, open) =>
      solveSubMip(highs, state, sum, { open, work: 1e9, seed: 1, deadline: new Deadline() }).isFinished,
  ],
  ["the tree", (_highs, state, sum, open) => solveSubTree(state, sum, { open, work: 1e9, deadline: new Deadline() })],
])("%s finds the best choice of the open decisions, and the relaxation bounds it", async (_name, solveOpen) => {
  const highs = await loadHighs();
  await fc.assert(
    fc.property(smallInstances, fc.nat(), fc.nat(4095), (instance, pick, mask) => {
      const { problem, state, direction } = stateOf(instance);
      const all = Array.from(everyFeasible(problem), (each) => ({
        bits: each.bits.slice(),
        on: each.on.slice(),
        value: direction.sum.valueAt(each),
      }));
      const open = problem.free.filter((decision) => (mask >> decision) & 1);
      fc.pre(all.length > 0 && open.length > 0);
      const start = all[pick % all.length];
      const near = all.filter(({ on }) => problem.free.every((j) => open.includes(j) || on[j] === start.on[j]));
      state.load(start.bits);
      expect([solveOpen(highs, state, direction.sum, open), state.isFeasible()]).toEqual([true, true]);
      expect(direction.sum.valueAt(state)).toBeCloseTo(Math.max(...near.map(({ value }) => value)), 6);
      expect(direction.bound).toBeGreaterThan(Math.max(...all.map(({ value }) => value)) - 1e-9);
    }),
    { numRuns: 60 },
  );
});

test("prices see an enabler's worth and a shared cost", () => {
  const projects = [
    ["enabler", 4, 0],
    ["user", 1, 20],
    ["plain", 10, 10],
    ["lured", 1, 5],
    ["also", 1, 5],
  ];
  const { direction } = stateOf(
    knapsack(10, projects, {
      rules: [{ type: "requires", project: "user", projects: ["enabler"] }],
      interactions: [{ id: "platform", projects: ["lured", "also"], min: 1, costs: { budget: 20 } }],
    }),
  );
  expect([...direction.fractions]).toEqual([1, 1, 0.5, 0, 0].map((part) => expect.closeTo(part, 3)));
});
