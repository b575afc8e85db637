import * as fc from "fast-check";
import { expect, test } from "vitest";
import { fundedOf } from "../../core/model/decisions.ts";
import { evaluatorOf } from "../../core/model/evaluate.ts";
import { decodeBits, encodeBits, pack } from "../../core/model/portfolio.ts";
import { compile, FREE } from "../../core/model/problem.ts";
import { State } from "../../core/model/state.ts";
import { everyFeasible } from "../../core/proofs/enumeration.ts";
import { valid } from "../support/instances.ts";
import { allSchedules, smallProgrammes, threeYears } from "../support/plans.ts";

test("the evaluator and the compiled problem agree with the definitions on every schedule", async () => {
  await fc.assert(
    fc.property(smallProgrammes, (instance) => {
      const problem = compile(instance);
      const [state, evaluate] = [new State(problem), evaluatorOf(instance)];
      const essence = ({ feasible, projects, choices = {}, values, usage, usageByPeriod }) =>
        JSON.stringify({ feasible, projects, choices, values, usage, usageByPeriod });
      const schedules = allSchedules(instance);
      const faults = schedules.filter((expected) => {
        const funded = fundedOf(instance, expected.projects, expected.choices);
        state.load(pack(funded));
        const isAllowed = problem.fixed.every((value, j) => value === FREE || value === funded[j]);
        if (essence(evaluate(funded)) !== essence(expected)) return true;
        if ((isAllowed && state.isFeasible()) !== expected.feasible) return true;
        const { point, burden } = state.snapshot();
        return expected.feasible && (String(point) !== String(expected.point) || burden.at(-1) !== expected.lateness);
      });
      expect(faults.slice(0, 1)).toEqual([]);
      expect(new Set(Array.from(everyFeasible(problem), ({ bits }) => String(bits))).size).toBe(
        schedules.filter(({ feasible }) => feasible).length,
      );
    }),
    { numRuns: Number(process.env.PROPERTY_RUNS ?? 80) },
  );
});

test.each([
  [0.1, 0.2, 0.3, true],
  [1e14, 0.001, 1e14, false],
  [1 / 3, 100 / 3, 33.66666666666667, true],
  [1 / 3, 100 / 3, 33.666666666666664, false],
])("a project's %d and its option's %d against a limit of %d: fits is %s", (own, more, limit, fits) => {
  const options = [{ id: "only", costs: { capital: more } }];
  const instance = valid(threeYears([limit, 0, 0], [["a", own, 1, { options }]]));
  const funded = fundedOf(instance, ["a"]);
  const state = new State(compile(instance));
  state.load(pack(funded));
  expect([evaluatorOf(instance)(funded).feasible, state.isFeasible()]).toEqual([fits, fits]);
});

test("an after rule has one row for each period that says more than the next, and rules out starts along a chain", () => {
  const rules = [
    { type: "after", project: "c", projects: ["b"] },
    { type: "after", project: "b", projects: ["a"] },
  ];
  const { constraints, fixed } = compile(
    valid(
      threeYears(
        9,
        [
          ["a", 1, 1, { latest: "2027" }],
          ["b", 1, 1],
          ["c", 1, 1],
        ],
        { rules },
      ),
    ),
  );
  const rows = constraints.filter(({ source }) => source.kind === "rule" && source.index === 1);
  expect(rows.map(({ items, amounts }) => [items, amounts])).toEqual([
    [[1], [1]],
    [
      [1, 2, 3, 0],
      [1, 1, 1, -1],
    ],
  ]);
  expect([...fixed]).toEqual([FREE, 0, FREE, FREE, 0, 0, FREE]);
});

test("discounted values that no double holds exactly are marked as rounded", () => {
  const projects = [
    ["a", 1, 1234.56],
    ["b", 1, 7],
  ];
  const periods = Array.from({ length: 40 }, (_, t) => `Y${t}`);
  const [short, long] = [{}, { periods }].map((more) => compile(valid(threeYears(9, projects, more))));
  expect([short.valueMargin[0], long.valueMargin[0]]).toEqual([0, 2]);
  expect(long.values[39] / long.unitsPerValue[0]).toBeCloseTo(1234.56 / 1.1 ** 39, 9);
});

test("a portfolio of the most decisions allowed survives encoding", () => {
  const bits = Uint8Array.from({ length: 200_000 / 8 }, (_, at) => at);
  expect(decodeBits(encodeBits(bits))).toEqual(bits);
});
