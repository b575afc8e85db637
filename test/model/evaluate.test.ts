import { expect, test } from "vitest";
import { evaluatorOf } from "../../core/model/evaluate.ts";
import { allFeasible } from "../support/brute-force.ts";
import { knapsack, valid } from "../support/instances.ts";

const abc = ["a", "b", "c"].map((id, j) => [id, 1, 10 ** j, { groups: { region: j ? "South" : "North" } }]);

test.each([
  [{ rules: [{ type: "atMost", count: 1, projects: ["a", "b", "c"] }] }, ",a,b,c"],
  [{ rules: [{ type: "atLeast", count: 2, projects: ["a", "b", "c"] }] }, "ab,ac,bc,abc"],
  [{ rules: [{ type: "exactly", count: 1, projects: ["a", "b"] }] }, "a,b,ac,bc"],
  [{ rules: [{ type: "requires", project: "a", projects: ["b", "c"] }] }, ",b,c,bc,abc"],
  [{ rules: [{ type: "together", projects: ["a", "c"] }] }, ",b,ac,abc"],
  [{ shares: [{ resource: "budget", by: "region", min: 1, max: "50%" }] }, "ab,ac"],
  [
    {
      resources: [{ id: "budget", min: 2, max: 2 }],
      interactions: [{ id: "i", projects: ["b", "c"], costs: { budget: -1 } }],
    },
    "ab,ac,abc",
  ],
])("%j allows exactly %s", (more, allowed) => {
  expect(
    allFeasible(valid(knapsack(3, abc, more)))
      .map(({ projects }) => projects.join(""))
      .join(),
  ).toBe(allowed);
});

test("an interaction counts only within its band", () => {
  const interactions = [{ id: "i", projects: ["a", "b", "c"], min: 1, max: 2, values: { value: 0.5 } }];
  const evaluate = evaluatorOf(valid(knapsack(3, abc, { interactions })));
  expect(
    [
      [0, 0, 0],
      [1, 0, 0],
      [1, 1, 0],
      [1, 1, 1],
    ].map((funded) => evaluate(funded).values.value),
  ).toEqual([0, 1.5, 11.5, 111]);
});
