import { parse } from "csv-parse/sync";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { solveFile } from "../../bench/model-file.ts";
import { keyOf } from "../../core/audit/model/key.ts";
import { toLp } from "../../core/audit/model/lp.ts";
import { toMps } from "../../core/audit/model/mps.ts";
import { statedModel } from "../../core/audit/model/stated-model.ts";
import { fundedOf } from "../../core/model/decisions.ts";
import { evaluatorOf } from "../../core/model/evaluate.ts";
import { toCsv } from "../../core/output/grid.ts";
import { criteriaOf, pointOf, weightedSum } from "../../core/preference/criteria.ts";
import { validate } from "../../core/validation/validate.ts";
import { everyPortfolio } from "../support/claims.ts";
import { valid } from "../support/instances.ts";
import { smallProgrammes, threeYears } from "../support/plans.ts";
import { programmeOf } from "../support/programmes.ts";

const FORMATS = Object.entries({ lp: toLp, mps: toMps });

/** A programme, which two times in three is rolled forward a period from one of its feasible plans. */
const programmes = fc
  .noBias(fc.nat())
  .map((seed) => {
    const file = programmeOf(seed);
    const { instance } = validate(file);
    if (!instance || seed % 3 === 0) return instance;
    const plans = everyPortfolio(instance).filter(({ feasible }) => feasible);
    const previous = { instance, recommended: plans[seed % plans.length], startedAt: "then" };
    const next = { ...file, periods: file.periods.slice(1), search: { roll: true } };
    return plans.length > 0 ? validate(next, undefined, previous).instance : undefined;
  })
  .filter(Boolean);

const sumAt = ({ columns, values }, point) => columns.reduce((sum, column, at) => sum + values[at] * point[column], 0);
const meets = (row, point) => {
  const excess = sumAt(row, point) - row.bound;
  return (row.relation === ">=" || excess <= 1e-9) && (row.relation === "<=" || excess >= -1e-9);
};

/** The decisions, and the one setting of the interactions' columns that their rows allow. */
function completed({ columns, rows }, interactions, funded) {
  const point = Array.from(columns, (_, column) => funded[column] ?? 0);
  for (const interaction of interactions) {
    const own = [...columns.keys()].filter((column) => columns[column].interaction === interaction);
    const set = (mask) => own.forEach((column, at) => (point[column] = (mask >> at) & 1));
    const allowed = [...Array(2 ** own.length).keys()].filter((mask) => {
      set(mask);
      return rows.every((row) => row.interaction !== interaction || meets(row, point));
    });
    if (allowed.length !== 1) throw new Error(`${interaction.id} has ${allowed.length} settings`);
    set(allowed[0]);
  }
  return point;
}

test("the model allows the plans that the evaluator does, and HiGHS finds the best of them in either file", async () => {
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(fc.oneof(smallProgrammes, programmes, programmes), async (instance) => {
      const model = statedModel(instance);
      const isRelaxed = model.rows.some((row) => row.isRelaxation);
      const [criteria, [first, second]] = [criteriaOf(instance), instance.objectives];
      const figureOf = ({ values }) => (second ? weightedSum(criteria, pointOf(instance, values)) : values[first.id]);
      const allowed = everyPortfolio(instance).filter((portfolio) => {
        const point = completed(model, instance.interactions, portfolio.funded);
        const isAllowed = model.rows.every((row) => meets(row, point));
        const isOnlyUnsure = portfolio.defied.length === 0 && portfolio.broken.every(({ confidence }) => confidence);
        if (portfolio.feasible || !isOnlyUnsure) expect(isAllowed).toBe(portfolio.feasible);
        else if (!isAllowed) seen.add("ruled out by a relaxation");
        if (isAllowed) expect(sumAt(model.objective, point)).toBeCloseTo(figureOf(portfolio), 12);
        return isAllowed;
      });
      const best = (!second && first.goal === "min" ? Math.min : Math.max)(...allowed.map(figureOf));
      for (const [format, write] of FORMATS) {
        const { status, objective, taken } = await solveFile(format, write(model));
        expect(status).toBe(allowed.length > 0 ? "optimal" : "infeasible");
        if (status !== "optimal") continue;
        expect(objective).toBeCloseTo(best, 7);
        // The key leads from the solver's columns back to a plan.
        const ways = taken.map((column) => model.columns[column]).filter(({ project }) => project);
        const choices = Object.fromEntries(
          ways.map(({ project, option, start }) => [project.id, { option: option?.id, start }]),
        );
        const plan = evaluatorOf(instance)(fundedOf(instance, Object.keys(choices), choices));
        expect([plan.feasible || isRelaxed, figureOf(plan)]).toEqual([true, expect.closeTo(best, 7)]);
      }
      const names = [...model.columns, ...model.rows].map(({ name }) => name);
      expect(new Set(names).size).toBe(names.length);
      for (const name of names) seen.add(name.replace(/\d+/g, ""));
      if (instance.pastPeriods) seen.add("rolled");
    }),
    { numRuns: Number(process.env.PROPERTY_RUNS ?? 150) },
  );
  const kinds = [
    "x_o_t",
    "y_over",
    "share_",
    "rule_",
    "target_",
    "project_in",
    "project_out",
    "rolled",
    "ruled out by a relaxation",
  ];
  if (!process.env.PROPERTY_RUNS) expect([...seen]).toEqual(expect.arrayContaining(kinds));
});

const AWKWARD = [
  "End",
  "inf",
  "e1",
  "a\nEnd\r\nENDATA",
  "\\* x *\\",
  "* 'MARKER'",
  "桥梁 🌉",
  "=1+1",
  "x1: >= 5",
  "w".repeat(5000),
];

function named(nameOf) {
  const [value, cost, by] = [0, 3, 6].map(nameOf);
  const ids = AWKWARD.map((_, at) => nameOf(at));
  return valid({
    version: 1,
    name: nameOf(3),
    periods: [nameOf(3), nameOf(4)],
    objectives: [{ id: value }],
    resources: [{ id: cost, max: 7 }],
    projects: ids.map((id, j) => ({
      id,
      values: { [value]: j + 1 },
      costs: { [cost]: 2 },
      groups: { [by]: nameOf(j % 2) },
      options: [{ id }],
    })),
    shares: [{ resource: cost, by, max: 4 }],
    interactions: [{ id: nameOf(4), projects: ids.slice(0, 2), values: { [value]: 1 } }],
    rules: [{ type: "atMost", count: 1, projects: ids.slice(-2), name: nameOf(3) }],
  });
}

test("users' names change no byte of either file, and the key has them all", () => {
  const [awkward, plain] = [named((at) => AWKWARD[at]), named((at) => `n${at}`)].map((each) => statedModel(each));
  for (const [, write] of FORMATS) {
    expect(write(awkward)).toBe(write(plain));
    expect(
      write(awkward)
        .split("\n")
        .filter((line) => !/^[ -~]{0,100}$/.test(line)),
    ).toEqual([]);
  }
  const key = parse(toCsv(keyOf(awkward)), { bom: true, columns: true });
  const ids = key.filter(({ Name }) => /^x\d+_o1_t2$/.test(Name)).map((line) => line["Project id"]);
  expect(ids).toEqual(AWKWARD.map((id) => (id === "=1+1" ? `'${id}` : id)));
});

test.each([
  ["an objective of zeros, and a column in no row", {}, { status: "optimal", objective: 0 }],
  ["a row without terms that no plan meets", { min: 1 }, { status: "infeasible" }],
])("%s can be read in either format", async (_title, bounds, outcome) => {
  const instance = valid({
    version: 1,
    objectives: [{ id: "f" }],
    resources: [{ id: "r", max: 2, ...bounds }],
    projects: [{ id: "p" }],
  });
  for (const [format, write] of FORMATS)
    expect(await solveFile(format, write(statedModel(instance)))).toMatchObject(outcome);
  // HiGHS would make up a column that only BOUNDS names, but the format does not.
  expect(toMps(statedModel(instance))).toContain("x1 total 0\n");
});

test("rows have the user's own amounts to the last digit, and a target is in present values", () => {
  const file = threeYears(123_456_789_012.34, [["dam", 98_765_432_109.87, 121]]);
  const text = toLp(statedModel(valid({ ...file, objectives: [{ id: "value", discount: "25%", target: 50 }] })));
  expect(text.replaceAll("\n ", " ")).toContain("+ 98765432109.87 x1_t3 <= 123456789012.34");
  expect(text).toContain("target1_1: + 121 x1_t1 + 96.8 x1_t2 + 77.44 x1_t3 >= 50");
});

test("a limit with a confidence is called a relaxation in both files and in the key", () => {
  const file = threeYears(5, [["dam", 4, 1]]);
  const model = statedModel(
    valid({ ...file, resources: [{ ...file.resources[0], range: ["-10%", "+30%"], confidence: "80%" }] }),
  );
  for (const [, write] of FORMATS) expect(write(model)).toContain("1 row is only a relaxation: resource1_2_relaxed.");
  expect(toCsv(keyOf(model))).toContain(
    "resource1_2_relaxed,relaxed row,Only a relaxation of this: Capital must not exceed 5 with 80% confidence",
  );
});

test("a discounted target is divided exactly", () => {
  const file = threeYears(100, [["road", 100, 90]]);
  const text = toLp(statedModel(valid({ ...file, objectives: [{ id: "value", discount: "5%", target: 90 }] })));
  expect(text).toContain(`target1_1: + 90 x1_t1 + ${600 / 7} x1_t2 + ${4000 / 49} x1_t3 >= 90\n`);
});

test("the key says in what values a rolled target is, and how much of it is achieved", () => {
  const projects = [
    ["road", 100, 90],
    ["depot", 100, 63],
  ];
  const file = threeYears(200, projects, { objectives: [{ id: "value", discount: "5%", target: 100 }] });
  const recommended = { projects: ["road"], choices: { road: { start: "2027" } } };
  const previous = { instance: valid(file), recommended, startedAt: "then" };
  const { instance } = validate({ ...file, periods: ["2028", "2029"], search: { roll: true } }, undefined, previous);
  expect(statedModel(instance).rows.find(({ name }) => name === "target1_1")).toMatchObject({
    values: [90, 60, 400 / 7],
    bound: 10,
    meaning: expect.stringMatching(
      /discounted to 2027, when the target was set.* to 2028.*achieved 90, which leaves 10$/,
    ),
  });
});

const knapsack = (max, costs, values = [70, 120, 90]) =>
  statedModel(
    valid({
      version: 1,
      objectives: [{ id: "f" }],
      resources: [{ id: "r", max }],
      projects: costs.map((r, j) => ({ id: `p${j}`, costs: { r }, values: { f: values[j] } })),
    }),
  );

test.each([
  [9e-10, [3e-10, 5.5e-10, 4e-10], "1e16", 190],
  [9e-6, [3e-6, 5.5e-6, 4e-6], "1e12", 190],
  [1e15, [3e14, 1e15, 4e14], "1e-9", 160],
  [1e15, [1, 1e15, 4e14], "1e-3", 160],
])("a limit of %d on %j is multiplied by %s, and HiGHS gets the optimum", async (max, costs, factor, objective) => {
  const model = knapsack(max, costs);
  for (const [format, write] of FORMATS) expect(await solveFile(format, write(model))).toMatchObject({ objective });
  expect(toCsv(keyOf(model))).toContain(`Multiplied by ${factor},`);
  expect(toLp(model)).toContain("1 row is multiplied by a power of ten");
});

test("an objective of tiny amounts is multiplied too", async () => {
  const model = knapsack(9, [3, 5.5, 4], [7e-11, 12e-11, 9e-11]);
  expect(await solveFile("lp", toLp(model))).toMatchObject({ objective: 1.9e6, taken: [0, 1] });
  expect(model.notes).toContainEqual(expect.stringContaining("multiplied by 1e16. Divide"));
});

test("a row that no power of ten suits is named", () => {
  expect(knapsack(1e9, [1e-12, 1e9, 4]).notes).toContainEqual(expect.stringMatching(/too far apart.*resource1_1/));
});
