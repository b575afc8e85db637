import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { previousIn } from "../../core/input/plan-file.ts";
import { budgetsOf } from "../../site/workbench/changes/budgets.ts";
import { runInProcess } from "../../core/run/hosts/in-process.ts";
import { optionsOf } from "../../core/setup/flags/options.ts";
import { blankProject, withProject } from "../../site/workbench/changes/edits.ts";
import { addingTeams, limiting, limitingPeriod } from "../../site/workbench/changes/limiting.ts";
import { withOverride } from "../../site/workbench/changes/overrides.ts";
import { casting } from "../../site/workbench/changes/roles.ts";
import { rolling } from "../../site/workbench/changes/rolling.ts";
import { compareExports } from "../../site/workbench/engine/next-export/comparison.ts";
import { prepareSearch } from "../../site/workbench/engine/searching.ts";
import { read, setupOf } from "../support/reading.ts";
import { screenOf, screenWith } from "./screen.ts";

const search = { shards: 1, effort: "quick" };

/** A working plan without the page: each call answers the options from the plan before. */
async function planned(bytes, setup, last) {
  const { plan, instance } = await prepareSearch(
    bytes,
    setup,
    last ? "steady" : "afresh",
    last && { result: last.result },
  );
  expect(plan.errors).toEqual([]);
  const { result } = await runInProcess(plan);
  return { ...(await screenOf(bytes, () => setup, { previous: previousIn(result) })), result, instance };
}

const rolled = (step, added, amount) =>
  rolling({ passed: 1, added, amountsFor: () => (added.length > 0 ? [amount] : []) })(step);
const statesOf = ({ instance }) =>
  instance.projects.map(
    ({ name, status, underway, costs }) => `${name} ${underway ? "underway" : status} ${String(costs.cost)}`,
  );

test("a table with a column for each year rolls forward twice, and a project that waits keeps its cost", async () => {
  const table = Buffer.from("Scheme,2027,2028,2029,Score\nWeir,4,2,,9\nFord,3,,,7\nMast,,,9,1\n");
  const options = {
    name: "Scheme",
    periods: ["2027,2028,2029"],
    limit: ["2027=4", "2028=2", "2029=3"],
    maximize: ["Score"],
    search,
  };
  const first = await planned(table, setupOf(options));
  const second = await planned(table, rolled(first, ["2030"], 5), first);
  expect(statesOf(second)).toEqual(["Weir underway 4,2", "Ford candidate 3", "Mast candidate 9"]);
  expect(budgetsOf(second)).toMatchObject([{ max: [4, 2, 3, 5] }]);

  // The next export has dropped the year that has passed, and gives only what is left to spend.
  const next = Buffer.from("Scheme,2028,2029,2030,Score\nWeir,2,,,9\nFord,,3,,7\nMast,,,9,1\n");
  const third = await planned(next, limitingPeriod("cost", "2030", 9)(second), second);
  expect([third.instance.resources[0].max, third.result.front[0].usage]).toEqual([[2, 3, 9], { cost: 14 }]);
  const fourth = await planned(next, rolled(third, []), third);
  expect([fourth.instance.periods, statesOf(fourth)[0]]).toEqual([["2029", "2030"], "Weir done 2"]);
});

test("an instance rolls forward too, with a period added and its savings kept", async () => {
  const bytes = readFileSync("examples/water-programme.json");
  const input = JSON.parse(bytes);
  const previous = {
    instance: (await read(bytes)).instance,
    recommended: { projects: [input.projects[1].id] },
    startedAt: "",
  };
  const options = optionsOf(rolled(await screenWith(bytes), ["FY32"], 30));
  const { instance, errors } = await read(bytes, options, undefined, previous);
  const [granted, next, ...later] = input.resources[0].max;
  const spent = [input.projects[1].costs.capital].flat()[0];
  expect([errors, instance?.periods[0], instance?.resources[0].max]).toEqual([
    [],
    "FY28",
    [expect.closeTo(granted - spent + next), ...later, 30],
  ]);
});

test("where ids are row numbers, all that was said of a project follows it into the next export", async () => {
  const former = Buffer.from("Name,Cost,Score\nWeir,4,9\nFord,3,5\nGate,2,2\nMast,5,1\n");
  let options = setupOf({
    name: "Name",
    limit: ["Cost=7"],
    maximize: ["Score"],
    rules: [{ type: "requires", project: "3", projects: ["4", "5"] }],
  });
  const { instance } = await read(former, optionsOf(options));
  const hut = { ...blankProject(instance), name: "Hut", costs: { Cost: 1 } };
  options = withProject(withProject(options, instance, hut), instance, {
    ...instance.projects[0],
    name: "Big weir",
    costs: { Cost: 6 },
  });
  const edited = (await read(former, optionsOf(options))).instance;
  for (const project of ["2", "5", hut.id]) options = withOverride(options, edited, { project, fund: true });

  const next = Buffer.from("Name,Cost,Score\nHut,2,3\nGate,2,2\nFord,3,5\nWeir,5,9\n");
  const { differences, notes, viewed } = await compareExports(former, next, options);
  expect(differences).toEqual({
    added: ["Hut"],
    gone: ["Mast"],
    changed: ["Weir: Cost from 4 to 5, but your own edit stands"],
  });
  expect(notes.join()).toMatch(/"Mast" has gone, so your override.*now has "Hut".*"Ford" needs "Mast"/);
  const { projects, rules, overrides } = viewed.checked.instance;
  expect(projects.map(({ id, name, costs }) => `${id} ${name} ${costs.Cost}`)).toEqual([
    "2 Hut 2",
    "3 Gate 2",
    "4 Ford 3",
    "5 Big weir 6",
  ]);
  expect([rules, overrides.map(({ project }) => project)]).toEqual([
    [{ type: "requires", project: "4", projects: ["3"] }],
    ["5", "2"],
  ]);
});

test("an edited cost carries into what the reader works out from it", async () => {
  const table = Buffer.from("Name,Cost,Score\nWeir,4,9\nFord,3,5\n");
  const options = { periods: ["A,B"], limit: ["Cost=5/5", "Cost=8"], maximize: ["Score"], timesCost: ["Score"] };
  const { instance } = await read(table, options);
  const [weir] = instance.projects;
  const edited = await read(
    table,
    optionsOf(withProject(setupOf(options), instance, { ...weir, costs: { ...weir.costs, Cost: [3, 2] } })),
  );
  expect(edited.instance.projects[0]).toMatchObject({
    costs: { Cost: [3, 2], "Cost in total": [3, 2] },
    values: { Score: 45 },
  });
});

test("the teams in a column each get a capacity in each period", async () => {
  const table = Buffer.from("Name,Team,Days,Score\nWeir,Web,4,9\nFord,Web,4,5\nGate,Data,4,2\nMast,Data,4,1\n");
  const first = await planned(table, setupOf({ periods: ["Q1,Q2"], limit: ["Days=99"], maximize: ["Score"], search }));
  const teams = await first.act(addingTeams(first.column("Team"), 16));
  const [, web, data] = budgetsOf(teams);
  const { result } = await planned(table, limiting(web.key, [0, 4])(teams));
  expect([web.title, data.max, result.front[0].choices]).toEqual(["Web", [2, 2], { 2: { start: "Q2" } }]);
});

test("a rule on a row that a filter leaves out does not pass to the row that has its number in the next export", async () => {
  const rules = [{ type: "atMost", count: 1, projects: ["2", "3"] }];
  const setup = setupOf({ name: "Name", limit: ["Cost=7"], maximize: ["Score"], where: ["State=Open"], rules });
  const former = Buffer.from("Name,Cost,Score,State\nWeir,4,9,Open\nFord,3,5,Shut\nGate,2,2,Open\n");
  const next = Buffer.from("Name,Cost,Score,State\nWeir,4,9,Open\nGate,2,2,Open\nFord,3,5,Shut\n");
  const { viewed, setup: carried } = await compareExports(former, next, setup);
  expect([viewed.checked.instance.rules, carried.rules[0].projects]).toEqual([[], ["2", "4"]]);
});

test("an objective leaves with all that was said of it, though its title holds a sign", async () => {
  const screen = await screenWith("name,cost,Risk (1=low),gain\nWeir,1,2,3\nFord,2,1,1\n", {
    limit: ["cost=2"],
    maximize: ["gain"],
    minimize: ["Risk (1=low)=2"],
    timesCost: ["Risk (1=low)"],
    objectives: [{ id: "Risk (1=low)", veto: 3 }, { id: "gain" }],
  });
  expect(screen.setup.minimize).toEqual([{ column: "Risk (1=low)", weight: 2 }]);
  const { setup } = await screen.act(casting(screen.column("Risk (1=low)"), undefined));
  expect(optionsOf(setup)).toEqual({ limit: ["cost=2"], maximize: ["gain"], objectives: [{ id: "gain" }] });
});

test("a budget with three decimals keeps its size in a file of decimal commas", async () => {
  const bytes = Buffer.from("name;cost;gain\nWeir;0,5;1\n");
  const screen = await screenWith(bytes, { limit: ["cost=1"], maximize: ["gain"], decimal: "comma" });
  const typed = await screen.act(limiting("cost", 1.234));
  const saved = await read(bytes, optionsOf(typed.setup));
  expect([typed, saved].map(({ instance }) => instance.resources[0].max)).toEqual([1.234, 1.234]);
});
