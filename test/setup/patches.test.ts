import { expect, test } from "vitest";
import { check } from "../../core/index.ts";

const LIST = Buffer.from("Name,Cost,Score,State\nWeir,4,9,Open\nFord,TBD,5,Open\nGate,2,2,Shut\nMast,5,1,Open\n");
const BASE = {
  limit: ["Cost=7"],
  maximize: ["Score"],
  corrections: [{ project: "Ford", column: "Cost", was: "TBD", is: "3" }],
};
const OPEN = { ...BASE, where: ["State=Open"] };

test("corrections come first, then decisions, overrides and edits, and each finds its project by the file's name for it", async () => {
  const { instance, errors } = await check(LIST, {
    ...BASE,
    edits: [
      { id: "9", name: "Ford", set: { name: "New ford", status: "excluded", values: { Score: 6 } } },
      { id: "hut", add: true, set: { name: "Hut", costs: { Cost: 1 }, values: { Score: 1 } } },
      { id: "5", remove: true },
    ],
    overrides: [
      { project: "9", name: "Ford", fund: true },
      { project: "hut", fund: true },
      { project: "5", fund: true },
    ],
    decisions: [
      { id: "9", name: "Ford", status: "mandatory" },
      { id: "2", status: "mandatory" },
    ],
    rules: [{ type: "requires", project: "2", projects: ["hut", "5"] }],
  });
  expect(errors).toEqual([]);
  expect(
    instance.projects.map(({ name, status, costs, values }) => `${name} ${status} ${costs.Cost} ${values.Score}`),
  ).toEqual(["Weir mandatory 4 9", "New ford excluded 3 6", "Gate candidate 2 2", "Hut candidate 1 1"]);
  expect([instance.overrides.map(({ project }) => project), instance.rules[0].projects]).toEqual([
    ["3", "hut"],
    ["hut"],
  ]);
});

test("a fault is blamed on the patch or the cell that has it, though a project before it was removed", async () => {
  const edits = [
    { id: "2", remove: true },
    { id: "4", set: { costs: { Cost: "much" } } },
  ];
  const { errors } = await check(Buffer.from("Name,Cost,Score\nWeir,4,9\nFord,1e20,5\nGate,2,2\n"), {
    ...BASE,
    corrections: [],
    edits,
  });
  expect(errors.map(({ place }) => place)).toEqual([
    { row: 3, column: 1 },
    { setting: "edits", at: 1 },
  ]);
});

test.each([
  [{ type: "atMost", count: 1, projects: ["2", "4"] }, undefined],
  [
    { type: "atMost", count: 1, projects: ["2", "3", "4"] },
    { type: "atMost", count: 1, projects: ["2", "3"] },
  ],
  [
    { type: "requires", project: "2", projects: ["3", "4"] },
    { type: "requires", project: "2", projects: ["3"] },
  ],
  [{ type: "requires", project: "4", projects: ["2"] }, undefined],
  [
    { type: "atLeast", count: 2, projects: ["2", "4"] },
    { type: "atLeast", count: 1, projects: ["2"] },
  ],
  [{ type: "exactly", count: 1, projects: ["4"] }, undefined],
])("a filter that leaves out a project of %j is no error, and is said", async (rule, left) => {
  const { instance, errors, warnings } = await check(LIST, { ...OPEN, rules: [rule] });
  expect([errors, instance.rules[0]]).toEqual([[], left]);
  expect(warnings).toContainEqual(
    expect.objectContaining({ code: "ruleEased", message: expect.stringContaining('"Gate"') }),
  );
});

test("a rule that names a project which the file never had is still an error", async () => {
  const { errors } = await check(LIST, { ...OPEN, rules: [{ type: "together", projects: ["2", "44"] }] });
  expect(errors).toMatchObject([{ code: "unknownName", place: { setting: "rules", at: 0 } }]);
});

test("a later first period shortens the limits, and leaves a range of as many points alone", async () => {
  const setup = { ...BASE, periods: ["A,B"], limit: ["Cost=7/6"], range: ["Cost=-10%..+30%"], firstPeriod: "B" };
  expect((await check(LIST, setup)).instance.resources).toEqual([{ id: "Cost", max: [6], range: ["-10%", "+30%"] }]);
});
