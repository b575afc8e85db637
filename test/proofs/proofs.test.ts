import * as fc from "fast-check";
import { expect, test } from "vitest";
import { Budget } from "../../core/proofs/tree/budget.ts";
import { provePareto } from "../../core/proofs/pareto.ts";
import { Deadline } from "../../core/milp/solver.ts";
import { proveUnbeaten } from "../../core/proofs/unbeaten.ts";
import { pack } from "../../core/model/portfolio.ts";
import { compile } from "../../core/model/problem.ts";
import { criteriaOf } from "../../core/preference/criteria.ts";
import { beats, dominates } from "../../core/preference/relations.ts";
import { allFeasible } from "../support/brute-force.ts";
import { knapsack, smallInstances, valid } from "../support/instances.ts";

const proverFor = (instance, work = 1e9) => ({
  problem: compile(instance),
  criteria: criteriaOf(instance),
  budget: new Budget(work, new Deadline()),
});

test('"proved" is never false, on the portfolios that come closest to deserving it', async () => {
  const seen = { pareto: 0, unbeaten: 0, dominated: 0, beaten: 0 };
  await fc.assert(
    fc.property(smallInstances, (instance) => {
      const prover = proverFor(instance);
      const all = allFeasible(instance);
      const rivals = (relation, { point }) =>
        all.filter((other) => relation(prover.criteria, other.point, point)).length;
      const scored = all
        .slice(-400)
        .map((each) => ({ ...each, bits: pack(each.funded), dominators: rivals(dominates, each) }));
      const optimal = scored
        .filter(({ dominators }) => dominators === 0)
        .map((each) => ({ ...each, beaters: rivals(beats, each) }));
      for (const each of [...optimal.slice(0, 1), ...scored.filter(({ dominators }) => dominators === 1).slice(0, 2)]) {
        const isProved = provePareto(prover, each).status === "proved";
        expect(isProved && each.dominators > 0).toBe(false);
        seen.pareto += Number(isProved);
        seen.dominated += each.dominators;
      }
      const barelyBeaten = optimal.filter(({ beaters }) => beaters > 0).sort((a, b) => a.beaters - b.beaters);
      for (const each of [...optimal.filter(({ beaters }) => beaters === 0).slice(0, 1), ...barelyBeaten.slice(0, 3)]) {
        const isProved = proveUnbeaten(prover, each).status === "proved";
        expect(isProved && each.beaters > 0).toBe(false);
        seen.unbeaten += Number(isProved);
        seen.beaten += Number(each.beaters > 0);
      }
    }),
    { numRuns: Number(process.env.PROPERTY_RUNS ?? 100) },
  );
  // A prover that never proves would pass the above.
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(30);
});

test("one cent of value in a billion is not lost in the solver's tolerance", () => {
  const instance = valid(
    knapsack(2, [
      ["a", 1, 1e9],
      ["b", 1, 1e9],
      ["c", 1, 1e9 + 0.01],
    ]),
  );
  const verdict = provePareto(proverFor(instance), { bits: pack([1, 1, 0]), point: Float64Array.of(2e9) });
  expect(verdict.by.point[0]).toBe(2_000_000_000.01);
});
