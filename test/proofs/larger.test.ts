import { expect, test } from "vitest";
import { Deadline } from "../../core/milp/solver.ts";
import { compile } from "../../core/model/problem.ts";
import { State } from "../../core/model/state.ts";
import { criteriaOf } from "../../core/preference/criteria.ts";
import { beats, dominates } from "../../core/preference/relations.ts";
import { boundScore } from "../../core/proofs/bound.ts";
import { provePareto } from "../../core/proofs/pareto.ts";
import { Budget } from "../../core/proofs/tree/budget.ts";
import { proveUnbeaten } from "../../core/proofs/unbeaten.ts";
import { Random } from "../../core/search/random.ts";
import { knapsack, valid } from "../support/instances.ts";

// These are past brute force, and large enough for the tree to shrink its system. Dynamic programming has the answers.

const drawing = (seed) => {
  const random = new Random(seed);
  return (most) => 1 + Math.floor(most * random.next());
};
const proverOf = (instance, work = 1e9) => ({
  problem: compile(instance),
  criteria: criteriaOf(instance),
  budget: new Budget(work, new Deadline()),
});
const nothing = ({ problem }) => new State(problem).snapshot();

/** Groups of three projects, of which at most one is funded. */
function choices(groupCount, seed) {
  const draw = drawing(seed);
  const limit = 5 * groupCount;
  const groups = Array.from({ length: groupCount }, (_, g) =>
    [0, 1, 2].map((at) => [`p${g}-${at}`, draw(20)]).map(([id, cost]) => [id, cost, 500 * cost + draw(4000)]),
  );
  const best = groups.reduce(
    (before, group) =>
      before.map((value, room) =>
        Math.max(value, ...group.map(([, cost, gain]) => (cost <= room ? before[room - cost] + gain : 0))),
      ),
    new Float64Array(limit + 1),
  );
  const rules = groups.map((group) => ({ type: "atMost", count: 1, projects: group.map(([id]) => id) }));
  return { instance: valid(knapsack(limit, groups.flat(), { rules })), optimum: best[limit] };
}

test.each([1, 2, 3])(
  "from an empty portfolio the bound closes on the optimum, and never passes it (seed %d)",
  (seed) => {
    const { instance, optimum } = choices(60, seed);
    const totals = [0, 2e5, 1e6, 3e6, 1e9].map((work) => {
      const prover = proverOf(instance, work);
      const { total, best, isClosed } = boundScore(prover, nothing(prover));
      expect(total).toBeGreaterThanOrEqual(optimum);
      expect(isClosed).toBe(best.point[0] === total);
      return total;
    });
    expect([totals[0] > optimum, totals.at(-1)]).toEqual([true, optimum]);
  },
);

test("with little work, the bound on 3,000 projects under 1,000 rules is within 0.1%", () => {
  const { instance, optimum } = choices(1000, 4);
  const prover = proverOf(instance, 1e8);
  const { total } = boundScore(prover, nothing(prover));
  expect(total).toBeGreaterThanOrEqual(optimum);
  expect(total).toBeLessThan(1.001 * optimum);
});

test("on 70 projects and two objectives, each verdict agrees with the whole Pareto front", () => {
  const draw = drawing(5);
  const projects = Array.from({ length: 70 }, (_, j) => ({
    id: `p${j}`,
    costs: { c: draw(9) },
    values: { a: draw(20), b: draw(90) },
  }));
  const instance = valid({
    version: 1,
    objectives: [
      { id: "a", weight: 3 },
      { id: "b", weight: 2 },
    ],
    resources: [{ id: "c", max: 90 }],
    projects,
  });
  // By cost and then by total of a: the portfolio with the most of b.
  const table = Array.from({ length: 91 }, () => new Map([[0, { b: 0, funded: [] }]]));
  projects.forEach(({ costs, values }, j) => {
    for (let room = 90; room >= costs.c; room--) {
      for (const [a, { b, funded }] of table[room - costs.c]) {
        if ((table[room].get(a + values.a)?.b ?? -1) < b + values.b)
          table[room].set(a + values.a, { b: b + values.b, funded: [j, funded] });
      }
    }
  });
  const { problem, criteria } = proverOf(instance);
  const known = [...table[90].values()].map(({ funded }) => {
    const state = new State(problem);
    for (const j of funded.flat(Infinity)) state.flip(j);
    return state.snapshot();
  });
  const verdicts = known
    .filter(({ point }) => point[0] > 330)
    .map((portfolio) => {
      const exists = (relation) => known.some(({ point }) => relation(criteria, point, portfolio.point));
      const prover = { problem, criteria, budget: new Budget(1e9, new Deadline()) };
      const pareto = provePareto(prover, portfolio).status;
      expect(pareto).toBe(exists(dominates) ? "refuted" : "proved");
      if (pareto === "refuted") return "dominated";
      const { status } = proveUnbeaten(prover, portfolio);
      expect(status).toBe(exists(beats) ? "refuted" : "proved");
      return status;
    });
  expect(new Set(verdicts)).toEqual(new Set(["dominated", "refuted", "proved"]));
});

test("hundreds of identical projects do not stand in the way of a proof", () => {
  const prover = proverOf(
    valid(
      knapsack(
        301,
        Array.from({ length: 300 }, (_, j) => [`p${j}`, 2 + 2 * (j % 2), 3 + 4 * (j % 2)]),
      ),
    ),
    1e8,
  );
  expect(boundScore(prover, nothing(prover))).toMatchObject({ total: 525, isClosed: true });
});
