import * as fc from "fast-check";
import { expect, test } from "vitest";
import { simulate } from "../../core/analysis/risk/simulation.ts";
import { solve } from "../../core/index.ts";
import { validate } from "../../core/validation/validate.ts";
import { fundedOf } from "../../core/model/decisions.ts";
import { evaluatorOf } from "../../core/model/evaluate.ts";
import { underScenario } from "../../core/model/scenario.ts";
import { resultGrids } from "../../core/output/result/result-grids.ts";
import { runInProcess } from "../../core/run/hosts/in-process.ts";
import { plan } from "../../core/run/stages/plan.ts";
import { generate } from "../../examples/families.ts";
import { paperExperiment } from "../../examples/paper-experiment.ts";
import { allFeasible } from "../support/brute-force.ts";
import { runFile, saved } from "../support/cli.ts";
import { knapsack, smallInstances, valid, withSearch } from "../support/instances.ts";
import { threeYears } from "../support/plans.ts";

const QUICK = { shards: 1, effort: "quick" };
const SURE = { range: ["-10%", "+30%"], confidence: "80%" };
const sure = (input, more = {}) =>
  withSearch({ ...input, resources: input.resources.with(0, { ...input.resources[0], ...SURE, ...more }) }, QUICK);
const everything = ({ projects, interactions }, choices) => ({
  projects: projects.map(({ id }) => id),
  interactions: interactions.map(({ id }) => id),
  choices,
});

test("one project's simulation gives back its range", () => {
  const instance = valid(
    knapsack(130, [
      ["dam", 100, 40, { costRanges: { budget: [90, 130] }, valueRanges: { value: ["-50%", "-25%", "+25%"] } }],
    ]),
  );
  const { resources, objectives } = simulate(instance, everything(instance));
  const near = (amount) => expect.closeTo(amount, -0.2);
  expect(resources.budget).toMatchObject({
    p10: near(90),
    p50: near(100),
    p90: near(130),
    chance: expect.closeTo(0.9, 1.8),
    drivers: [{ id: "dam", part: 1 }],
  });
  expect(objectives.value).toEqual({ p10: near(20), p50: near(30), p90: near(50) });
});

test("a synergy comes only when all of its projects succeed", () => {
  const interactions = [{ id: "pair", projects: ["a", "b"], values: { value: 100 } }];
  const input = knapsack(
    9,
    [
      ["a", 1, 1, { chance: 0.5 }],
      ["b", 1, 1, { chance: "60%" }],
    ],
    { interactions, objectives: [{ id: "value", target: 102 }] },
  );
  expect(simulate(valid(input), everything(input)).objectives.value.chance).toBeCloseTo(0.3, 1.7);
});

test.each([
  [false, [0.9, 0.5, 1], 0.5],
  [true, [0.9, 0.739, 1], 0.739],
])("with carry-over %s, each period has its own chance", (carryOver, byPeriod, chance) => {
  const input = threeYears([130, 100, 900], [["dam", [100, 100], 1, { costRanges: { capital: ["-10%", "+30%"] } }]]);
  input.resources[0].carryOver = carryOver;
  const near = (part) => expect.closeTo(part, 1.7);
  expect(simulate(valid(input), everything(valid(input), { dam: { start: "2027" } })).resources.capital).toMatchObject({
    chance: near(chance),
    chanceByPeriod: byPeriod.map(near),
  });
});

test("too large to enumerate, every plan of the front, a scenario and a steady run keep the confidence, and the lists keep every rule", async () => {
  const input = sure({ ...generate("capital", 2, 40, 2), scenarios: [{ id: "cut", limits: { money: "85%" } }] });
  const { instance, front, scenarios, risk, analysis } = await solve(input);
  const isFeasible = (under, { projects, choices }) => evaluatorOf(under)(fundedOf(under, projects, choices)).feasible;
  const cut = underScenario(instance, instance.scenarios[0]);
  const previous = { instance, recommended: front[0], startedAt: "then" };
  const { result: steady } = await runInProcess(plan({ instance: cut, errors: [], warnings: [], previous }));
  expect([
    ...front.map((each) => isFeasible(instance, each)),
    isFeasible(cut, scenarios[0].recommendation),
    isFeasible(cut, steady.front[0]),
  ]).not.toContain(false);
  expect(Math.min(...risk.resources.money.chanceByPeriod)).toBeCloseTo(0.8, 1.2);
  const used = analysis.confidenceCurve.map(({ portfolio }) => portfolio.usage.money);
  expect([analysis.confidenceCurve.map(({ confidence }) => confidence), used]).toEqual([
    [null, "50%", "80%", "90%"],
    used.toSorted((a, b) => b - a),
  ]);

  const unlimited = underScenario(instance, { limits: { money: 1e9 } });
  for (const [key, sign] of [
    ["drop", -1],
    ["add", 1],
  ]) {
    let now = { ...front[0], used: front[0].usage.money };
    expect(risk.fallbacks[key].length).toBeGreaterThan(0);
    for (const step of risk.fallbacks[key]) {
      const projects =
        sign > 0 ? [...now.projects, ...step.projects] : now.projects.filter((id) => !step.projects.includes(id));
      expect(Math.sign(step.used - now.used)).toBe(sign);
      now = { projects, choices: { ...now.choices, ...step.choices }, used: step.used };
      expect(evaluatorOf(unlimited)(fundedOf(unlimited, projects, now.choices))).toMatchObject({
        feasible: true,
        values: step.values,
      });
    }
  }
});

test("a limit that binds at 80% is kept about that often, and a run says so where lopsided ranges spoil that", async () => {
  const many = await solve(sure(paperExperiment(1, 80, 1)));
  expect([many.risk.resources.budget.chance, many.warnings]).toEqual([expect.closeTo(0.8, 1.3), []]);
  const few = await solve(sure(knapsack(131.2, [["dam", 100, 1]]), { range: ["0%", "+100%"], confidence: "50%" }));
  expect(few.warnings).toEqual([{ message: expect.stringMatching(/held at 50% confidence.*is 6[56]%/) }]);
});

test.each([[[]], [["enumeration"]]])(
  "the nearest plan has the least largest shortfall, and then the least sum, without %j",
  async (without) => {
    const overreaching = smallInstances
      .filter(({ projects }) => projects.length <= 10)
      .chain((instance) =>
        fc
          .array(fc.integer({ min: 2, max: 9 }), { minLength: 5, maxLength: 5 })
          .map((targets) => ({ instance, targets })),
      );
    await fc.assert(
      fc.asyncProperty(overreaching, async ({ instance, targets }) => {
        const objectives = instance.objectives.map((objective, k) => ({
          ...objective,
          target: objective.goal === "min" ? targets[k] / 4 : targets[k],
        }));
        const shortfallsOf = ({ values }) =>
          objectives.map(({ id, goal, target }) =>
            Math.max(0, ((goal === "min" ? -1 : 1) * (target - values[id])) / target),
          );
        const keysOf = (portfolio) => [
          Math.max(...shortfallsOf(portfolio)),
          shortfallsOf(portfolio).reduce((a, b) => a + b),
        ];
        const [least] = allFeasible(instance)
          .map(keysOf)
          .sort((a, b) => (Math.abs(a[0] - b[0]) > 1e-12 ? a[0] - b[0] : a[1] - b[1]));
        const { status, nearest } = await solve(withSearch({ ...instance, objectives }, { ...QUICK, without }));
        expect(status).toBe(least?.[0] === 0 ? "solved" : "infeasible");
        expect(nearest && [keysOf(nearest), Object.values(nearest.shortfalls), nearest.proved]).toEqual(
          least?.[0] > 0
            ? [
                least.map((key) => expect.closeTo(key, 9)),
                shortfallsOf(nearest).map((each) => expect.closeTo(each, 9)),
                true,
              ]
            : undefined,
        );
      }),
      { numRuns: Number(process.env.PROPERTY_RUNS ?? 15) },
    );
  },
);

const homes = (target) => ({
  version: 1,
  objectives: [
    { id: "cost", goal: "min" },
    { id: "homes", weight: 0, target, indifference: 0, preference: 0, veto: null },
  ],
  resources: [{ id: "money", range: ["-10%", "+30%"] }],
  projects: [
    [50, 300],
    [30, 250],
    [45, 260],
  ].map(([cost, built], j) => ({ id: `p${j}`, costs: { money: cost }, values: { cost, homes: built } })),
  search: QUICK,
});

test("the cheapest plan that meets a target needs no budget, and the terminal and the workbook say what the target costs", async () => {
  const { result, stderr } = await runFile(saved(homes(500)));
  expect([result.front[0].projects, result.warnings]).toEqual([["p1", "p2"], []]);
  expect(stderr).toMatch(
    /Four times in five, money comes to no more than [\d.]+, against estimates of 75\.\nWithout the target of 500 for homes: cost down 75, but homes down 510\./,
  );
  expect(resultGrids(result).find(({ name }) => name === "Risk").rows).toContainEqual([
    "without the target for homes",
    0,
    0,
    0,
  ]);
});

test("a target out of reach is named, with the nearest plan", async () => {
  const { result, stderr, code } = await runFile(saved(homes(900)));
  expect([code, stderr]).toEqual([
    3,
    expect.stringMatching(/homes must reach its target of 900[^]*homes comes to 810, 10% short of/),
  ]);
  expect(resultGrids(result).map(({ name }) => name)).toEqual(["Errors", "Nearest plan"]);
});

test("a range in amounts stays right when its project is rolled forward", () => {
  const input = threeYears([100, 100, 100], [["dam", [60, 40], 1, { costRanges: { capital: [90, 130] } }]]);
  const previous = {
    instance: valid(input),
    recommended: { projects: ["dam"], choices: { dam: { start: "2027" } } },
    startedAt: "then",
  };
  const { instance } = validate({ ...input, periods: ["2028", "2029"], search: { roll: true } }, undefined, previous);
  expect(instance.projects[0].costRanges).toEqual({ capital: ["-10%", "30%"] });
});

test("the plan at another confidence tells a firm project from its vague twin", async () => {
  const twins = [
    ["-5%", "+100%"],
    ["-5%", "+5%"],
  ].map((range, j) => [`p${j}`, 100, 1, { costRanges: { budget: range } }]);
  for (const projects of [twins, twins.map(([, ...rest], j) => [`p${1 - j}`, ...rest])]) {
    const previous = {
      instance: valid(knapsack(110, projects)),
      recommended: { projects: [projects[0][0]] },
      startedAt: "then",
    };
    const { result } = await runInProcess(
      plan({ instance: withSearch(previous.instance, QUICK), errors: [], warnings: [], previous }),
    );
    expect(result.analysis.confidenceCurve[2].portfolio).toMatchObject({
      add: [projects[1][0]],
      drop: [projects[0][0]],
    });
  }
});
