import * as fc from "fast-check";
import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { solve } from "../../core/index.ts";
import { readPlanFile, writePlanFile } from "../../core/input/plan-file.ts";
import { starterFile } from "../../core/output/starter.ts";
import { optionsOf } from "../../core/setup/flags/options.ts";
import { hasGuesses } from "../../core/setup/guesses.ts";
import { NO_TABLE } from "../../core/setup/vocabulary.ts";
import { budgetsOf } from "../../site/workbench/changes/budgets.ts";
import { askingForCheapest } from "../../site/workbench/changes/cheapest.ts";
import { blankProject, withProject } from "../../site/workbench/changes/edits.ts";
import { addingBudget, limiting, removingBudget } from "../../site/workbench/changes/limiting.ts";
import { targeting } from "../../site/workbench/changes/objectives.ts";
import { planningOver, timing } from "../../site/workbench/changes/periods.ts";
import { ranging } from "../../site/workbench/changes/risk.ts";
import { briefOf } from "../../site/workbench/setup/brief-words.ts";
import { preview, storedPlan } from "../support/reading.ts";
import { screenWith } from "./screen.ts";
import { idle, sessionWith } from "./session.ts";

const CAPITAL = readFileSync("examples/capital-plan.csv", "utf8");
const YEARLY = { periods: ["2027..2029"], limit: ["cost=800/700/600"], maximize: ["Score"], skipIncomplete: true };
const PLAIN = "Name,Cost,Score,Area\nWeir,4,9,North\nFord,3,5,South\nGate,2,2,North\n";
const QUICK = { effort: "quick", shards: 1 };
const SETUP = JSON.stringify({ limit: ["Cost=7"], maximize: ["Score"], search: QUICK });

const limitsOf = ({ instance, errors }) => instance?.resources.map(({ max }) => max) ?? errors;

/** Waits until the set-up screen has the reading of the latest setup. */
async function viewed(session) {
  await idle(session);
  await vi.waitUntil(() => session.state.source.viewedWith === session.state.setup, { interval: 5 });
  return session.state.source.viewed.checked;
}

test("a removed budget leaves no row, and one that is added again has only the figure that is typed", async () => {
  const start = await screenWith(PLAIN, JSON.parse(SETUP));
  const removed = await start.act(removingBudget("Cost"));
  expect(budgetsOf(removed)).toEqual([]);
  expect(limitsOf(await removed.act(limiting("Cost", 400), addingBudget("Cost"), limiting("Cost", 100)))).toEqual([
    100,
  ]);
});

test("a limit that the last release hid behind a flag is on show, and can be changed", async () => {
  const screen = await screenWith(PLAIN, { ...JSON.parse(SETUP), resources: [{ id: "Cost", max: 400 }] });
  expect(budgetsOf(screen)).toMatchObject([{ max: 400 }]);
  expect(limitsOf(await screen.act(limiting("Cost", 5)))).toEqual([5]);
});

test.each([
  [["2027", "2028", "2029", "2030"], [[800, 700, 600, 600]], [3]],
  [["2027", "2029"], [[800, 600]], undefined],
  [["2028", "2029"], [[700, 600]], undefined],
  [["2028", "2029", "2030"], [[700, 600, 600]], [2]],
  [undefined, [800, 700, 600], undefined],
  [["FY27", "FY28", "FY29"], [800, 700, 600], undefined],
])(
  "with the periods %j, each year keeps its own figure, and a new one's is a guess",
  async (periods, limits, guessed) => {
    const screen = await (await screenWith(CAPITAL, YEARLY)).act(timing(periods));
    expect([limitsOf(screen), budgetsOf(screen)[0].guessed]).toEqual([limits, guessed]);
  },
);

test("clearing the periods adds up each list, and clears no other field", async () => {
  const options = {
    periods: ["Q1,Q2"],
    limit: ["Cost=4/3"],
    maximize: ["Score"],
    share: ["Area=1/1..3/3"],
    discount: "5%",
    carryOver: true,
  };
  const screen = await (await screenWith(PLAIN, options)).act(timing(undefined));
  expect(optionsOf(screen.setup)).toEqual({
    limit: ["Cost=7"],
    maximize: ["Score"],
    share: ["Area=2..6"],
    discount: "5%",
    carryOver: true,
  });
});

test("a period's guess outlasts a plan file, and the command line will not plan on it", async () => {
  const { setup } = await (await screenWith(CAPITAL, YEARLY)).act(timing(["2027", "2028", "2029", "2030"]));
  const file = writePlanFile({ source: { name: "plan.csv", bytes: Buffer.from(CAPITAL) }, setup });
  expect(readPlanFile(file).statement(NO_TABLE)).toEqual(setup);
  expect((await solve(file)).errors).toMatchObject([{ code: "guessedBudget" }]);
});

test("clearing one end of a range leaves the other, and the confidence", async () => {
  const start = await screenWith(PLAIN, { ...JSON.parse(SETUP), range: ["Cost=-10%..+30%"], confidence: "80%" });
  const { instance } = await start.act(ranging("Cost", undefined, 0, undefined));
  expect(instance.resources[0]).toMatchObject({ range: ["0%", "+30%"], confidence: "80%" });
});

test("asking for the cheapest plan gives the cheapest that meets the target", async () => {
  const project = fc.tuple(fc.integer({ min: 100, max: 999 }), fc.integer({ min: 1, max: 99 }));
  const property = fc.asyncProperty(fc.array(project, { minLength: 5, maxLength: 9 }), async (projects) => {
    const text = `Name,Cost,Homes\n${projects.map(([cost, homes], j) => `P${j},${cost},${homes}`).join("\n")}`;
    const target = Math.ceil(projects.reduce((sum, [, homes]) => sum + homes, 0) / 3);
    const start = await screenWith(text, { limit: ["Cost=100"], maximize: ["Homes"], search: QUICK });
    const screen = await start.act(targeting("Homes", target), askingForCheapest, removingBudget("Cost"));
    const plans = projects.reduce(
      (all, [cost, homes]) =>
        all.flatMap(([c, h]) => [
          [c, h],
          [c + cost, h + homes],
        ]),
      [[0, 0]],
    );
    const cheapest = Math.min(...plans.filter(([, homes]) => homes >= target).map(([cost]) => cost));
    expect((await solve(screen.instance)).front[0].values.Cost).toBe(cheapest);
    expect(briefOf(screen, screen.instance).at(-1)).toBe("Get the least Cost in total.");
  });
  await fc.assert(property, { numRuns: 8 });
});

test("another encoding keeps the whole setup, with its titles and values spelt anew, and Undo takes it back", async () => {
  const file = Buffer.from(
    "Name,Co\xfbt,Score,R\xe9gion\nWeir,4,9,C\xf4te\nFord,3,5,Mont\nGate,2,2,C\xf4te\n",
    "latin1",
  );
  const setup = {
    limit: ["Coût=7"],
    maximize: ["Score=2"],
    where: ["Région=Côte"],
    resources: [{ id: "Coût", range: ["-5%", "+9%"] }],
  };
  const session = await sessionWith(["list.csv", file], ["setup.json", JSON.stringify(setup)]);
  await session.files.reread({ encoding: "windows-1251" });
  const { instance } = await viewed(session);
  expect([instance.resources, instance.projects.length]).toEqual([[{ id: "Coыt", max: 7, range: ["-5%", "+9%"] }], 2]);
  await session.files.reread({ encoding: "utf-8" });
  expect([session.state.refusal.errors[0].code, session.state.setup.encoding]).toEqual(["encoding", "windows-1251"]);
  session.files.undo();
  expect(optionsOf(session.state.setup)).toEqual(setup);
});

test("a dropped setup that says nothing changes nothing, and one that says a little adds it", async () => {
  const session = await sessionWith(["list.csv", PLAIN], ["setup.json", SETUP]);
  const before = session.state.setup;
  await session.files.open([new File(["{}"], "empty.json")]);
  expect([session.state.refusal.errors[0].code, session.state.setup]).toEqual(["empty", before]);
  await session.files.open([new File(['{ "where": "Area=North" }'], "filter.json")]);
  expect(optionsOf(session.state.setup)).toEqual({ ...JSON.parse(SETUP), where: ["Area=North"] });
});

test("a new name and a reason are each a step of Undo, and a reason that is being typed is saved", async () => {
  const session = await sessionWith(["list.csv", PLAIN], ["setup.json", SETUP]);
  await session.plans.solve();
  session.decisions.override({ project: "4", fund: true });
  await idle(session);
  session.decisions.keepUnfinished(0, { why: "Half a tho" });
  expect(storedPlan(await session.keeper.fileToDownload()).setup).toMatchObject({ log: [{ why: "Half a tho" }] });
  session.decisions.explain(0, { why: "Safety" });
  session.decisions.rename("Harbour");
  const states = [0, 1, 2, 3].map(() => {
    const { title, overrides } = session.state.setup;
    session.plans.undo();
    return [title, overrides?.length, overrides?.[0].why];
  });
  expect(states).toEqual([
    ["Harbour", 1, "Safety"],
    [undefined, 1, "Safety"],
    [undefined, 1, undefined],
    [undefined, undefined, undefined],
  ]);
});

test("a project that is added twice is stored once", async () => {
  const { setup, instance } = await screenWith(PLAIN, JSON.parse(SETUP));
  const hut = { ...blankProject(instance), name: "Hut" };
  expect(withProject(withProject(setup, instance, hut), instance, hut).edits).toHaveLength(1);
});

test("a budget by year that is cut to one period, and then to none, keeps that period's figure", async () => {
  expect(limitsOf(await (await screenWith(CAPITAL, YEARLY)).act(timing(["2028"]), timing(undefined)))).toEqual([700]);
});

test("once rolled forward, the plan's periods can change without those that have passed", async () => {
  // Without a standing plan, no project may be in today's from a year that has passed.
  const start = await screenWith(CAPITAL, { ...YEARLY, firstPeriod: "2028", baseline: ["Score=35"] });
  const screen = await start.act(planningOver(["2028", "2029", "2030"]));
  expect([screen.instance?.periods, limitsOf(screen)]).toEqual([["2028", "2029", "2030"], [[700, 600, 600]]]);
});

test("a full workbook can gain a period, and has its own limits back afterwards", async () => {
  const file = Buffer.from(await starterFile("xlsx", true));
  const start = await screenWith(file);
  const [first] = limitsOf(start);
  const longer = await start.act(timing([...start.instance.periods, "2030"]));
  expect(limitsOf(longer)[0]).toEqual([...first, first.at(-1)]);
  const back = await longer.act(timing(start.instance.periods.slice(0, 2)), timing(undefined));
  expect([limitsOf(back), hasGuesses(back.setup)]).toEqual([limitsOf(start), false]);
  // Without limits for them, other periods must not take the workbook's own in their order.
  expect((await screenWith(file, { periods: ["2028..2030"] })).instance).toBeUndefined();
});

test("the table says which of its cells an edit overrules", async () => {
  const edits = [
    { id: "3", set: { costs: { Cost: 10 } } },
    { id: "hut", add: true, set: { costs: { Cost: 1 } } },
  ];
  const { table } = await preview(Buffer.from(PLAIN), { ...JSON.parse(SETUP), edits });
  expect(table.edited).toEqual([{ row: 3, column: 1, amount: "10" }]);
});

test("a year that had a budget of its own brings that figure into the periods", async () => {
  const start = await screenWith(CAPITAL, { limit: ["2027=800", "2028=700", "2029=600"], maximize: ["Score"] });
  const screen = await start.act(timing(["2028", "2029"]), timing(["2027", "2028", "2029"]));
  expect([limitsOf(screen), hasGuesses(screen.setup)]).toEqual([[[800, 700, 600]], false]);
});
