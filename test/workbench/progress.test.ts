// Rolling in the workbench, with the table of what really happened.
import { expect, test } from "vitest";

import { underScenario } from "../../core/model/scenario.ts";
import { withoutEdit, withoutProject } from "../../site/workbench/changes/edits.ts";
import { inTurn } from "../../site/workbench/changes/framing.ts";
import { limitingFrom, limitingPeriod } from "../../site/workbench/changes/limiting.ts";
import {
  foreseen,
  hasProgress,
  inState,
  progressRowOf,
  reporting,
  totalLeft,
} from "../../site/workbench/changes/progress.ts";
import { rolling } from "../../site/workbench/changes/rolling.ts";
import { fixturesOf } from "../release/fixtures.ts";
import { screenOf } from "./screen.ts";
import { idle, sessionWith } from "./session.ts";

const TABLE = "Scheme,2027,2028,2029,Score\nWeir,40,20,,9\nFord,30,,,7\nMast,,,150,8\n";
const SETUP = {
  name: "Scheme",
  periods: ["2027,2028,2029"],
  limit: ["cost=100/60/100"],
  maximize: ["Score"],
  carryOver: true,
  discount: "10%",
  search: { shards: 1, effort: "quick" },
};

async function solved(setup = {}) {
  const session = await sessionWith(["list.csv", TABLE], ["setup.json", JSON.stringify({ ...SETUP, ...setup })]);
  await session.plans.solve();
  return idle(session);
}

async function change(session, action, request = {}) {
  await session.plans.change(action, { title: "A change", ...request });
  return (await idle(session)).step;
}

const named = ({ projects }, name) => projects.find((project) => project.name === name);
const onward = rolling({ passed: 1, added: [], amountsFor: () => [] });
const tableOf = (instance) =>
  instance.projects.filter(hasProgress).map((project) => {
    const { state, planned, spent, left } = progressRowOf(instance, project, instance.resources[0]);
    return `${project.name} ${state} ${planned} ${spent} ${left.join("/")}`.trim();
  });
const AS_PLANNED = ["Weir underway 40 40 20", "Ford done 30 30"];

test("a roll keeps the savings and the plan, and finished work does not go out", async () => {
  const session = await solved();
  const foretold = tableOf(foreseen(session.previous, ["2028", "2029"], new Map()));
  const { instance, result, since } = await change(session, onward, { settled: session.step.result.front[0] });
  expect([foretold, tableOf(instance)]).toEqual([AS_PLANNED, AS_PLANNED]);
  expect([instance.resources[0].max, result.front[0].usageByPeriod.cost]).toEqual([
    [90, 100],
    [20, 150],
  ]);
  expect(since.moves).toEqual({ add: [], drop: [], choices: {} });
  const edited = await change(session, limitingPeriod("cost", "2028", 50));
  expect(edited.instance.resources[0].max).toEqual([80, 100]);
});

test("what is reported at the roll counts, and can be corrected again later", async () => {
  const session = await solved();
  const { instance: before } = session.step;
  const [weir, ford] = ["Weir", "Ford"].map((name) => named(before, name));
  const reports = new Map([
    [weir.id, { asOf: "2028", spent: { cost: 55 }, left: { cost: [20, 10] } }],
    [ford.id, { asOf: "2028", state: "notBegun" }],
  ]);
  const { instance } = await change(session, inTurn(reporting(before, reports), onward));
  expect([tableOf(instance), instance.resources[0].max[0]]).toEqual([
    ["Weir underway 40 55 20/10", "Ford notBegun 30 0"],
    105,
  ]);

  const early = inState(instance, named(instance, "Weir"), "done");
  const later = await change(
    session,
    reporting(
      instance,
      new Map([
        [weir.id, early],
        [ford.id, undefined],
      ]),
    ),
  );
  expect(tableOf(later.instance)).toEqual(["Weir done 40 55", "Ford done 30 30"]);
  const back = await change(session, reporting(later.instance, new Map([[weir.id, undefined]])));
  expect(tableOf(back.instance)).toEqual(AS_PLANNED);
});

test.each([
  ["Weir", ["done"], "Weir done 40 60"],
  ["Weir", ["done", "underway"], "Weir underway 40 40 20"],
  ["Weir", ["notBegun", "done"], "Weir done 40 60"],
  ["Ford", ["notBegun", "done"], "Ford done 30 30"],
  ["Mast", ["done"], "Mast done 0 150"],
])("%s, set to %s in turn, has spent its cost once", async (name, states, row) => {
  const { previous } = await solved();
  const reports = new Map();
  const then = () => foreseen(previous, ["2028", "2029"], reports);
  for (const state of states) reports.set(named(then(), name).id, inState(then(), named(then(), name), state));
  expect(tableOf(then())).toContain(row);
});

test("limits that the file gives are still the file's after a roll", async () => {
  const fileWith = (limits) => `${TABLE}limit,${limits},\n`;
  const setup = JSON.stringify({ ...SETUP, limit: undefined });
  const session = await sessionWith(["list.csv", fileWith("100,60,100")], ["setup.json", setup]);
  await session.plans.solve();
  const { question } = await change(await idle(session), onward);
  const { instance } = await screenOf(Buffer.from(fileWith("100,30,50")), () => question.setup, {
    previous: session.previous,
  });
  expect(instance.resources[0].max).toEqual([30 + 30, 50]);
});

test("a period can be added to limits that the file gives", async () => {
  const setup = JSON.stringify({ ...SETUP, limit: undefined });
  const session = await sessionWith(["list.csv", `${TABLE}limit,100,60,100,\n`], ["setup.json", setup]);
  await session.plans.solve();
  const { instance } = await change(
    await idle(session),
    rolling({ passed: 1, added: ["2030"], amountsFor: () => [75] }),
  );
  expect(instance.resources[0].max).toEqual([90, 100, 75]);
});

test.each([240, 300])(
  "a total of %d that is tried after a roll and kept as a scenario leaves the plan its past",
  async (tried) => {
    const session = await solved({ limit: ["cost=300"], carryOver: false, excluded: ["Scheme=Mast"] });
    await change(session, onward);
    await change(session, limitingFrom("2028", "cost", tried), { isTrial: true });
    session.decisions.keepAsScenario("More");
    const { instance } = (await idle(session)).step;
    const leftIn = (each) => totalLeft(each, each, each.resources[0]);
    expect([instance, underScenario(instance, instance.scenarios[0])].map(leftIn)).toEqual([230, tried]);
  },
);

test("begun work that is removed and restored is not charged again", async () => {
  const session = await solved();
  const { instance } = await change(session, onward);
  const removed = await change(session, ({ setup }) => withoutProject(setup, instance, named(instance, "Weir").id));
  expect([removed.instance.resources[0].max[0], removed.result.front[0].usage.cost]).toEqual([90, 150]);
  expect(tableOf((await change(session, ({ setup }) => withoutEdit(setup, 0))).instance)).toEqual(AS_PLANNED);
});

test.each([
  ["left alone", [], 230],
  ["typed as the figure that it was", [300], 300],
])("a total that is %s has that much left, without a warning", async (_how, amounts, left) => {
  const session = await solved({
    limit: ["cost=300"],
    carryOver: false,
    mandatory: ["Scheme=Weir"],
    excluded: ["Scheme=Mast"],
  });
  const { previous } = session;
  const offered = totalLeft(
    previous.instance,
    foreseen(previous, ["2028", "2029"], new Map()),
    previous.instance.resources[0],
  );
  const { instance, result } = await change(session, rolling({ passed: 1, added: [], amountsFor: () => amounts }));
  expect([offered, totalLeft(instance, instance, instance.resources[0])]).toEqual([230, left]);
  expect(result.warnings.filter(({ code }) => code === "bothReadings")).toEqual([]);
});

test.each(["river-rolled", "water-rolled"])(
  "%s, which 01b5a87 rolled, can be corrected and rolled again",
  async (name) => {
    const session = await sessionWith([`${name}.outrank`, fixturesOf("01b5a87").bytesOf("files", `${name}.outrank`)]);
    const { instance, result } = session.step;
    const done = instance.projects.find(({ status }) => status === "done");
    const reopened = foreseen(
      session.previous,
      instance.periods,
      new Map([[done.id, inState(instance, done, "notBegun")]]),
    );
    expect(reopened.projects.find(({ id }) => id === done.id).status).toBe("candidate");

    const later = await change(session, onward, { settled: result.front[0] });
    const starting = Object.keys(result.front[0].choices).filter(
      (id) => result.front[0].choices[id].start === instance.periods[0],
    );
    const begun = later.instance.projects.filter(({ past }) => past?.start === instance.periods[0]).map(({ id }) => id);
    expect([later.instance.periods, begun.sort()]).toEqual([instance.periods.slice(1), starting.sort()]);
    expect(later.instance.projects.find(({ id }) => id === done.id).status).toBe("done");
  },
);
