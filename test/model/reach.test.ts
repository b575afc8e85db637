import * as fc from "fast-check";
import { expect, test } from "vitest";
import { isUnchanged } from "../../core/validation/former-reach.ts";
import { reachesOf } from "../../core/model/reach.ts";
import { validate } from "../support/reading.ts";
import { knapsack, smallInstances, valid } from "../support/instances.ts";
import { threeYears } from "../support/plans.ts";

const reachOf = (instance, objective) => reachesOf(instance)(objective);
const pair = [
  ["a", 4, 10],
  ["b", 8, 8],
];
const synergy = { interactions: [{ id: "i", projects: ["a", "b"], values: { value: -1000 } }] };
const sizes = [2, 5, 50].map((cost) => ({
  id: `size ${cost}`,
  costs: { capital: [cost, cost] },
  values: { value: cost },
}));

test.each([
  ["the last project in part", knapsack(10, pair), 16],
  ["no project that exceeds the limit alone", knapsack(10, [...pair, ["dream", 11, 900]]), 16],
  ["one that a negative cost makes room for", knapsack(10, [...pair, ["dream", 11, 880], ["sale", -1, 0]]), 800],
  ["interactions, where they are worth more", knapsack(10, pair, synergy), 875],
  ["the largest option that fits the sum of the limits", threeYears([4, 4, 4], [["a", 1, 1, { options: sizes }]]), 6],
])("reach counts %s", (_what, input, reach) => {
  expect(reachOf(input, "value")).toBeCloseTo(reach, 10);
});

test("the order of the projects does not change the reach in its last digit", async () => {
  await fc.assert(
    fc.property(smallInstances, (instance) => {
      expect(reachOf({ ...instance, projects: instance.projects.toReversed() }, "f0")).toBe(reachOf(instance, "f0"));
    }),
  );
});

test("an instance that release 0.1.0 stored is recognised, and an edited one is not", () => {
  const input = knapsack(10, pair, synergy);
  const stored = { ...valid(input), objectives: valid(knapsack(10, pair)).objectives };
  expect(stored).not.toEqual(valid(input));
  const edited = { ...input, objectives: [{ id: "value", veto: "30%" }] };
  expect([input, edited].map((file) => isUnchanged(stored, validate(file)))).toEqual([true, false]);
  expect(isUnchanged(valid(input), validate(input))).toBe(true);
});

test("thresholds that were in order under release 0.1.0's reach still open, with a warning", () => {
  const objectives = [{ id: "value", indifference: "1%", preference: 2 }];
  const { instance, warnings } = validate(knapsack(10, pair, { ...synergy, objectives }));
  expect(instance.objectives[0]).toMatchObject({ indifference: 2, preference: 2 });
  expect(warnings).toEqual([{ where: "objectives[0].preference", message: expect.stringContaining("gives way") }]);
});
