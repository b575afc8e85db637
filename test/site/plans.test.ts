import * as fc from "fast-check";
import { globSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { packResult } from "../../core/view/packed.ts";
import { resultViewOf } from "../../core/view/result-view.ts";
import { launch, open } from "../support/browser.ts";
import { readJson } from "../support/cli.ts";
import { knapsack } from "../support/instances.ts";
import { smallPlans, threeYears } from "../support/plans.ts";
import { eachView, faultsOf, go, namesIn, PHONE, reportOf, textsOf } from "./support.ts";

const search = { shards: 1, effort: "quick" };
let browser;

beforeAll(async () => {
  browser = await launch();
});
afterAll(() => browser?.close());

test("the page unpacks every plan as the result has it, starts and options too", async () => {
  let solved = 0;
  const unpacks = async (input) => {
    const result = await solve({ ...input, search });
    const data = packResult(result);
    if (!data) return;
    solved++;
    const { planAt, outlineAt } = resultViewOf(data);
    result.front.forEach(({ projects, choices, values, usageByPeriod }, index) =>
      expect(planAt(index)).toMatchObject({
        projects,
        values,
        ...(choices && { choices }),
        ...(usageByPeriod && { usageByPeriod }),
      }),
    );
    result.front.forEach(({ choices }, index) => expect(outlineAt(index).choices).toEqual(choices));
    for (const [at, { values }] of result.analysis.pool.entries())
      expect(planAt(result.front.length + at).values).toEqual(values);
  };
  await fc.assert(fc.asyncProperty(smallPlans, unpacks), { seed: 1, numRuns: 25 });
  expect(solved).toBeGreaterThan(5);
});

test("a plan over years shows its starts, options and waits, and each year's use with what was saved", async () => {
  const options = [
    { id: "patch", costs: { capital: 1 }, values: { value: 1 } },
    { id: "renew", name: "Renew", costs: { capital: [7, 5] }, values: { value: 33 } },
  ];
  const input = threeYears(
    [5, 5, 5],
    [
      ["works", 0, 0, { options }],
      ["survey", 2, 1],
      ["folly", 4, 1],
    ],
    {
      rules: [{ type: "after", project: "works", projects: ["survey"] }],
      search,
    },
  );
  input.resources[0].carryOver = true;
  const { page, problems } = await open(browser, `${await reportOf(await solve(input))}#view=schedule`);
  expect(await textsOf(page, "#periods .periods small")).toEqual(["2 of 5 40%", "7 of 8 88%", "5 of 6 83%"]);
  expect(await textsOf(page, ".timeline li")).toEqual([
    "survey 2 . From 2027 to 2027.",
    "works Renew · 12 . From 2028 to 2029, after survey.",
  ]);
  const [survey, works, arrow] = await Promise.all(
    [".rail > span >> nth=0", ".rail > span >> nth=1", "line[marker-end]"].map((part) =>
      page.locator(part).boundingBox(),
    ),
  );
  expect(works.width / survey.width).toBeCloseTo(2, 1);
  expect([
    arrow.x < survey.x + survey.width,
    Math.abs(arrow.x + arrow.width - works.x) < 8,
    Math.abs(arrow.y - works.y) < 15,
  ]).toEqual([true, true, true]);
  await go(page, "Projects");
  expect((await textsOf(page, "#table tbody tr"))[1]).toMatch(/^works Funded 2028 Renew 12 30 /);
  await page.getByRole("link", { name: "works" }).click();
  await page.locator("#case", { hasText: "survey" }).waitFor();
  await page.setViewportSize(PHONE.viewport);
  await go(page, "Schedule");
  expect([await faultsOf(page), problems]).toEqual([[], []]);
});

test("interchangeable projects are said to be, and get no case for or against", async () => {
  const result = await solve(
    knapsack(
      5,
      [
        ["a", 2, 3],
        ["b", 2, 3],
        ["c", 2, 3],
      ],
      { search },
    ),
  );
  const { page } = await open(browser, `${await reportOf(result)}#view=projects`);
  expect(await textsOf(page, "#table td.prose")).toEqual(
    Array(3).fill(expect.stringMatching(/^It is one of 3 interchangeable projects[^%]*$/)),
  );
});

test("a released result opens in every view", async () => {
  const result = globSync("test/release/a22bb81/site/r/*/result.json")
    .sort()
    .map(readJson)
    .find(({ front }) => front.length > 1);
  const { page, problems } = await open(browser, await reportOf(result));
  expect(await page.locator("#summary h2").innerText()).toContain(`Fund ${result.front[0].projects.length} of`);
  await eachView(page, async () => expect(await page.locator("main").innerText()).not.toMatch(/undefined|NaN/));
  expect(problems).toEqual([]);
});

test("100 projects with every pair interacting stay under 1 MB, and the table pages through them", async () => {
  const ids = Array.from({ length: 100 }, (_, j) => `p${j}`);
  const interactions = ids.flatMap((a, i) =>
    ids.slice(0, i).map((b, j) => ({ id: `${a}-${b}`, projects: [a, b], values: { value: 1 + ((i * j) % 97) } })),
  );
  const projects = ids.map((id, j) => [id, 1 + (j % 7), j, { status: j < 6 ? "candidate" : "excluded" }]);
  const url = await reportOf(await solve(knapsack(10, projects, { interactions, search })));
  expect(statSync(fileURLToPath(url)).size).toBeLessThan(1e6);
  const { page, problems } = await open(browser, `${url}#view=projects`);
  expect(await namesIn(page, "#table")).toHaveLength(25);
  await page.getByRole("button", { name: "Show all" }).click();
  await expect.poll(async () => (await namesIn(page, "#table")).length).toBe(100);
  expect(problems).toEqual([]);
});
