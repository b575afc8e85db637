import * as fc from "fast-check";
import { expect, test } from "vitest";
import { evaluatorOf } from "../../core/model/evaluate.ts";
import { compile } from "../../core/model/problem.ts";
import { State } from "../../core/model/state.ts";
import { pointOf } from "../../core/preference/criteria.ts";
import { knapsack, smallInstances, valid } from "../support/instances.ts";

test("incremental evaluation equals plain evaluation after any flips", async () => {
  await fc.assert(
    fc.property(smallInstances, fc.array(fc.nat(), { minLength: 20, maxLength: 40 }), (instance, picks) => {
      const problem = compile(instance);
      fc.pre(problem.free.length > 0);
      const [state, evaluate] = [new State(problem), evaluatorOf(instance)];
      for (const pick of picks) {
        const project = problem.free[pick % problem.free.length];
        const [before, change, mayFit] = [state.violation(), state.violationChange(project), state.mayFit(project)];
        state.flipLinked(project);
        state.keep();
        const plain = evaluate(state.on.subarray(0, problem.decisionCount));
        expect([...state.snapshot().point]).toEqual([...pointOf(instance, plain.values)].map((total) => total + 0));
        expect(instance.interactions.filter((_, i) => state.on[problem.decisionCount + i]).map(({ id }) => id)).toEqual(
          plain.interactions,
        );
        expect([state.brokenRows, state.isFeasible(), state.size]).toEqual([
          plain.broken.length,
          plain.feasible,
          plain.projects.length,
        ]);
        expect(state.violation() - before).toBeCloseTo(change, 9);
        expect(mayFit || !plain.feasible).toBe(true);
      }
    }),
    { numRuns: 200 },
  );
});

test.each([
  [[0.1, 0.2], 0.3, true],
  [[600_000_000, 400_000_000.01], 1e9, false],
  [[1e-7, 2e-7], 3e-7, true],
  [[2 / 3, 2 / 3, 2 / 3], 2, true],
  [[0.1 + 0.2, 0.7], 1, false],
  [[1e15, 1e-9], 1e15, false],
  [[1e15, -1e-9], 1e15, true],
])("costs of %j against a limit of %d fit: %s", (costs, max, fits) => {
  const instance = valid(
    knapsack(
      max,
      costs.map((cost, j) => [`p${j}`, cost, 1, { status: "mandatory" }]),
    ),
  );
  expect(new State(compile(instance)).isFeasible()).toBe(fits);
  expect(evaluatorOf(instance)(costs.map(() => 1)).feasible).toBe(fits);
});

test("a percentage bound is exact: 7% of 100 is met by 7", () => {
  const shares = [{ resource: "budget", by: "region", min: "7%", max: "7%" }];
  const instance = valid(
    knapsack(100, [["a", 7, 1, { status: "mandatory", groups: { region: "North" } }]], { shares }),
  );
  expect(new State(compile(instance)).isFeasible()).toBe(true);
});

test.each([
  ["excluded", ["big", 1, 2e13, { status: "excluded" }]],
  ["too dear", ["big", 3, 2e13]],
])("a project that is %s does not have the others' cents rounded away", (_why, big) => {
  const { values, valueMargin } = compile(valid(knapsack(2, [big, ["a", 1, 0.01], ["b", 1, 0.04]])));
  expect([...values, ...valueMargin]).toEqual([0, 1, 4, 0]);
});
