import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { instanceGrids } from "../../core/output/instance-grids.ts";
import { toXlsx } from "../../core/output/xlsx.ts";
import { read } from "../support/reading.ts";
import { costsOf, proposed, readRows, said } from "./tables.ts";

const YEARS = `
  Project,FY27,FY28,FY29,Score
  Pool,100,,,9
  Library,,104,,8
  Depot,,52,54.08,7`;
const OVER_YEARS = { periods: ["FY27..FY29"], limit: ["cost=200/200/200"], maximize: ["Score"] };
const RISING = { ...OVER_YEARS, escalation: ["cost=4%"] };

const RUNNING = `
  Project,Upkeep,Cost,Energy saving,Score
  Pool,20,60,5,50
  Clinic,,50,8,45
  Path,2,40,,20`;
const BUILDING = { periods: ["2027..2029"], limit: ["Cost=60/60/60"], maximize: ["Score"] };

const recurringOf = ({ instance, errors }) => instance?.projects.map(({ recurring }) => recurring) ?? errors;

describe("escalation", () => {
  test.each(["cost=4%", "FY28=4 %", "COST=+4,0%"])("%s is the rate of the years' columns together", async (flag) => {
    const checked = await readRows(YEARS, { ...OVER_YEARS, escalation: [flag], pricesOf: "fy28" });
    expect(checked.instance.resources).toMatchObject([{ id: "cost", escalation: "4%", pricesOf: "FY28" }]);
    expect(costsOf(checked)).toEqual({ Pool: 100, Library: 104, Depot: [52, 54.08] });
  });

  test("inflated amounts are brought to one year's prices, which the instance names", async () => {
    const first = await readRows(YEARS, { ...RISING, inflated: true });
    expect([costsOf(first), first.instance.resources[0].pricesOf]).toEqual([
      { Pool: 100, Library: 100, Depot: [50, 50] },
      "FY27",
    ]);
    const second = await readRows(YEARS, { ...RISING, inflated: true, pricesOf: "FY28" });
    expect(costsOf(second)).toEqual({ Pool: 104, Library: 104, Depot: [52, 52] });
  });

  test("an inflated amount that stays in its year comes back exactly as it was typed", async () => {
    const cents = fc.integer({ min: 1, max: 2_000_000_000 }).map((each) => each / 100);
    const property = fc.asyncProperty(
      fc.tuple(cents, cents, cents),
      fc.integer({ min: -99, max: 250 }),
      async (typed, tenths) => {
        const options = { ...OVER_YEARS, escalation: [`cost=${tenths / 10}%`], inflated: true };
        const { Pool } = costsOf(await readRows(`Project,FY27,FY28,FY29,Score\nPool,${typed.join()},9`, options));
        expect(Pool.map((cost, k) => Number((cost * (1 + tenths / 1000) ** k).toPrecision(12)))).toEqual(typed);
      },
    );
    await fc.assert(property, { numRuns: 60 });
  });

  test("options, work under way and rows by period are each deflated by the year that they stand in", async () => {
    const table = `
      id,name,option,underway,FY27,FY28,FY29,Score
      a,Pool,patch,,,104,,3
      a,Pool,renew,,,,216.32,9
      b,Depot,,yes,,52,54.08,7`;
    const [pool, depot] = (await readRows(table, { ...RISING, inflated: true })).instance.projects;
    expect([...pool.options, depot].map(({ costs }) => costs.cost)).toEqual([100, 200, [0, 50, 50]]);
    const long = `
      Project,Year,cost,Score
      Pool,FY27,10,9
      Pool,FY28,104,9
      Depot,FY29,54.08,7`;
    const options = { ...RISING, inflated: true, merge: "Project", byPeriod: "Year" };
    expect(costsOf(await readRows(long, options))).toEqual({ Pool: [10, 100], Depot: 50 });
  });

  test("a rate among the setup's resources deflates too", async () => {
    const options = { ...RISING, inflated: true, escalation: [], resources: [{ id: "Cost", escalation: 0.04 }] };
    expect(costsOf(await readRows(YEARS, options)).Library).toBe(100);
  });

  test.each([
    [YEARS, { ...OVER_YEARS, inflated: true }, /No cost rises .* --escalation/],
    [YEARS, { ...OVER_YEARS, pricesOf: "FY28" }, /No cost rises/],
    [RUNNING, { ...BUILDING, escalation: ["Cost=4%"], inflated: true }, /No cost that rises is given year by year/],
    [YEARS, { ...RISING, escalation: ["Score=4%"] }, /"Score" is no cost with a limit/],
    [YEARS, { ...RISING, escalation: ["4%"] }, /Write this as COLUMN=RATE/],
    [YEARS, { ...RISING, escalation: ["cost=4"] }, /such as "4%"/],
    [YEARS, { ...RISING, inflated: true, pricesOf: "FY26" }, /There is no period "FY26"/],
  ])("what cannot work is said (%#)", async (table, options, words) => {
    expect(said(await readRows(table, options))).toMatch(words);
  });
});

describe("recurring amounts", () => {
  test("a limited column recurs, and is not the cost that a value is multiplied by", async () => {
    const limit = ["Upkeep=25/25/25", ...BUILDING.limit];
    const checked = await readRows(RUNNING, { ...BUILDING, limit, recurring: ["Upkeep"], timesCost: ["Score"] });
    expect(recurringOf(checked)).toEqual([{ Upkeep: 20 }, undefined, { Upkeep: 2 }]);
    expect(checked.instance.projects[0]).toMatchObject({ values: { Score: 3000 } });
    expect(checked.instance.projects[0].costs).toEqual({ Cost: 60, Upkeep: 0 });
  });

  test("costs and savings may be counted in the building cost's budget", async () => {
    const checked = await readRows(RUNNING, {
      ...BUILDING,
      recurring: ["Upkeep=Cost"],
      saving: ["Energy saving=Cost"],
    });
    expect(recurringOf(checked)).toEqual([{ Cost: 15 }, { Cost: -8 }, { Cost: 2 }]);
    expect([costsOf(checked), said(checked)]).toEqual([{ Pool: 60, Clinic: 50, Path: 40 }, ""]);
  });

  test("the proposal gives a column that is said to recur a budget, and takes another for the cost", async () => {
    const command = await proposed(RUNNING, { periods: BUILDING.periods, recurring: ["Upkeep"] });
    expect(command).toMatch(/^--limit Cost=\S+ --limit Upkeep=11\/11\/11 /);
  });

  test("a year in a running cost's title is no period of spending", async () => {
    const table = RUNNING.replace("Upkeep", "Upkeep (2027 prices)");
    expect((await readRows(table, BUILDING)).reading.doubts.map(({ kind }) => kind)).toEqual(["recurring"]);
    const { instance } = await readRows(table, {
      ...BUILDING,
      limit: ["Cost=90", "Upkeep=9/9/9"],
      recurring: ["Upkeep"],
    });
    expect([instance.resources[1].name, instance.projects[0].baseline]).toEqual(["Upkeep (2027 prices)", undefined]);
  });

  test("a blank is 0 even where nothing else is a cost", async () => {
    const options = { ...BUILDING, limit: ["Upkeep=25/25/25"], recurring: ["Upkeep"], skipIncomplete: true };
    expect(recurringOf(await readRows(RUNNING, options))).toEqual([{ Upkeep: 20 }, undefined, { Upkeep: 2 }]);
  });

  test("an amount that a project's periods repeat counts once, and one that they do not is added up with a warning", async () => {
    const table = `
      Project,Year,Cost,Upkeep,Score
      Pool,2027,10,3,9
      Pool,2028,20,3,9
      Depot,2028,5,1,7
      Depot,2029,5,4,7`;
    const checked = await readRows(table, {
      ...BUILDING,
      merge: "Project",
      byPeriod: "Year",
      recurring: ["Upkeep=Cost"],
    });
    expect(recurringOf(checked)).toEqual([{ Cost: 3 }, { Cost: 5 }]);
    expect(checked.warnings).toMatchObject([
      { where: expect.stringContaining("D5"), message: expect.stringContaining("added up") },
    ]);
  });

  test("each fund of a project that has several gets its own part, at the same rising prices", async () => {
    const table = "Project,Fund,Cost,Upkeep,Score\nPool,A,10,3,9\nPool,B,20,4,";
    const options = { merge: "Project", share: ["Fund=..50"], recurring: ["Upkeep=Cost"], escalation: ["Cost=4%"] };
    const checked = await readRows(table, { ...BUILDING, ...options });
    expect(recurringOf(checked)).toEqual([{ Cost: 7, "Cost (A)": 3, "Cost (B)": 4 }]);
    expect(checked.instance.resources.map(({ escalation }) => escalation)).toEqual(["4%", "4%", "4%"]);
  });

  test.each([
    [RUNNING, { ...BUILDING, recurring: ["Upkeep"] }, /"Upkeep" has no limit.* --recurring Upkeep=Cost/],
    [RUNNING, { limit: ["Cost=60"], maximize: ["Score"], recurring: ["Upkeep=Cost"] }, /plan with periods/],
    [RUNNING, { ...BUILDING, recurring: ["Upkeep=Cost"], escalation: ["Upkeep=2%"] }, /in the budget of "Cost"/],
    [RUNNING.replace(",5,", ",-5,"), { ...BUILDING, saving: ["Energy saving=Cost"] }, /Check its sign/],
    [RUNNING.replace(",20,", ",TBD,"), { ...BUILDING, recurring: ["Upkeep=Cost"] }, /"TBD" is not a number/],
    [RUNNING.replace(",60,", ",,"), { ...BUILDING, recurring: ["Upkeep=Cost"] }, /"Pool" has a running cost but no/],
    [YEARS, { ...OVER_YEARS, recurring: ["cost"] }, /one of several columns by year/],
  ])("what cannot work is said (%#)", async (table, options, words) => {
    expect(said(await readRows(table, options))).toMatch(words);
  });
});

describe("describing rows", () => {
  const TABLE = `
    id,cost 2027,cost 2028,upkeep,gain
    period,2027,2028,,
    limit,50,50,9;9,
    weight,,,,1
    a,10,,2,3`;

  test("give the rate, the year of the prices and what recurs", async () => {
    const checked = await readRows(`${TABLE}\nEscalation,4%,4%,2%,\nPrices of,2028,,,\nrecurring,,,yes,`);
    expect(checked.instance.resources).toMatchObject([{ escalation: "4%", pricesOf: "2028" }, { escalation: "2%" }]);
    expect(recurringOf(checked)).toEqual([{ upkeep: 2 }]);
  });

  test("leave projects of those names alone, and refuse a rate for each year", async () => {
    const { instance } = await readRows(`${TABLE}\nEscalation,0.1,,,\nRecurring,1,,1,`);
    expect(instance.projects.map(({ id }) => id)).toEqual(["a", "Escalation", "Recurring"]);
    expect(said(await readRows(`${TABLE}\nescalation,4%,5%,,`))).toMatch(/one rate in all of its periods/);
  });
});

test("a low and a high in amounts become percentages only where the cost changes with its start", async () => {
  const table = "Project,Cost,Low,High,Upkeep,Score\nPool,60,45,90,2,5\nPath,40,,41,,2";
  const rangesWith = async (options) => {
    const { instance } = await readRows(table, { ...BUILDING, low: ["Cost=Low"], high: ["Cost=High"], ...options });
    return instance.projects.flatMap(({ costRanges }) => costRanges.Cost);
  };
  expect(await rangesWith({})).toEqual([45, 90, "0%", 41]);
  for (const options of [{ escalation: ["Cost=4%"] }, { recurring: ["Upkeep=Cost"] }])
    expect(await rangesWith(options)).toEqual(["-25%", "+50%", "0%", "+2.5%"]);
});

describe("workbooks and JSON", () => {
  const INPUT = {
    version: 1,
    periods: ["2027", "2028", "2029"],
    objectives: [{ id: "gain" }],
    resources: [
      { id: "cost", max: [50, 50, 50], escalation: "4%", pricesOf: "2028" },
      { id: "all", max: 120, totalOf: "cost" },
      { id: "staff", max: [3, 3, 3], escalation: -0.01 },
    ],
    projects: [
      { id: "a", costs: { cost: [10, 5] }, recurring: { cost: -1, staff: 2 }, values: { gain: 4 } },
      {
        id: "b",
        costs: { cost: 0 },
        recurring: { staff: 1 },
        options: [
          { id: "buy", costs: { cost: 30 }, values: { gain: 5 } },
          { id: "lease", costs: { cost: 1 }, recurring: { cost: 8 }, values: { gain: 5 } },
        ],
      },
    ],
  };
  const instanceOf = async (input) => (await read(Buffer.from(JSON.stringify(input)))).instance;

  test("a workbook reads back as the instance that it was written from", async () => {
    const { instance, errors } = await read(await toXlsx(instanceGrids(INPUT)));
    expect(instance ?? errors).toEqual(await instanceOf(INPUT));
  });

  test("a total and an operating budget need no columns of costs, and only our own title recurs", async () => {
    const [, ...others] = instanceGrids({ ...INPUT, projects: [] });
    const rows = [
      ["id", "2027", "2028", "recurring:staff", "Recurring cost", "gain"],
      ["a", 10, 5, 2, 7, 4],
    ];
    const checked = await read(await toXlsx([{ name: "Projects", rows }, ...others]));
    expect(recurringOf(checked)).toEqual([{ staff: 2 }]);
  });

  test("numbers in quotes, and a year without them, are understood", async () => {
    const text = JSON.stringify(INPUT).replace('"pricesOf":"2028"', '"pricesOf":2028').replace("-0.01", '"-0.01"');
    const { instance } = await read(Buffer.from(text.replace('"staff":2', '"staff":"2"').replace("4%", "4 %")));
    expect(instance).toEqual(await instanceOf(INPUT));
  });
});

describe("doubts", () => {
  const tableWith = (title, ...cells) =>
    `Project,Cost,${title},Score\nPool,60,${cells[0]},50\nClinic,50,${cells[1]},45\nPath,40,${cells[2]},20`;
  const ONCE = { limit: ["Cost=100"], maximize: ["Score"] };
  const doubtsOf = async (table, options) => (await readRows(table, options)).reading.doubts ?? [];
  const withAnswer = (options, answer) => ({
    ...options,
    ...answer.options,
    limit: [...options.limit, ...(answer.options.limit ?? [])],
  });

  test.each([
    ["Annual operating cost", [20, 15, 2], [{ "Annual operating cost": 20 }, { Cost: 20 }]],
    ["O&M per year", [20, 15, 2], [{ "O&M per year": 20 }, { Cost: 20 }]],
    ["Upkeep", [20, "", 2], [{ Upkeep: 20 }, { Cost: 20 }]],
    ["Annual saving", [20, 15, 2], [{ Cost: -20 }]],
    ["Savings ($/yr)", [-20, -15, -2], [{ Cost: -20 }]],
  ])("each answer about an unused %s ends the doubt, with periods or without", async (title, cells, expected) => {
    const table = tableWith(title, ...cells);
    for (const options of [BUILDING, ONCE]) {
      const [{ answers }] = await doubtsOf(table, options);
      const answered = await Promise.all(answers.map((answer) => readRows(table, withAnswer(options, answer))));
      expect(answered.map((checked) => recurringOf(checked)[0])).toEqual(expected);
      expect(answered.flatMap(({ reading }) => reading.doubts ?? [])).toEqual([]);
    }
  });

  test("a running cost that is limited as a one-off cost is asked about", async () => {
    const table = tableWith("Upkeep", 20, 15, 2);
    for (const base of [BUILDING, ONCE]) {
      const options = { ...base, limit: [...base.limit, "Upkeep=25"] };
      const [{ answers }] = await doubtsOf(table, options);
      expect(recurringOf(await readRows(table, withAnswer(options, answers[0])))[0]).toEqual({ Upkeep: 20 });
    }
  });

  test.each([
    ["Escalation", ["3.5%", "3.5%", "3.5%"]],
    ["Inflation rate", [3.5, 2, 7]],
    ["Cost escalation", [0.035, 0.035, ""]],
  ])("%s gives a rate", async (title, cells) => {
    const table = tableWith(title, ...cells);
    for (const options of [BUILDING, ONCE]) {
      const [{ answers }] = await doubtsOf(table, options);
      const { instance, reading } = await readRows(table, withAnswer(options, answers[0]));
      expect([instance.resources[0].escalation, reading.doubts]).toEqual(["3.5%", undefined]);
    }
  });

  test.each([
    "Running total",
    "Deferred maintenance cost",
    "Annual visitors",
    "Annual CO2 saving",
    "10-year operating cost",
    "Operating hours per year",
    "Non-recurring cost",
    "Escalation",
    "Escalation level",
  ])("%s raises none", async (title) => {
    expect(await doubtsOf(tableWith(title, 3, 1, 2), BUILDING)).toEqual([]);
  });
});

describe("a limit on the total beside limits by period", () => {
  const BOTH = { ...BUILDING, limit: [...BUILDING.limit, "Cost=100"], dismiss: ["Upkeep", "Energy saving"] };
  const edits = [{ id: "2", set: { costs: { Cost: 7 } } }];

  test("names its resource, and copies only what is spent once", async () => {
    const { instance } = await readRows(RUNNING, { ...BOTH, escalation: ["Cost=4%"], recurring: ["Upkeep=Cost"] });
    expect(instance.resources[1]).toEqual({ id: "Cost in total", max: 100, totalOf: "Cost" });
    const { costs, recurring } = instance.projects[0];
    expect([costs, recurring]).toEqual([{ Cost: 60, "Cost in total": 60 }, { Cost: 20 }]);
  });

  test("follows an edit in JSON or a workbook that was stored without the mark, unless its costs are its own", async () => {
    const { instance } = await readRows(RUNNING, BOTH);
    const stored = { ...instance, resources: instance.resources.map(({ totalOf: _totalOf, ...rest }) => rest) };
    for (const bytes of [Buffer.from(JSON.stringify(stored)), await toXlsx(instanceGrids(stored))]) {
      const { resources, projects } = (await read(bytes, { edits })).instance;
      expect([resources[1].totalOf, projects[0].costs]).toEqual(["Cost", { Cost: 7, "Cost in total": 7 }]);
    }
    stored.projects[1].costs["Cost in total"] = 1;
    const { resources, projects } = (await read(Buffer.from(JSON.stringify(stored)), { edits })).instance;
    expect([resources[1].totalOf, projects[0].costs]).toEqual([undefined, { Cost: 7, "Cost in total": 60 }]);
  });
});
