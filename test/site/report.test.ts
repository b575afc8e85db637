import { afterAll, beforeAll, expect, test } from "vitest";
import { launch, open } from "../support/browser.ts";
import { CITY, readJson, runFile, saved } from "../support/cli.ts";

const HOSTILE = '</script><img src=x onerror="alert(1)"><!--<script>';
let browser, run;

beforeAll(async () => {
  const input = readJson(CITY);
  input.name = input.projects[0].name = input.objectives[0].name = input.interactions[0].name = HOSTILE;
  [browser, run] = await Promise.all([launch(), runFile(saved(input), "--shards", "2")]);
});
afterAll(() => browser?.close());

const inkedCharts = () =>
  [...document.querySelectorAll("canvas")].filter(
    (canvas) =>
      canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.filter(Boolean).length > 5000,
  ).length;

test("from a file, the charts are drawn and nothing else is loaded", async () => {
  const { page, problems } = await open(browser, run.url);
  await expect.poll(() => page.evaluate(inkedCharts), { timeout: 20_000 }).toBe(await page.locator("canvas").count());
  expect(await page.locator("#front canvas").count()).toBe(2);
  expect(problems).toEqual([]);
});

test("picking another portfolio updates the other sections", async () => {
  const { page, problems } = await open(browser, run.url);
  const { front } = run.result;
  const other = front.findIndex(
    ({ usage, interactions }) =>
      usage.capital !== front[0].usage.capital && String(interactions) !== String(front[0].interactions),
  );
  const before = await page.locator("#interactions").innerText();
  await page
    .locator("#front")
    .getByRole("button", { name: `Plan ${other + 1}`, exact: true })
    .click();
  await page.getByText("not the recommendation").waitFor();
  expect(await page.locator("#summary h2").innerText()).toBe(`Fund ${front[other].projects.length} of 30 projects`);
  expect(await page.locator("#resources td").first().innerText()).toBe(`$${front[other].usage.capital}m`);
  expect(await page.locator("#interactions").innerText()).not.toBe(before);
  expect(problems).toEqual([]);
});

test.each([true, false])("a hostile name shows as text, with JavaScript %s", async (javaScriptEnabled) => {
  const { page, problems } = await open(browser, run.url, { javaScriptEnabled });
  expect(await page.locator("#projects tbody th").first().innerText()).toContain(HOSTILE);
  expect(await page.title()).toContain(HOSTILE);
  expect([await page.locator("img").count(), problems]).toEqual([0, []]);
});

test("without JavaScript every table reads in full", async () => {
  const { page } = await open(browser, run.url, { javaScriptEnabled: false });
  const { front, instance } = run.result;
  const text = await page.locator("#projects").innerText();
  for (const { id, name } of instance.projects) if (front[0].projects.includes(id)) expect(text).toContain(name);
  expect(await page.locator("#front tbody tr").count()).toBe(front.length);
  expect(await page.locator("#resources tbody tr").count()).toBe(8);
});
