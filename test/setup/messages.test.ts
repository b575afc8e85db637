import { globSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { check, solve } from "../../core/index.ts";
import { plainOf } from "../../core/instance/message.ts";
import { knapsack } from "../support/instances.ts";

const FLAGS = { limit: ["Cost=500"], maximize: ["Score"] };
const checkText = (text, options = FLAGS) => check(Buffer.from(text), options);

test("a message has a code, a place and its fixes beside the sentence, and the terminal words a fix as a flag", async () => {
  const { errors } = await checkText("Name,Cost,Score\nWeir,4,9\nFord,,5\n");
  const plain = '"Ford" has no cost. Enter one, or 0 if it is free.';
  const where = 'cell B3 (row 3, column "Cost")';
  expect(errors).toEqual([
    {
      message: `${plain} To leave out the rows without a usable cost, add --skip-incomplete`,
      where,
      code: "noCost",
      place: { row: 3, column: 1 },
      fixes: [
        {
          label: "Leave out the rows without a usable cost",
          setting: "skipIncomplete",
          options: { skipIncomplete: true },
        },
      ],
      plain: { message: plain, where },
    },
  ]);
});

test.each([
  ['Name,Cost,Score\nWeir,"120,000",9\nFord,300,5\n', FLAGS],
  ["Name,Cost,Score\nWeir,TBD,9\nFord,3,5\n", FLAGS],
  ["id,Cost,Score\na,4,9\na,3,5\n", FLAGS],
  ["Name,Cost,Score,Needs\nWeir,4,9,Moat\nFord,3,5,Weir\n", { ...FLAGS, requires: ["Needs"] }],
  ["Name,Cost,Score\nWeir,4,9\nFord,3,5\nGate,2,1\n", {}],
  [JSON.stringify({ ...knapsack(10, [["weir", "1,200", 5]]) }), {}],
])("each fix that needs no more from the user ends its error: %j", async (text, options) => {
  const [error] = (await checkText(text, options)).errors;
  const ready = error.fixes.filter((fix) => fix.options);
  expect(ready).not.toEqual([]);
  for (const fix of ready) expect((await checkText(text, { ...options, ...fix.options })).errors).toEqual([]);
});

test("no message of any test sheet lacks a code, or shows a page a flag or a command", async () => {
  const files = globSync("{test/files,examples}/**/*.{csv,xlsx,txt,pb}");
  const readings = await Promise.all(
    files.flatMap((file) =>
      [{}, { limit: ["loan=5000"], maximize: ["score"] }].map((options) => check(readFileSync(file), options)),
    ),
  );
  const messages = readings.flatMap(({ errors, warnings }) => [...errors, ...warnings]);
  expect(messages.length).toBeGreaterThan(100);
  expect(messages.filter(({ code }) => !code)).toEqual([]);
  expect(
    messages.map(plainOf).filter(({ message, where }) => /--[a-z]|outrank [a-z]/.test(`${message} ${where}`)),
  ).toEqual([]);
});

const TEAMS =
  "Name,Team,Platform days,Score,Must,Needs\nA,Web,100,1,Yes,\nB,Web,120,1,Yes,\nC,Data,100,1,Yes,D\nD,Data,30,1,,\n";
const MUSTS = { maximize: ["Score"], mandatory: ["Must=Yes"], search: { effort: "quick", shards: 1 } };

test.each([
  [{ limit: ["Platform days=180"] }, "The must-dos need 320 Platform days, and there are 180. That is 140 short."],
  [
    { limit: ["Platform days=130/130"], periods: ["Q1,Q2"] },
    "The must-dos need 320 Platform days, and there are 260. That is 60 short.",
  ],
  [
    { limit: ["Platform days=340"], requires: ["Needs"] },
    "The must-dos, with what they require, need 350 Platform days, and there are 340.",
  ],
  [
    { limit: ["Platform days=999"], share: ["Team:Web=..200"] },
    'need 220 Platform days for Team "Web", and there are 200. That is 20 short.',
  ],
  [
    { limit: ["Platform days=999"], share: ["Team:Data=150.."] },
    'comes to 130 Platform days for Team "Data", and 150 is asked for. That is 20 short.',
  ],
  [
    { limit: ["Platform days=180"], rules: [{ type: "together", projects: ["4", "5"] }] },
    "need at least 350 Platform days, and there are 180. That is at least 170 short.",
  ],
  [
    {
      limit: ["Platform days=180"],
      interactions: [{ id: "both", projects: ["2", "5"], costs: { "Platform days": -40 } }],
    },
    "need at least 280 Platform days",
  ],
])("a refusal says how much is short: %j", async (limits, words) => {
  const { status, errors } = await solve(Buffer.from(TEAMS), { ...MUSTS, ...limits });
  expect([status, errors[0].message]).toEqual(["infeasible", expect.stringContaining(words)]);
  expect(JSON.stringify(plainOf(errors[0]))).not.toContain("--");
});

test("a refusal names no shortfall where there is enough in all, and the work only fails to fit the periods", async () => {
  const { status, errors } = await solve(Buffer.from(TEAMS), {
    ...MUSTS,
    limit: ["Platform days=170/170"],
    periods: ["Q1,Q2"],
  });
  expect([status, errors[0].message]).toEqual(["infeasible", expect.not.stringContaining("short")]);
});

test("a target needs no budget where something is minimised, and only there", async () => {
  const homes = "Name,Cost,Homes\nQuay,90,100\nMill,40,60\n";
  const target = { maximize: ["Homes"], atLeast: ["Homes=150"] };
  expect((await checkText(homes, { ...target, minimize: ["Cost"] })).instance.resources).toEqual([{ id: "Cost" }]);
  expect((await checkText(homes, target)).errors).toMatchObject([{ code: "noBudget" }]);
});
