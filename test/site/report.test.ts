import { readFileSync } from "node:fs";
import { join } from "node:path";
import readExcelFile from "read-excel-file/node";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launch, open } from "../support/browser.ts";
import { CITY, readJson, runFile, saved } from "../support/cli.ts";
import { knapsack } from "../support/instances.ts";
import { DESKTOP, download, eachView, faultsOf, go, namesIn, PHONE, reportOf } from "./support.ts";

const HOSTILE = '</script></noscript><img src=x onerror="alert(1)"><!--<script>$&';
let browser, run;

beforeAll(async () => {
  const input = readJson(CITY);
  input.name = input.projects[0].name = input.objectives[0].name = input.interactions[0].name = HOSTILE;
  input.projects[1].name = "港湾大桥整体更新及两岸引道改造工程".repeat(2);
  input.projects[4].name = "One_word_".repeat(12);
  [browser, run] = await Promise.all([launch(), runFile(saved(input), "--shards", "2", "--effort", "quick")]);
});
afterAll(() => browser?.close());

const blankCharts = () =>
  [...document.querySelectorAll("canvas")].filter(
    (canvas) =>
      canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.filter(Boolean).length < 5000,
  ).length;

test("the first screen holds the decision, the limits and the chart", async () => {
  const { page } = await open(browser, run.url, DESKTOP);
  const { front, analysis } = run.result;
  expect(await page.locator("#summary h2").innerText()).toBe(`Fund ${front[0].projects.length} of 30 projects`);
  for (const part of [".assurance", "#lead .breakdown", "#limits", "#funded .ledger"]) {
    const { y, height } = await page.locator(part).boundingBox();
    expect(y + height, `${part}`).toBeLessThan(900);
  }
  // More of a minimised objective is a loss, and is said to be one.
  const isRiskier = front[0].values.risk > analysis.baseline.values.risk;
  const [benefit, , , risk] = await page.locator("#summary .change").allInnerTexts();
  expect([benefit, risk]).toEqual([
    expect.stringMatching(/▲.*better/),
    expect.stringMatching(isRiskier ? /▲.*worse/ : /▼.*better/),
  ]);
});

test("every view draws its charts, is short and accessible, keeps names as text and loads nothing", async () => {
  const { page, problems } = await open(browser, run.url, DESKTOP);
  let charts = 0;
  await eachView(page, async (title) => {
    await expect.poll(() => page.evaluate(blankCharts)).toBe(0);
    charts += await page.locator("canvas").count();
    expect(await page.evaluate(() => document.documentElement.scrollHeight), `${title}`).toBeLessThan(4500);
    expect([await faultsOf(page), await page.locator("img").count()], `${title}`).toEqual([[], 0]);
  });
  expect(await page.title()).toContain(HOSTILE);
  expect([charts, problems]).toEqual([5, []]);
});

test("so is every view in dark mode on a phone, and a project's page", async () => {
  const { page } = await open(browser, `${run.url}#plan=2&weights=5_85_5_5`, { ...PHONE, colorScheme: "dark" });
  await eachView(page, async (title) => expect(await faultsOf(page), `${title}`).toEqual([]));
  await page.goto(`${run.url}#view=projects&project=interchange`);
  await page.locator("#neighbours").waitFor();
  expect(await faultsOf(page)).toEqual([]);
});

test("picking another plan changes every view, under a banner", async () => {
  const { page, problems } = await open(browser, `${run.url}#view=alternatives`);
  const { front, instance } = run.result;
  const other = front.findIndex(
    ({ usage, interactions }) =>
      usage.capital !== front[0].usage.capital && String(interactions) !== String(front[0].interactions),
  );
  await page.locator("#front").getByRole("button", { name: "Show all" }).click();
  await page
    .locator("#front")
    .getByRole("button", { name: `Plan ${other + 1}`, exact: true })
    .click();
  await page.getByText("not the recommendation").waitFor();
  await go(page, "Overview");
  expect(await page.locator("#limits").innerText()).toContain(`$${front[other].usage.capital}m of $95m`);
  await go(page, "Interactions");
  const lit = await page.locator(".tie.lit:not(.rule) title").allTextContents();
  const active = instance.interactions.filter(({ id }) => front[other].interactions.includes(id));
  expect(lit.map((title) => title.split(": ")[0]).sort()).toEqual(active.map(({ name }) => name).sort());
  expect(problems).toEqual([]);
});

test("without JavaScript every view and every table reads in full", async () => {
  const { page, problems } = await open(browser, run.url, { javaScriptEnabled: false, ...PHONE });
  const { front, instance } = run.result;
  expect((await namesIn(page, "#table")).sort()).toEqual(instance.projects.map(({ name }) => name).sort());
  expect(await page.locator("#front tbody tr").count()).toBe(front.length);
  for (const link of await page.locator("nav a").all())
    expect(await page.locator(`[id="${(await link.getAttribute("href")).slice(1)}"]`).isVisible()).toBe(true);
  expect([await page.locator(".network svg").count(), await page.locator("img").count(), problems]).toEqual([1, 0, []]);
});

test("an emailed copy gives the same spreadsheets as lie beside the report", async () => {
  const { page, problems } = await open(
    browser,
    `file://${saved(readFileSync(join(run.out, "index.html")), "mailed.html")}`,
  );
  for (const [name, file, contentsOf] of [
    ["Excel", "result.xlsx", readExcelFile],
    ["CSV", "projects.csv", readFileSync],
  ]) {
    const path = await download(page, page.getByRole("link", { name }));
    expect([path.endsWith(file), await contentsOf(path)]).toEqual([true, await contentsOf(join(run.out, file))]);
  }
  expect(problems).toEqual([]);
});

test("from any view, print gives a brief of two pages and then every project", async () => {
  const { page } = await open(browser, `${run.url}#view=projects&q=school`);
  await page.emulateMedia({ media: "print" });
  await expect.poll(async () => (await namesIn(page, "#appendix")).length).toBe(30);
  await page.addStyleTag({ content: "#appendix { display: none }" });
  const pdf = (await page.pdf({ format: "Letter" })).toString("latin1");
  expect(pdf.match(/\/Type \/Page\b/g)).toHaveLength(2);
});

test("a plan of one objective leaves out the views with nothing to say, and prints its warnings", async () => {
  const { url } = await runFile(
    saved(
      knapsack(5, [
        ["a", 2, 1],
        ["too dear", 9, 1],
      ]),
    ),
    "--shards",
    "1",
  );
  const { page } = await open(browser, url);
  expect(await page.locator("nav a").allInnerTexts()).toEqual([
    "Overview",
    "Projects",
    "Resources",
    "Alternatives",
    "Method",
  ]);
  const warnings = page.locator("details", { hasText: "to read before you rely on this" });
  expect(await warnings.innerText()).not.toContain("too dear");
  await expect
    .poll(async () => {
      await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
      return warnings.innerText();
    })
    .toContain("too dear");
});

test("an infeasible run's page is accessible", async () => {
  const { url } = await runFile(saved(knapsack(1, [["a", 2, 1, { status: "mandatory" }]])), "--shards", "1");
  expect(await faultsOf((await open(browser, url, PHONE)).page)).toEqual([]);
});

test("a portfolio's page charts its runs, and says when the newest has failed", async () => {
  const { values } = run.result.front[0];
  const history = [
    {
      kind: "upload",
      startedAt: "2027-01-04T09:00:00Z",
      status: "solved",
      values: { ...values, jobs: values.jobs / 2 },
    },
    {
      kind: "nightly",
      startedAt: "2027-01-05T02:00:00Z",
      status: "solved",
      values,
      reason: "improved",
      link: "b/index.html",
    },
    { kind: "upload", startedAt: "2027-01-06T09:00:00Z", status: "invalid", link: "c/index.html" },
  ];
  const { page, problems } = await open(browser, `${await reportOf(run.result, history)}#history`);
  expect(await page.locator("main .banner").innerText()).toContain("the file needs correcting");
  expect(await page.locator("#history .change").allInnerTexts()).toEqual(["Same", "▲ 100% better", "Same", "Same"]);
  // A total that never moved gets no chart.
  expect([await page.locator("#history canvas").count(), await faultsOf(page), problems]).toEqual([1, [], []]);
});
