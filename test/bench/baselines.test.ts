import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { mopso, mopsoP } from "../../bench/baselines/mopso.ts";
import { ssPps } from "../../bench/baselines/ss-pps.ts";
import { standingsOf, Yardstick } from "../../bench/quality.ts";
import { evaluatorOf } from "../../core/model/evaluate.ts";
import { unpack } from "../../core/model/portfolio.ts";
import { criteriaOf, pointOf } from "../../core/preference/criteria.ts";
import { dominates } from "../../core/preference/relations.ts";
import { paperExperiment } from "../../examples/paper-experiment.ts";
import { allFeasible, frontOf } from "../support/brute-force.ts";
import { smallInstances, valid } from "../support/instances.ts";

const tiny = valid({
  version: 1,
  objectives: [{ id: "jobs" }, { id: "green" }],
  resources: [{ id: "budget", max: 24 }],
  projects: Array.from({ length: 11 }, (_, j) => ({
    id: `p${j}`,
    costs: { budget: 3 + ((j * 5) % 7) },
    values: { jobs: 10 + 4 * j, green: 55 - 5 * j + ((j * 7) % 5) },
  })),
  interactions: [{ id: "pair", projects: ["p2", "p7"], values: { jobs: 9 } }],
  rules: [{ type: "atMost", count: 1, projects: ["p0", "p3"] }],
});
const feasible = allFeasible(tiny);
const pareto = feasible.filter((x) => !feasible.some((y) => dominates(criteriaOf(tiny), y.point, x.point)));
const preferred = frontOf(tiny, feasible);
const totals = (portfolios) => new Set(portfolios.map(({ point }) => String(point)));

describe.each([
  ["MOPSO", mopso, pareto],
  ["MOPSO-P", mopsoP, preferred],
  ["SS-PPS", ssPps, pareto],
])("%s", (_name, baseline, known) => {
  function expectFeasible(instance, found) {
    const evaluate = evaluatorOf(instance);
    for (const { bits, point } of found) {
      const evaluation = evaluate(unpack(bits, instance.projects.length));
      expect(evaluation.feasible).toBe(true);
      expect([...point].map((total) => total + 0)).toEqual(
        [...pointOf(instance, evaluation.values)].map((total) => total + 0),
      );
    }
  }

  test("finds the known front of a tiny instance", () => {
    expect(totals(baseline(tiny, 1, 2e7))).toEqual(totals(known));
  });

  test("returns feasible portfolios on the paper's design", () => {
    const instance = valid(paperExperiment(1));
    const found = baseline(instance, 1, 5e6);
    expect(found.length).toBeGreaterThan(0);
    expectFeasible(instance, found);
  });

  test("returns nothing infeasible under any kind of constraint", async () => {
    let checked = 0;
    await fc.assert(
      fc.property(smallInstances, (instance) => {
        const found = baseline(instance, 1, 2e5);
        expectFeasible(instance, found);
        checked += found.length;
      }),
      { numRuns: 20 },
    );
    expect(checked).toBeGreaterThan(20);
  });
});

test("MOPSO-P holds the front under uneven weights too, beside any portfolio whose only rivals it has dropped", () => {
  const uneven = { ...tiny, objectives: tiny.objectives.map((each, k) => ({ ...each, weight: [3, 1][k] })) };
  const found = [...totals(mopsoP(uneven, 1, 2e7))];
  expect(found).toEqual(expect.arrayContaining([...totals(frontOf(uneven, allFeasible(uneven)))]));
  expect([...totals(pareto)]).toEqual(expect.arrayContaining(found));
});

test("the yardstick gives the true front full marks, and counts what is beaten or missing", () => {
  const points = preferred.map(({ point }) => point);
  const yardstick = new Yardstick(
    tiny,
    pareto.map(({ point }) => point),
  );
  expect(totals(preferred).size).toBeLessThan(totals(pareto).size);
  expect(yardstick.measure(points)).toEqual({ precision: 1, coverage: 1, leaderUnbeaten: true });
  const nothing = feasible[0].point;
  expect(yardstick.measure([nothing])).toEqual({ precision: 0, coverage: 0, leaderUnbeaten: false });
  expect(yardstick.measure([points[0], nothing]).precision).toBe(0.5);
});

test("a front stands but for what another run's portfolios are strictly preferred to", () => {
  const [good, poor] = [preferred[0].point, new Float64Array(2)];
  expect(standingsOf(tiny, [[poor, good], [good], []])).toMatchObject([
    { precision: 0.5, leaderUnbeaten: false },
    { precision: 1, leaderUnbeaten: true },
    { precision: 0, leaderUnbeaten: false },
  ]);
  expect(standingsOf(tiny, [[poor, good], []])[0].precision).toBe(1);
});
