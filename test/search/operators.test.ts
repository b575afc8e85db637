import { expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { loadHighs } from "../../core/milp/highs.ts";
import { Deadline } from "../../core/milp/solver.ts";
import { weightedSum } from "../../core/preference/criteria.ts";
import { Archive } from "../../core/search/archive/archive.ts";
import { Directions } from "../../core/search/directions.ts";
import { chainMoves } from "../../core/search/moves/mover.ts";
import { roundRelaxation } from "../../core/search/moves/rounding.ts";
import { OPERATORS } from "../../core/search/operators/index.ts";
import { Random } from "../../core/search/random.ts";
import { Selection } from "../../core/search/selection.ts";
import { generate } from "../../examples/families.ts";
import { withSearch } from "../support/instances.ts";
import { stateOf } from "../support/search.ts";

test.each(OPERATORS)("$name improves on a portfolio that has lost two projects", async (operator) => {
  const { instance, problem, criteria, state, direction } = stateOf(
    withSearch(generate("corridors", 3, 300, 1), { shards: 1 }),
  );
  roundRelaxation(state, direction);
  const rounded = weightedSum(criteria, state.snapshot().point);
  const leaves = problem.free.filter(
    (j) => state.on[j] && !instance.rules.some(({ projects }) => projects.includes(`P${j + 1}`)),
  );
  for (const decision of leaves.slice(0, 2)) chainMoves(state, () => direction.surplus).make(decision);
  const archive = new Archive(criteria, state, 10);
  const start = archive.offer(criteria.weight);
  const context = {
    problem,
    criteria,
    settings: instance.search,
    state,
    archive,
    random: new Random(1),
    shard: 0,
    round: 3,
    budget: 1e9,
  };
  const means = { directions: new Directions(context), highs: await loadHighs(), deadline: new Deadline() };
  operator.prepare({ ...context, ...means, handOver: () => archive.offer(criteria.weight) })(
    operator.part === "highs" ? 2e8 : 2e7,
  );
  // Annealing may start afresh from the relaxation, which alone would make up the loss.
  expect(archive.best.sum).toBeGreaterThan(operator.part === "annealing" ? rounded : start.sum);
  expect(archive.progress).toBeCloseTo(archive.best.sum - start.sum, 9);
});

test("a part that is switched off has no operator", async () => {
  const partsOf = async (without) => {
    const { run } = await solve(withSearch(generate("depots", 1, 60, 1), { shards: 1, effort: "quick", without }));
    return new Set(run.searches[0].operators.map(({ name }) => OPERATORS.find((each) => each.name === name)?.part));
  };
  expect(await partsOf([])).toContain("annealing");
  expect(await partsOf(["annealing", "core", "tree", "highs"])).toEqual(new Set([undefined, "localSearch"]));
});

test("the work goes to the operator that earns, and the others keep a little", () => {
  const claims = ["first", "earner", "last"].map((name) => ({ name, share: 1, work: 1e6 }));
  const selection = new Selection(claims, [], 0);
  for (let call = 0; call < 200; call++) {
    const next = selection.next(Infinity);
    selection.record(next, 1e6, next === 1 ? 1e-4 : 0);
  }
  const [first, earner, last] = selection.accounts.map(({ calls }) => calls);
  expect(earner).toBeGreaterThan(5 * Math.max(first, last));
  expect(Math.min(first, last)).toBeGreaterThan(10);
});
