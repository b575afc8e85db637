import { afterAll, expect, test } from "vitest";
import { simulate } from "../../core/analysis/risk/simulation.ts";
import { solve } from "../../core/index.ts";
import { chanceInWords } from "../../core/view/risk-words.ts";
import { slidesOf } from "../../site/slides/slides.ts";
import { launch, open } from "../support/browser.ts";
import { knapsack } from "../support/instances.ts";
import { button, choose, enter, openWorkbench, shown, solve as solveInPage } from "../workbench/support.ts";
import { saved } from "../support/cli.ts";
import { faultsOf, go, PHONE, reportOf, slideTexts, textsOf } from "./support.ts";

const search = { shards: 1, effort: "quick" };
const browser = await launch();
afterAll(() => browser.close());

const PROJECTS = [
  ["weir", 50, 9],
  ["ford", 45, 5],
  ["gate", 20, 2],
];

test("the Risk view and the headline follow the picked plan, and the slides have the headline", async () => {
  const input = knapsack(100, PROJECTS, { scenarios: [{ id: "lean", exclude: ["ford"] }], search });
  input.resources[0].range = ["-10%", "+30%"];
  const result = await solve(input);
  const [own, lean] = [result.risk, simulate(result.instance, result.scenarios[0].recommendation)].map(
    ({ resources }) => `The chance of staying within budget is ${chanceInWords(resources.budget.chance)}`,
  );
  expect(own).not.toBe(lean);
  expect(slideTexts(await slidesOf(result))[0]).toContain(own);
  const { page, problems } = await open(browser, await reportOf(result), PHONE);
  expect(await page.locator("#summary").innerText()).toContain(own);
  await go(page, "Scenarios");
  await page.getByRole("link", { name: "Show this plan" }).click();
  await go(page, "Risk");
  expect(await textsOf(page, "#risk-1 h2, #risk-1 .project, #drop tbody th")).toEqual([
    lean,
    "weir",
    "gate",
    "gate",
    "weir",
  ]);
  expect([await faultsOf(page), problems]).toEqual([[], []]);
});

test("targets that cannot all be met show the nearest plan", async () => {
  const input = knapsack(100, PROJECTS, { search });
  input.objectives[0].target = 16;
  const { page } = await open(browser, await reportOf(await solve(input)));
  expect((await textsOf(page, "main"))[0]).toMatch(
    /No plan can meet every target.*nearest plan funds 2 projects.*12.5% short.*weir ford/,
  );
  expect(await faultsOf(page)).toEqual([]);
});

test("in the workbench a target is lowered to what can be had, and ranges are offered and then held with confidence", async () => {
  const { page, problems } = await openWorkbench(browser);
  await choose(page, saved(`Name,Cost,Score\n${PROJECTS.join("\n")}`, "river.csv"));
  await enter(page, "Budget for Cost", "100");
  await page.locator("summary", { hasText: "Targets" }).click();
  await enter(page, "Score, at least", "16");
  await button(page, "Solve").click();
  await button(page, "Lower the targets to the nearest plan's").click();
  await page.getByText("An overrun of 5.3% would break the limit on Cost.").waitFor();
  await page.getByRole("button", { name: /^What if costs range/ }).click();
  await page.locator("#risk-1").waitFor();
  await button(page, "Set up").click();
  await enter(page, "Score, at least", "");
  await page.getByLabel("Stay within Cost").selectOption("80% of the time");
  await solveInPage(page);
  const { front, risk } = await shown(page);
  expect([front[0].values, risk.resources.Cost.chance > 0.8, problems()]).toEqual([{ Score: 11 }, true, []]);
});
