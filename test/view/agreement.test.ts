// Figures on which the outputs once disagreed, and the results of every release.
import { globSync } from "node:fs";
import { expect, test } from "vitest";
import { summarisePlan } from "../../cli/summary.ts";
import { solve } from "../../core/index.ts";
import { planGrids } from "../../core/output/result/plan-grids.ts";
import { priceOfOverrides } from "../../core/view/caveats.ts";
import { splitsOf } from "../../core/view/groups.ts";
import { viewOf } from "../../core/view/open.ts";
import { planNewsOf } from "../../functions/shared/news.ts";
import { renderReport } from "../../site/publish.ts";
import { slidesOfPlan } from "../../site/slides/slides.ts";
import { exampleResult } from "../release/fixtures.ts";
import { readJson } from "../support/cli.ts";
import { knapsack } from "../support/instances.ts";
import { reportLines, slideLines, UNREADABLE } from "../support/outputs.ts";
import { sum } from "./oracle.ts";
import { recordsOf, solvedView } from "./support.ts";

test("the Decisions sheet has a moved project's money in the year in which the plan spends it", async () => {
  const list = "Project,Benefit,Cost 2027,Cost 2028,Cost 2029\nRoof,90,400,0,0\nPool,70,300,100,0\nPark,50,200,0,0\n";
  const view = await solvedView(new TextEncoder().encode(list), {
    periods: "2027..2029",
    limit: ["Cost=600/300/600"],
    maximize: ["Benefit"],
  });
  const plan = view.planAt(0);
  const rows = recordsOf(planGrids(view, plan)[0]);
  const totalOf = (title) => sum(rows.map((row) => row[title] ?? 0));
  expect([plan.projects.length, totalOf("Cost 2027 (as given)")]).toEqual([3, 900]);
  const planned = ["2027", "2028", "2029"].map((year) => totalOf(`Cost in ${year}, as planned`));
  expect([planned, sum(planned)]).toEqual([Object.values(plan.usageByPeriod)[0], 1000]);
  expect(planned[0]).toBeLessThanOrEqual(600);
});

test("spending by category has a line for a saving, and so comes to the plan's cost", () => {
  const [{ slices, rest, total }] = splitsOf(viewOf(exampleResult("city-plan.json")).planAt(0));
  expect([sum(slices.map(({ used }) => used)), rest, total]).toEqual([
    expect.closeTo(95.2),
    [{ name: "Interactions between projects", used: -0.6 }],
    94.6,
  ]);
});

test("the email and the terminal count the same projects, and say that a target is met", async () => {
  const projects = [
    ["old", 3, 9, { status: "done" }],
    ["a", 1, 2],
    ["b", 5, 1],
  ];
  const view = await solvedView(knapsack(1, projects, { objectives: [{ id: "value", unit: "points", target: 1 }] }));
  for (const output of [summarisePlan, planNewsOf]) {
    const text = output(view, view.planAt(0)).join("\n");
    expect(text).toMatch(/^Fund 1 of 2 projects\./);
    expect(text).toContain("2 points, which meets its target of 1 point");
  }
});

test("an override that changes no objective is still priced in money", async () => {
  const projects = [
    ["a", 90, 5],
    ["statue", 10, 0],
  ];
  const view = await solvedView(knapsack(100, projects, { overrides: [{ project: "statue", fund: true }] }));
  expect(priceOfOverrides(view)).toBe(
    "Against the plan without overrides, it brings the same and uses 10 more of budget.",
  );
});

test("one amount is called committed, and what running finished work takes is told apart", async () => {
  const projects = [
    ["old", 3, 9, { status: "done", recurring: { budget: 1 } }],
    ["begun", 4, 2, { underway: true }],
  ];
  const view = await solvedView(knapsack([5, 5], projects, { periods: ["2027", "2028"] }));
  const text = summarisePlan(view, view.planAt(0)).join("\n");
  expect([...text.matchAll(/(\d+) (?:is already )?committed/g)].map(([, amount]) => amount)).toEqual(["4", "4"]);
  expect(text).toContain("Running what is done takes 2 of budget");
});

test("a resource without a limit is not said to use a part of one, in any output", async () => {
  const projects = ["a", "b", "c"].map((id) => ({ id, costs: { count: 1 }, values: { value: 2 } }));
  const result = await solve({
    version: 1,
    objectives: [{ id: "value", target: 6 }],
    resources: [{ id: "count" }],
    projects,
  });
  const outputs = await linesOfEachOutput(result, 0);
  for (const lines of outputs) expect(lines.join("\n")).toMatch(/count(:| used:| used\n)? *3\b(?! of)/);
  expect(outputs.flat().filter((line) => /\b3 of (?!3 projects)/.test(line))).toEqual([]);
});

async function linesOfEachOutput(result, index) {
  const view = viewOf(result);
  const plan = view.planAt(index);
  return [
    summarisePlan(view, plan),
    planNewsOf(view, plan),
    planGrids(view, plan).flatMap(({ rows }) => rows.flat().filter((cell) => typeof cell === "string")),
    reportLines(await renderReport({ result, view, plan: index })),
    slideLines(await slidesOfPlan(view, plan)),
  ];
}

const STORED = [
  ...globSync("test/release/*/site/r/*/result.json")
    .sort()
    .map((file) => [file, () => readJson(file)]),
  ...["city-plan.json", "water-rolled.json"].map((name) => [name, () => exampleResult(name)]),
].filter(([, read]) => read().status === "solved");

test.each(STORED)("the last plan of a released result reads in all five outputs: %s", async (_, read) => {
  const result = read();
  const view = viewOf(result);
  const plan = view.planAt(view.data.plans.length - 1);
  const outputs = await linesOfEachOutput(result, plan.index);
  for (const lines of outputs) expect(lines.join("\n")).toContain(`Fund ${plan.projects.length} of`);
  expect(outputs.flat().filter((line) => UNREADABLE.test(line))).toEqual([]);
});
