import axe from "axe-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { criteriaOf, pointOf } from "../../core/preference/criteria.ts";
import { rank } from "../../core/preference/ranking.ts";
import { launch, open } from "../support/browser.ts";
import { CITY, outrank, readJson, runFile, saved, scratch } from "../support/cli.ts";
import { knapsack, valid } from "../support/instances.ts";

let browser, run;

beforeAll(async () => {
  [browser, run] = await Promise.all([launch(), runFile(CITY, "--shards", "2")]);
});
afterAll(() => browser?.close());

const names = (page, section) =>
  page.locator(`${section} tbody th`).evaluateAll((cells) => cells.map((cell) => cell.firstChild.textContent));

async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: button }).click()]);
  const path = `${scratch()}/${file.suggestedFilename()}`;
  await file.saveAs(path);
  return path;
}

test("a sponsor finds their project, its reason and the best plan with it", async () => {
  const { page, problems } = await open(browser, run.url);
  const { instance, analysis } = run.result;
  const at = analysis.projects.findIndex(({ reason, flipped }) => reason === "displaced" && flipped);
  const nameOf = (id) => instance.projects.find((project) => project.id === id).name;
  await page.getByLabel("Find a project").fill(instance.projects[at].name.toUpperCase());
  await expect.poll(() => names(page, "#why")).toEqual([instance.projects[at].name]);
  await page.locator("#why summary").press("Enter");
  const text = await page.locator("#why tbody").innerText();
  const { because, flipped } = analysis.projects[at];
  for (const part of [...because, ...flipped.drop.map(nameOf)]) expect(text).toContain(part);
  expect(problems).toEqual([]);
});

test("the funded projects sort by a column", async () => {
  const { page } = await open(browser, run.url);
  const { instance, front } = run.result;
  const funded = instance.projects.filter(({ id }) => front[0].projects.includes(id));
  await page.locator("#projects thead button").nth(1).click();
  const [dearest] = funded.sort((a, b) => b.costs.capital - a.costs.capital);
  await expect.poll(async () => (await names(page, "#projects"))[0]).toBe(dearest.name);
});

test("any two plans are compared, with their relation in words", async () => {
  const { page, problems } = await open(browser, run.url);
  const { instance, front, analysis } = run.result;
  const criteria = criteriaOf(instance);
  const [leader] = front.map(({ values }) => pointOf(instance, values));
  const beaten = analysis.pool.findIndex(
    ({ values }) => rank(criteria, [{ point: leader }, { point: pointOf(instance, values) }]).length === 1,
  );
  const index = front.length + beaten;
  await page.locator("#compare select").nth(1).selectOption({ index });
  const verdict = page.locator("#compare .assurance");
  await expect.poll(() => verdict.innerText()).toBe(`The recommended plan is clearly better than Plan ${index + 1}.`);
  const added = instance.projects.find(({ id }) => id === analysis.pool[beaten].add[0]);
  expect(await page.locator("#compare dd").first().innerText()).toContain(added.name);
  expect(problems).toEqual([]);
});

test("a slider re-ranks as core does, and the download carries its weights", async () => {
  const { page, problems } = await open(browser, run.url);
  const { instance, front, analysis } = run.result;
  await page.locator("#weights input").nth(1).fill("90");
  const changed = valid(readJson(await download(page, "Download the file with these weights")));
  expect([changed.objectives[1].weight, changed.projects]).toEqual([90, instance.projects]);
  const known = [...front, ...analysis.pool].map(({ values }, index) => ({ index, point: pointOf(instance, values) }));
  const [{ member }] = rank(criteriaOf(changed), known);
  expect(member.index).toBeGreaterThan(0);
  expect(await page.locator("#weights .assurance").innerText()).toContain(`Plan ${member.index + 1} ranks first`);
  expect(await page.locator("#weights").innerText()).toContain("not a new search");
  expect(problems).toEqual([]);
});

test("a view comes back from its URL", async () => {
  const { page } = await open(browser, run.url);
  const before = await page.locator("main").innerText();
  await page.locator("#alternatives .options button").nth(1).click();
  await page.locator("#projects input").fill("north");
  await page.locator("#projects thead button").nth(1).click();
  await page.locator("#weights input").first().fill("5");
  await page.locator("#weights .assurance").waitFor();
  const view = await page.locator("main").innerText();
  const { page: shared, problems } = await open(browser, page.url());
  await expect.poll(() => shared.locator("main").innerText()).toBe(view);
  expect(await shared.locator("#projects input").inputValue()).toBe("north");
  expect([view === before, problems]).toEqual([false, []]);
});

test("a damaged URL gives the plain view", async () => {
  const { page, problems } = await open(browser, `${run.url}#plan=9999&weights=a_b&sort=99&a=-1&choices=1-x.&safe=0`);
  await page.locator("#weights input").first().waitFor();
  expect([await page.locator("#summary .eyebrow").textContent(), problems]).toEqual(["Recommended plan", []]);
});

test("choices made in the report are saved in a file that learn reads", async () => {
  const { page } = await open(browser, run.url);
  const { front, analysis } = run.result;
  await page.getByRole("button", { name: "I prefer the second" }).click();
  const file = await download(page, "Save 1 choice");
  const [{ prefer, over }] = readJson(file).choices;
  expect([prefer, over]).toEqual([front[analysis.alternatives[1].index].projects, front[0].projects]);
  const { code, stdout } = await outrank(["learn", CITY, "--choices", file, "--out", `${scratch()}/learned.json`]);
  expect([code, stdout]).toEqual([0, expect.stringContaining("of 1 choice")]);
});

test("printing unfolds the warnings", async () => {
  const { url } = await runFile(
    saved(
      knapsack(5, [
        ["a", 2, 1],
        ["too dear", 9, 1],
      ]),
    ),
  );
  const { page } = await open(browser, url);
  const warnings = page.locator("details", { hasText: "to read before you rely on this" });
  expect(await warnings.innerText()).not.toContain("too dear");
  await expect
    .poll(async () => {
      await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
      return warnings.innerText();
    })
    .toContain("too dear");
});

async function seriousViolations(url, options) {
  const { page } = await open(browser, url, options);
  await page.evaluate(() => document.querySelectorAll("details").forEach((details) => (details.open = true)));
  await page.evaluate(axe.source);
  const { violations, passes } = await page.evaluate(() => window.axe.run());
  expect(passes.length).toBeGreaterThan(10);
  return violations
    .filter(({ impact }) => ["serious", "critical"].includes(impact))
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

test.each([
  ["on a desktop", {}],
  ["in dark mode on a phone", { colorScheme: "dark", viewport: { width: 390, height: 800 } }],
])("axe-core finds no serious violation %s", async (_how, options) => {
  expect(await seriousViolations(`${run.url}#plan=2&weights=5_85_5_5`, options)).toEqual([]);
});

test("axe-core finds none on the page of an infeasible run", async () => {
  const { url } = await runFile(saved(knapsack(1, [["a", 2, 1, { status: "mandatory" }]])));
  expect(await seriousViolations(url)).toEqual([]);
});
