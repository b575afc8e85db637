import readExcelFile from "read-excel-file/node";
import { readFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { check, solve as solveHere } from "../../core/index.ts";
import { faultsOf, go, PHONE, slideTexts, textsOf } from "../site/support.ts";
import { launch } from "../support/browser.ts";
import { runFile, saved } from "../support/cli.ts";
import { knapsack } from "../support/instances.ts";
import { storedPlan } from "../support/reading.ts";
import {
  button,
  choose,
  drop,
  enter,
  field,
  frontOf,
  kept,
  openWorkbench,
  outcome,
  save,
  show,
  shown,
  solve,
  WORKBENCH,
} from "./support.ts";

const browser = await launch();
afterAll(() => browser.close());

const HEADER = "Scheme,2027,2028,2029,Score,Trees";
const JANUARY = [
  "Weir,4m,2m,,9,1",
  "Ford,3m,,,7,2",
  "Gate,,5m,,6,1",
  "Wood,4m,,,2,9",
  "Park,,,5m,3,8",
  "Mast,,,6m,1,1",
  "Pond,,3m,,2,2",
];
const exportOf = (rows) => [HEADER, ...rows].join("\n").replace(/(\d)m/g, "$1000000");

/** Checks that every export holds the plan and the log that the screen shows. Returns those: names with starts, and decisions. */
async function agreed(page) {
  await go(page, "Projects");
  const rows = await page
    .locator("#table tbody tr:has(.tag.yes)")
    .evaluateAll((all) =>
      all.map(
        (row) => `${row.querySelector(".project").textContent} ${row.querySelector("[data-title=Start]").textContent}`,
      ),
    );
  const plan = rows.sort();
  const hasLog = (await page.getByRole("link", { name: "Decisions", exact: true }).count()) > 0;
  if (hasLog) await go(page, "Decisions");
  const log = (
    await page.locator("#log tbody th").evaluateAll((all) => all.map((cell) => cell.firstChild.textContent))
  ).reverse();

  const summaryOf = ({ instance, front: [{ projects, choices }], log: entries = [] }) => ({
    plan: projects.map((id) => `${instance.projects.find((each) => each.id === id).name} ${choices[id].start}`).sort(),
    log: entries.map(({ what }) => what),
  });
  expect(summaryOf(await shown(page)), "the report").toEqual({ plan, log });
  const planFile = readFileSync(await save(page, ".outrank"));
  const { result, setup } = storedPlan(planFile);
  const quick = { ...setup.search, shards: 1, effort: "quick" };
  expect(summaryOf(result), "the plan file").toEqual({ plan, log });
  expect(summaryOf(await solveHere(planFile, { search: quick })), "its run").toEqual({
    plan,
    log,
  });

  const sheetsOf = async (ending) =>
    Object.fromEntries((await readExcelFile(await save(page, ending))).map(({ sheet, data }) => [sheet, data]));
  const logIn = (sheets) => sheets["Decision log"]?.slice(1).map((row) => row[2]) ?? [];
  const sheets = await sheetsOf("result.xlsx");
  const [titles, ...decisions] = sheets.Decisions;
  const [name, funded, start] = ["name", "funded", "start"].map((title) => titles.indexOf(title));
  const inExcel = decisions.filter((row) => row[funded] === "yes").map((row) => `${row[name]} ${row[start]}`);
  expect({ plan: inExcel.sort(), log: logIn(sheets) }, "the decisions for Excel").toEqual({ plan, log });
  expect(logIn(await sheetsOf("workbook.xlsx")), "the workbook").toEqual(log);

  const slides = slideTexts(readFileSync(await save(page, ".pptx")));
  const listed = slides.find((text) => text.includes("to fund, largest first")).replaceAll("Override, ", "");
  expect(listed).toContain(`The ${plan.length} projects to fund`);
  for (const each of plan) expect(listed).toMatch(new RegExp(`${each}|${each.split(" ")[0]} Under way`));
  for (const what of log) expect(slides.at(-1)).toContain(what);
  return { plan, log };
}

test("a whole year: from an export to the board's slides, the screen and every export agree at each step", async () => {
  let { page, problems } = await openWorkbench(browser);
  await drop(page, "january.csv", exportOf(JANUARY));
  await field(page, "Add something that matters").selectOption("Trees");
  await page.getByLabel(/^Budget for .* in 2027$/).fill("7m");
  await page.keyboard.press("Enter");
  await expect
    .poll(() => textsOf(page, ".sentences li"))
    .toEqual([
      "Choose which of 7 projects to fund, and when each starts, from 2027 to 2029.",
      expect.stringMatching(/^Limit .* to 7,000,000 in each period\.$/),
      "Balance more Score (50%) and more Trees (50%).",
      "Projects are chosen together, by outranking: as a plan that no other clearly beats.",
    ]);
  await solve(page);
  const first = await agreed(page);
  expect(first.plan.join()).not.toMatch(/Mast/);

  await show(page, "Edit");
  await enter(page, "Name of the plan", "River plan");
  await button(page, "Add a project").click();
  for (const [name, text] of Object.entries({ Name: "Hut", Score: "5", Trees: "5" })) await enter(page, name, text);
  await page.locator(".project-form input").nth(1).fill("1m");
  expect(await faultsOf(page)).toEqual([]);
  await button(page, "Add").click();
  expect(await outcome(page, "Add Hut")).toMatch(/Comes in Hut/);
  expect((await agreed(page)).plan.join()).toContain("Hut");

  await show(page, "Try changes");
  await page.getByPlaceholder("Find a project").fill("mast");
  await field(page.locator("#trying"), "Start Mast in").selectOption("2029");
  await outcome(page, "Start Mast in 2029");
  await enter(page, "Why", "Promised to the harbour");
  await enter(page, "Who decided", "The board");
  expect(await faultsOf(page)).toEqual([]);
  expect(await agreed(page)).toEqual({ plan: expect.arrayContaining(["Mast 2029"]), log: ["Start Mast in 2029"] });
  expect((await textsOf(page, "#log tbody tr"))[0]).toMatch(/The board Promised to the harbour .*down/);

  const before = (await shown(page)).front[0];
  await page.evaluate(() => (location.hash = "view=schedule&plan=2"));
  await page.getByText("To change or save Plan 2, adopt it first").waitFor();
  const timeline = async () =>
    (await page.locator(".rail > span").evaluateAll((all) => all.map(({ title }) => title))).sort();
  const alternative = await timeline();
  await button(page, "Adopt this plan").click();
  await outcome(page, "Adopt Plan 2");
  await go(page, "Schedule");
  expect([await timeline(), await page.locator(".top .banner").count()]).toEqual([alternative, 0]);
  expect((await shown(page)).front[0]).not.toEqual(before);
  const adopted = await agreed(page);
  expect(adopted.log).toEqual(["Start Mast in 2029", "Adopt Plan 2"]);

  await kept(page);
  const context = page.context();
  expect(problems()).toEqual([]);
  await page.close();
  page = await context.newPage();
  await page.goto(WORKBENCH);
  await button(page, "Continue River plan").click();
  expect(await agreed(page)).toEqual(adopted);

  // The ids are row numbers, and the rows come in another order.
  const june = [...JANUARY.filter((row) => !row.startsWith("Pond")).reverse(), "Pier,,,7m,1,1"];
  await drop(page, "june.csv", exportOf(june).replace("Mast,,,6000000", "Mast,,,5500000"));
  await page.locator("#next").waitFor();
  expect((await textsOf(page, "#next")).join()).toMatch(
    /1 new, 1 gone, 1 changed.*New Pier Gone Pond Changed Mast: .*6,000,000 to 5,500,000/,
  );
  expect(await faultsOf(page)).toEqual([]);
  await button(page, "Take this export").click();
  await outcome(page, "Took june.csv");
  const later = await agreed(page);
  expect(later.log).toEqual(adopted.log);
  expect(later.plan).toEqual(expect.arrayContaining(adopted.plan.filter((each) => !each.startsWith("Pond"))));

  await show(page, "Edit");
  await page.getByLabel("Add 2030 at the end").check();
  const cheaper = await page.locator(".progress tbody th").first().innerText();
  await enter(page, `${cheaper} has spent`, "0.2m");
  expect(await faultsOf(page)).toEqual([]);
  await button(page, "Roll forward").click();
  await outcome(page, "Roll forward to 2028");
  const rolled = await agreed(page);
  const { instance } = await shown(page);
  const begun = instance.projects
    .filter(({ status, underway }) => status === "done" || underway)
    .map(({ name }) => `${name} 2027`);
  expect([instance.periods, begun.sort()]).toEqual([
    ["2028", "2029", "2030"],
    later.plan.filter((each) => each.endsWith("2027")),
  ]);
  expect(instance.projects.find(({ name }) => name === cheaper).past.spent).toEqual({ cost: [200_000] });
  expect(rolled).toEqual({ plan: expect.arrayContaining(["Mast 2029"]), log: adopted.log });

  const { code, result } = await runFile(await save(page, "River plan.outrank"));
  expect([code, frontOf(result)[0]]).toEqual([0, (await shown(page)).front[0]]);
  await page.setViewportSize(PHONE.viewport);
  for (const panel of ["Edit", "Try changes", "Save"]) {
    await show(page, panel);
    expect(await faultsOf(page)).toEqual([]);
  }
});

/** An invented tracker's export: epics for four teams, with dependencies, must-dos and the quarter that each was asked for. */
function tracker() {
  const rows = Array.from({ length: 16 }, (_, j) => {
    const days = [7, 11, 13, 17].map((step, team) => ((j + team) % 4 === 0 ? "" : 10 + 5 * ((j * step) % 9)));
    const needs = j % 5 === 4 ? `EP-${j - 2}` : "";
    return [
      `EP-${j + 1}`,
      `Epic ${String.fromCharCode(65 + j)}`,
      "To Do",
      20 + ((j * 37) % 79),
      ...days,
      needs,
      j % 9 === 0 ? "Yes" : "No",
      `Q${1 + (j % 4)} 2027`,
    ];
  });
  const teams = TEAMS.map((team) => `${team} (days)`);
  return [["Key", "Summary", "Status", "Business value", ...teams, "Depends on", "Must do", "Quarter"], ...rows].join(
    "\n",
  );
}
const TEAMS = ["Platform", "Data", "Web", "Security"];

test("a tracker's export is planned over quarters by choosing it, typing the capacities, and Solve", async () => {
  const { page, problems } = await openWorkbench(browser);
  await choose(page, saved(tracker(), "tracker.csv"));
  await field(page, "Budget for Platform (days) in Q1 2027").focus();
  // The first figure fills its row, and Tab then selects each box, so that typing replaces it.
  for (const text of ["90", "", "", "50"]) {
    await page.keyboard.type(text);
    await page.keyboard.press("Tab");
  }
  for (const team of TEAMS.slice(1)) await enter(page, `Budget for ${team} (days) in Q1 2027`, "80");
  expect(await faultsOf(page)).toEqual([]);
  await solve(page);
  const { instance: meant } = await check(Buffer.from(tracker()), {
    id: "Key",
    name: "Summary",
    periods: ["Q1 2027,Q2 2027,Q3 2027,Q4 2027"],
    limit: TEAMS.map((team, at) => `${team} (days)=${at === 0 ? "90/90/90/50" : "80/80/80/80"}`),
    maximize: ["Business value"],
    after: "Depends on",
    mandatory: ["Must do=Yes"],
  });
  expect((await shown(page)).instance).toEqual(meant);
  await go(page, "Schedule");
  expect((await textsOf(page, ".rail > span")).join()).toMatch(/Platform \d+ · Data \d+/);
  expect(problems()).toEqual([]);
});

test("a corrected cost keeps the plan that still fits, and a full search is an offer that says what it gains", async () => {
  const { page, problems } = await openWorkbench(browser);
  const list = "Name,Cost,Score,Depends on\nWeir,5,500,\nFord,5,500,\nGate,11,1005,\nMast,20,1,Gate\n";
  await choose(
    page,
    saved(list, "river.csv"),
    saved({ name: "Name", limit: ["Cost=10"], maximize: ["Score"] }, "setup.json"),
  );
  const answers = page.getByRole("group", { name: "About Depends on" });
  await answers.waitFor();
  await solve(page);
  expect((await textsOf(page, ".warnings")).join()).not.toContain("Depends on");
  await answers.getByRole("button").first().click();
  await page.locator(".assurance.proved").waitFor();
  await button(page, "Set up").click();
  await page.locator(".sentences", { hasText: "1 project that must have others first" }).waitFor();
  await page.locator(".preview td > span", { hasText: /^11$/ }).click();
  await enter(page, "Cell B4", "10");
  await solve(page);
  expect(await outcome(page, "Your changes")).toMatch(/no change.*Against the best plan found: Score down 5/);
  await button(page, "See what a full search would change").click();
  await page.locator("#offer h2", { hasText: "1 in, 2 out: Score up 5" }).waitFor();
  expect(await page.locator("#summary h2").innerText()).toBe("Fund 2 of 4 projects");
  await button(page, "Take it").click();
  expect(await shown(page)).toMatchObject({
    front: [{ values: { Score: 1005 } }],
    log: [{ kind: "adoption", price: [{ change: 5 }] }],
  });
  expect(problems()).toEqual([]);
});

test("where an override moves many projects, the plan can be had with fewer changes, and the log has it once", async () => {
  const { page, problems } = await openWorkbench(browser);
  const small = ["a", "b", "c", "d", "e"].map((id, at) => [id, 2, 20 + at]);
  await choose(page, saved(knapsack(10, [...small, ["big", 9, 100], ["whim", 1, 0]])));
  await solve(page);
  await show(page, "Try changes");
  await page.getByPlaceholder("Find a project").fill("whim");
  await button(page, "Fund whim").click();
  await outcome(page, "Fund whim");
  await enter(page, "Why", "A promise");
  await button(page, "Change less").click();
  await outcome(page, "Fund whim: 1 in, 1 out");
  expect([(await shown(page)).log, problems()]).toMatchObject([[{ what: "Fund whim", why: "A promise" }], []]);
});
