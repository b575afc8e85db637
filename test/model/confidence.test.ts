import * as fc from "fast-check";
import { expect, test } from "vitest";
import { validate } from "../support/reading.ts";
import { fundedOf } from "../../core/model/decisions.ts";
import { evaluatorOf } from "../../core/model/evaluate.ts";
import { pack } from "../../core/model/portfolio.ts";
import { compile, FREE } from "../../core/model/problem.ts";
import { provable } from "../../core/model/risk-rows.ts";
import { State } from "../../core/model/state.ts";
import { compiled } from "../../core/run/compiled.ts";
import { awkwardInstances } from "../support/awkward.ts";
import { everyPortfolio } from "../support/claims.ts";
import { knapsack, valid } from "../support/instances.ts";
import { threeYears } from "../support/plans.ts";

const fits = (input, ids, choices) => {
  const instance = valid(input);
  const [funded, state] = [fundedOf(instance, ids, choices), new State(compiled(instance).problem)];
  state.load(pack(funded));
  return [evaluatorOf(instance)(funded).feasible, state.isFeasible()];
};

// For −10% to +30%: s₋ = 0.078030, s₊ = 0.234091, the mean is 1.062259 and the deviation 0.162995. z is 0.841621.
test.each([
  [0, 154.5806 + 0.841621 * 0.162995 * Math.hypot(100, 45.5206)],
  [0.3, 154.5806 + 0.841621 * 0.162995 * Math.sqrt(0.7 * (100 ** 2 + 45.5206 ** 2) + 0.3 * 145.5206 ** 2)],
  [1, 154.5806 + 0.841621 * 0.162995 * 145.5206],
])("with a correlation of %d, two projects need %d to be 80%% sure", (correlation, needed) => {
  const within = (max) => ({
    ...knapsack(max, [
      ["a", 100, 1],
      ["b", 45.5206, 1],
    ]),
    resources: [{ id: "budget", max, range: ["-10%", "+30%"], confidence: "80%", correlation }],
  });
  expect([fits(within(needed + 0.001), ["a", "b"]), fits(within(needed - 0.001), ["a", "b"])]).toEqual([
    [true, true],
    [false, false],
  ]);
});

test("beside an uncertain project that is left out, certain ones still fit exactly", () => {
  const input = knapsack(0.3, [
    ["a", 0.1, 1],
    ["b", 0.2, 1],
    ["c", 1e9, 1, { costRanges: { budget: ["-5%", "+50%"] } }],
  ]);
  input.resources[0].confidence = "90%";
  expect(fits(input, ["a", "b"])).toEqual([true, true]);
});

test.each([
  [100, true],
  [100.00000000000001, false],
])("a discounted total times its chance meets a target of %d exactly: %s", (target, isMet) => {
  const input = threeYears(9, [["a", 1, 242, { chance: "50%" }]], {
    objectives: [{ id: "value", discount: "10%", target }],
  });
  expect(fits(input, ["a"], { a: { start: "2029" } })).toEqual([isMet, isMet]);
});

test("the fitted rows reject no feasible portfolio and admit no other, and the proofs' rows hold for every feasible one", async () => {
  let cutOff = 0;
  await fc.assert(
    fc.property(
      awkwardInstances.filter((instance) => compile(instance).risk !== undefined),
      (instance) => {
        const { problem } = compiled(instance);
        const [state, relaxed] = [problem, provable(problem)].map((each) => new State(each));
        for (const { funded, feasible } of everyPortfolio(instance)) {
          if (problem.fixed.some((value, decision) => value !== FREE && value !== funded[decision])) continue;
          for (const each of [state, relaxed]) each.load(pack(funded));
          expect([state.isFeasible(), feasible && relaxed.brokenRows]).toEqual([feasible, feasible && 0]);
          cutOff += Number(feasible && state.brokenRows > 0);
        }
      },
    ),
    { numRuns: Number(process.env.PROPERTY_RUNS ?? 120) },
  );
  expect(cutOff).toBeGreaterThan(0);
});

test.each([
  [{ costRanges: { budget: [120, 80] } }, "runs backwards"],
  [{ costRanges: { budget: [101, 130] } }, "does not hold the estimate, 100"],
  [{ costRanges: { budget: ["-10%", "+50%", "+30%"] } }, "does not hold its median"],
  [{ costRanges: { budgets: [80, 120] } }, 'Did you mean "budget"'],
  [{ valueRanges: { value: [0, 5] } }, "its estimate is 0"],
  [{ chance: 60 }, 'up to "100%"'],
])("%j is refused", (more, words) => {
  expect(validate(knapsack(200, [["dam", 100, 0, more]])).errors).toEqual([
    { message: expect.stringContaining(words), where: expect.stringMatching(/^projects\[0\]/) },
  ]);
});

test("a confidence without ranges, and an interaction that ignores chances, get warnings", () => {
  const interactions = [{ id: "either", projects: ["a", "b"], min: 1, values: { value: 5 } }];
  const input = knapsack(
    9,
    [
      ["a", 1, 1, { chance: 0.5 }],
      ["b", 1, 1],
    ],
    { interactions, resources: [{ id: "budget", max: 9, confidence: "80%" }] },
  );
  expect(validate(input).warnings.map(({ where }) => where)).toEqual(["resources[0].confidence", "interactions[0]"]);
});
