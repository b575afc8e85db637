import * as fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { underScenario } from "../../core/model/scenario.ts";
import { criteriaOf, normalised, pointOf, weightedSum } from "../../core/preference/criteria.ts";
import { beats } from "../../core/preference/relations.ts";
import { runInProcess } from "../../core/run/hosts/in-process.ts";
import { revive } from "../../core/run/stages/merge.ts";
import { plan, tasksOf } from "../../core/run/stages/plan.ts";
import { scenarioPartsOf } from "../../core/run/what-if/shards.ts";
import { variantOf } from "../../core/run/what-if/variants.ts";
import { search } from "../../core/run/stages/search.ts";
import { paperExperiment } from "../../examples/paper-experiment.ts";
import { allFeasible } from "../support/brute-force.ts";
import { knapsack, smallInstances, valid, withSearch } from "../support/instances.ts";
import { allSchedules, keyOf, smallProgrammes, threeYears } from "../support/plans.ts";

const feasibleIn = (instance) =>
  instance.periods || instance.projects.some(({ options }) => options)
    ? allSchedules(instance).filter(({ feasible }) => feasible)
    : allFeasible(instance);
const small = fc.oneof(
  smallProgrammes,
  smallInstances.filter(({ projects }) => projects.length <= 10),
);
const weightsFor = ({ objectives }) =>
  fc
    .record(Object.fromEntries(objectives.map(({ id }) => [id, fc.nat(4)])))
    .filter((weights) => Object.values(weights).some(Boolean));
const WAYS = [
  ["as shipped", { shards: 1, effort: "quick" }],
  ["without enumeration", { shards: 1, effort: "quick", without: ["enumeration"] }],
];
const runs = { numRuns: Number(process.env.PROPERTY_RUNS ?? 12) };

const withScenarios = small
  .filter(({ resources }) => resources[0].max !== undefined)
  .chain((instance) => {
    const scenario = fc.record(
      {
        limits: fc.record({ r0: fc.constantFrom("50%", "80%", "150%") }),
        weights: weightsFor(instance),
        fund: fc.subarray(["p0"]),
        exclude: fc.subarray(["p1"]),
      },
      { requiredKeys: [] },
    );
    return fc
      .tuple(scenario, scenario)
      .map((list) => ({ ...instance, scenarios: list.map((each, at) => ({ id: `s${at}`, ...each })) }));
  });

/** The file as a user would edit it to ask the same question. */
function edited(instance, { limits, fund = [], exclude = [] }) {
  const scale = (max) => (limits ? Math.round(parseFloat(limits.r0) * max * 10) / 1000 : max);
  return {
    ...instance,
    resources: instance.resources.map((resource, r) =>
      r > 0
        ? resource
        : { ...resource, max: Array.isArray(resource.max) ? resource.max.map(scale) : scale(resource.max) },
    ),
    overrides: instance.overrides?.filter(({ project }) => ![...fund, ...exclude].includes(project)),
    projects: instance.projects.map((project) => ({
      ...project,
      status:
        project.status === "done"
          ? "done"
          : fund.includes(project.id)
            ? "mandatory"
            : exclude.includes(project.id)
              ? "excluded"
              : project.status,
    })),
  };
}

test.each(WAYS)(
  "each scenario's recommendation is feasible and unbeaten, and its checks are true, %s",
  async (_how, settings) => {
    await fc.assert(
      fc.asyncProperty(withScenarios, async (instance) => {
        const { scenarios } = await solve(withSearch(instance, settings));
        expect(scenarios.map(({ id }) => id)).toEqual(["s0", "s1"]);
        for (const [at, { status, recommendation, checks, errors }] of scenarios.entries()) {
          const { weights } = instance.scenarios[at];
          const feasible = feasibleIn(edited(instance, instance.scenarios[at]));
          expect([status, errors.length]).toEqual(feasible.length > 0 ? ["solved", 0] : ["infeasible", 1]);
          if (!recommendation) continue;
          const criteria = { ...criteriaOf(instance), ...(weights && { weight: normalised(Object.values(weights)) }) };
          const isBeaten = (own) => feasible.some(({ point }) => beats(criteria, point, own));
          const same = feasible.find((portfolio) => keyOf(portfolio) === keyOf(recommendation));
          expect(same).toMatchObject({ values: recommendation.values, usage: recommendation.usage });
          const isCycle = feasible.every(({ point }) => isBeaten(point));
          expect([isBeaten(same.point), checks.unbeaten]).toEqual([isCycle, isCycle ? "beaten" : "proved"]);
          expect(checks.score.recommended).toBeCloseTo(weightedSum(criteria, same.point), 10);
        }
      }),
      runs,
    );
  },
);

test.each(WAYS)(
  "each stakeholder's best is the best, and the compromise has the least worst regret, %s",
  async (_how, settings) => {
    const withStakeholders = small
      .filter(({ objectives }) => objectives.length > 1)
      .chain((instance) =>
        fc
          .array(weightsFor(instance), { minLength: 1, maxLength: 4, size: "max" })
          .map((list) => ({ ...instance, stakeholders: list.map((weights, at) => ({ id: `s${at}`, weights })) })),
      );
    await fc.assert(
      fc.asyncProperty(withStakeholders, async (instance) => {
        const feasible = feasibleIn(instance);
        fc.pre(feasible.length > 0);
        const { front, stakeholders, compromise } = await solve(withSearch(instance, settings));
        const scorers = instance.stakeholders.map(({ weights }) => {
          const criteria = { ...criteriaOf(instance), weight: normalised(Object.values(weights)) };
          return ({ values }) => weightedSum(criteria, pointOf(instance, values));
        });
        const bests = scorers.map((score) => Math.max(...feasible.map(score)));
        const regretsOf = (portfolio) => scorers.map((score, at) => bests[at] - score(portfolio));
        const near = (numbers) => numbers.map((number) => expect.closeTo(number, 8));
        expect(stakeholders.map(({ best }, at) => scorers[at](best))).toEqual(near(bests));
        expect(stakeholders.map(({ regret }) => regret)).toEqual(near(regretsOf(front[0])));
        expect(Object.values(compromise.regrets)).toEqual(near(regretsOf(compromise)));
        const least = Math.min(...feasible.map((portfolio) => Math.max(...regretsOf(portfolio))));
        expect([Math.max(...regretsOf(compromise)), compromise.proved]).toEqual([expect.closeTo(least, 8), true]);
        expect(feasible.map(keyOf)).toEqual(
          expect.arrayContaining([compromise, ...stakeholders.map(({ best }) => best)].map(keyOf)),
        );
      }),
      runs,
    );
  },
);

test("an impossible scenario names its conflict, and a possible one is answered even if the plan is not", async () => {
  const projects = [
    ["dam", 8, 1, { status: "mandatory" }],
    ["road", 3, 1],
  ];
  const scenarios = [
    { id: "both", fund: ["road"] },
    { id: "rich", limits: { budget: 20 } },
  ];
  const [solved, infeasible] = [
    await solve(knapsack(10, projects, { scenarios })),
    await solve(knapsack(5, projects, { scenarios })),
  ];
  expect([solved.status, solved.errors, infeasible.status]).toEqual(["solved", [], "infeasible"]);
  expect(solved.scenarios[0].errors).toEqual([
    {
      where: "scenarios[0]",
      message: expect.stringMatching(/not exceed 10.*"dam".*"road"|not exceed 10.*"road".*"dam"/),
    },
  ]);
  expect(infeasible.scenarios[1].recommendation.projects).toEqual(["dam", "road"]);
});

test.each([
  [1, 20],
  [3, 5],
  [8, 5],
  [512, 20],
])("%i shards share all of %i scenarios, for at most 2.5 times their own work", (shards, count) => {
  const instance = { scenarios: Array.from({ length: count }, () => ({})), projects: [], search: { shards } };
  const parts = Array.from({ length: shards }, (_, shard) => scenarioPartsOf(instance, shard)).flat();
  expect(new Set(parts.map(({ index, part }) => `${index} ${part}`)).size).toBe(count * parts[0].parts);
  expect(parts.reduce((sum, { share }) => sum + share, 0)).toBeLessThanOrEqual(2.5 * shards + 1e-9);
});

test("a shard searches its scenarios", async () => {
  const input = withSearch(paperExperiment(2, 60, 3), { shards: 1, effort: "quick" });
  const instance = valid({ ...input, scenarios: [{ id: "half", limits: { budget: "50%" } }] });
  const [task] = tasksOf(plan({ instance, errors: [], warnings: [] }));
  const [{ portfolios }] = (await search(task)).scenarios;
  expect(portfolios.length).toBeGreaterThan(3);
  expect(revive(variantOf(task.instance, instance.scenarios[0]).problem, portfolios)).toHaveLength(portfolios.length);
});

test.each([
  ["enumerated", 12],
  ["too large to enumerate", 24],
])(
  "a scenario that changes nothing changes nothing, however the plan ranks, on a plan that is %s",
  async (_how, size) => {
    const input = withSearch(paperExperiment(2, size, 3), { shards: 1, effort: "quick" });
    const planOf = (file) => plan({ instance: valid(file), errors: [], warnings: [] });
    const { result: fresh, archive } = await runInProcess(planOf(input));
    const [, { projects }] = fresh.front;
    const scenarios = [
      { id: "same", limits: { budget: "100%" } },
      { id: "weighed", weights: { f1: input.objectives[0].weight } },
      { id: "obeyed", fund: [projects[0]] },
    ];
    const { result } = await runInProcess({ ...planOf({ ...input, scenarios }), archive: [archive[1]] });
    expect(result.scenarios.map(({ recommendation }) => recommendation.projects)).toEqual([
      projects,
      projects,
      projects,
    ]);
  },
);

test("a scenario, the budget curve and a steady run answer the same cut alike", async () => {
  const input = withSearch(paperExperiment(3, 14, 3), { shards: 1, effort: "quick" });
  const plain = await solve(input);
  const { scenarios } = await solve({ ...input, scenarios: [{ id: "cut", limits: { budget: "80%" } }] });
  const instance = underScenario(plain.instance, { limits: { budget: "80%" } });
  const previous = { instance: plain.instance, recommended: plain.front[0], startedAt: "then" };
  const { result } = await runInProcess({ ...plan({ instance, errors: [], warnings: [] }), previous });
  const { values } = scenarios[0].recommendation;
  expect(values).not.toEqual(plain.front[0].values);
  expect([plain.analysis.budgetCurve[1].portfolio.values, result.front[0].values]).toEqual([values, values]);
});

test("a scenario holds a start, and what it says of a project comes before the plan's override", async () => {
  const input = threeYears(
    [10, 10, 10],
    [
      ["dam", 6, 9],
      ["road", 6, 5],
    ],
    {
      overrides: [{ project: "road", fund: false }],
      scenarios: [
        { id: "late", overrides: [{ project: "dam", fund: true, start: "2029" }] },
        { id: "road", fund: ["road"] },
      ],
    },
  );
  const { front, scenarios, withoutOverrides } = await solve(input);
  const both = { dam: { start: "2027" }, road: { start: "2028" } };
  expect(
    [front[0], ...scenarios.map((each) => each.recommendation), withoutOverrides].map(({ choices }) => choices),
  ).toEqual([{ dam: { start: "2027" } }, { dam: { start: "2029" } }, both, both]);
});
