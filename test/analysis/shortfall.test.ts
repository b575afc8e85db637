import * as fc from "fast-check";
import { expect, test } from "vitest";
import { Gaps } from "../../core/analysis/projects/shortfall/gaps.ts";
import { gapsInWords } from "../../core/analysis/projects/shortfall/gap-words.ts";
import { Shortfalls } from "../../core/analysis/projects/shortfall/shortfalls.ts";
import { shortfallInWords } from "../../core/analysis/projects/shortfall/wording.ts";
import { solve } from "../../core/index.ts";
import { standingsOf } from "../../core/instance/standing.ts";
import { isMet, usedIn } from "../../core/model/constraint.ts";
import { toNumber } from "../../core/model/decimal.ts";
import { compile } from "../../core/model/problem.ts";
import { Random } from "../../core/search/random.ts";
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
const after = (project, before, lag) => ({ type: "after", project, projects: [before], lag });
const inTurn = (max, projects, ...rules) => ({ ...years(max, projects), rules });
const aiming = (objective, projects, more = {}) =>
  city(projects, { objectives: [{ id: "value", ...objective }], ...more });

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
    "a wait that leaves too little time",
    inTurn(
      99,
      [
        ["tram", [1, 1], 9],
        ["Depot", [1, 1], 1],
      ],
      after("tram", "Depot"),
    ),
    'It comes after "Depot", which takes at least 2 periods from 2027, so it cannot start before 2029. It takes 2 periods, and must end by 2029, when the plan does.',
  ],
  [
    "an earliest and a latest start",
    inTurn(
      99,
      [
        ["tram", 1, 9, { latest: "2028" }],
        ["Depot", 1, 1, { earliest: "2028" }],
      ],
      after("tram", "Depot"),
    ),
    'It comes after "Depot", which takes at least 1 period from 2028 at the soonest, so it cannot start before 2029. Its latest start is 2028.',
  ],
  [
    "a chain with lags",
    inTurn(
      99,
      [
        ["tram", 1, 9],
        ["a", [1, 1], 1],
        ["b", 1, 1],
        ["c", 1, 1],
      ],
      after("b", "a", -1),
      after("c", "b"),
      after("tram", "c", 1),
    ),
    'It comes after "a", then 1 other project and then "c", which take at least 4 periods from 2027, with 1 period of waiting and 1 period of overlap, so it cannot start by 2029, when the plan ends.',
  ],
  [
    "room only before it can start",
    inTurn(
      [99, 99, 40],
      [
        ["tram", 50, 9],
        ["Depot", [1, 1], 1],
      ],
      after("tram", "Depot"),
    ),
    'It comes after "Depot", which takes at least 2 periods from 2027, so it cannot start before 2029; and then it needs 50 of Capital in 2029, and the limit is 40.',
  ],
  [
    "a prerequisite that fits no period",
    {
      ...years(
        [40, 45, 30],
        [
          ["tram", 1, 9],
          ["Depot", 50, 1],
        ],
      ),
      ...NEEDS_DEPOT,
    },
    'It requires "Depot", and however it is scheduled, "Depot" needs at least 50 of Capital in 2027, 2028 or 2029. None of them has more than 45.',
  ],
  [
    "a target not to pass",
    aiming({ goal: "min", unit: "t", target: 50 }, [
      ["tram", 1, 60],
      ["dam", 1, 5, MUST],
    ]),
    "It adds 60 t to value, and a plan with it has at least 65 t, where the target is at most 50 t.",
  ],
  [
    "a target to reach, and a chance",
    aiming({ target: 20 }, [
      ["tram", 1, -8, { chance: 0.5 }],
      ["dam", 1, 20],
    ]),
    "It adds −4 to value, allowing for its chance of success, and a plan with it has at most 17, where the target is at least 20.",
  ],
  [
    "a target that needs what it leaves no room for",
    aiming({ target: 20 }, [
      ["tram", 50, 9],
      ["dam", 50, 20],
      ["port", 99, 30],
    ]),
    'It adds 9 to value, and a plan with it has at most 10, where the target is at least 20. That is within the limits on Capital, under which "dam" cannot be funded beside it, and without the other projects that no plan can include.',
  ],
  [
    "a minimum that needs what a rule bars",
    city(
      [
        ["tram", 5, 9],
        ["dam", 50, 1],
      ],
      { rules: [{ type: "atMost", count: 1, projects: ["tram", "dam"] }] },
      { min: 40 },
    ),
    'A plan with it uses at most $6m of Capital, and the minimum is $40m. That is within the rule that at most 1 of "tram" and "dam" may be funded, under which "dam" cannot be funded beside it.',
  ],
  [
    "a clean option that costs too much",
    aiming({ goal: "min", target: 50 }, [
      ["tram", 0, 0, { options: [option("clean", 99), { id: "dirty", values: { value: 60 } }] }],
    ]),
    "It adds 60 to value, and a plan with it has at least 60, where the target is at most 50. That is within the limits on Capital.",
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
function tightPlan(seed, file = programmeOf(seed)) {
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
      expect(gapsInWords(instance, figures, "it") ?? "").not.toMatch(/undefined|NaN|\.\d{7}/);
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

/** The same with more targets, and more chains of `after` rules. */
function demandingPlan(seed) {
  const [file, random] = [programmeOf(seed), new Random(seed + 1)];
  const upTo = (count) => Math.floor(random.next() * count);
  for (const each of file.objectives) if (upTo(2)) each.target = (3 + upTo(15)) / 10;
  if (upTo(2)) {
    const chain = [after("b", "a", upTo(4) - 1), after("c", "b", upTo(3) - 1), after("d", "c", -upTo(3))];
    file.rules = [...file.rules.filter(({ type }) => type !== "after"), ...chain.slice(0, 1 + upTo(3))];
  }
  // `tightPlan` tightens them again.
  for (const each of upTo(2) ? file.resources : [])
    each.max &&= Array.isArray(each.max) ? each.max.map((limit) => 2 * limit) : 2 * each.max;
  return tightPlan(seed, file);
}

/** Holds a delay against the rules as written, and against the portfolios that obey them. */
function expectTrueDelay({ instance, decisions }, lawful, project, delay) {
  const { soonest, before, further, head, from, work, gaps, overlaps } = delay;
  const { startOf, endOf, projectOf } = decisions;
  const ids = instance.projects.map(({ id }) => id);
  const standings = standingsOf(instance);
  const shortest = (j) => {
    const option = instance.projects[j].options?.findIndex(({ id }) => id === standings[j]?.option) ?? -1;
    const ways = [...projectOf.keys()].filter(
      (way) => projectOf[way] === j && (option < 0 || decisions.optionOf[way] === option),
    );
    return Math.min(...ways.map((way) => endOf[way] - startOf[way]));
  };
  const linesTo = (j, length) =>
    length === 0
      ? [[]]
      : instance.rules
          .filter((rule) => rule.type === "after" && rule.project === ids[j])
          .flatMap(({ projects, lag = 0 }) => projects.map((id) => ({ j: ids.indexOf(id), lag })))
          .flatMap((step) => linesTo(step.j, length - 1).map((rest) => [step, ...rest]));
  const figures = linesTo(project, further + 1).map((line) => {
    const { status, past } = instance.projects[line[0].j];
    if (status === "done") return [line[0].j, line[0].j, 0, line[0].lag - past?.endedAgo, 0];
    const lags = [1, -1].map((sign) => sum(line.map(({ lag }) => Math.max(0, sign * lag))));
    return [line[0].j, line.at(-1).j, sum(line.map(({ j }) => shortest(j))), ...lags];
  });
  expect(figures).toContainEqual([before, head, work, gaps, overlaps]);
  expect(soonest).toBe(from + work + gaps - overlaps);
  const isEarly = ({ taken }) => startOf[taken[project]] < soonest || startOf[taken[head]] < from;
  expect(lawful.filter(isEarly)).toEqual([]);
}

/** Holds a miss against the portfolios that keep to what it names, whatever else they break. */
function expectTrueMiss({ instance, constraints }, lawful, isImpossible, project, miss) {
  const { row, asked, best, own, ownVaries, required, barred, within, omitsImpossible } = miss;
  const objective = row.source.kind === "objective" && instance.objectives[row.source.index];
  const [sign, scale] = [row.min ? -1 : 1, row.scale ? toNumber(row.scale) : 1];
  const bound = toNumber(usedIn(row, row.min ?? row.max)) / scale;
  expect(asked).toBe(objective ? objective.target : bound);
  expect(sign * best).toBeGreaterThan(sign * asked);
  const isKept = ({ activities }) =>
    within.every((each) => isMet({ max: each.max }, activities[constraints.indexOf(each)]));
  for (const { taken, values, activities } of lawful.filter(isKept)) {
    expect([barred.filter((j) => taken[j] >= 0), required.filter((j) => taken[j] < 0)]).toEqual([[], []]);
    if (omitsImpossible && taken.some((way, j) => way >= 0 && j !== project && isImpossible(j))) continue;
    const inRow = toNumber(usedIn(row, activities[constraints.indexOf(row)])) / scale + asked - bound;
    const total = objective && !objective.past ? values[objective.id] : inRow;
    const adds = (row.amounts[row.items.indexOf(taken[project])] ?? 0) / scale;
    expect(sign * (total - best)).toBeGreaterThan(-CLOSE);
    expect(ownVaries ? sign * (own - adds) : Math.abs(own - adds)).toBeLessThan(CLOSE);
  }
}

test("a shortfall is a true and sufficient cause by itself", async () => {
  const seen = new Set();
  const holds = (seed) => {
    const instance = demandingPlan(seed);
    if (!instance) return;
    const [problem, all] = [compile(instance), everyPortfolio(instance)];
    const isImpossible = (j) => !all.some(({ feasible, taken }) => feasible && taken[j] >= 0);
    const shortfalls = new Shortfalls(problem, isImpossible);
    const obeys = ({ source }) => source.kind !== "rule" || instance.rules[source.index].type === "atMost";
    const lawful = all.filter(({ defied, broken }) => defied.length === 0 && broken.every(obeys));
    for (const j of instance.projects.keys()) {
      const shortfall = !standingsOf(instance)[j] && shortfalls.of(j, problem.constraints);
      if (!shortfall) continue;
      const { project, delay, gaps, miss } = shortfall;
      const funding = lawful.filter(({ taken }) => taken[project] >= 0);
      expect(isImpossible(j)).toBe(true);
      expect(lawful.filter(({ taken }) => taken[j] >= 0 && taken[project] < 0)).toEqual([]);
      if (delay) expectTrueDelay(problem, funding, project, delay);
      if (miss) expectTrueMiss(problem, funding, isImpossible, project, miss);
      for (const gap of gaps ?? []) expectTrue(problem, funding, gap);
      const { projectOf, startOf } = problem.decisions;
      const isCovered = (way) => startOf[way] < delay?.soonest || miss || gaps?.some(({ ways }) => ways.includes(way));
      expect([...projectOf.keys()].filter((way) => projectOf[way] === project && !isCovered(way))).toEqual([]);
      const words = shortfallInWords(problem, j, shortfall);
      expect(words).toMatch(/^[A-Z].*\.$/);
      expect(words).not.toMatch(/undefined|NaN|Infinity|\.0*[1-9]\d{6}|\.0{9}/);
      const isWitnessed = funding.length > 0;
      const objective = miss?.row.source.kind === "objective" && instance.objectives[miss.row.source.index];
      const features = {
        inherited: project !== j,
        chain: delay?.further,
        afterDone: delay?.work === 0,
        delayed: delay && gaps,
        ...(miss &&
          isWitnessed && {
            [objective ? objective.goal : "minimum"]: true,
            discount: objective?.discount,
            rolled: objective?.past,
            chance: objective && instance.projects[project].chance,
            required: miss.required.length,
            barred: miss.barred.length,
            margin: miss.within.some(({ confidence }) => confidence),
            omits: miss.omitsImpossible,
          }),
      };
      for (const [name, isThere] of Object.entries(features)) if (isThere) seen.add(name);
    }
  };
  const numRuns = Math.max(600, Number(process.env.PROPERTY_RUNS ?? 0));
  await fc.assert(fc.property(fc.noShrink(fc.noBias(fc.nat())), holds), { numRuns });
  // Another seed may miss a rare feature.
  if (process.env.PROPERTY_SEED) return;
  expect([...seen].sort().join(" ")).toBe(
    "afterDone barred chain chance delayed discount inherited margin max min minimum omits required rolled",
  );
});

test("all of a long line of projects are told where it runs out of time", () => {
  const projects = Array.from({ length: 200 }, (_, j) => [`p${j}`, 1, 1]);
  const problem = compile(valid(inTurn(999, projects, ...projects.slice(1).map(([id], j) => after(id, `p${j}`)))));
  expect(shortfallInWords(problem, 199, new Shortfalls(problem, () => false).of(199, []))).toBe(
    'It requires "p3", and "p3" comes after "p0", then 1 other project and then "p2", which take at least 3 periods from 2027, so "p3" cannot start by 2029, when the plan ends.',
  );
});

test("a long chain of prerequisites is followed only so far", () => {
  const projects = Array.from({ length: 200 }, (_, j) => [`p${j}`, 1, 1]);
  const rules = projects.slice(1).map(([project], j) => ({ type: "requires", project, projects: [`p${j}`] }));
  const instance = valid(knapsack(20, projects, { rules }));
  const problem = compile(instance);
  expect(gapsInWords(instance, new Gaps(problem).of(199, problem.constraints), "it")).toBe(
    'it needs 1 of budget, or 51 with "p198", "p197", "p196" and 47 more, which it requires, and the limit is 20.',
  );
});
