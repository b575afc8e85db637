import { afterAll, beforeAll, expect, test } from "vitest";
import { criteriaOf, pointOf } from "../../core/preference/criteria.ts";
import { rank } from "../../core/preference/ranking.ts";
import { viewOf } from "../../core/view/open.ts";
import { exampleResult } from "../release/fixtures.ts";
import { launch, open } from "../support/browser.ts";
import { CITY, outrank, readJson, scratch } from "../support/cli.ts";
import { valid } from "../support/instances.ts";
import { download, go, namesIn, reportOf } from "./support.ts";

let browser, run;

beforeAll(async () => {
  const result = exampleResult("city-plan.json");
  run = { result, url: await reportOf(result) };
  browser = await launch();
});
afterAll(() => browser?.close());

const funded = () => run.result.instance.projects.filter(({ id }) => run.result.front[0].projects.includes(id));
const projectsWhere = (holds) =>
  run.result.instance.projects
    .filter((project, j) => holds(run.result.analysis.projects[j], project))
    .map(({ name }) => name)
    .sort();

test("a sponsor finds their project, what it would push out, and a link to its own page", async () => {
  const { page, problems } = await open(browser, run.url);
  const { instance, analysis } = run.result;
  const reversalOf = viewOf(run.result).reversalOf;
  const at = analysis.projects.findIndex(
    ({ reason, coreIndex }, j) => reason === "displaced" && coreIndex < 0.5 && reversalOf(j).closest.margin > 0,
  );
  const [{ id, because }, { add, drop }] = [analysis.projects[at], reversalOf(at).closest];
  expect(run.result.front[0].projects).toContain(drop[0]);
  const nameOf = (wanted) => instance.projects.find((project) => project.id === wanted).name;
  await go(page, "Projects");
  await page.getByLabel("Find a project").fill(nameOf(id).toUpperCase());
  await expect.poll(() => namesIn(page, "#table")).toEqual([nameOf(id)]);
  expect(await page.locator("#table td.prose").innerText()).toMatch(
    new RegExp(`^It would be a close call with [\\d.]+% more value.\\s+The plan with it .*drops "`),
  );
  await page.locator("#table tbody a").press("Enter");
  await page.locator("#case").waitFor();
  const { page: shared } = await open(browser, page.url());
  const text = await shared.locator("main").innerText();
  for (const part of [nameOf(id), ...because, ...add.map(nameOf), ...drop.map(nameOf)]) expect(text).toContain(part);
  await page.goBack();
  await expect.poll(() => namesIn(page, "#table")).toEqual([nameOf(id)]);
  expect(problems).toEqual([]);
});

test("the table sorts, filters, and groups with subtotals", async () => {
  const { page } = await open(browser, `${run.url}#view=projects`);
  await page.getByRole("button", { name: /^Funded/ }).click();
  for (const _ of ["descending", "ascending"])
    await page.locator("#table thead").getByRole("button", { name: "Capital" }).click();
  const cheapestFirst = funded().sort((a, b) => a.costs.capital - b.costs.capital);
  await expect.poll(() => namesIn(page, "#table")).toEqual(cheapestFirst.map(({ name }) => name));
  await page.getByRole("button", { name: /^All/ }).click();
  await page.getByLabel("Group by").selectOption("Region");
  const north = funded().filter(({ groups }) => groups.region === "North");
  const total = Number(north.reduce((sum, { costs }) => sum + costs.capital, 0).toFixed(1));
  expect(await page.locator(".subtotal", { hasText: "North" }).innerText()).toMatch(
    new RegExp(`\\s${north.length} of \\d+ funded\\s+\\$${total}m`),
  );
});

test("links to the single-page report open the same thing", async () => {
  const { page, problems } = await open(browser, run.url);
  const follow = async (hash, section) => {
    await page.goto("about:blank");
    await page.goto(`${run.url}#${hash}`);
    const { y } = await page.locator(section).boundingBox();
    expect(y >= 0 && y < 600, `${hash}`).toBe(true);
    return namesIn(page, "#table");
  };
  const northern = funded().filter(({ name, groups }) => /north/i.test(name + groups.region));
  expect(await follow("find=north&sort=-5", "#table")).toEqual(
    northern.sort((a, b) => b.values.jobs - a.values.jobs).map(({ name }) => name),
  );
  expect((await follow("safe=1", "#value")).sort()).toEqual(projectsWhere(({ coreIndex }) => coreIndex === 1));
  expect(await follow("ask=bridge", "#table")).toEqual(["Harbour bridge renewal"]);
  expect(await follow("why", "#table")).toHaveLength(30 - funded().length);
  await follow("a=2&b=3", "#compare");
  expect(await page.locator("#compare thead").innerText()).toMatch(/Plan 2\s+Plan 3/);
  await follow("plan=3&b=3", "#summary");
  expect(await page.locator("#summary .eyebrow").textContent()).toBe("Plan 3");
  for (const [hash, section] of Object.entries({
    "x=3&y=4": "#front",
    "curve=2": "#budget",
    "weights=5_85_5_5": "#weights",
  }))
    await follow(hash, section);
  for (const id of ["gain", "resources", "interactions", "alternatives", "method"]) await follow(id, `#${id}`);
  expect(problems).toEqual([]);
});

test("any two plans are compared, with their relation in words", async () => {
  const { page, problems } = await open(browser, `${run.url}#view=alternatives`);
  const { instance, front, analysis } = run.result;
  const criteria = criteriaOf(instance);
  const [leader] = front.map(({ values }) => pointOf(instance, values));
  const beaten = analysis.pool.findIndex(
    ({ values }) => rank(criteria, [{ point: leader }, { point: pointOf(instance, values) }]).length === 1,
  );
  const index = front.length + beaten;
  await page.locator("#compare select").nth(1).selectOption({ index });
  const verdict = page.locator("#compare .finding");
  await expect.poll(() => verdict.innerText()).toBe(`The recommended plan is clearly better than Plan ${index + 1}.`);
  const added = instance.projects.find(({ id }) => id === analysis.pool[beaten].add[0]);
  expect(await page.locator("#compare dd").first().innerText()).toContain(added.name);
  expect(problems).toEqual([]);
});

test("a slider re-ranks as core does, and the download carries its weights", async () => {
  const { page, problems } = await open(browser, `${run.url}#view=priorities`);
  const { instance, front, analysis } = run.result;
  await page.locator("#weights input").nth(1).fill("90");
  const changed = valid(
    readJson(await download(page, page.getByRole("button", { name: "Download the file with these weights" }))),
  );
  expect([changed.objectives[1].weight, changed.projects]).toEqual([90, instance.projects]);
  const known = [...front, ...analysis.pool].map(({ values }, index) => ({ index, point: pointOf(instance, values) }));
  const [{ member }] = rank(criteriaOf(changed), known);
  expect(member.index).toBeGreaterThan(0);
  expect(await page.locator("#weights .finding").innerText()).toContain(`Plan ${member.index + 1} ranks first`);
  expect(await page.locator("#weights").innerText()).toContain("not a new search");
  expect(problems).toEqual([]);
});

test("a view comes back from its URL", async () => {
  const { page } = await open(browser, `${run.url}#view=alternatives`);
  await page.locator("#alternatives .options button").first().click();
  await go(page, "Projects");
  await page.getByLabel("Find a project").fill("north");
  await page.locator("#table thead button").first().click();
  await page.locator("[aria-sort]").waitFor();
  const view = await page.locator("body").innerText();
  const { page: shared, problems } = await open(browser, page.url());
  await expect.poll(() => shared.locator("body").innerText()).toBe(view);
  expect([
    view.includes("not the recommendation"),
    await shared.getByLabel("Find a project").inputValue(),
    problems,
  ]).toEqual([true, "north", []]);
});

test("a damaged URL gives the plain view", async () => {
  const { page, problems } = await open(
    browser,
    `${run.url}#view=x&plan=9999&weights=a_b&order=99&a=-1&choices=1-x.&only=0&group=y`,
  );
  expect(await page.locator("#summary .eyebrow").textContent()).toBe("Recommended plan");
  for (const title of ["Priorities", "Alternatives", "Projects"]) await go(page, title);
  expect([(await namesIn(page, "#table")).length, problems]).toEqual([30, []]);
});

test("choices made in the report are saved in a file that learn reads", async () => {
  const { page } = await open(browser, `${run.url}#view=alternatives`);
  const { front, analysis } = run.result;
  await page.getByRole("button", { name: "I prefer the second" }).click();
  const file = await download(page, page.getByRole("button", { name: "Save 1 choice" }));
  const [{ prefer, over }] = readJson(file).choices;
  expect([prefer, over]).toEqual([front[analysis.alternatives[1].index].projects, front[0].projects]);
  const { code, stdout } = await outrank(["learn", CITY, "--choices", file, "--out", `${scratch()}/learned.json`]);
  expect([code, stdout]).toEqual([0, expect.stringContaining("of 1 choice")]);
});
