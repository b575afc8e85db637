import { expect, test } from "vitest";
import { instanceGrids } from "../../core/output/instance-grids.ts";
import { toXlsx } from "../../core/output/xlsx.ts";
import { validate } from "../../core/validation/validate.ts";
import { read } from "../support/reading.ts";
import { readRows, said } from "./tables.ts";

const LIST = `
  Name,Least,Cost,Worst,Gain,Homes,Success
  Dock,40,50,90,8,3,60%
  Pier,,30,45,5,0,100%
  Quay,,20,,2,4,`;
const FLAGS = { limit: ["Cost=80"], maximize: ["Gain"] };
const YEARS = "Name,FY27,FY28,Top,Gain\nDock,30,20,70,8\nPier,,30,,5";
const BY_YEAR = { periods: ["FY27,FY28"], limit: ["cost=40/40"], maximize: ["Gain"] };

test.each([
  [{ atLeast: ["Gain=9"] }, { objectives: [{ target: 9 }], resources: [{ id: "Cost" }] }],
  [{ atMost: ["Gain=9"] }, { resources: [{ id: "Cost" }, { id: "Gain", max: 9 }] }],
  [{ minimize: ["Homes"], atMost: ["homes=5"] }, { objectives: [{ id: "Gain" }, { target: 5 }] }],
  [
    { atLeast: ["Homes=5", "Cost=10"] },
    {
      resources: [
        { min: 10, max: 80 },
        { id: "Homes", min: 5 },
      ],
    },
  ],
  [{ range: ["Cost=-10%..+30%"], confidence: "80" }, { resources: [{ range: ["-10%", "+30%"], confidence: "80%" }] }],
  [{ chance: "Success" }, { projects: [{ chance: "60%" }, { chance: "100%" }, { name: "Quay" }] }],
])("%j gives %j", async (more, instance) => {
  expect(await readRows(LIST, { ...FLAGS, ...more })).toMatchObject({ errors: [], instance });
});

test("a blank low is the estimate, or what the range of all projects says", async () => {
  const rangesWith = async (more) =>
    (await readRows(LIST, { ...FLAGS, low: ["Cost=Least"], high: ["Cost=Worst"], ...more })).instance.projects.map(
      ({ costRanges }) => costRanges?.Cost,
    );
  expect(await rangesWith({})).toEqual([[40, 90], ["0%", 45], undefined]);
  expect(await rangesWith({ range: ["Cost=-5%..+5%"] })).toEqual([[40, 90], ["-5%", 45], undefined]);
});

test("a class has AACE's range or the one given, and a project's own high comes before it", async () => {
  const text = "Name,Cost,Gain,Estimate class,Worst\nDock,50,8,Class 5,\nPier,30,5,2,40\nQuay,20,2,Firm,\nSlip,9,1,,";
  const flags = { ...FLAGS, classes: ["Cost=class"], high: ["Cost=Worst"] };
  expect(said(await readRows(text, flags))).toContain(
    'The class "Firm" has no range. To give it one, use --class-range',
  );
  const { instance } = await readRows(text, { ...flags, classRange: ["firm=-1%..+2%"] });
  expect(instance.projects.map(({ costRanges }) => costRanges?.Cost)).toEqual([
    ["-50%", "+100%"],
    ["-15%", 40],
    ["-1%", "+2%"],
    undefined,
  ]);
  const { reading } = await readRows(text.replace("Firm", "1"), FLAGS);
  expect(reading.doubts[0].answers[0].flags).toContain('--classes "Cost=Estimate class"');
});

test("describing rows give a target, a range and a confidence, and a project may still be called Target", async () => {
  const { instance } = await readRows(
    "name,cost,gain\nlimit,80,\nweight,,1\nrange,-10%..+30%,\nconfidence,80%,\ntarget,,9\nDock,50,8\nTarget,20,5\nRange,5,1",
  );
  expect(instance).toMatchObject({
    objectives: [{ target: 9 }],
    resources: [{ range: ["-10%", "+30%"], confidence: "80%" }],
    projects: [{ name: "Dock" }, { name: "Target" }, { name: "Range" }],
  });
});

test("JSON may have the new numbers in quotes", async () => {
  const project = {
    id: 7,
    costs: { cost: 5 },
    values: { gain: 1 },
    costRanges: { cost: ["4", "+30%"] },
    chance: "0.5",
    underway: "true",
  };
  const data = {
    version: 1,
    objectives: [{ id: "gain", target: "0.5" }],
    resources: [{ id: "cost", max: 9, correlation: "0" }],
    projects: [project],
    overrides: [{ project: 7, fund: "true" }],
  };
  expect((await read(Buffer.from(JSON.stringify(data)))).instance).toMatchObject({
    objectives: [{ target: 0.5 }],
    projects: [{ costRanges: { cost: [4, "+30%"] }, chance: 0.5, underway: true }],
    overrides: [{ project: "7", fund: true }],
  });
});

test("an option's high takes in what the project's own row spends", async () => {
  const text = "id,option,Cost,Worst,Gain\na,,10,,0\na,small,5,8,1\na,large,20,,4";
  const [{ costRanges, options }] = (await readRows(text, { ...FLAGS, high: ["Cost=Worst"] })).instance.projects;
  expect([costRanges, ...options.map((option) => option.costRanges)]).toEqual([
    undefined,
    { Cost: ["0%", 18] },
    undefined,
  ]);
});

test("beside yearly limits, a least amount is of the total, and a total limit is as sure as they are", async () => {
  const more = { limit: ["cost=40/40", "cost=75"], atLeast: ["cost=30"], high: ["cost=Top"], confidence: "90%" };
  const { resources, projects } = (await readRows(YEARS, { ...BY_YEAR, ...more })).instance;
  expect(resources).toMatchObject([
    { max: [40, 40], confidence: "90%" },
    { min: 30, max: 75, confidence: "90%" },
  ]);
  expect([resources[0].min, projects[0].costRanges]).toEqual([
    undefined,
    { cost: ["0%", 70], "cost in total": ["0%", 70] },
  ]);
});

test.each([
  [{ confidence: "80%" }, "--confidence 80%", "No cost has a range"],
  [{ range: ["Cost=30%"] }, "--range Cost=30%", "Write this as"],
  [{ low: ["Homes=Least"] }, "--low Homes=Least", "neither a cost nor an objective"],
  [{ low: ["Cost=Worst"] }, 'cell D2 (row 2, column "Worst")', "low"],
  [{ chance: "Name" }, 'cell A2 (row 2, column "Name")', "not a number"],
])("%j is refused at %s", async (more, where, words) => {
  expect((await readRows(LIST, { ...FLAGS, ...more })).errors[0]).toEqual({
    where,
    message: expect.stringContaining(words),
  });
});

test("unused lows, highs and chances raise doubts, unless they do not fit the estimate", async () => {
  const flagsFor = async (text) => (await readRows(text, FLAGS)).reading.doubts?.map(({ answers }) => answers[0].flags);
  expect(await flagsFor(LIST.replace("Least", "Low"))).toEqual([
    '--low Cost=Low --high Cost=Worst --confidence "80%"',
    "--chance Success",
  ]);
  expect(await flagsFor("Name,Cost,Gain,Min age,Max age\nDock,50,8,4,11\nPier,30,5,12,18")).toBeUndefined();
  expect(said(await readRows("Name,Cost,Gain,P\nDock,50,8,60\nPier,30,5,1", { ...FLAGS, chance: "P" }))).toContain(
    "read as percentages",
  );
});

test("ranges, chances and targets survive the trip through a workbook", async () => {
  const { instance } = validate({
    version: 1,
    periods: ["2027", "2028"],
    objectives: [
      { id: "cost", goal: "min", target: 90, range: ["-5%", "+5%"] },
      { id: "gain", correlation: 0 },
    ],
    resources: [{ id: "cost", max: [50, 50], range: ["-10%", "0%", "+30.5%"], correlation: 0.5, confidence: "80%" }],
    projects: [
      {
        id: "a",
        costs: { cost: [10, 10] },
        values: { cost: 20, gain: 4 },
        costRanges: { cost: [15.5, "+20%"] },
        valueRanges: { cost: [-1, 30] },
        chance: 0.6,
      },
      {
        id: "b",
        chance: "75%",
        valueRanges: { gain: ["-50%", "+10%"] },
        options: [
          { id: "small", costs: { cost: 5 }, values: { cost: 5, gain: 1 } },
          { id: "large", costs: { cost: 9 }, values: { cost: 9, gain: 3 }, costRanges: { cost: [8, 10, 14] } },
        ],
      },
    ],
  });
  const back = await read(await toXlsx(instanceGrids(instance)));
  expect([back.errors, back.instance]).toEqual([[], instance]);
});
