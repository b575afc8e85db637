import { readFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { launch } from "../support/browser.ts";
import { resultAt, testStack } from "../support/stack.ts";
import { button, frontOf, openWorkbench, outcome, planTracker, show, TRACKER } from "./support.ts";

const [browser, stack] = await Promise.all([launch(), testStack()]);
afterAll(() => browser.close());

test("under the deployed headers, the workbench's setup works in the bucket, and that report opens in the workbench", async () => {
  const { page, problems } = await openWorkbench(browser, stack.site);
  await page.getByRole("link", { name: "Open the workbench" }).click();
  await page.locator(".at-start").waitFor();
  const { front, setup } = await planTracker(page);
  await stack.upload("issues.csv.setup.json", readFileSync(setup));
  const { report } = await stack.run("issues.csv", TRACKER);
  expect(frontOf(await resultAt(report))).toEqual(front);
  expect(problems()).toEqual([]);

  const sent = [];
  const reader = await openWorkbench(browser, report);
  reader.page.context().on("request", (request) => sent.push(request));
  const [opened] = await Promise.all([reader.page.waitForEvent("popup"), button(reader.page, "Try changes").click()]);
  await show(opened, "Try changes");
  await button(opened, "Leave out Invoice totals").click();
  expect(await outcome(opened, "Leave out Invoice totals")).toContain("Comes in Change log");
  const [token] = /[\da-f]{32}/.exec(report);
  const traces = await Promise.all(sent.map(async (each) => each.url() + JSON.stringify(each.headers())));
  traces.push(opened.url(), await opened.evaluate(() => document.referrer));
  expect(traces.join()).toContain("/workbench.html");
  expect(traces.join()).not.toContain(token);
  expect((await fetch(report)).headers.get("content-security-policy")).not.toMatch(/wasm|worker/);
  expect(reader.problems()).toEqual([]);
});
