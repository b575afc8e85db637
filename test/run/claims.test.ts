import { describe, expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { plan, tasksOf } from "../../core/run/stages/plan.ts";
import { reduce } from "../../core/run/stages/reduce.ts";
import { search } from "../../core/run/stages/search.ts";
import { assuranceOf } from "../../core/view/assurance.ts";
import { reasonInWords } from "../../core/view/reasons.ts";
import { paperExperiment } from "../../examples/paper-experiment.ts";
import { CITY, readJson } from "../support/cli.ts";
import { knapsack, valid, withSearch } from "../support/instances.ts";

const QUICK = { shards: 1, effort: "quick" };
const planOf = (input) => plan({ instance: withSearch(valid(input), QUICK), errors: [], warnings: [] });
const about = ({ analysis }, id) => analysis.projects.find((project) => project.id === id);
const wordsFor = ({ instance, checks, front }) => assuranceOf(instance, checks, front[0].values);

test("the city plan is proved unbeaten, and its score is bounded tightly", async () => {
  const { checks } = await solve(withSearch(readJson(CITY), QUICK));
  expect(checks).toMatchObject({ pareto: "proved", unbeaten: "proved", challenged: true });
  expect(checks.score.bound - checks.score.best).toBeCloseTo(0, 9);
});

test("a proof does not count as a challenge that was switched off", async () => {
  const { checks } = await solve(withSearch(readJson(CITY), { ...QUICK, without: ["challenge"] }));
  expect(checks).toMatchObject({ pareto: "proved", challenged: false });
});

test("a run cut short before any challenge says that it was not checked, and still has a bound", async () => {
  const planned = planOf(paperExperiment(1));
  const { result } = await reduce(planned, [await search(tasksOf(planned)[0], { deadline: 0 })], { deadline: 0 });
  expect([result.checks.challenged, wordsFor(result).label]).toEqual([false, "Not checked"]);
  expect(result.checks.score.bound).toBeGreaterThan(result.checks.score.recommended);
  expect(result.checks.score.bound).toBeLessThan(1.1);
});

test("when the time ran out before any portfolio was found, the only advice is a longer limit", async () => {
  const projects = Array.from({ length: 40 }, (_, j) => [`p${j}`, 1000 + j * j, 1]);
  const input = knapsack(0, projects, { resources: [{ id: "budget", min: 30_001, max: 30_001 }] });
  const { status, errors, warnings } = (await reduce(planOf(input), [], { deadline: 0 })).result;
  expect([status, errors[0].message]).toEqual(["noneFound", expect.stringContaining("longer")]);
  expect(JSON.stringify([errors, warnings])).not.toContain("effort");
});

test("nothing is proved of cents that had to be rounded away, and the bound still holds", async () => {
  const projects = [
    ["loan", 0, -3e14],
    ["a", 1, 0.01],
    ["b", 1, 0.04],
  ];
  const rules = [{ type: "requires", project: "loan", projects: ["a", "b"] }];
  const objectives = [{ id: "value", indifference: 0, preference: 0 }];
  const { front, checks } = await solve(knapsack(1, projects, { rules, objectives, search: QUICK }));
  expect(checks.unbeaten === "proved").toBe(front[0].values.value === 0.04);
  expect(checks.bound).toBeGreaterThanOrEqual(0.04);
});

describe("reasons", () => {
  test("a loss forced by a chain of rules is required, however many other projects there are", async () => {
    const chain = [
      ["law", 1, 1, { status: "mandatory" }],
      ["link", 1, 1],
      ["loss", 1, -5],
    ];
    const others = Array.from({ length: 700 }, (_, j) => [`p${j}`, 2, 1 + (j % 7)]);
    const rules = [
      ["law", "link"],
      ["link", "loss"],
    ].map(([project, needed]) => ({ type: "requires", project, projects: [needed] }));
    const result = await solve(knapsack(100, [...chain, ...others], { rules, search: QUICK }));
    expect(about(result, "loss")).toMatchObject({
      reason: "required",
      because: ['"link" needs "loss"', '"law" needs "link"', '"law" is mandatory'],
    });
  });

  test("a minimum is not blamed on a lack of room", async () => {
    const projects = [
      ["a", 9, 10],
      ["sale", -3, 1],
      ["b", 3, -5],
    ];
    const result = await solve(
      knapsack(10, projects, { resources: [{ id: "budget", min: 8, max: 10 }], search: QUICK }),
    );
    expect(about(result, "sale")).toMatchObject({ reason: "blocked", because: ["budget must reach 8"] });
  });

  test("a project that misses by the last digit is not said to fit", async () => {
    const projects = [
      ["a", 1 / 3, 5],
      ["b", 1 / 3, 5],
      ["c", 0.333_333_333_333_333_5, 4],
    ];
    expect(about(await solve(knapsack(1, projects, { search: QUICK })), "c").reason).toBe("displaced");
  });
});

test("identical projects get one verdict, and one is exchanged for one", async () => {
  const clones = Array.from({ length: 24 }, (_, j) => [`clone${j}`, 3, 40]);
  const rules = clones.map(([project]) => ({ type: "requires", project, projects: ["depot"] }));
  const result = await solve(knapsack(17, [["depot", 1, 1], ...clones, ["odd", 3, 39]], { rules, search: QUICK }));
  for (const [id] of clones) {
    const { coreIndex, interchangeable, flipped } = about(result, id);
    expect([coreIndex, interchangeable]).toEqual([5 / 24, { set: 0, size: 24, funded: 5 }]);
    expect([flipped.add.length, flipped.drop.length, flipped.values.value]).toEqual([1, 1, 201]);
  }
  expect(reasonInWords(about(result, "clone0"))).toContain("one of 24 interchangeable projects");
  expect(about(result, "odd")).toMatchObject({ flipped: { add: ["odd"], drop: [expect.any(String)] } });
  expect(about(result, "odd").interchangeable).toBeUndefined();
});

test("coreIndex counts the whole front, and not just the part that is reported", async () => {
  // Each of the 462 ways to fund 5 of these 11 trades one objective for the other, and none is preferred to another.
  const projects = Array.from({ length: 11 }, (_, j) => ({
    id: `p${j}`,
    costs: { c: 1 },
    values: { a: 2 ** j, b: 9000 - 2 ** j },
  }));
  const objectives = ["a", "b"].map((id) => ({ id, indifference: 1e5 }));
  const { front, run, analysis } = await solve({
    version: 1,
    objectives,
    resources: [{ id: "c", max: 5 }],
    projects,
    search: QUICK,
  });
  expect([front.length, run.frontSize]).toEqual([200, 462]);
  for (const { coreIndex } of analysis.projects) expect(coreIndex).toBeCloseTo(5 / 11, 12);
});

describe("the bound in words", () => {
  const several = valid(paperExperiment(1, 10, 2));
  const one = valid(knapsack(1, [["a", 1, 1]]));
  const open = { pareto: "notProved", unbeaten: "notRefuted", challenged: true };
  const say = (recommended, best, bound, instance = several) =>
    assuranceOf(instance, { ...open, score: { recommended, best, bound } }, {}).detail;

  test("is rounded up, never down", () => {
    expect(say(0.5, 0.5, 0.501)).toMatch(/No plan scores more than 0.2% higher on your weights\.$/);
    expect(say(0.5, 0.5, 0.501_01)).toContain("0.21% higher");
    expect(say(0.5, 0.5, 0.500_000_1)).toContain("0.01% higher");
    expect(say(0.5, 0.5, 0.5)).toContain("No plan scores higher");
    expect(assuranceOf(one, { ...open, bound: 1000.001 }, { value: 998 }).detail).toMatch(
      /by more than 2.01 \(0.21%\)\.$/,
    );
  });

  test("says when it is wide, and what to do", () => {
    expect(say(0.5, 0.5, 0.6)).toMatch(/wide.*effort "thorough"/);
    expect(say(0.5, 0.5, 0.6, withSearch(several, { effort: "thorough" }))).toMatch(/wide.*other seeds/);
    expect(assuranceOf(one, { ...open, bound: 120 }, { value: 100 }).detail).toContain("wide");
  });

  test("does not blame the search for a score that the preferences gave up", () => {
    expect(say(0.5, 0.6, 0.6)).toContain("No plan scores more than 20% higher");
    expect(say(0.5, 0.6, 0.6)).not.toContain("wide");
  });

  test("gives no percentage of a score near 0", () => {
    expect(say(0, 0, 0.02)).toContain("2% of what the objectives could reach");
  });
});
