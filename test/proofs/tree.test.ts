import * as fc from "fast-check";
import { expect, test } from "vitest";
import { linear } from "../../core/milp/milp.ts";
import { Deadline } from "../../core/milp/solver.ts";
import { Budget } from "../../core/proofs/tree/budget.ts";
import { Certificate } from "../../core/proofs/tree/certificate.ts";
import { Domain } from "../../core/proofs/tree/domain.ts";
import { systemOf } from "../../core/proofs/tree/system.ts";
import { Tree } from "../../core/proofs/tree/tree.ts";

const COLUMNS = [0, 1, 2, 3, 4, 5];
const ample = () => new Budget(1e9, new Deadline());
const each = (arbitrary) => fc.array(arbitrary, { minLength: COLUMNS.length, maxLength: COLUMNS.length });
const amounts = each(fc.oneof(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -(2 ** 47), max: 2 ** 47 })));
const totalOf = (values, solution) => values.reduce((sum, value, at) => sum + value * solution[at], 0);
const exactly = (values, total) => ({ min: total, sum: linear(COLUMNS, values), max: total });

test("no multipliers, however wrong, rule out a solution that only just fits", async () => {
  const factor = fc.double({ min: -3, max: 3 });
  await fc.assert(
    fc.property(
      amounts,
      amounts,
      each(fc.constantFrom(0, 1)),
      fc.tuple(factor, factor),
      (goal, row, solution, factors) => {
        const system = systemOf(
          Int32Array.from(COLUMNS),
          [linear(COLUMNS, goal)],
          [exactly(row, totalOf(row, solution))],
        );
        const domain = new Domain(system, ample());
        const ceiling = Float64Array.of(Infinity);
        domain.boundGoal(0, totalOf(goal, solution), Infinity);
        for (const column of COLUMNS.slice(1)) domain.fix(column, solution[column]);
        expect(new Certificate(domain, ample()).apply({ rows: [0, 1], factors }, ceiling)).toBe(true);
        expect(domain.value[0]).not.toBe(1 - solution[0]);
        expect(ceiling[0]).toBeGreaterThanOrEqual(totalOf(goal, solution));
      },
    ),
    { numRuns: 1000 },
  );
});

test("the tree visits every solution in the region", async () => {
  const all = Array.from({ length: 2 ** COLUMNS.length }, (_, mask) => COLUMNS.map((at) => (mask >> at) & 1));
  await fc.assert(
    fc.property(amounts, amounts, amounts, fc.constantFrom(...all), (first, second, row, one) => {
      const [x, y, limit] = [first, second, row].map((values) => totalOf(values, one));
      const holds = ([a, b]) => a >= x || (b >= y && a >= x - 9);
      const goals = [first, second].map((values) => linear(COLUMNS, values));
      const system = systemOf(Int32Array.from(COLUMNS), goals, [{ ...exactly(row, limit), min: -Infinity }]);
      const region = { least: Float64Array.of(-Infinity, -Infinity), scale: Float64Array.of(50, 2 ** 47), holds };
      const visited = new Set();
      const visit = (decisions) => !visited.add(String(decisions));
      expect(Tree.of(system, { region, visit, decisionCount: COLUMNS.length }, ample()).search().outcome).toBe(
        "exhausted",
      );
      const wanted = all.filter((z) => totalOf(row, z) <= limit && holds([totalOf(first, z), totalOf(second, z)]));
      expect(wanted.map(String).filter((z) => !visited.has(z))).toEqual([]);
    }),
    { numRuns: 300 },
  );
});

test("a budget is spent once the time is up, whatever work is left", () => {
  const deadline = new Deadline(0);
  expect([new Budget(1e9, deadline).isSpent(), deadline.wasHit, ample().isSpent()]).toEqual([true, true, false]);
});
