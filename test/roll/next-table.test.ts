// The next export of a table is rolled forward. Its rows may have moved, lost their costs or gone, with their links.
import { strToU8 } from "fflate";
import { describe, expect, test } from "vitest";
import { read } from "../support/reading.ts";
import { valid } from "../support/instances.ts";
import { earlier, evaluated, rolled, said } from "./support.ts";

const SETUP = { id: "Id", periods: ["2027,2028,2029"], limit: ["cost=100/100/100"], maximize: ["Score"] };
const rollingTo = (firstPeriod) => ({ firstPeriod, search: { roll: true } });
const readerOf = (titles, setup) => (rows, more, previous) =>
  read(strToU8([titles, ...rows].join("\n")), { ...SETUP, ...setup, ...more }, "list.csv", previous);

describe("a table with a column for each year", () => {
  const reading = readerOf("Id,2027,2028,2029,Score,Begun,Years", { underway: ["Begun=yes"], duration: "Years" });
  const HALL = "hall,,,80,1,,";
  const firstWith = async (row) => earlier((await reading([row, HALL])).instance, { dam: "2027" });
  const spendingIn = ({ instance }) => evaluated(instance, { dam: instance.periods[0] }).usageByPeriod.cost;

  test.each([
    ["is as it was", "yes", "dam,50,50,,9,yes,2", "2028", [50, 0]],
    ["is newly marked", "", "dam,50,50,,9,yes,2", "2028", [50, 0]],
    ["has slipped", "yes", "dam,0,50,50,9,yes,2", "2028", [50, 50]],
    ["has become dearer", "yes", "dam,50,60,45,9,yes,3", "2028", [60, 45]],
    ["runs on", "yes", "dam,50,50,50,9,yes,3", "2029", [50]],
  ])("charges work under way that %s for the years that are left", async (_how, mark, row, year, left) => {
    const checked = await reading([row, HALL], rollingTo(year), await firstWith(`dam,50,50,,9,${mark},2`));
    expect(spendingIn(checked)).toEqual(left);
    expect(checked.instance.projects[0].duration).toBe(left.filter(Boolean).length);
    const previous = earlier(checked.instance, { dam: year });
    const again = [await reading([row, HALL], rollingTo(year), previous), rolled(checked.instance, previous)];
    expect(again.map(({ instance }) => instance)).toEqual([checked.instance, checked.instance]);
  });

  test("has it done once its years have passed, and under way again if it gets another", async () => {
    const first = await firstWith("dam,50,,,9,yes,");
    const done = await reading(["dam,50,,,9,yes,", HALL], rollingTo("2028"), first);
    const again = await reading(["dam,50,,20,9,yes,", HALL], rollingTo("2029"), earlier(done.instance, {}));
    expect([done.instance.projects[0].status, spendingIn(again)]).toEqual(["done", [20]]);
  });

  test("warns where unmarked work that the plan began has moved to later years", async () => {
    const first = await firstWith("dam,50,50,,9,,");
    const runs = ["dam,50,50,,9,,", "dam,,50,50,9,,"].map((row) => reading([row, HALL], rollingTo("2028"), first));
    const isWarned = (await Promise.all(runs)).map((run) => said(run).includes('moved the start of "dam"'));
    expect(isWarned).toEqual([false, true]);
  });
});

describe("a table that also has a cost without a year", () => {
  const setup = { limit: ["cost=100/100/100", "Land=100"], underway: ["Begun=yes"] };
  const reading = readerOf("Id,2027,2028,2029,Land,Score,Begun", setup);
  const rowsWith = (mark) => [`dam,50,30,,40,9,${mark}`, "hall,,,80,50,1,"];

  test.each([
    ["from the first", "yes"],
    ["since the last run", ""],
  ])("pays that once for work that is marked as under way %s", async (_when, mark) => {
    const first = earlier((await reading(rowsWith(mark))).instance, { dam: "2027" });
    const checked = await reading(rowsWith("yes"), rollingTo("2028"), first);
    const previous = earlier(checked.instance, { dam: "2028" });
    const [again, later] = await Promise.all(
      ["2028", "2029"].map((year) => reading(rowsWith("yes"), rollingTo(year), previous)),
    );
    expect(evaluated(checked.instance, { dam: "2028" }).usage).toEqual({ cost: 30, Land: 0 });
    expect([again.instance, later.instance.projects[0].status]).toEqual([checked.instance, "done"]);
  });
});

test("work that a roll without a record took as done is not begun again by the mark that its row always had", async () => {
  const reading = readerOf("Id,2027,2028,2029,Score,Begun", { underway: ["Begun=yes"], baseline: ["Begun=yes"] });
  const rows = ["weir,40,,,9,yes", "hall,,80,,1,"];
  const { instance } = await reading(rows);
  const { underway: _underway, baseline: _baseline, ...weir } = instance.projects[0];
  const stored = {
    ...instance,
    periods: ["2028", "2029"],
    pastPeriods: ["2027"],
    resources: [{ id: "cost", max: [100, 100] }],
    projects: [{ ...weir, status: "done" }, instance.projects[1]],
    search: { roll: true },
  };
  const runs = await Promise.all(["2028", "2029"].map((year) => reading(rows, rollingTo(year), earlier(stored, {}))));
  expect(runs.map((run) => run.instance?.projects[0].status ?? said(run))).toEqual(["done", "done"]);
});

test("an export may have lost the column of a year that has passed, with its limit", async () => {
  const setup = { limit: undefined, carryOver: true };
  const { instance } = await readerOf("Id,2027,2028,2029,Score", setup)(["dam,50,30,,9", "limit,70,60,100,"]);
  const later = readerOf("Id,2028,2029,Score", setup);
  const checked = await later(["dam,30,,9", "limit,60,100,"], rollingTo("2028"), earlier(instance, { dam: "2027" }));
  expect([checked.errors, checked.instance?.resources[0].max]).toEqual([[], [80, 100]]);
});

describe.each([
  ["with ids", "Id", {}],
  ["without", "Name", { id: undefined, name: "Name" }],
])("a table %s", (_how, title, naming) => {
  const reading = readerOf(`${title},cost,Score,Requires,Conflicts,After,Lag`, {
    ...naming,
    lag: "Lag",
    skipIncomplete: true,
  });
  const idOf = ({ projects }, label) => projects.find(({ id, name = id }) => name === label).id;
  const begun = (instance, label, start = "2027") => earlier(valid(instance), { [idOf(instance, label)]: start });
  const allows = ({ instance }, starts) =>
    evaluated(
      instance,
      Object.fromEntries(Object.entries(starts).map(([label, start]) => [idOf(instance, label), start])),
    ).feasible;

  test.each([
    ["what it requires", "mine,50,9,other,,,", "other,50,1,,,,", {}, { other: "2029" }],
    ["its conflict", "mine,50,9,,other,,", "other,50,1,,,,", { other: "2029" }, {}],
    ["a conflict with it", "mine,50,9,,,,", "other,50,1,,mine,,", { other: "2029" }, {}],
    ["a lag behind it", "mine,50,9,,,,", "other,50,1,,,mine,1", { other: "2028" }, { other: "2029" }],
  ])("keeps %s once a finished row has gone", async (_what, gone, staying, wrong, right) => {
    const rows = [staying, "hall,5,1,,,,"];
    const { instance } = await reading([gone, ...rows]);
    const checked = await reading(rows, rollingTo("2028"), begun(instance, "mine"));
    const again = await reading(rows, rollingTo("2028"), earlier(checked.instance, {}));
    expect([allows(checked, wrong), allows(checked, right)]).toEqual([false, true]);
    expect([again.instance, said(again)]).toEqual([
      checked.instance,
      expect.stringContaining('about "mine" still hold'),
    ]);
  });

  test("goes on with work under way while its cost is TBD, and takes the cost once it is back", async () => {
    const rowsWith = (cost) => [`dam,${cost},9,,,,`, "hall,5,1,,,,"];
    const { instance } = await reading(rowsWith("60;30"));
    const open = await reading(rowsWith("TBD"), rollingTo("2028"), begun(instance, "dam"));
    const back = await reading(rowsWith("60;45"), rollingTo("2028"), begun(open.instance, "dam", "2028"));
    const usageIn = ({ instance: each }) => evaluated(each, { [idOf(each, "dam")]: "2028" }).usage.cost;
    expect([allows(open, {}), usageIn(open), usageIn(back), back.instance.projects.length]).toEqual([false, 30, 45, 2]);
    expect(said(open)).toContain("goes on at its last known cost");
  });
});
