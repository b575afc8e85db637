import { expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { loadHighs } from "../../core/milp/highs.ts";
import { Deadline } from "../../core/milp/solver.ts";
import { weightedSum } from "../../core/preference/criteria.ts";
import { Archive } from "../../core/search/archive/archive.ts";
import { couplingOf } from "../../core/search/coupling.ts";
import { Directions } from "../../core/search/directions.ts";
import { aroundInterlocked } from "../../core/search/lns/interlocked.ts";
import { chainMoves } from "../../core/search/moves/mover.ts";
import { roundRelaxation } from "../../core/search/moves/rounding.ts";
import { squeeze } from "../../core/search/moves/squeeze.ts";
import { highsFromScratch } from "../../core/search/operators/from-scratch.ts";
import { OPERATORS } from "../../core/search/operators/index.ts";
import { treeNearRelaxation } from "../../core/search/operators/lns.ts";
import { highsOnOpeners } from "../../core/search/operators/openers.ts";
import { treeOnFewLimits, treeOnInterlockedRules } from "../../core/search/operators/small-trees.ts";
import { tabuSearch } from "../../core/search/operators/tabu.ts";
import { CoreSearch } from "../../core/search/knapsack-core/core-search.ts";
import { Optimiser } from "../../core/search/optimiser.ts";
import { profileOf } from "../../core/search/profile.ts";
import { Random } from "../../core/search/random.ts";
import { Selection } from "../../core/search/selection.ts";
import { generate } from "../../examples/families.ts";
import { knapsack, withSearch } from "../support/instances.ts";
import { stateOf } from "../support/search.ts";

/** Calls the operator once, with the state's portfolio in the archive if it is feasible. */
async function call(operator, { instance, problem, criteria, state }, work, shard = 0) {
  const archive = new Archive(criteria, state, 10);
  const start = archive.offer(criteria.weight);
  const settings = instance.search;
  const profile = profileOf(problem);
  const context = {
    problem,
    criteria,
    settings,
    profile,
    state,
    archive,
    random: new Random(1),
    shard,
    round: 3,
    budget: 1e9,
  };
  const means = { directions: new Directions(context), highs: await loadHighs(), deadline: new Deadline() };
  operator.prepare({
    ...context,
    ...means,
    coreSearch: new CoreSearch(state),
    afresh: [],
    handOver: () => archive.offer(criteria.weight),
  })(work);
  return { archive, start };
}

const SPECIALISTS = [treeOnFewLimits, treeOnInterlockedRules, tabuSearch, highsFromScratch, highsOnOpeners];

test.each(OPERATORS.filter((operator) => !SPECIALISTS.includes(operator)))(
  "$name improves on a portfolio that has lost two projects",
  async (operator) => {
    const given = stateOf(withSearch(generate("corridors", 3, 300, 1), { shards: 1 }));
    const { instance, problem, criteria, state, direction } = given;
    roundRelaxation(state, direction);
    const rounded = weightedSum(criteria, state.snapshot().point);
    const leaves = problem.free.filter(
      (j) => state.on[j] && !instance.rules.some(({ projects }) => projects.includes(`P${j + 1}`)),
    );
    for (const decision of leaves.slice(0, 2)) chainMoves(state, () => direction.surplus).make(decision);
    const { archive, start } = await call(operator, given, operator.part === "highs" ? 2e8 : 2e7);
    // Annealing may start afresh from the relaxation, which alone would make up the loss.
    expect(archive.best.sum).toBeGreaterThan(operator.part === "annealing" ? rounded : start.sum);
    expect(archive.progress).toBeCloseTo(archive.best.sum - start.sum, 9);
  },
);

test.each([
  { operator: treeOnFewLimits, family: "quotas", left: 0.7 },
  { operator: tabuSearch, family: "teams", left: 0.9 },
])(
  "$operator.name fits many $family closer than moves and the knapsack core do",
  async ({ operator, family, left }) => {
    const given = stateOf(generate(family, 1, 400, 1));
    const optimiser = new Optimiser(given.problem, given.criteria);
    optimiser.improve(optimiser.price(given.criteria.weight), 1e7);
    const { archive, start } = await call(operator, { ...given, state: optimiser.state }, 6e7);
    const { bound } = given.direction;
    expect(profileOf(given.problem).operators[operator.kind].share).toBeGreaterThan(1);
    expect(bound - archive.best.sum).toBeLessThan(left * (bound - start.sum));
  },
);

test("quotas couple a problem only when they bind", () => {
  const input = generate("quotas", 1, 400, 1);
  const loose = { ...input, shares: input.shares.map(({ resource, by }) => ({ resource, by, max: "40%" })) };
  expect([input, loose].map((each) => couplingOf(stateOf(each).problem).byLimits)).toEqual([1, 0]);
});

test.each([0, 1])("HiGHS from scratch finds a good portfolio where shard %d has none", async (shard) => {
  const given = stateOf(generate("contracts", 1, 400, 1));
  const { archive, start } = await call(highsFromScratch, given, 2e8, shard);
  expect(start).toBeUndefined();
  expect(archive.best.sum).toBeGreaterThan(0.95 * given.direction.bound);
});

function partitioned(size) {
  const input = generate("contracts", 1, size, 1);
  // The generator's first projects are a partition.
  const covered = new Set();
  const planted = [];
  for (const { id } of input.projects) {
    if (covered.size === input.rules.length) break;
    planted.push(id);
    for (const rule of input.rules) if (rule.projects.includes(id)) covered.add(rule);
  }
  return stateOf({ ...input, resources: [{ id: "budget", max: 2 * input.resources[0].max }] }, planted);
}

test("a patch of interlocked rules is connected, so that few funded projects make way for many", () => {
  const { state } = partitioned(2000);
  const open = aroundInterlocked(state, new Random(1), 200, () => true);
  expect(open.length).toBeGreaterThanOrEqual(200);
  expect(open.filter((decision) => state.on[decision]).length).toBeLessThan(14);
});

test.each([
  { operator: treeNearRelaxation, size: 200, work: 2e7, reaches: 0 },
  { operator: treeOnInterlockedRules, size: 1000, work: 2e8, reaches: 0.88 },
])(
  "on a partition, $operator.name improves a portfolio far below the relaxation",
  async ({ operator, size, work, reaches }) => {
    const given = partitioned(size);
    const { archive, start } = await call(operator, given, work);
    expect(start.sum).toBeLessThan(0.85 * given.direction.bound);
    expect(archive.best.sum).toBeGreaterThan(Math.max(start.sum, reaches * given.direction.bound));
  },
);

test("tabu search meets many floors and ceilings at once, close to the relaxation", async () => {
  const given = stateOf(generate("floors", 1, 450, 1));
  const { archive, start } = await call(tabuSearch, given, 6e7);
  expect(start).toBeUndefined();
  expect(archive.best.sum).toBeGreaterThan(0.976 * given.direction.bound);
});

test("choosing the openers first finds the best facilities, from nothing", async () => {
  const input = generate("facilities", 2, 36, 1);
  const { front, checks } = await solve(withSearch(input, { shards: 1, without: ["highs"] }));
  const { archive, start } = await call(highsOnOpeners, stateOf(input), 1e9);
  expect([start, checks.pareto, archive.best.point[0]]).toEqual([undefined, "proved", front[0].values.f1]);
});

test("customers are squeezed into depots that have no room to spare", () => {
  const { resources, projects, ...rest } = generate("facilities", 1, 45, 1);
  const depots = resources.slice(0, 6).map(({ id }) => ({ id, max: 0 }));
  const customers = projects.flatMap((each) => (each.options ? { ...each, options: each.options.slice(0, 6) } : []));
  customers.forEach(({ options }, at) => (depots[at % 6].max += options[at % 6].costs[depots[at % 6].id]));
  const { problem, state, direction } = stateOf({ ...rest, resources: depots, projects: customers });
  expect(squeeze(state, direction, problem.free, { work: 5e7, random: new Random(1) })).toBe(true);
  expect([...state.activity.subarray(0, 6)]).toEqual([...problem.upper.subarray(0, 6)]);
});

test("squeezing ends where the open decisions are all taken and use no limit", () => {
  const { state, direction } = stateOf(
    knapsack(1, [
      ["free", 0, 1],
      ["paid", 2, 1],
    ]),
    ["free"],
  );
  expect(squeeze(state, direction, Int32Array.of(0), { work: 1e5, random: new Random(1) })).toBe(false);
});

test.each([
  ["contracts", "treeOnInterlockedRules"],
  ["facilities", "highsOnOpeners"],
])("only a problem shaped like %s gets %s", (suited, kind) => {
  const families = ["contracts", "facilities", "corridors", "clashes", "capital"];
  const isUsed = (family) => profileOf(stateOf(generate(family, 1, 60, 1)).problem).operators[kind].share > 0;
  expect(families.filter(isUsed)).toEqual([suited]);
});

test("HiGHS from scratch takes over after a first round that found nothing, and only then", async () => {
  const callsOn = async (family, size, objectives) => {
    const search = { shards: 1, effort: "quick", without: ["proofs"] };
    const { run } = await solve(withSearch(generate(family, 1, size, objectives), search));
    return run.searches[0].operators.find(({ name }) => name === highsFromScratch.name)?.calls;
  };
  expect([await callsOn("contracts", 600, 2), await callsOn("quotas", 400, 2)]).toEqual([1, undefined]);
});

test("once the best score is near its bound, each shard keeps to weights of its own for a part of its long calls", () => {
  const input = withSearch({ ...generate("clusters", 1, 1000, 3), interactions: [], rules: [] }, { shards: 4 });
  const { instance, problem, criteria } = stateOf(input);
  const optimiser = new Optimiser(problem, criteria);
  const { state } = optimiser;
  const archive = new Archive(criteria, state, 10);
  const usualOf = (shard) => {
    const context = {
      problem,
      criteria,
      settings: instance.search,
      profile: profileOf(problem),
      state,
      archive,
      random: new Random(1),
      shard,
    };
    const directions = new Directions(context);
    const drawn = Array.from({ length: 60 }, () => directions.next(1e6).sum.weights).filter(
      (each) => each !== criteria.weight,
    );
    const usual = drawn.find((weights) => drawn.filter((each) => each === weights).length > 4);
    return usual?.findIndex((weight, k) => weight > criteria.weight[k]);
  };
  expect(usualOf(0)).toBeUndefined();
  optimiser.improve(optimiser.price(criteria.weight), 1e7);
  archive.offer(criteria.weight);
  expect([0, 1, 2, 3].map(usualOf)).toEqual([0, 1, 2, 1]);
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

test("an operator that earned much and has run out of things to do does not hide who earns now", () => {
  const claims = ["idle", "earner", "other"].map((name) => ({ name, share: 1, work: 1e6 }));
  const selection = new Selection(claims, [{ name: "idle", calls: 1, work: 1e5, earned: 1e6 }], 0);
  for (let call = 0; call < 200; call++) {
    const next = selection.next(Infinity);
    selection.record(next, next === 0 ? 0 : 1e6, next === 1 ? 1e-4 : 0);
  }
  const [, earner, other] = selection.accounts.map(({ calls }) => calls);
  expect(earner).toBeGreaterThan(4 * other);
});
