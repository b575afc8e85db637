import { afterAll, expect, test } from "vitest";
import { launch } from "../support/browser.ts";
import { button, drop, enter, field, openWorkbench, outcome, show, solve } from "./support.ts";

const browser = await launch();
afterAll(() => browser.close());

const PLAN = {
  version: 1,
  periods: ["2027", "2028", "2029"],
  objectives: [{ id: "score" }],
  resources: [{ id: "cost", max: 150 }],
  projects: [
    { id: "Weir", costs: { cost: [40, 20] }, values: { score: 9 }, latest: "2027" },
    { id: "Gate", costs: { cost: 80 }, values: { score: 3 }, earliest: "2029" },
  ],
  search: { shards: 1, effort: "quick" },
};

test("typed corrections wait until they are applied, and a total is what is left of it from then on", async () => {
  const { page, problems } = await openWorkbench(browser);
  await drop(page, "plan.json", JSON.stringify(PLAN));
  await solve(page);
  await show(page, "Edit");
  await page.getByLabel("Add 2030 at the end").check();
  await enter(page, "Weir has spent", "45");
  await show(page, "Try changes");
  await page.getByText("does not yet count what you said really happened to 1 project").waitFor();
  await button(page, "Show me").click();
  expect(await field(page, "Weir has spent").inputValue()).toBe("45");
  await button(page, "Roll forward").click();
  await outcome(page, "Roll forward to 2028");

  // The plan now ends later, so its total was given anew, and the correction must be taken off that.
  await enter(page, "Weir has spent", "70");
  await button(page, "Apply the corrections").click();
  expect(await outcome(page, "Correct what happened")).toMatch(/Goes out.*Gate/);
  await show(page, "Try changes");
  expect(await field(page, "Budget for cost").inputValue()).toBe("80");
  expect([await page.getByText("does not yet count").count(), problems()]).toEqual([0, []]);
});

test("a total that the past comes off is shown as what is left, and typed as that", async () => {
  const { page } = await openWorkbench(browser);
  await drop(page, "plan.json", JSON.stringify(PLAN));
  await solve(page);
  await show(page, "Edit");
  await button(page, "Roll forward").click();
  await outcome(page, "Roll forward to 2028");
  await show(page, "Try changes");
  expect(await field(page, "Budget for cost").inputValue()).toBe("110");
  await enter(page, "Budget for cost", "150");
  await outcome(page, "Limit cost to 150");
  expect(await field(page, "Budget for cost").inputValue()).toBe("150");
});
