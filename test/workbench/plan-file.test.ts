import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { check, solve } from "../../core/index.ts";
import { writePlanFile } from "../../core/input/plan-file.ts";
import { asGuessed } from "../../core/setup/guesses.ts";
import { setupOf, storedPlan } from "../support/reading.ts";

const LIST = "Key,Name,Cost,Gain,Note\nA,Weir,4,9,a\nB,Ford,3,5,b\nC,Gate,2,2,c\nD,Mast,6,1,d\n";
const SETUP = { id: "Key", name: "Name", limit: ["Cost=7"], maximize: ["Gain"] };
const LOG = [{ kind: "adoption", what: "Adopt Plan 2", on: "2027-03-14", by: "The board" }];
const source = { name: "list.csv", bytes: strToU8(LIST) };
const read = (setup, text = LIST) => check(strToU8(text), { ...SETUP, ...setup });

const result = await solve(source.bytes, SETUP);
const file = writePlanFile({ source, setup: setupOf({ ...SETUP, log: LOG }), result });

test("a plan file gives back all that went into it, and its plan stands until the question changes", async () => {
  const stored = JSON.parse(JSON.stringify(result));
  expect(storedPlan(file)).toEqual({ source, setup: { ...SETUP, log: LOG }, result: stored });
  const previous = { recommended: { projects: ["A", "B"] }, isSettled: true };
  expect(await check(file)).toMatchObject({ errors: [], previous });
  expect(await check(file, { limit: ["Cost=9"] })).toMatchObject({
    instance: { resources: [{ max: 9 }] },
    previous: { isSettled: false },
  });
  expect(await solve(file)).toMatchObject({ log: LOG, steady: { previous: "kept" } });
});

test("a budget that was only guessed makes no plan", async () => {
  const guessed = writePlanFile({ source, setup: asGuessed(setupOf(SETUP)) });
  expect((await check(guessed)).errors).toMatchObject([{ message: expect.stringContaining("Outrank's guess") }]);
  expect((await check(guessed, { limit: ["Cost=8"] })).errors).toEqual([]);
});

test("a plan file that is cut short, altered or newer is refused in plain words", async () => {
  const altered = (name, from, to) => {
    const entries = unzipSync(file);
    return zipSync({ ...entries, [name]: strToU8(strFromU8(entries[name]).replace(from, to)) });
  };
  const refusalOf = async (bytes) => (await check(bytes)).errors.map(({ message }) => message).join();
  for (const bytes of [file.slice(0, 60), file.slice(0, -30), altered("source", "4,9", "5,9")])
    expect(await refusalOf(bytes)).toMatch(/^This plan file is damaged/);
  expect(await refusalOf(altered("outrank-plan.json", '"version":1', '"version":2'))).toMatch(
    /newer Outrank.*version 2/,
  );
});

test("edits follow their projects when the rows move, and the user's own columns stay beside them", async () => {
  const edits = [
    { id: "B", set: { costs: { Cost: 1 } } },
    { id: "A", remove: true },
    { id: "new-1", add: true, set: { name: "Hut", costs: { Cost: 2 }, values: { Gain: 8 } } },
  ];
  const [header, ...rows] = LIST.trim().split("\n");
  const { instance, reading } = await read({ edits, title: "River" }, [header, ...rows.reverse()].join("\n"));
  expect(instance.name).toBe("River");
  expect(instance.projects.map(({ name, costs, values }) => `${name} ${costs.Cost} ${values.Gain}`)).toEqual([
    "Mast 6 1",
    "Gate 2 2",
    "Ford 1 5",
    "Hut 2 8",
  ]);
  expect(reading.columns.find(({ name }) => name === "Note").cells).toEqual(["d", "c", "b", null]);
});

test("a removed project takes with it all that names it", async () => {
  const { instance, warnings } = await read({
    edits: [{ id: "A", remove: true }],
    rules: [
      { type: "requires", project: "A", projects: ["B"] },
      { type: "requires", project: "C", projects: ["A", "B"] },
      { type: "atMost", count: 1, projects: ["A", "B"] },
    ],
    interactions: [
      { id: "all", projects: ["A", "B", "C"], values: { Gain: 5 } },
      { id: "any", projects: ["A", "B"], min: 1, costs: { Cost: 1 } },
    ],
    scenarios: [{ id: "both", fund: ["A", "C"] }],
  });
  expect(instance).toMatchObject({
    rules: [{ project: "C", projects: ["B"] }],
    interactions: [{ id: "any", projects: ["B"] }],
    scenarios: [{ fund: ["C"] }],
  });
  expect(warnings[0].message).toContain('"Gate" needs "Weir", which is no longer in the list');
});

test("a fault is placed in the edit that made it, and an edit of a project that has gone is passed over aloud", async () => {
  const edits = [
    { id: "A", remove: true },
    { id: "Z", set: { name: "Gone" } },
    { id: "C", set: { costs: { Cost: "much" } } },
  ];
  const { errors, warnings } = await read({ edits });
  expect([errors[0].where, warnings[0].where]).toEqual(["the setup, edits[2].set.costs.Cost", "the setup, edits[1]"]);
});
