import { readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import readExcelFile from "read-excel-file/node";
import { afterAll, expect, test } from "vitest";
import { paperExperiment } from "../../examples/paper-experiment.ts";
import { exampleResult } from "../release/fixtures.ts";
import { faultsOf, go, PHONE, textsOf } from "../site/support.ts";
import { launch } from "../support/browser.ts";
import { outrank, runFile, saved, scratch } from "../support/cli.ts";
import { knapsack } from "../support/instances.ts";
import {
  button,
  choose,
  drop,
  enter,
  field,
  frontOf,
  openWorkbench,
  outcome,
  planTracker,
  save,
  show,
  shown,
  solve,
  TRACKER,
} from "./support.ts";

const browser = await launch();
afterAll(() => browser.close());

const alertOf = async (page) => (await page.locator(".refusal").innerText()).replace(/\s+/g, " ");

test("from disk, an export is set up, solved and changed, and its saved setup gives the same front on the command line", async () => {
  const out = join(scratch(), "bench.html");
  expect(await outrank(["workbench", "--out", out])).toMatchObject({ code: 0 });
  expect(statSync(out).size).toBeLessThan(4.5e6);
  const { page, problems } = await openWorkbench(browser, pathToFileURL(out).href);
  const { said, front, setup } = await planTracker(page);
  expect(said).toMatch(/Comes in Print labels Goes out Import contacts .*Votes down 6/);
  expect(front).toEqual([{ projects: ["KT-1", "KT-6"], values: { Votes: 10 } }]);
  expect(setup).toMatch(/issues\.csv\.setup\.json$/);
  const list = saved(TRACKER, "issues.csv");
  expect(frontOf((await runFile(list, "--setup", setup)).result)).toEqual(front);
  expect(frontOf((await runFile(await save(page, "workbook.xlsx"))).result)).toEqual(front);
  const [{ data: decisions }] = await readExcelFile(await save(page, "result.xlsx"));
  expect(decisions.map(([id, _name, funded]) => `${id} ${funded}`)).toEqual([
    "id funded",
    "KT-1 yes",
    "KT-3 no",
    "KT-4 no",
    "KT-6 yes",
  ]);

  await button(page, "File").click();
  await choose(page, setup, list);
  await solve(page);
  expect((await shown(page)).front).toEqual(front);
  expect(problems()).toEqual([]);
});

test("the command replaces an earlier workbench, but no other file", async () => {
  const cwd = scratch();
  for (const _ of [1, 2]) expect(await outrank(["workbench"], { cwd })).toMatchObject({ code: 0 });
  const mine = saved("my notes", "notes.html");
  expect(await outrank(["workbench", "--out", mine])).toMatchObject({ code: 2 });
  expect(readFileSync(mine, "utf8")).toBe("my notes");
});

test("an instance needs only choosing and Solve, and gets the command line's front, even after a cancelled search", async () => {
  const file = saved({ ...paperExperiment(3, 70), search: { seed: 5, shards: 3, effort: "quick" } });
  const { page, problems } = await openWorkbench(browser);
  await choose(page, file);
  await button(page, "Solve").click();
  await button(page, "Cancel").click();
  expect(await page.locator(".busy, .at-plan").count()).toBe(0);
  await solve(page);
  const { front } = await shown(page);
  expect(front.length).toBeGreaterThan(5);
  expect(front).toEqual(frontOf((await runFile(file)).result));
  expect(problems()).toEqual([]);
});

test("changes add up, an impossible one names its conflict, and they can be undone or kept as a scenario", async () => {
  const projects = [
    ["weir", 4, 9],
    ["ford", 3, 5],
    ["gate", 2, 2],
    ["mast", 6, 1],
  ];
  const { page, problems } = await openWorkbench(browser);
  await choose(page, saved(knapsack(7, projects)));
  await solve(page);
  await show(page, "Try changes");
  await button(page, "Fund mast").click();
  expect(await outcome(page, "Fund mast")).toContain("1 in, 2 out");
  await button(page, "Fund weir").click();
  expect(await alertOf(page)).toMatch(/Fund weir.*(weir.*mast|mast.*weir)/);
  await enter(page, "Budget for budget", "10");
  expect(await outcome(page, "Limit budget to 10")).toContain("Comes in weir Goes out Nothing");
  await button(page, "Undo").click();
  await expect.poll(() => textsOf(page, ".tried span")).toEqual(['Tried so far: "mast" is funded by an override.']);

  await enter(page, "Name of the scenario", "The mayor's mast");
  await page.locator("nav [aria-current]", { hasText: "Scenarios" }).waitFor();
  const { front, instance, scenarios, plans, log } = await shown(page);
  expect([front[0].projects, log]).toEqual([["weir", "ford"], undefined]);
  expect(instance.scenarios).toMatchObject([{ name: "The mayor's mast", overrides: [{ project: "mast" }] }]);
  expect(plans[scenarios[0].plan].usage).toEqual({ budget: 6 });

  await page.getByRole("link", { name: "Show this plan" }).click();
  await button(page, "Adopt this plan").click();
  expect(await outcome(page, "Adopt the best plan for")).toContain("Comes in mast");
  expect((await shown(page)).instance.overrides).toMatchObject([{ project: "mast", fund: true }]);
  expect(problems()).toEqual([]);
});

test("a committee and a shared cost are set up by hand, and outlive an objective that they name", async () => {
  const table = "Scheme,Cost,Jobs,Trees,Views\nWeir,4,9,1,1\nFord,4,1,9,2\nGate,4,6,6,3\nMast,1,7,7,5\nHut,1,7,7,4\n";
  const setup = { id: "Scheme", limit: ["Cost=5"], maximize: ["Jobs", "Trees", "Views"] };
  const file = saved(table, "town.csv");
  const { page, problems } = await openWorkbench(browser);
  await choose(page, file, saved(setup, "town.csv.setup.json"));
  await page.locator("summary", { hasText: "Rules and interactions" }).click();
  await field(page, "Add a rule").selectOption("These share a cost or a benefit");
  for (const name of ["Mast", "Hut"]) await button(page, `Pick ${name}`).click();
  await enter(page, "Change in Cost", "9");
  await enter(page, "Change in Views", "2");
  await button(page, "Add").click();
  await page.getByText("Any of Mast and Hut: Cost +9").waitFor();

  await page.locator("summary", { hasText: "Stakeholders" }).click();
  for (const [at, [name, ignored]] of [
    ["Union", "Trees"],
    ["Greens", "Jobs"],
  ].entries()) {
    await button(page, "Add a stakeholder").click();
    await enter(page, `Name of Stakeholder ${at + 1}`, name);
    await enter(page, `Importance of ${ignored} to ${name}`, "0");
  }
  await button(page, "Remove the objective Views").click();
  await expect.poll(() => field(page, "Importance of Jobs").inputValue()).toBe("0.5");
  expect(await faultsOf(page)).toEqual([]);
  await solve(page);
  const { front, instance } = await shown(page);
  const { result } = await runFile(file, "--setup", await save(page, "setup.json"));
  expect(instance.stakeholders.map(({ name }) => name)).toEqual(["Union", "Greens"]);
  expect([...result.stakeholders.map(({ best }) => best), result.compromise].map(({ projects }) => projects)).toEqual([
    ["Weir"],
    ["Ford"],
    ["Gate"],
  ]);
  expect([front, problems()]).toEqual([frontOf(result), []]);
});

test("years in an export's titles become periods, and a project is locked or dragged on the timeline", async () => {
  const { page, problems } = await openWorkbench(browser);
  await drop(page, "capital.csv", "Scheme,FY27,FY28,FY29,Score\nWeir,4,,,9\nFord,,4,,5\nGate,,,4,2\n");
  await page.getByLabel(/^Budget for .* in FY27$/).fill("4");
  await enter(page, "Value lost for each period of waiting", "10");
  await solve(page);
  await go(page, "Schedule");
  await button(page, "Lock Ford").click();
  expect(await outcome(page, "Start Ford in FY28")).toContain("no change");
  await button(page, "Close").click();
  const bar = (name) => page.locator(".timeline li", { hasText: name }).locator(".rail > span");
  await bar("Gate").hover();
  const { x, y } = await bar("Weir").boundingBox();
  await page.mouse.down();
  await page.mouse.move(x + 150, y, { steps: 3 });
  await page.mouse.up();
  expect(await outcome(page, "Start Gate in FY27")).toMatch(/2 changed.*Weir \(FY29\); Gate \(FY27\)/);
  await button(page, "Unlock Gate").click();
  await outcome(page, "Withdraw the override on Gate");
  expect((await shown(page)).log.map(({ kind }) => kind)).toEqual(["override", "override", "withdrawal"]);
  expect(problems()).toEqual([]);
});

test("choices between pairs of plans become new weights", async () => {
  const { page, problems } = await openWorkbench(browser);
  await choose(page, saved(exampleResult("city-plan.json"), "result.json"));
  await show(page, "Try changes");
  const weights = () =>
    page.locator("#trying [aria-label^=Importance]").evaluateAll((all) => all.map(({ value }) => value));
  const before = await weights();
  await page.getByRole("link", { name: "Choose between pairs of plans" }).click();
  for (const _ of [1, 2, 3]) await button(page, "I prefer the second").click();
  await button(page, "Learn from 3 choices").click();
  expect(await outcome(page, "Weights learned from 3 choices")).toMatch(/agree with \d of your 3 choices/);
  expect([before.length, String(await weights()) === String(before)]).toEqual([4, false]);
  expect(problems()).toEqual([]);
});

const RELEASED = "test/release/a22bb81";
const RESULT = `${RELEASED}/site/r/2baf866889d97d30dfec7eda22fe00cc/result.json`;

const LATER = "test/release/2df96f7/files";

test.each([
  [RESULT, RESULT],
  [`${RELEASED}/harbour-report.html`, RESULT],
  [`${LATER}/years-result.json`, `${LATER}/years-result.json`],
  [`${LATER}/years-report.html`, `${LATER}/years-result.json`],
])("%s opens, is saved as it was, and takes a change", async (file, result) => {
  const { front, instance } = JSON.parse(readFileSync(result, "utf8"));
  const { page, problems } = await openWorkbench(browser);
  await choose(page, file);
  await page.getByText(`Fund ${front[0].projects.length} of ${instance.projects.length} projects`).waitFor();
  expect((await shown(page)).front).toEqual(frontOf({ front }));
  await go(page, "Projects");
  await page
    .locator("#table tr", { hasText: /lose its place|close call/ })
    .getByRole("button", { name: /^Leave out/ })
    .first()
    .click();
  expect(await outcome(page, "Leave out")).toMatch(/\d out/);
  expect(problems()).toEqual([]);
});

test("a setup that the last release saved opens with its list, and gives the command line's plan", async () => {
  const [list, setup] = ["requests.csv", "setup.json"].map((name) => resolve(LATER, name));
  const { page, problems } = await openWorkbench(browser);
  await choose(page, list, setup);
  await solve(page);
  expect([(await shown(page)).front, problems()]).toEqual([
    frontOf((await runFile(list, "--setup", setup)).result),
    [],
  ]);
});

test("pasted cells are corrected by keyboard, given a word scale, shares and a rule, and stay text throughout", async () => {
  const hostile = "<img src=x onerror=alert(1)></script>";
  const rows = [
    ["Project", "Area", "Cost", "Priority"],
    [hostile, "East", 4, "High"],
    ["Ford", "East", "TBD", "Medium"],
    ["Gate", "West", 3, "Low"],
    ["Mast", "West", 2, "Low"],
    ["Total", "", 9, ""],
  ];
  const { page, problems } = await openWorkbench(browser);
  expect(await faultsOf(page)).toEqual([]);
  await page.evaluate(
    (text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
    },
    rows.map((row) => row.join("\t")).join("\n"),
  );
  await page.getByLabel("Leave out rows without a cost").uncheck();
  await expect.poll(() => textsOf(page, "td.error")).toEqual([expect.stringContaining("TBD")]);
  expect((await textsOf(page, ".aside th")).join()).toContain("6 Total, skipped");
  expect(await faultsOf(page)).toEqual([]);

  await page.locator('.preview td[tabindex="0"]').focus();
  for (const key of ["ArrowDown", "ArrowRight", "ArrowRight", "Enter"]) await page.keyboard.press(key, { delay: 30 });
  await enter(page, "Cell C3", "5");
  await page.getByText("Ready to choose among 4 projects").waitFor();
  await enter(page, "Budget for Cost", "9,5");
  await button(page, "Solve").click();
  expect([
    await field(page, "Budget for Cost").getAttribute("aria-invalid"),
    await page.locator(".busy").count(),
  ]).toEqual(["true", 0]);
  await enter(page, "Budget for Cost", "9");
  await enter(page, "Number for High in Priority", "20");
  await field(page, "Meaning of Area").selectOption("Fair shares");
  await enter(page, "At most", "7");
  await field(page, "Add a rule").selectOption("One project needs others");
  for (const name of [`Pick ${hostile}`, "Pick Gate", "Add"]) await button(page, name).click();
  await page.getByText(`${hostile} needs Gate`).waitFor();
  expect(await faultsOf(page)).toEqual([]);

  await solve(page);
  await show(page, "Try changes");
  await button(page, "Leave out Mast").click();
  await outcome(page, "Leave out Mast");
  expect(await faultsOf(page)).toEqual([]);
  expect((await shown(page)).front).toEqual([{ projects: ["2", "4"], values: { Priority: 21 } }]);
  expect(JSON.parse(readFileSync(await save(page, "setup.json"), "utf8"))).toMatchObject({
    scale: ["Priority=High:20,Medium:2,Low:1"],
    share: ["Area=..7"],
    corrections: [{ project: "Ford", column: "Cost", was: "TBD", is: "5" }],
    rules: [{ type: "requires", project: "2", projects: ["4"] }],
  });
  await page.setViewportSize(PHONE.viewport);
  await page.emulateMedia({ colorScheme: "dark" });
  for (const stage of ["Plan", "Set up", "File"]) {
    await button(page, stage).click();
    expect(await faultsOf(page)).toEqual([]);
  }
  expect([await page.locator("img").count(), problems()]).toEqual([0, []]);
});

test("files past the limits are refused", async () => {
  const { page, problems } = await openWorkbench(browser);
  await choose(page, saved(new Uint8Array(51 * 2 ** 20), "huge.csv"));
  expect(await alertOf(page)).toContain("the limit is 50 MB");
  await drop(page, "long.csv", `name,cost,score\n${"a,1,1\n".repeat(30_000)}`);
  await expect.poll(() => alertOf(page)).toMatch(/long\.csv.*25,000/);
  expect(problems()).toEqual([]);
});
