import { expect, test } from "vitest";
import { Gaps } from "../../core/analysis/projects/shortfall/gaps.ts";
import { gapsInWords } from "../../core/analysis/projects/shortfall/wording.ts";
import { solve } from "../../core/index.ts";
import { standingsOf } from "../../core/instance/standing.ts";
import { usedIn } from "../../core/model/constraint.ts";
import { toNumber } from "../../core/model/decimal.ts";
import { compile } from "../../core/model/problem.ts";
import { validate } from "../../core/validation/validate.ts";
import { everyPortfolio } from "../support/claims.ts";
import { knapsack, valid, withSearch } from "../support/instances.ts";
import { threeYears } from "../support/plans.ts";
import { programmeOf } from "../support/programmes.ts";

const MUST = { status: "mandatory" };
const NEEDS_DEPOT = { rules: [{ type: "requires", project: "tram", projects: ["Depot"] }] };

/** A limit of $95m, and a small project beside these. */
function city(projects, more = {}, resource = {}) {
  const resources = [{ id: "budget", name: "Capital", unit: "$m", max: 95, ...resource }];
  return knapsack(95, [...projects, ["path", 1, 1]], { resources, ...more });
}

const years = (max, projects, resource = {}) =>
  threeYears(max, [...projects, ["path", 1, 1]], { resources: [{ id: "capital", name: "Capital", max, ...resource }] });
const option = (id, budget) => ({ id, costs: { budget } });

test.each([
  ["a cost", city([["tram", 120, 9]]), "It needs $120m of Capital, and the limit is $95m."],
  ["a hair", city([["tram", 95.0004, 9]]), "It needs $95.0004m of Capital, and the limit is $95m."],
  [
    "a prerequisite and a must-do",
    city(
      [
        ["tram", 30, 9],
        ["Depot", 25, 1],
        ["dam", 55, 1, MUST],
      ],
      NEEDS_DEPOT,
    ),
    'It needs $30m of Capital, or $55m with "Depot", which it requires. Work that must be funded leaves $40m of the $95m.',
  ],
  [
    "projects that go together",
    city(
      [
        ["tram", 60, 9],
        ["Depot", 50, 1],
      ],
      { rules: [{ type: "together", projects: ["Depot", "tram"] }] },
    ),
    'It needs $60m of Capital, or $110m with "Depot", which it requires, and the limit is $95m.',
  ],
  [
    "options",
    city([["tram", 0, 9, { options: [option("long", 130), option("short", 100)] }]]),
    "It needs at least $100m of Capital, and the limit is $95m.",
  ],
  [
    "savings",
    city(
      [
        ["tram", 120, 9],
        ["sale", -3, 0],
      ],
      { interactions: [{ id: "i", projects: ["tram", "path"], costs: { budget: -2 } }] },
    ),
    "It needs $120m of Capital. The limit is $95m, and savings from other work could make that $100m at most.",
  ],
  [
    "a group's cap",
    city([["tram", 50, 9, { groups: { area: "North" } }]], {
      shares: [{ resource: "budget", by: "area", max: "40%" }],
    }),
    'It needs $50m of Capital for area "North", and the limit is $38m.',
  ],
  [
    "a confidence",
    city([["tram", 90, 9]], {}, { range: ["-20%", "+20%"], confidence: "90%" }),
    "It needs $90m of Capital. With the margin for 90% confidence, a plan with it needs at least $108m, and the limit is $95m.",
  ],
  [
    "every period",
    years([40, 45, 30], [["tram", 50, 9]]),
    "However it is scheduled, it needs at least 50 of Capital in 2027, 2028 or 2029. None of them has more than 45.",
  ],
  [
    "periods that each have their own figures",
    years([40, 52, 99], [["tram", 50, 9, { latest: "2028" }]], { escalation: "10%" }),
    "Every way to fund it runs into a limit. It needs 50 of Capital in 2027, where the limit is 40; or 55 of Capital in 2028, where the limit is 52.",
  ],
  [
    "carry-over",
    years([10, 10, 10], [["tram", 35, 9]], { carryOver: true }),
    "It needs 35 of Capital by the end of 2029, and the limits until then come to 30.",
  ],
  [
    "must-dos that may move",
    years([10, 10, 10], [["tram", 9, 9], ...["a", "b", "c"].map((id) => [id, 8, 1, MUST])]),
    "It needs 9 of Capital from 2027 to 2029. Work that must be funded leaves 6 of the 30.",
  ],
  [
    "running costs",
    years(30, [
      ["tram", 25, 9],
      ["dam", 0, 1, { status: "done", recurring: { capital: 2 } }],
    ]),
    "It needs 25 of Capital. Running what is done leaves 24 of the 30.",
  ],
  [
    "rules alone",
    city(
      [
        ["tram", 30, 9],
        ["Depot", 25, 1, { status: "excluded" }],
      ],
      NEEDS_DEPOT,
    ),
    undefined,
  ],
  [
    "a choice of prerequisites",
    city(
      [
        ["tram", 60, 9],
        ["a", 50, 1],
        ["b", 50, 1],
      ],
      { rules: [{ type: "requires", project: "tram", projects: ["a", "b"], count: 1 }] },
    ),
    undefined,
  ],
])("the figures of an impossible project, with %s", async (_what, input, shortfall) => {
  const { analysis } = await solve(withSearch(input, { shards: 1, effort: "quick" }));
  const [tram] = analysis.projects;
  expect([tram.reason, tram.shortfall]).toEqual(["impossible", shortfall]);
});

/** A random plan with tight limits. Every other one has been rolled forward by a period, if it can be. */
function tightPlan(seed) {
  const file = programmeOf(seed);
  const tighter = (limit) => Math.round(6 * limit) / 10;
  for (const each of file.resources) each.max &&= Array.isArray(each.max) ? each.max.map(tighter) : tighter(each.max);
  if (seed % 3 === 0) file.interactions.push({ id: "saving", projects: ["a", "b"], costs: { r0: -0.2, r1: -0.1 } });
  const { instance } = validate(file);
  const recommended =
    seed % 2 && instance && everyPortfolio(instance).find((each) => each.feasible && each.projects[0]);
  if (!recommended) return instance;
  const later = { ...file, periods: file.periods.slice(1), search: { roll: true } };
  return validate(later, undefined, { instance, recommended, startedAt: "then" }).instance;
}

const sum = (amounts) => amounts.reduce((a, b) => a + b, 0);
const CLOSE = 1e-9;

/** Holds a gap against the portfolios that obey the rules and standings, whatever they spend. */
function expectTrue({ constraints, projectOf }, lawful, gap) {
  const { rows, ways, own, required, need, limit, committed, upkeep, savings, room } = gap;
  const places = rows.map((row) => constraints.indexOf(row));
  const usedBy = (decisions) =>
    sum(rows.flatMap(({ items, amounts }) => amounts.filter((_, at) => decisions.includes(items[at]))));
  expect(need).toBeGreaterThan(room);
  expect(limit).toBeCloseTo(sum(rows.map((row) => toNumber(usedIn(row, row.max)))), 9);
  expect(room).toBeCloseTo(limit - committed - upkeep + savings, 9);
  const owns = ways.map((way) => usedBy([way]));
  expect([own, gap.ownVaries]).toEqual([expect.closeTo(Math.min(...owns), 9), Math.max(...owns) > own + CLOSE]);
  for (const { taken, activities } of lawful.filter((each) => ways.some((way) => each.funded[way]))) {
    const total = sum(places.map((row) => toNumber(usedIn(constraints[row], activities[row]))));
    const brought = taken.filter((each) => ways.includes(each) || required.includes(projectOf[each]));
    const asked = rows[0].confidence ? total : usedBy(brought);
    const left = limit - (total - asked);
    const isExact = !rows[0].confidence && !gap.ownVaries && !gap.requiredVaries;
    expect([brought.length, asked > need - CLOSE, !isExact || asked < need + CLOSE, left < room + CLOSE]).toEqual([
      required.length + 1,
      true,
      true,
      true,
    ]);
  }
}

test("every figure holds for every portfolio, and together they rule out every way to fund the project", () => {
  // With fewer cases, some feature would not come up.
  const cases = Math.max(300, Number(process.env.PROPERTY_RUNS ?? 0));
  const seen = new Set();
  for (let seed = 1; seed <= cases; seed++) {
    const instance = tightPlan(seed);
    if (!instance) continue;
    const problem = compile(instance);
    const gaps = new Gaps(problem);
    const found = instance.projects.map((_, j) => !standingsOf(instance)[j] && gaps.of(j, problem.constraints));
    if (!found.some(Boolean)) continue;
    const lawful = everyPortfolio(instance).filter(
      ({ defied, broken }) => defied.length === 0 && broken.every(({ source }) => source.kind !== "rule"),
    );
    for (const [j, figures] of found.entries()) {
      if (!figures) continue;
      const funding = lawful.filter(({ projects }) => projects.includes(instance.projects[j].id));
      const ways = figures.flatMap((gap) => gap.ways);
      expect(funding.filter(({ feasible, funded }) => feasible || !ways.some((way) => funded[way]))).toEqual([]);
      for (const gap of figures) expectTrue(problem, funding, gap);
      expect(gapsInWords(instance, figures) ?? "").not.toMatch(/undefined|NaN|\.\d{7}/);
      for (const { rows, required, committed, upkeep, savings } of funding.length > 0 ? figures : []) {
        const [{ source, confidence, used }] = rows;
        const features = {
          committed,
          upkeep,
          savings,
          confidence,
          used,
          carried: source.cumulative,
          [source.kind]: true,
        };
        const counts = { required: required.length > 0, joint: rows.length > 1, several: figures.length > 1 };
        for (const [name, isThere] of Object.entries({ ...features, ...counts })) if (isThere) seen.add(name);
      }
    }
  }
  expect([...seen].sort().join(" ")).toBe(
    "carried committed confidence joint required resource savings several share upkeep used",
  );
});

test("a long chain of prerequisites is followed only so far", () => {
  const projects = Array.from({ length: 200 }, (_, j) => [`p${j}`, 1, 1]);
  const rules = projects.slice(1).map(([project], j) => ({ type: "requires", project, projects: [`p${j}`] }));
  const instance = valid(knapsack(20, projects, { rules }));
  const problem = compile(instance);
  expect(gapsInWords(instance, new Gaps(problem).of(199, problem.constraints))).toBe(
    'It needs 1 of budget, or 51 with "p198", "p197", "p196" and 47 more, which it requires, and the limit is 20.',
  );
});
