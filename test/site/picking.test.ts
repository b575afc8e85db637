import { readFileSync, statSync } from "node:fs";
import { parse } from "csv-parse/sync";
import readExcelFile from "read-excel-file/node";
import { afterAll, beforeAll, expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { exampleResult } from "../release/fixtures.ts";
import { launch, open } from "../support/browser.ts";
import { knapsack } from "../support/instances.ts";
import { oneOf, QUICK } from "../view/support.ts";
import { download, go, PHONE, reportOf, textsOf } from "./support.ts";

let browser, city;
const result = exampleResult("city-plan.json");

beforeAll(async () => {
  [browser, city] = await Promise.all([launch(), reportOf(result)]);
});
afterAll(() => browser?.close());

const link = (page, name) => page.getByRole("link", { name });

test("the Excel and CSV buttons give the picked plan", async () => {
  const other = result.front.findIndex(({ usage }) => usage.capital !== result.front[0].usage.capital);
  const { page, problems } = await open(browser, `${city}#view=resources&plan=${other + 1}`);
  const [excel, csv] = [await download(page, link(page, "Excel")), await download(page, link(page, "CSV"))];
  expect([excel, csv].map((path) => path.split("/").at(-1))).toEqual([
    `result-plan-${other + 1}.xlsx`,
    `projects-plan-${other + 1}.csv`,
  ]);
  const rows = parse(readFileSync(csv), { columns: true, bom: true });
  expect(rows.flatMap(({ id, funded }) => (funded === "yes" ? id : []))).toEqual(result.front[other].projects);
  const sheets = Object.fromEntries((await readExcelFile(excel)).map(({ sheet, data }) => [sheet, data]));
  expect([sheets.Resources[1][3], sheets.Summary[0][0]]).toEqual([
    result.front[other].usage.capital,
    `Plan ${other + 1}: Fund ${result.front[other].projects.length} of 30 projects`,
  ]);
  expect(problems).toEqual([]);
});

// The spreadsheet library would pack a sheet of over 160 kB in a worker, which the report's policy forbids.
test("a large workbook is made in the page too", async () => {
  const projects = Array.from({ length: 2000 }, (_, j) => [
    `p${j}`,
    1,
    j,
    { status: j < 4 ? "candidate" : "excluded" },
  ]);
  const { page, problems } = await open(browser, await reportOf(await solve(knapsack(2, projects, { search: QUICK }))));
  const excel = await download(page, link(page, "Excel"));
  const [{ data }] = await readExcelFile(excel);
  expect([data.length, statSync(excel).size > 30_000, problems]).toEqual([2001, true, []]);
});

test("a phone's first screen has the cost and the largest funded projects", async () => {
  const { page } = await open(browser, city, PHONE);
  expect(await textsOf(page, "#summary .cost, #summary .largest li")).toEqual([
    "Capital used: $94.6m of $95m",
    "Northern bus rapid transit $12.4m",
    "Harbour bridge renewal $9.8m",
    "Station interchange $8.2m",
  ]);
  const { y, height } = await page.locator("#summary .largest").boundingBox();
  expect(y + height).toBeLessThan(PHONE.viewport.height / 1.5);
});

test("under a scenario, a project's page gives the scenario's reason, and says whose the other is", async () => {
  const projects = [
    ["must", 1, 1, { status: "mandatory" }],
    ["other", 1, 2],
  ];
  const scenarios = [{ id: "without", exclude: ["must"] }];
  const report = await reportOf(await solve(knapsack(1, projects, { scenarios, search: QUICK })));
  const { page } = await open(browser, `${report}#view=projects&project=must&plan=2`);
  expect(await textsOf(page, "#project p, #case h2, #case .lead")).toEqual([
    "Not funded",
    "The scenario says that it cannot be funded.",
    "Why the recommendation funds it",
    "It is mandatory.",
  ]);
});

test("a link to a picked plan follows it to the next run, and says what has become of it", async () => {
  const reportWith = async (...projects) =>
    reportOf(await solve(oneOf([{ id: "jobs" }, { id: "carbon" }], projects, { search: QUICK })));
  const [a, b, even] = [
    ["a", 100, 10],
    ["b", 15, 100],
    ["even", 60, 60],
  ];
  const first = await reportWith(a, b);
  const { page } = await open(browser, first);
  await go(page, "Alternatives");
  await page.locator("#front").getByRole("button", { name: "Plan 2", exact: true }).click();
  await page.getByText("not the recommendation").waitFor();
  await go(page, "Overview");
  const { hash } = new URL(page.url());
  const opened = async (report) => {
    await page.goto("about:blank");
    await page.goto(report + hash);
    return textsOf(page, ".banner span, #funded .project");
  };
  const [picked, changed] = ["You are looking at Plan", "The portfolio has changed since this link was made."];
  expect(await opened(first)).toEqual([`${picked} 2, not the recommendation.`, "a"]);
  expect(await opened(await reportWith(a, b, even))).toEqual([
    `${changed} Its plan is now Plan 3, with today's figures.`,
    `${picked} 3, not the recommendation.`,
    "a",
  ]);
  expect(await opened(await reportWith(b, even))).toEqual([
    `${changed} Its plan is no longer among those found, so this is the recommendation.`,
    "even",
  ]);
});
