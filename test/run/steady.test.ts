import { join } from "node:path";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { anchorOf } from "../../core/analysis/steady/anchor.ts";
import { NearestSearch } from "../../core/analysis/steady/nearest.ts";
import { overridesInForce } from "../../core/instance/standing.ts";
import { Deadline } from "../../core/milp/solver.ts";
import { fundedOf } from "../../core/model/decisions.ts";
import { encodeBits, pack } from "../../core/model/portfolio.ts";
import { carryForward } from "../../core/roll/carried.ts";
import { compile } from "../../core/model/problem.ts";
import { criteriaOf, weightedSum } from "../../core/preference/criteria.ts";
import { beats } from "../../core/preference/relations.ts";
import { runInProcess } from "../../core/run/hosts/in-process.ts";
import { assuranceOf } from "../../core/view/assurance.ts";
import { revive } from "../../core/run/stages/merge.ts";
import { plan } from "../../core/run/stages/plan.ts";
import { generate } from "../../examples/families.ts";
import { paperExperiment } from "../../examples/paper-experiment.ts";
import { outrank, runFile, saved } from "../support/cli.ts";
import { knapsack, valid, withSearch } from "../support/instances.ts";
import { allSchedules, keyOf, smallReplans, threeYears } from "../support/plans.ts";
import { changesBetween } from "../support/what-if.ts";
import SEARCHED_PLANS from "./searched-plans.json" with { type: "json" };

async function run(input, earlier, recommended, search = {}) {
  const instance = valid(withSearch(input, { shards: 1, effort: "quick", ...search }));
  const previous = earlier && { instance: valid(earlier), recommended, startedAt: "then" };
  return (await runInProcess({ ...plan({ instance, errors: [], warnings: [] }), previous })).result;
}

const WAYS = [
  ["as shipped", []],
  ["without enumeration", ["enumeration"]],
];

test.each(WAYS)(
  "of the portfolios that are unbeaten or within the margin, one that changes least is recommended, %s",
  async (_how, without) => {
    let [runs, misses] = [0, 0];
    await fc.assert(
      fc.asyncProperty(
        smallReplans,
        fc.nat(),
        fc.constantFrom(undefined, "0%", "10%", "40%"),
        async (instance, pick, steadyWithin) => {
          const all = allSchedules(instance);
          const criteria = criteriaOf(instance);
          const feasible = all.filter((schedule) => schedule.feasible);
          const unbeaten = feasible.filter((own) => !feasible.some(({ point }) => beats(criteria, point, own.point)));
          fc.pre(unbeaten.length > 0);
          const scoreOf = ({ point }) => weightedSum(criteria, point);
          const best = Math.max(...feasible.map(scoreOf));
          const lackOf = (portfolio) => (best - scoreOf(portfolio)) / (Math.abs(best) || 1);
          const isWithin = (portfolio) =>
            best - scoreOf(portfolio) <= (parseFloat(steadyWithin) / 100 + 1e-13) * Math.abs(best);
          const acceptable = feasible.filter((each) => unbeaten.includes(each) || isWithin(each));
          const from = [all, feasible, unbeaten][pick % 3];
          const previous = from[Math.floor(pick / 3) % from.length];
          const changesIn = (portfolio) => changesBetween(instance, portfolio, previous);
          const { projects, choices } = previous;
          const { front, steady, checks } = await run(
            instance,
            instance,
            { projects, choices },
            { without, steadyWithin },
          );
          const own = acceptable.find((each) => keyOf(each) === keyOf(front[0]));
          const isKept = !unbeaten.includes(own);
          expect(own).toBeDefined();
          expect(checks).toMatchObject(
            isKept ? { keptSteady: true, pareto: "notProved", unbeaten: "beaten" } : { unbeaten: "proved" },
          );
          expect(steady.givenUp).toEqual(steadyWithin && expect.closeTo(lackOf(own), 8));
          expect(steady.changes.map(({ id }) => id)).toEqual(changesIn(own));
          expect(steady.previous).toBe(
            acceptable.includes(previous) ? "kept" : previous.feasible ? "beaten" : "infeasible",
          );
          const isFewest = steady.changes.length === Math.min(...acceptable.map((each) => changesIn(each).length));
          if (isFewest)
            expect(steady.changes.filter(({ because }) => because.includes("Nothing was shown"))).toEqual([]);
          runs++;
          misses += Number(!isFewest);
        },
      ),
      { numRuns: Number(process.env.PROPERTY_RUNS ?? 30) },
    );
    // Only enumeration is exact about the fewest changes.
    expect(misses).toBeLessThanOrEqual(without.length * 0.05 * runs);
  },
);

test.each(WAYS)(
  "the plan without overrides is the one that a run without them recommends, %s",
  async (_how, without) => {
    const overridden = smallReplans.filter((instance) => overridesInForce(instance).length > 0);
    await fc.assert(
      fc.asyncProperty(overridden, async (instance) => {
        const result = await run(instance, undefined, undefined, { without });
        fc.pre(result.status === "solved");
        const { front, checks } = await run({ ...instance, overrides: [] });
        const { withoutOverrides } = result;
        expect(withoutOverrides?.checks.unbeaten).toBe(front[0] && checks.unbeaten);
        if (without.length === 0 || instance.objectives.length === 1)
          expect(withoutOverrides?.values).toEqual(front[0]?.values);
      }),
      { numRuns: Number(process.env.PROPERTY_RUNS ?? 10) },
    );
  },
);

test("a plan that people settled on stands for as long as it is feasible", async () => {
  const settle = async (max) => {
    const instance = valid(
      knapsack(max, [
        ["dam", 5, 9],
        ["road", 5, 1],
        ["path", 1, 2],
      ]),
    );
    const previous = { instance, recommended: { projects: ["road"] }, startedAt: "then", isSettled: true };
    return (await runInProcess(plan({ instance, errors: [], warnings: [], previous }))).result;
  };
  const kept = await settle(5);
  expect(kept).toMatchObject({
    steady: { previous: "kept", givenUp: expect.closeTo(8 / 9) },
    checks: { pareto: "notProved" },
  });
  expect(kept.front.map(({ projects, strict }) => [projects, strict])).toEqual([
    [["road"], 1],
    [["dam"], 0],
  ]);
  expect(assuranceOf(kept.instance, kept.checks, kept.front[0].values).detail).toMatch(
    /^A better plan was found.*gives up 89%/,
  );
  expect((await settle(4)).front[0].projects).toEqual(["path"]);
});

test("on a plan too large to enumerate, the search finds an unbeaten portfolio far nearer than a fresh recommendation", async () => {
  const input = paperExperiment(2, 200, 6);
  const [first] = (await run(input)).front;
  const { instance, front } = await run({
    ...input,
    resources: [{ ...input.resources[0], max: 0.97 * first.usage.budget }],
  });
  const [problem, criteria] = [compile(instance), criteriaOf(instance)];
  const anchor = anchorOf(problem, carryForward({ instance, recommended: first, startedAt: "then" }, instance));
  const known = revive(
    problem,
    front.map(({ projects }) => encodeBits(pack(fundedOf(instance, projects)))),
  );
  const [leader] = known;
  expect(anchor.distanceOf(leader)).toBeGreaterThan(5);
  const search = new NearestSearch({ problem, criteria, deadline: new Deadline(), work: 5e7 }, anchor);
  const found = search.closerThan(leader, known);
  expect(found.filter(({ point }) => known.some((rival) => beats(criteria, rival.point, point)))).toEqual([]);
  expect(Math.min(...found.map((each) => anchor.distanceOf(each)))).toBeLessThanOrEqual(anchor.distanceOf(leader) / 2);
});

test.each([
  ["capital", 1],
  ["corridors", 3],
])(
  "on %s with %i objectives, too large to enumerate, no edit changes no decision, and nor does one that harms only other plans",
  async (family, count) => {
    const input = generate(family, 4, 40, count);
    // What normal effort recommends. A plan that a quick search left short of the best may rightly give way after any edit.
    const first = SEARCHED_PLANS[family];
    const worse = (project) => ({
      ...project,
      values: Object.fromEntries(Object.entries(project.values ?? {}).map(([id, value]) => [id, value - 1])),
    });
    const instance = valid(input);
    const edited = {
      ...instance,
      projects: instance.projects.map((project) => (first.projects.includes(project.id) ? project : worse(project))),
    };
    for (const file of [input, edited])
      expect((await run(file, input, first)).steady).toMatchObject({ previous: "kept", changes: [] });
  },
);

test("under many tight limits, a small cut takes few changes", async () => {
  const input = generate("quotas", 1, 200, 4);
  const [first] = (await run(input)).front;
  const cut = { ...input, resources: [{ id: "budget", max: 0.97 * input.resources[0].max }] };
  expect((await run(cut, input, first, { effort: "normal" })).steady.changes.length).toBeLessThanOrEqual(10);
});

test("a twin that costs more but changes less is recommended", async () => {
  const input = knapsack(9, [
    ["kept", 3, 2],
    ["cheaper", 2, 2],
    ["due", 6, 5],
  ]);
  expect((await run(input)).front[0].projects).toEqual(["cheaper", "due"]);
  expect((await run(input, input, { projects: ["kept"] })).front[0].projects).toEqual(["kept", "due"]);
});

test("each change says what forced it", async () => {
  const before = threeYears(
    [5, 5, 5],
    [
      ["gone", 1, 1],
      ["banned", 1, 1],
      ["late", 1, 1],
      ["dear", 2, 1],
      ["duty", 1, 0],
    ],
  );
  const after = threeYears(
    [5, 5, 5],
    [
      ["banned", 1, 1, { status: "excluded" }],
      ["late", 1, 1, { earliest: "2028" }],
      ["dear", 5, 1],
      ["duty", 1, 0, { status: "mandatory", latest: "2027" }],
      ["fresh", 1, 1],
    ],
  );
  const projects = ["gone", "banned", "late", "dear"];
  const { steady } = await run(after, before, {
    projects,
    choices: Object.fromEntries(projects.map((id) => [id, { start: "2027" }])),
  });
  expect(Object.fromEntries(steady.changes.map(({ id, change, because }) => [id, `${change}: ${because}`]))).toEqual({
    gone: "dropped: It is no longer in the file.",
    banned: "dropped: It is now excluded.",
    late: "moved: Its former start or option is no longer allowed.",
    dear: "moved: Its amounts were edited. Leaving it as it was would break this: Capital in 2027 must not exceed 5.",
    duty: "added: It is now mandatory.",
    fresh: "added: It is new in the file. Leaving it out gives a plan that another clearly beats.",
  });
});

test("of identical projects, the same ones stay funded", async () => {
  const input = knapsack(
    10,
    Array.from({ length: 30 }, (_, j) => [`p${j}`, 1, 1]),
  );
  const projects = input.projects
    .map(({ id }) => id)
    .filter((_, j) => j % 2 === 0)
    .slice(0, 12);
  const { steady } = await run(input, input, { projects });
  expect(steady.changes.map(({ change }) => change)).toEqual(["dropped", "dropped"]);
});

test("--previous keeps the earlier plan, says so, and refuses what is not a result", async () => {
  const table = (...lines) => saved(["name,cost,value", "limit,4,", "weight,,1", ...lines].join("\n"), "plan.csv");
  const first = await runFile(table("Roof,4,5", "Park,4,4"), "--shards", "1");
  const file = table("Dam,3,5", "Park,4,4", "Roof,4,5");
  const { result, stderr } = await runFile(file, "--shards", "1", "--previous", join(first.out, "result.json"));
  expect(result.instance.projects.find(({ id }) => id === result.front[0].projects[0]).name).toBe("Roof");
  expect(stderr).toContain("The last plan still stands.");
  expect(await outrank(["run", file, "--previous", file])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("it is not a result"),
  });
});
