import { expect, test } from "vitest";
import { describeRepeat } from "../../cli/repeat.ts";
import { withRepeat } from "../../core/audit/repeat.ts";
import { check, solve } from "../../core/index.ts";
import { read } from "../../core/input/read.ts";
import { readAfter } from "../../functions/shared/last-run.ts";
import { exampleResult, released } from "../release/fixtures.ts";
import { asStored, bytesOf, previousOf, QUICK, resultOf, WORKS, WORKS_NEXT_YEAR } from "./support.ts";

const first = await resultOf(WORKS);
const rolled = await resultOf(WORKS_NEXT_YEAR, first);
const withoutRun = ({ run: _run, repeat: _repeat, ...rest }) => asStored(rest);

async function expectRepeated(result) {
  const again = await solve(bytesOf(result));
  expect(withoutRun(again)).toEqual(withoutRun(result));
  expect(again.repeat).toEqual({
    of: result.run.startedAt,
    isSame: true,
    isSamePlans: true,
    isSameRecommendation: true,
    differences: [],
    causes: [],
  });
  return asStored(again);
}

test("a rolled result is repeated whole, and so is its repeat", async () => {
  expect(rolled.instance.pastPeriods).toEqual(["2027"]);
  await expectRepeated(await expectRepeated(rolled));
});

test("a steady result is repeated from the plan that it stayed near, though a fresh run gives another", async () => {
  const [bridge, bore, , dam, park] = WORKS.projects;
  const weir = { id: "weir", costs: { capital: 3 }, values: { value: 13, noise: 1 } };
  const file = {
    ...WORKS,
    projects: [bridge, { ...bore, costs: { capital: 5 } }, dam, park, weir],
    overrides: [{ project: "park", fund: true }],
    search: { ...QUICK, steadyWithin: "40%" },
  };
  const steady = await resultOf(file, first);
  expect(steady.run.previous).toMatchObject({ added: ["weir"], edited: ["bore"], gone: [{ id: "quay" }] });
  expect((await solve(steady.instance)).front[0].projects).not.toEqual(steady.front[0].projects);
  await expectRepeated(steady);
});

test("a result is not rolled again after another plan, in the inbox or anywhere else, unless that is asked", async () => {
  const last = { archive: previousOf(first) };
  const { instance, carried } = await readAfter(last, bytesOf(rolled), () => ({}), "result.json");
  expect([asStored(instance), carried]).toEqual([rolled.instance, rolled.run.previous]);
  const unrelated = { archive: previousOf({ ...first, instance: { ...first.instance, periods: ["Q1", "Q2", "Q3"] } }) };
  expect((await readAfter(unrelated, bytesOf(rolled), () => ({}), "result.json")).errors).toEqual([]);
  const asked = () => ({ firstPeriod: "2029", search: { roll: true } });
  const { checked } = await read(bytesOf(rolled), asked, { previous: previousOf(rolled) });
  expect(checked.instance.pastPeriods).toEqual(["2027", "2028"]);
});

test("a repeat keeps the log, the open questions and the user's own columns, and says nothing twice", async () => {
  const table = "name,cost,benefit,Depends on,Notes\nRoof,4,5,,old\nPark,3,4,Roof,new\nDam,900,6,,big\n";
  const log = [{ kind: "adoption", what: "Adopt", on: "2027-03-14" }];
  const result = asStored(
    await solve(new TextEncoder().encode(table), { limit: ["cost=100"], maximize: ["benefit"], log }),
  );
  expect([result.log, result.reading.doubts.length, result.reading.columns.at(-1).cells]).toEqual([
    log,
    1,
    ["old", "new", "big"],
  ]);
  expect(result.warnings.length).toBeGreaterThan(result.reading.doubts.length);
  await expectRepeated(result);
  const { reading } = await check(bytesOf(result), { edits: [{ id: result.instance.projects[0].id, remove: true }] });
  expect(reading.columns.at(-1).cells).toEqual(["new", "big"]);
});

test("a result without a plan is repeated", async () => {
  const result = await resultOf({
    ...WORKS,
    projects: WORKS.projects.map((each) => ({ ...each, status: "mandatory" })),
  });
  expect(result.status).toBe("infeasible");
  await expectRepeated({ ...result, reading: undefined });
});

test.each([
  [{ continued: true }, "went on from"],
  [{ hitTimeLimit: true }, "That run was cut short"],
  [{ stopped: true }, "stopped early"],
  [{ missingShards: [0] }, "partial"],
  [{ previous: undefined }, "which its result does not hold"],
])("a repeat names what it cannot carry: %o", async (facts, words) => {
  const warnings = [...rolled.warnings, { message: "The time limit cut this run short." }];
  const again = await solve(bytesOf({ ...rolled, warnings, run: { ...rolled.run, ...facts } }));
  expect([again.repeat.causes, again.warnings]).toEqual([[expect.stringContaining(words)], rolled.warnings]);
});

test("a result whose figures were altered does not come out the same", async () => {
  const alter = (keys) => bytesOf({ ...first, front: first.front.with(0, { ...first.front[0], ...keys }) });
  expect((await solve(alter({ usage: { capital: 1 } }))).repeat).toMatchObject({
    isSame: false,
    isSameRecommendation: false,
    causes: [],
  });
  expect((await solve(alter({ netFlow: 99 }))).repeat).toMatchObject({ isSame: false, isSameRecommendation: true });
});

const full = await resultOf({
  ...WORKS,
  overrides: [{ project: "park", fund: true }],
  scenarios: [{ id: "cut", limits: { capital: "80%" } }],
  stakeholders: ["value", "noise"].map((id) => ({ id, weights: { [id]: 9 } })),
});

/** How `full` compares with a copy of itself that has this at the end of the path. */
function afterAltering(path, value) {
  const stored = asStored(full);
  path.slice(0, -1).reduce((part, key) => part[key], stored)[path.at(-1)] = value;
  return withRepeat(full, asStored(stored)).repeat;
}

test("a result with scenarios, stakeholders and overrides is repeated", async () => {
  expect((await expectRepeated({ ...full, reading: undefined })).withoutOverrides).toBeDefined();
});

test.each([
  [["checks", "pareto"], "checks.pareto"],
  [["checks", "score", "bound"], "checks.score.bound"],
  [["reach", "value"], "reach.value"],
  [["front", 0, "netFlow"], "front.0.netFlow"],
  [["scenarios", 0, "checks", "unbeaten"], "scenarios.cut.checks.unbeaten"],
  [["stakeholders", 1, "regret"], "stakeholders.noise.regret"],
  [["compromise", "proved"], "compromise.proved"],
  [["withoutOverrides", "values", "noise"], "withoutOverrides.values.noise"],
])("an altered %j is named as a claim about the same plans", (path, name) => {
  const repeat = afterAltering(path, 5000);
  expect(repeat).toMatchObject({ isSame: false, isSamePlans: true, differences: [{ from: 5000 }] });
  expect(describeRepeat(repeat)).toMatch(new RegExp(`the same plans, but[^]*${name}: from 5000 to `));
});

test("another plan beside the front is no mere claim, and what a result lacks is not compared", () => {
  expect(afterAltering(["scenarios", 0, "recommendation", "projects"], ["dam"])).toMatchObject({
    isSamePlans: false,
    isSameRecommendation: true,
    differences: [{ path: ["scenarios", "cut", "recommendation", "projects"], from: ["dam"] }],
  });
  for (const path of [["reach"], ["checks", "score"], ["compromise"]])
    expect(afterAltering(path, undefined).isSame).toBe(true);
  expect(afterAltering(["front", 0, "values", "noise"], undefined).isSame).toBe(false);
});

test("what a setup changes now is named", async () => {
  const { repeat } = await solve(bytesOf(first), {
    resources: [{ id: "capital", max: [2, 6, 6] }],
    search: { seed: 5 },
  });
  expect(repeat).toMatchObject({
    isSame: false,
    causes: [
      "The seed is 5, and was 1.",
      "The instance is not the same. The limit on Capital in 2027 went from 6 to 2.",
    ],
  });
});

test("results of earlier releases are read, and a repeat says that they are such", async () => {
  for (const name of ["city-plan.json", "grant-requests.csv", "water-rolled.json"]) {
    const result = exampleResult(name);
    expect(asStored((await check(bytesOf(result))).instance)).toEqual(result.instance);
  }
  const { repeat } = await solve(bytesOf(released("export.csv").result));
  expect(repeat.isSameRecommendation).toBe(true);
  expect(repeat.causes[0]).toContain("An earlier release");
});

test.each([
  [
    "of a refused file",
    { status: "invalid", front: [], instance: undefined, errors: [{ message: "No cost." }] },
    /holds no instance.*No cost/,
  ],
  ["of a later version", { version: 2 }, /has version 2/],
  ["with a damaged part", { run: { ...first.run, seed: "one" } }, /its run.seed is damaged/],
  ["without its run", { run: undefined }, /its run is missing/],
  ["without its front", { front: undefined }, /its front is missing/],
  ["that is solved and has no plan", { front: [] }, /its front is damaged/],
  ["that is infeasible and has a plan", { status: "infeasible" }, /its front is damaged/],
  [
    "whose previous plan funds an unknown project",
    { run: { ...first.run, previous: { ...rolled.run.previous, funded: [{ id: "nope", choice: {} }] } } },
    /its run.previous is damaged: "nope"/,
  ],
])("a result %s is refused in one sentence", async (_title, keys, words) => {
  expect((await check(bytesOf({ ...first, ...keys }))).errors).toEqual([
    { code: "result", message: expect.stringMatching(words) },
  ]);
});

test("a result may have comments and trailing commas, and one that is cut short is called damaged", async () => {
  const text = JSON.stringify(first);
  const errorsOf = async (json) => (await check(new TextEncoder().encode(json))).errors;
  expect(await errorsOf(`// exported\n${text.slice(0, -1)},}`)).toEqual([]);
  expect(await errorsOf(text.slice(0, 300))).toEqual([
    { code: "result", message: expect.stringContaining("This is a result, but it is damaged at line 1") },
  ]);
  const stray = await errorsOf(JSON.stringify({ status: "draft", run: 1, ...WORKS }));
  expect(stray.map(({ code }) => code)).not.toContain("result");
});

test("a repeat without a project of its previous plan gives a sound result", async () => {
  const again = await solve(bytesOf(rolled), { edits: [{ id: "park", remove: true }] });
  expect(rolled.run.previous.funded.map(({ id }) => id)).toContain("park");
  expect(again.repeat.causes).toEqual(["The instance is not the same. 1 project removed: park."]);
  expect((await check(bytesOf(again))).errors).toEqual([]);
});

test("a result may be larger than any other file", async () => {
  const padded = (data) => Buffer.concat([bytesOf(data), Buffer.alloc(50 * 2 ** 20, " ")]);
  expect((await check(padded(first))).errors).toEqual([]);
  expect((await check(padded(WORKS))).errors).toMatchObject([{ code: "tooLarge" }]);
});

test("every score can be worked out again from the result alone", async () => {
  const scenarios = [{ id: "cut", limits: { capital: "50%" }, weights: { noise: 4 } }];
  const { instance, reach, front, checks, ...rest } = await resultOf({ ...WORKS, scenarios });
  const scoreOf = ({ objectives }, reaches, { values }, weights = {}) => {
    const weighed = objectives.map((each) => ({ ...each, weight: weights[each.id] ?? each.weight }));
    const parts = weighed.map(
      ({ id, goal, weight }) => ((goal === "min" ? -weight : weight) * values[id]) / reaches[id],
    );
    return parts.reduce((a, b) => a + b) / weighed.reduce((sum, { weight }) => sum + weight, 0);
  };
  const [cut] = rest.scenarios;
  expect(front[0].values.noise).toBeGreaterThan(0);
  expect(scoreOf(instance, reach, front[0])).toBeCloseTo(checks.score.recommended, 12);
  expect(scoreOf(instance, reach, cut.recommendation, scenarios[0].weights)).toBeCloseTo(
    cut.checks.score.recommended,
    12,
  );
  // A rolled plan's thresholds keep the whole plan's reach, and its scores do not.
  expect(rolled.reach.value).not.toBe(rolled.instance.objectives[0].past.reach);
  expect(scoreOf(rolled.instance, rolled.reach, rolled.front[0])).toBeCloseTo(rolled.checks.score.recommended, 12);
});
