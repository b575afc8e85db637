import { expect, test } from "vitest";
import { priceInWords } from "../../core/instance/log.ts";
import { limiting } from "../../site/workbench/changes/limiting.ts";
import { knapsack, withSearch } from "../support/instances.ts";
import { idle, sessionWith } from "./session.ts";

const RIVER = [
  ["weir", 5, 50],
  ["ford", 5, 40],
  ["gate", 5, 30],
  ["mast", 5, 10],
];

async function solved(input) {
  const session = await sessionWith(["plan.json", JSON.stringify(withSearch(input, { effort: "quick", shards: 1 }))]);
  await session.plans.solve();
  return idle(session);
}

const logOf = async (session) => (await idle(session)).step.result.log.map((each) => [each.what, priceInWords(each)]);

test("two overrides that are made during one search have one price, which a plan file keeps", async () => {
  const session = await solved(knapsack(10, RIVER));
  session.decisions.override({ project: "gate", fund: true });
  session.decisions.override({ project: "mast", fund: true });
  const log = [
    ["Fund gate", "Counted in the price of “Fund mast”"],
    ["Fund mast", "Together with “Fund gate”: value down 50"],
  ];
  expect(await logOf(session)).toEqual(log);
  expect(session.step.since.request).toMatchObject({ alongWith: ["Fund gate"], title: "Fund mast" });

  const reopened = await sessionWith(["plan.outrank", await session.keeper.fileToDownload()]);
  reopened.decisions.withdraw("mast");
  expect(await logOf(reopened)).toEqual([...log, ["Withdraw the override on mast", "value up 40"]]);
  expect(reopened.step.since.request.alongWith).toBeUndefined();
});

test("an override gets no credit for one that it replaces, or that is withdrawn at the same time", async () => {
  const session = await solved(knapsack(10, RIVER));
  session.decisions.override({ project: "weir", fund: false });
  await idle(session);
  session.decisions.override({ project: "weir", fund: true });
  await idle(session);
  session.decisions.override({ project: "ford", fund: false });
  await idle(session);
  session.decisions.withdraw("ford");
  session.decisions.override({ project: "mast", fund: false });
  expect(await logOf(session)).toEqual([
    ["Leave out weir", "value down 20"],
    ["Fund weir", "Together with “Withdraw the earlier override on weir”: value up 20"],
    ["Leave out ford", "value down 10"],
    ["Leave out mast", "Counted in the price of “Withdraw the override on ford”"],
    ["Withdraw the override on ford", "Together with “Leave out mast”: value up 10"],
  ]);
});

test("an override that is made together with a higher limit has no price", async () => {
  const session = await solved(knapsack(10, RIVER));
  void session.plans.change(limiting("budget", 15), { title: "More money" });
  session.decisions.override({ project: "mast", fund: true });
  expect(await logOf(session)).toEqual([["Fund mast", "Not known: other changes were made at the same time"]]);
});

test("an override gets no credit for what the margin had given up", async () => {
  const session = await solved(
    knapsack(10, [
      ["weir", 10, 1000],
      ["gate", 11, 1005],
      ["mast", 11, 1003],
    ]),
  );
  await session.plans.change(limiting("budget", 11), { title: "More money" });
  session.decisions.override({ project: "mast", fund: true });
  expect(await logOf(session)).toEqual([
    ["Fund mast", "Not known: planning again gave a better plan, which was possible before too"],
  ]);
  expect(session.step.result.withoutOverrides.values).toEqual({ value: 1005 });
});

test("nor for a higher score that the margin had given up, where it trades one objective for another", async () => {
  const project = (id, budget, jobs, homes) => ({ id, costs: { budget }, values: { jobs, homes } });
  const projects = [project("weir", 10, 1000, 1000), project("gate", 11, 1005, 1005), project("mast", 11, 1008, 998)];
  const session = await solved(knapsack(10, [], { objectives: [{ id: "jobs" }, { id: "homes" }], projects }));
  await session.plans.change(limiting("budget", 11), { title: "More money" });
  session.decisions.override({ project: "mast", fund: true });
  expect((await idle(session)).step.result.log).toMatchObject([{ unpriced: "betterPlan" }]);
});

test("to fund a project that the file excludes can be a real gain", async () => {
  const session = await solved(knapsack(10, [...RIVER, ["dam", 5, 70, { status: "excluded" }]]));
  session.decisions.override({ project: "dam", fund: true });
  expect(await logOf(session)).toEqual([["Fund dam", "value up 30"]]);
  expect(session.step.result.withoutOverrides.values).toEqual({ value: 90 });
});

test("a scenario that is adopted has one price with its overrides, which still have theirs in the plan", async () => {
  const scenarios = [{ id: "more", limits: { budget: 15 }, fund: ["mast"] }];
  const session = await solved(knapsack(10, RIVER, { scenarios }));
  session.decisions.adopt(session.step.data.scenarios[0].plan);
  const what = expect.stringMatching(/^Adopt .*more/);
  expect(await logOf(session)).toEqual([
    ["Fund mast", expect.stringMatching(/^Counted in the price of “Adopt/)],
    [what, "Together with “Fund mast”: value up 10"],
  ]);
  const { result, since } = session.step;
  expect([result.front[0].values, result.withoutOverrides.values, since.logged]).toEqual([
    { value: 100 },
    { value: 120 },
    1,
  ]);
});
