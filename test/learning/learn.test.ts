import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { mean } from "../../bench/output.ts";
import { simulateLearning } from "../../bench/simulated-choices.ts";
import { readChoices } from "../../core/learning/choices.ts";
import { valid } from "../support/instances.ts";
import { threeYears } from "../support/plans.ts";
import { outrank, readJson, saved, scratch } from "../support/cli.ts";

test.each([3, 5])("with %i objectives, 30 choices predict 90% of the others, and beat equal weights", (count) => {
  const runs = [1, 2, 3, 4, 5].map((seed) => simulateLearning(seed, count));
  expect(mean(runs.map(({ learned }) => learned))).toBeGreaterThanOrEqual(0.9);
  for (const { learned, equal } of runs) expect(learned).toBeGreaterThan(equal);
});

const project = (id, jobs, profit) => ({ id, costs: { budget: 1 }, values: { jobs, profit } });
const plan = {
  version: 1,
  objectives: [
    { id: "jobs", veto: null },
    { id: "profit", veto: null },
  ],
  resources: [{ id: "budget", max: 1 }],
  projects: [project("mill", 100, 80), project("bank", 80, 100), project("shed", 10, 10)],
};
const over = (prefer, other) => ({ prefer: [prefer], over: [other] });
const learn = (choices, out) =>
  outrank(["learn", saved(plan), "--choices", saved({ choices }, "choices.json"), "--out", out]);

test.each([
  ["mill", "bank", "learned.json"],
  ["bank", "mill", "learned.xlsx"],
])("after choosing the %s over the %s, %s recommends it alone", async (prefer, other, name) => {
  const out = join(scratch(), name);
  expect((await learn([over(prefer, other)], out)).stdout).toContain("reproduce 1 of 1 choice; the old ones did 0");
  const { stdout } = await outrank(["run", out, "--json", "--shards", "1", "--out", scratch()]);
  expect(JSON.parse(stdout).front.map(({ projects }) => projects)).toEqual([[prefer]]);
});

test("choices that conflict are named", async () => {
  const choices = [over("mill", "bank"), over("mill", "bank"), over("bank", "mill"), over("shed", "mill")];
  const { code, stdout } = await learn(choices, join(scratch(), "learned.json"));
  expect(code).toBe(0);
  expect(stdout).toContain("choice 3 conflicts with choice 1 and choice 2");
  expect(stdout).toContain("choice 4 prefers a plan that is better on no objective");
});

test("an unknown project is located, and nothing is written", async () => {
  const out = join(scratch(), "learned.json");
  const { code, stderr } = await learn([over("mill", "bnak")], out);
  expect([code, existsSync(out)]).toEqual([2, false]);
  expect(stderr).toMatch(/choices\.json.*choices\[0\]\.over[^]*Did you mean "bank"/);
});

test("an existing file is never replaced", async () => {
  const out = saved({ mine: true });
  expect([(await learn([over("mill", "bank")], out)).code, readJson(out)]).toEqual([2, { mine: true }]);
});

test("a choice between schedules counts their starts and options, and refuses those that the plan does not allow", () => {
  const options = [{ id: "patch" }, { id: "renew", values: { value: 110 } }];
  const instance = valid(threeYears(9, [["school", 1, 11, { options, latest: "2028" }]]));
  const read = (school) =>
    readChoices({ choices: [{ prefer: ["school"], preferChoices: { school }, over: [] }] }, instance);
  expect(read({ option: "renew", start: "2028" })).toMatchObject({
    errors: [],
    choices: [{ prefer: Float64Array.of(110) }],
  });
  expect(read({ start: "2028" }).errors[0].message).toContain('Name an option of "school"');
  expect(read({ option: "patch", start: "2029" }).errors[0].message).toContain('cannot start in "2029"');
});
