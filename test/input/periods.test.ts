import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { instanceGrids } from "../../core/output/instance-grids.ts";
import { resultGrids } from "../../core/output/result/result-grids.ts";
import { STARTER_FORMATS, starterFile } from "../../core/output/starter.ts";
import { toXlsx } from "../../core/output/xlsx.ts";
import { validate } from "../../core/validation/validate.ts";
import { readJson } from "../support/cli.ts";
import { smallReplans } from "../support/plans.ts";
import { read } from "../support/reading.ts";

const readText = (text, options) => read(Buffer.from(text), options);
const PLAN = `Capital plan,,,,,,,,,,
Ref,Scheme,Way,Score,Capital,,,,Crew,Not before,Needs
,,,,FY27,FY28,FY29,Total,,,
R1,Road,,9,60,40,-,100,2,,
D1,Depot,,20,0,0,120,120,1,fy28,Road
S1,School,Patch,3,,20,,20,1,,
S1,School,Renew,8,40,,40,80,3,,
,Total,,40,100,60,160,320,7,,
`;
const FLAGS = {
  periods: ["FY27..FY29"],
  limit: ["FY27=100", "FY28=90", "FY29=130"],
  maximize: ["score"],
  id: "ref",
  option: "way",
  earliest: "not before",
  after: "needs",
};

test("year columns under a header of two rows are profiles, and their first year is the baseline's start", async () => {
  const { instance, errors } = await readText(PLAN, { ...FLAGS, carryOver: true, discount: "6%" });
  expect(errors).toEqual([]);
  expect(instance).toMatchObject({
    periods: ["FY27", "FY28", "FY29"],
    resources: [{ id: "Capital", max: [100, 90, 130], carryOver: true }],
    objectives: [{ discount: "6%" }],
    rules: [{ type: "after", project: "D1", projects: ["R1"] }],
    projects: [
      { id: "R1", name: "Road", costs: { Capital: [60, 40] }, baseline: { start: "FY27" } },
      { id: "D1", costs: { Capital: 120 }, baseline: { start: "FY29" }, earliest: "FY28" },
      {
        id: "S1",
        baseline: { start: "FY28" },
        options: [
          { id: "Patch", costs: { Capital: 20 }, values: { Score: 3 } },
          { id: "Renew", costs: { Capital: [40, 0, 40] } },
        ],
      },
    ],
  });
});

test.each([
  [["capital=250"], [250]],
  [
    ["Capital=1/2/3", "crew=4/4/5"],
    [
      [1, 2, 3],
      [4, 4, 5],
    ],
  ],
  [["capital=1/2/3", "Capital FY28=7"], [[1, 7, 3]]],
])("--limit %j gives the limits %j", async (limit, limits) => {
  expect((await readText(PLAN, { ...FLAGS, limit })).instance.resources.map(({ max }) => max)).toEqual(limits);
});

test.each([
  [{ limit: ["FY27=1", "FY29=1"] }, "--limit FY29=1", "no limit for FY28"],
  [{ limit: ["capital=1/2"] }, "--limit capital=1/2", "has 2 amounts"],
  [{ periods: ["FY29..FY27"] }, "--periods FY29..FY27", "List them"],
  [{ earliest: "way" }, 'cell C6 (row 6, column "Way")', '"Patch"'],
  [{ after: "ref" }, 'cell A4 (row 4, column "Ref")', "R1"],
  [{ option: "needs" }, 'cell K7 (row 7, column "Needs")', "its own option"],
  [{ option: undefined }, 'cell A7 (row 7, column "Ref")', "a project's options"],
  [{ discount: "6" }, "--discount 6", '"6%"'],
])("%j is refused at %s", async (more, where, words) => {
  const { errors } = await readText(PLAN, { ...FLAGS, ...more });
  expect(errors[0]).toEqual({ where, message: expect.stringContaining(words) });
});

const YEARS = "name,2027,2028,2029,gain\nlimit,5,5,5,\nweight,,,,1\nWeir,3,2,,4\nFord,,,4,2\n";

test("without periods, a limit under each year stays a resource for each, and the flag is suggested", async () => {
  const { instance, warnings } = await readText(YEARS);
  expect([instance.periods, instance.resources.map(({ id }) => id)]).toEqual([undefined, ["2027", "2028", "2029"]]);
  expect(warnings[0].message).toMatch(/--periods 2027,2028,2029$/);
});

test("a period row says what the flag says", async () => {
  const [byFlag, byRow] = [
    await readText(YEARS, { periods: ["2027..2029"] }),
    await readText(`${YEARS}period,2027,2028,2029,\n`),
  ];
  expect(byRow.instance).toEqual(byFlag.instance);
  expect(byRow.instance.projects.map(({ costs }) => costs.cost)).toEqual([[3, 2], 4]);
});

test("spending in a year that the plan lacks is warned of, and year columns are proposed as periods", async () => {
  const { warnings } = await readText(PLAN, { ...FLAGS, periods: ["FY27,FY28"], limit: ["capital=200"] });
  expect(warnings).toContainEqual({
    where: expect.stringContaining("G3"),
    message: expect.stringContaining("not counted"),
    doubt: "FY29:years",
  });
  expect((await readText(PLAN)).errors[0].message).toContain(
    "--periods FY27,FY28,FY29 --limit FY27=50 --limit FY28=30 --limit FY29=80",
  );
});

test("projects called Period, Discount and Steady stay projects, and a column called option stays text", async () => {
  const text = "id,option,cost,gain\nlimit,,5,\nweight,,,1\nPeriod,a,1,2\nDiscount,b,2,7\nSteady,c,4,1\n";
  expect((await readText(text)).instance.projects.map(({ id, options }) => options ?? id)).toEqual([
    "Period",
    "Discount",
    "Steady",
  ]);
});

const whatIfs = fc.record({ cut: fc.boolean(), hasPeople: fc.boolean(), steady: fc.boolean() });

test("any plan, with work under way, overrides, scenarios and stakeholders, survives the trip through a workbook", async () => {
  await fc.assert(
    fc.asyncProperty(smallReplans, whatIfs, async (plan, { cut, hasPeople, steady }) => {
      const { max } = plan.resources[0];
      const { instance } = validate({
        ...plan,
        projects: plan.projects.map((project) =>
          JSON.stringify(project.baseline) === "{}" ? { ...project, baseline: true } : project,
        ),
        scenarios: [
          { id: "a", name: "A, or B", limits: max && { r0: cut ? "90%" : max }, weights: { f0: 2.5 } },
          { id: "b", fund: ["p0"], exclude: ["p1", "p2"] },
          { id: "c", overrides: [{ project: "p1", fund: false, why: "=1+1", by: "The board", on: "2027-03-14" }] },
        ],
        ...(hasPeople && { stakeholders: [{ id: "x", weights: { f0: 3 } }] }),
        search: { steady, roll: steady, steadyWithin: "1.5%" },
      });
      const back = await read(await toXlsx(instanceGrids(instance)));
      expect([back.errors, back.instance]).toEqual([[], instance]);
    }),
    { numRuns: Number(process.env.PROPERTY_RUNS ?? 60) },
  );
});

test("the five-year example's workbook is the same plan as its JSON, with no warning", async () => {
  const { instance, warnings } = await read(readFileSync("examples/water-programme.xlsx"));
  expect([instance, warnings]).toEqual([validate(readJson("examples/water-programme.json")).instance, []]);
});

test.each(STARTER_FORMATS)("the starter .%s is steady, and with periods reads without a warning", async (format) => {
  const [plain, yearly] = await Promise.all(
    [false, true].map(async (periods) => read(Buffer.from(await starterFile(format, periods)))),
  );
  expect([plain.instance.search.steady, yearly.errors, yearly.warnings]).toEqual([true, [], []]);
  expect(yearly.instance).toMatchObject({
    periods: ["2027", "2028", "2029"],
    resources: [{ max: [500, 500, 500], carryOver: true }],
  });
});

async function starterWith(spoil) {
  const grids = instanceGrids(JSON.parse(await starterFile("json", true)));
  spoil(Object.fromEntries(grids.map(({ name, rows }) => [name, rows])));
  return read(await toXlsx(grids));
}

test.each([
  [
    "a year with no limit",
    ({ Resources }) => (Resources[1][8] = undefined),
    'sheet "Resources", cell I2',
    "no limit for 2028",
  ],
  [
    "two kinds of limit",
    ({ Resources }) => (Resources[1][3] = 900),
    'sheet "Resources", cell D2',
    "Keep those or this one",
  ],
  [
    "an unknown period",
    ({ Projects }) => (Projects[1][Projects[0].indexOf("latest")] = "2031"),
    'column "latest"',
    '"2031"',
  ],
  [
    "an unknown project",
    ({ Scenarios }) => (Scenarios[2][3] = "P11"),
    'sheet "Scenarios", cell D3',
    'Did you mean "P1"?',
  ],
  ["a short list", ({ Scenarios }) => (Scenarios[1][4] = "400; 400"), 'sheet "Scenarios", cell E2', "has 2 amounts"],
  ["a negative weight", ({ Stakeholders }) => (Stakeholders[1][3] = -1), 'sheet "Stakeholders", cell D2', "0 or more"],
])("%s in a workbook names its place", async (_fault, spoil, where, words) => {
  const { errors } = await starterWith(spoil);
  expect(errors).toEqual([{ where: expect.stringContaining(where), message: expect.stringContaining(words) }]);
});

test("a sheet called Stakeholders that is not ours is passed over, with the reason", async () => {
  const { instance, warnings } = await starterWith(({ Stakeholders }) => (Stakeholders[0][2] = "phone"));
  expect([instance.stakeholders, warnings]).toEqual([
    undefined,
    [{ where: 'sheet "Stakeholders"', message: expect.stringContaining('Unknown column "phone"') }],
  ]);
});

const sheetsOf = (result) => Object.fromEntries(resultGrids(result).map(({ name, rows }) => [name, rows]));
const QUICK = { search: { shards: 1, effort: "quick" } };

test("the results have a schedule by project and year, and each decision's start and option", async () => {
  const { Schedule, Decisions, Resources } = sheetsOf(await solve(Buffer.from(PLAN), { ...FLAGS, ...QUICK }));
  expect(Schedule.map((row) => row.join())).toEqual([
    "resource,id,name,option,start,end,FY27,FY28,FY29,later,total",
    "Capital,R1,Road,,FY27,FY28,60,40,,,100",
    "Capital,S1,School,Patch,FY27,FY27,20,,,,20",
    "Capital,D1,Depot,,FY29,FY29,,,120,,120",
    "Capital,,Total,,,,80,40,120,0,240",
    "Capital,,Limit,,,,100,90,130,,320",
  ]);
  expect(Decisions[3].slice(0, 5)).toEqual(["S1", "School", "yes", "Patch", "FY27"]);
  expect(Resources.map(([, period, , , used]) => [period, used])).toContainEqual(["FY29", 120]);
});

test("years that run from right to left are put in order", async () => {
  const { instance } = await readText(
    "name,gain,2029,2028,2027,note\nperiod,,2029,2028,2027,checked\nlimit,,7,6,5,\nweight,1,,,,\nWeir,4,,2,3,\n",
  );
  expect(instance).toMatchObject({
    periods: ["2027", "2028", "2029"],
    resources: [{ max: [5, 6, 7] }],
    projects: [{ costs: { cost: [3, 2] } }],
  });
});

test("options of one name under two ids are warned of", async () => {
  const { warnings } = await readText(PLAN.replace("S1,School,Renew", "S2,School,Renew"), { ...FLAGS, name: "scheme" });
  expect(warnings).toContainEqual({
    where: expect.stringContaining("A7"),
    message: expect.stringContaining("give them one id"),
  });
});

test("the results compare the scenarios and the stakeholders that a setup gives", async () => {
  const text = "name,cost,jobs,trees\nWeir,4,9,1\nFord,4,1,8\nGate,1,2,2\nMast,9,1,1\n";
  const result = await solve(Buffer.from(text), {
    limit: ["cost=5"],
    maximize: ["jobs=3", "trees"],
    scenarios: [
      { id: "more", name: "More money", limits: { cost: 9 } },
      { id: "mast", fund: ["5"] },
    ],
    stakeholders: [
      { id: "work", weights: { jobs: 1 } },
      { id: "green", weights: { trees: 1 } },
    ],
    ...QUICK,
  });
  const sheets = sheetsOf(result);
  const lines = (name) => sheets[name].map((row) => row.join());
  expect(lines("Scenarios")).toEqual(
    expect.arrayContaining(["plan,As planned,More money,mast", "cost,5,9,", "jobs,11,12,"]),
  );
  expect(sheets.Scenarios[2][3]).toMatch(/^Impossible.*Mast/);
  expect(lines("Projects by scenario").slice(1)).toEqual([
    "2,Weir,fund whatever happens,,yes,yes",
    "4,Gate,fund whatever happens,,yes,yes",
    "3,Ford,depends,only in: More money,no,yes",
    "5,Mast,in none,,no,no",
  ]);
  expect(sheets.Stakeholders.at(-1).slice(0, 2)).toEqual([
    "green gives up (points, of about 100)",
    expect.closeTo(100 * result.stakeholders[1].regret, 1),
  ]);
  expect(lines("Projects by stakeholder")[2]).toMatch(/^2,Weir,disputed,only in: Best for work,yes/);
});
