import * as fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { allocate } from "../../core/merit/allocation.ts";
import { rankedListOf } from "../../core/merit/ranked-list.ts";
import { searchRemainder } from "../../core/merit/remainder.ts";
import { SubsetSums } from "../../core/merit/subset-sums.ts";
import { feasibleSet } from "../../core/milp/formulation.ts";
import { Deadline } from "../../core/milp/solver.ts";
import { evaluatorOf } from "../../core/model/evaluate.ts";
import { pack, unpack } from "../../core/model/portfolio.ts";
import { compile, FREE } from "../../core/model/problem.ts";
import { underScenario } from "../../core/model/scenario.ts";
import { criteriaOf, pointOf } from "../../core/preference/criteria.ts";
import { beats } from "../../core/preference/relations.ts";
import { exactSystem } from "../../core/proofs/portfolios.ts";
import { Budget } from "../../core/proofs/tree/budget.ts";
import { Domain } from "../../core/proofs/tree/domain.ts";
import { Random } from "../../core/search/random.ts";
import { validate } from "../../core/validation/validate.ts";
import { grantRound } from "../../examples/grant-round.ts";
import { everyPortfolio, falseChecks } from "../support/claims.ts";
import { knapsack, smallInstances, valid, withSearch } from "../support/instances.ts";
import { keyOf, smallProgrammes } from "../support/plans.ts";
import { programmeOf } from "../support/programmes.ts";
import { withScaledLimits } from "../support/what-if.ts";
import { byMerit } from "./oracle.ts";

const runs = (usual) => ({ numRuns: Number(process.env.PROPERTY_RUNS ?? usual) });
const seeds = fc.noBias(fc.nat());
const rules = fc.record({
  rule: fc.constantFrom("merit", "merit", "valueForMoney"),
  atLine: fc.constantFrom("skip", "stop"),
});
const under = (instances) =>
  fc
    .tuple(instances, rules)
    .map(([instance, rule]) => ({ ...instance, preferences: { ...instance.preferences, ...rule } }));

/** Ten proposals whose floors, by one or two groupings, take most of the budget. Requests are in whole units or in cents. */
function tightRound(seed) {
  const random = new Random(seed);
  const [perOne, isCrossed] = [random.pick([1, 100]), random.next() < 0.5];
  const projects = Array.from({ length: 10 }, (_, j) => [
    `p${j}`,
    (3 * perOne + random.below(27 * perOne)) / perOne,
    random.below(6),
    { groups: { region: `R${j % 3}`, theme: `T${random.below(2)}` } },
  ]);
  const shares = [
    { resource: "budget", by: "region", min: random.pick(["20%", "25%", "30%", 17.5]) },
    { resource: "budget", by: "theme", ...(isCrossed ? { min: "40%" } : { max: "65%" }) },
  ];
  return valid(knapsack(60 + random.below(40), projects, { shares }));
}

const programmes = seeds.map((seed) => validate(programmeOf(seed)).instance).filter(Boolean);
const KINDS = {
  "every kind of limit and rule": [smallInstances.filter(({ projects }) => projects.length < 11), 40],
  "periods, options, begun work and overrides": [smallProgrammes, 60],
  "risk, targets and money over time": [programmes, 80],
  "floors that take most of the budget": [seeds.map(tightRound), 80],
};

function allocated(instance, { work = 3e9, known } = {}) {
  const problem = compile(instance);
  const allocation = allocate(problem, new Budget(work, new Deadline()), known);
  const plan = allocation && evaluatorOf(instance)(unpack(allocation.portfolio.bits, problem.decisionCount));
  return allocation && { plan, ...rankedListOf(problem, allocation) };
}

test.each(Object.keys(KINDS))("going down the list gives what trying every portfolio does, under %s", async (kind) => {
  const [instances, usual] = KINDS[kind];
  let solved = 0;
  const property = fc.property(under(instances), (instance) => {
    const [found, truth] = [allocated(instance), byMerit(instance)];
    const essenceOf = (each) => each && [keyOf(each.plan), each.order, each.reserve, each.line, each.undecided];
    expect(essenceOf(found)).toEqual(essenceOf(truth));
    solved += Number(truth !== undefined);
  });
  await fc.assert(property, runs(usual));
  expect(solved).toBeGreaterThanOrEqual(Math.floor(runs(usual).numRuns / 5));
});

test.each([[[]], [["enumeration"]]])(
  "a run, its scenario, its curve and its plan without overrides keep to the rule, without %j",
  async (without) => {
    const instances = under(fc.oneof(smallProgrammes, programmes, seeds.map(tightRound)));
    const property = fc.asyncProperty(instances, async (given) => {
      const [first] = given.objectives;
      const scenarios = [{ id: "other", weights: { [first.id]: 7 }, exclude: [given.projects[0].id] }];
      const instance = withSearch({ ...given, scenarios }, { shards: 1, effort: "quick", without });
      const all = everyPortfolio(instance);
      const truth = byMerit(instance, all);
      fc.pre(truth !== undefined);
      const result = await solve(instance);
      const { front, merit, checks, analysis } = result;
      expect([keyOf(front[0]), merit.order, merit.reserve, checks.rule]).toEqual([
        keyOf(truth.plan),
        truth.order,
        truth.reserve,
        "proved",
      ]);
      expect(falseChecks(instance, all, truth.plan, checks)).toEqual([]);
      const points = front.map(({ values }) => pointOf(instance, values));
      const beaters = points.map((point) => points.filter((other) => beats(criteriaOf(instance), other, point)).length);
      expect(front.filter(({ strict }, at) => strict < beaters[at])).toEqual([]);

      const planUnder = (changed) => byMerit(changed)?.plan;
      const [scenario, expected] = [
        result.scenarios[0].recommendation,
        planUnder(underScenario(instance, scenarios[0])),
      ];
      expect(scenario && keyOf(scenario)).toEqual(expected && keyOf(expected));
      if (result.withoutOverrides)
        expect(keyOf(result.withoutOverrides)).toEqual(
          keyOf(planUnder(underScenario(instance, { withoutOverrides: true }))),
        );
      const [{ scale, portfolio }] = analysis.budgetCurve;
      expect(portfolio?.values).toEqual(planUnder(withScaledLimits(instance, scale))?.values);
    });
    await fc.assert(property, runs(12));
  },
);

/** Budgets, caps and conflicts only, and no saving. */
const cappedRounds = seeds.map((seed) => {
  const random = new Random(seed);
  const input = grantRound(seed, { size: 30, step: 10_000, regionFloors: 0, themeFloors: 0 });
  const pair = () => [0, 15].map((from) => input.projects[from + random.below(15)].id);
  return {
    ...input,
    shares: ["region", "theme"].map((by) => ({ resource: "amount", by, max: "35%" })),
    rules: Array.from({ length: 4 }, () => ({ type: "atMost", count: 1, projects: pair() })),
    preferences: { rule: random.pick(["merit", "valueForMoney"]) },
  };
});

test("with upper limits alone, withdrawing an unfunded project changes no decision", async () => {
  const property = fc.property(cappedRounds, fc.nat(), (input, pick) => {
    const { plan, reserve } = allocated(valid(input));
    const gone = reserve[pick % reserve.length];
    const rest = {
      projects: input.projects.filter(({ id }) => id !== gone),
      rules: input.rules.filter(({ projects }) => !projects.includes(gone)),
    };
    // A percentage is of the budget, and so owes nothing to the other projects.
    expect(allocated(valid({ ...input, ...rest })).plan.projects).toEqual(plan.projects);
  });
  await fc.assert(property, runs(60));
});

test("with upper limits alone, raising a funded project's score never loses it its place", async () => {
  const property = fc.property(
    cappedRounds,
    fc.nat(),
    fc.constantFrom("impact", "delivery", "need"),
    fc.constantFrom(0.1, 1, 3),
    (input, pick, criterion, rise) => {
      const { projects: funded } = allocated(valid(input)).plan;
      const id = funded[pick % funded.length];
      const projects = input.projects.map((each) =>
        each.id === id ? { ...each, values: { ...each.values, [criterion]: each.values[criterion] + rise } } : each,
      );
      expect(allocated(valid({ ...input, projects })).plan.projects).toContain(id);
    },
  );
  await fc.assert(property, runs(60));
});

test("with upper limits alone a list of thousands takes no search, and is what one plain pass gives", () => {
  const input = grantRound(1, { size: 3000, step: 1, regionFloors: 0, themeFloors: 0 });
  const instance = valid({ ...input, shares: input.shares.slice(1), preferences: { rule: "merit" } });
  const { plan, order, undecided } = allocated(instance, { work: 0 });
  const byId = new Map(input.projects.map((project) => [project.id, project]));
  const [spent, [{ max }]] = [{ all: 0 }, input.resources];
  const passed = order.filter((id) => {
    const { costs, groups } = byId.get(id);
    const [all, own] = [spent.all + costs.amount, (spent[groups.theme] ?? 0) + costs.amount];
    return all <= max && own <= 0.14 * max && Object.assign(spent, { all, [groups.theme]: own });
  });
  expect([plan.projects, undecided]).toEqual([passed.sort(), undefined]);
});

test("a round of hundreds with binding floors is settled, and neither the rows' order nor the seed has a say", async () => {
  const input = {
    ...grantRound(1, { size: 400, step: 1000, regionFloors: 0.8, themeFloors: 0 }),
    preferences: { rule: "merit" },
  };
  const { plan, undecided } = allocated(valid(input));
  const result = await solve({
    ...input,
    projects: input.projects.toReversed(),
    search: { seed: 9, shards: 1, effort: "quick" },
  });
  expect([plan.feasible, undecided, result.front[0].projects.toSorted()]).toEqual([true, undefined, plan.projects]);
});

test("where the work runs out, the plan still keeps every limit, and it differs from the rule's only from a project that is named", async () => {
  let doubts = 0;
  const property = fc.property(under(seeds.map(tightRound)), (instance) => {
    const truth = byMerit(instance);
    fc.pre(truth !== undefined);
    const other = everyPortfolio(instance).findLast(({ feasible }) => feasible);
    const { plan, order, undecided = [] } = allocated(instance, { work: 0, known: pack(other.funded) });
    const differs = order.findIndex((id) => plan.projects.includes(id) !== truth.plan.projects.includes(id));
    expect(plan.feasible).toBe(true);
    expect(differs < 0 || order.slice(0, differs + 1).some((id) => undecided.includes(id))).toBe(true);
    doubts += Number(differs >= 0);
  });
  await fc.assert(property, { numRuns: 25 });
  expect(doubts).toBeGreaterThan(0);
});

test("the tree completes some decisions just where a feasible portfolio agrees with them", async () => {
  const answers = new Set();
  const fixings = fc.array(fc.constantFrom(0, 0, 1, FREE, FREE), { minLength: 10, maxLength: 10 });
  const property = fc.property(seeds.map(tightRound), fc.array(fixings, { minLength: 12 }), (instance, tries) => {
    const problem = compile(instance);
    const formulation = feasibleSet(problem, "lean");
    const plans = everyPortfolio(instance).flatMap(({ feasible, funded }) => (feasible ? funded.join() : []));
    for (const fixed of tries) {
      const budget = new Budget(1e9, new Deadline());
      const domain = new Domain(exactSystem(formulation, [], formulation.milp.rows), budget);
      fixed.forEach((value, decision) => value !== FREE && domain.fix(decision, value));
      const visit = (decisions) => plans.includes(decisions.join());
      const isFound = searchRemainder(domain, { decisionCount: 10, visit }, budget) === "stopped";
      const agrees = (plan) => plan.split(",").every((value, at) => [FREE, Number(value)].includes(fixed[at]));
      expect(isFound).toBe(plans.some(agrees));
      answers.add(isFound);
    }
  });
  await fc.assert(property, runs(25));
  expect(answers.size).toBe(2);
});

test("the sums of each beginning of a list are all found, and each is made of it", async () => {
  const lists = fc.array(fc.integer({ min: 0, max: 90 }), { maxLength: 7 });
  const property = fc.property(lists, fc.nat(200), fc.nat(7), (amounts, least, count) => {
    const totals = amounts
      .slice(0, count)
      .reduce((all, amount) => [...all, ...all.map((total) => total + amount)], [0]);
    const sums = new SubsetSums(amounts, 250);
    const found = sums.leastFrom(least, 250, count);
    expect(found).toBe(Math.min(251, ...totals.filter((total) => total >= least)));
    const places = sums.placesOf(found);
    if (found <= 250)
      expect([places.reduce((total, at) => total + amounts[at], 0), places.every((at) => at < count)]).toEqual([
        found,
        true,
      ]);
  });
  await fc.assert(property, runs(300));
});
