import { expect, test } from "vitest";
import { validate } from "../../core/validation/validate.ts";
import { criteriaOf } from "../../core/preference/criteria.ts";
import { isBeatenOnlyInCycles } from "../../core/preference/cycles.ts";
import { beats } from "../../core/preference/relations.ts";
import { runInProcess, searchRound } from "../../core/run/hosts/in-process.ts";
import { plan } from "../../core/run/stages/plan.ts";
import { assuranceOf } from "../../core/view/assurance.ts";
import { paperExperiment } from "../../examples/paper-experiment.ts";
import { cyclic } from "../support/cycles.ts";

// In about one search in a thousand, a cycle empties the front while its members are being bred.
const EMPTYING = [253, 262, 583, 2219, 3024];
const SEEDS = [...EMPTYING, ...Array(Number(process.env.PROPERTY_RUNS ?? 50)).keys()];

test("a search hands in portfolios, though a cycle of preferences leaves none of them unbeaten", async () => {
  for (const seed of SEEDS) {
    const [{ portfolios }] = await searchRound(plan(validate(cyclic(seed))));
    expect(portfolios.length, `seed ${seed}`).toBeGreaterThan(0);
  }
});

const criteria = criteriaOf(
  validate({
    version: 1,
    objectives: ["x", "y", "z"].map((id) => ({ id, indifference: 1, preference: 2, veto: 500 })),
    resources: [{ id: "budget", max: 1 }],
    projects: [{ id: "only", costs: { budget: 1 }, values: { x: 1000, y: 1000, z: 1000 } }],
    preferences: { model: "fernandez", lambda: 0.6 },
  }).instance,
);
const [rock, paper, scissors] = [
  [10, 20, 30],
  [20, 30, 10],
  [30, 10, 20],
].map((totals) => Float64Array.from(totals));
const poor = Array.from({ length: 60 }, (_, at) => Float64Array.of(-at, -at, -at));

test.each([
  ["in a cycle with its beater", [paper, scissors, ...poor], true],
  ["by an unbeaten plan as well", [paper, scissors, Float64Array.of(40, 40, 0), ...poor], false],
  ["by one that dominates it as well", [paper, scissors, Float64Array.of(10, 20, 30.5), ...poor], false],
  ["at the end of a chain", [paper, Float64Array.of(30, 20, 20), ...poor], false],
  ["by many of the few that are known", [paper, scissors], false],
])("a plan that is beaten %s may stay, or not", (_how, others, mayStay) => {
  expect(beats(criteria, paper, rock)).toBe(true);
  expect(isBeatenOnlyInCycles(criteria, rock, [rock, ...others])).toBe(mayStay);
});

test("under cycles, an unchanged file run again from its result keeps its plan, and says why", async () => {
  const objectives = [{ id: "f1" }, { id: "f2", goal: "min" }, { id: "f3", goal: "min" }];
  const input = { ...paperExperiment(3, 150, 3), objectives, preferences: { model: "fernandez" } };
  const checked = validate({ ...input, search: { shards: 2, effort: "quick", without: ["proofs"] } });
  const { result: first } = await runInProcess(plan(checked));
  const previous = { instance: first.instance, recommended: first.front[0], startedAt: "then" };
  const { result } = await runInProcess({ ...plan(checked, { seed: 2 }), previous });
  expect([result.steady.changes, result.checks]).toMatchObject([
    [],
    { unbeaten: "beaten", keptSteady: true, inCycle: true },
  ]);
  expect(assuranceOf(result.instance, result.checks, result.front[0].values).detail).toContain("run in a circle");
});
