import * as fc from "fast-check";
import { expect, test } from "vitest";
import { check, solve } from "../../core/index.ts";
import { criteriaOf, pointOf, weightedSum } from "../../core/preference/criteria.ts";
import { runInProcess } from "../../core/run/hosts/in-process.ts";
import { plan } from "../../core/run/stages/plan.ts";
import { validate } from "../../core/validation/validate.ts";
import { viewOf } from "../../core/view/open.ts";
import { panelOf } from "../../core/view/panel.ts";
import { reasonInFull, reasonOf } from "../../core/view/reasons.ts";
import { summaryOf } from "../../core/view/summary.ts";
import { isProved } from "../../functions/shared/night.ts";
import { allFeasible } from "../support/brute-force.ts";
import { smallInstances, valid, withSearch } from "../support/instances.ts";
import { decided, QUICK, round } from "./support.ts";

const FOUR = {
  version: 1,
  objectives: [
    { id: "impact", weight: 3 },
    { id: "delivery", weight: 2 },
  ],
  resources: [{ id: "amount", max: 100 }],
  projects: [
    ["A", 50, 9, 3],
    ["B", 50, 6, 1],
    ["C", 100, 7, 8],
    ["D", 100, 5, 9],
  ].map(([id, amount, impact, delivery]) => ({ id, costs: { amount }, values: { impact, delivery } })),
  search: QUICK,
};

const after = async (previous, input, more = {}) => {
  const standing = { instance: previous.instance, recommended: previous.front[0], startedAt: previous.run.startedAt };
  return (await runInProcess(plan({ ...validate(input), previous: { ...standing, ...more } }))).result;
};

test("withdrawing a loser can change outranking's choice, and changes neither merit's nor that of a score with stated reaches", async () => {
  const objectives = FOUR.objectives.map((each, k) => ({ ...each, reach: [15, 9][k] }));
  const both = (more) =>
    Promise.all(
      [4, 3].map(async (count) =>
        String((await solve({ ...FOUR, projects: FOUR.projects.slice(0, count), ...more })).front[0].projects),
      ),
    );
  expect(await both({})).toEqual(["C", "A,B"]);
  expect(await both({ preferences: { rule: "merit" } })).toEqual(["C", "C"]);
  expect(await both({ objectives, preferences: { rule: "score" } })).toEqual(["A,B", "A,B"]);
});

test.each([[[]], [["enumeration"]]])(
  "the highest score is the highest, and with stated reaches a withdrawal changes no total, without %j",
  async (without) => {
    const property = fc.asyncProperty(
      smallInstances.filter(({ projects }) => projects.length < 11),
      fc.nat(),
      async (given, pick) => {
        const objectives = given.objectives.map((each, k) => ({ ...each, reach: 2 + k }));
        const instance = withSearch(
          { ...given, objectives, preferences: { ...given.preferences, rule: "score" } },
          { ...QUICK, without },
        );
        const [all, criteria] = [allFeasible(instance), criteriaOf(instance)];
        fc.pre(all.length > 0);
        const {
          front: [first],
          checks,
          reach,
        } = await solve(instance);
        const highest = Math.max(...all.map(({ point }) => weightedSum(criteria, point)));
        expect(weightedSum(criteria, pointOf(instance, first.values))).toBeCloseTo(highest, 9);
        expect([checks.rule, Object.values(reach)]).toEqual(["proved", objectives.map((each) => each.reach)]);
        const losers = instance.projects.filter(({ id }) => !first.projects.includes(id));
        const projects = instance.projects.map((each) =>
          each === losers[pick % losers.length] ? { ...each, status: "excluded" } : each,
        );
        expect((await solve({ ...instance, projects })).front[0].values).toEqual(first.values);
      },
    );
    await fc.assert(property, { numRuns: Number(process.env.PROPERTY_RUNS ?? 12) });
  },
);

test("a stated reach is what percentage thresholds are of", () => {
  const { objectives } = valid({
    ...FOUR,
    objectives: [{ id: "impact", reach: 200, veto: "50%" }, { id: "delivery" }],
  });
  expect(objectives[0]).toMatchObject({ indifference: 2, preference: 10, veto: 100 });
});

test("a later run keeps to the rule, though the earlier plan is within its margin and people had settled on it", async () => {
  const before = await solve(
    round(100, [
      ["a", 60, 5],
      ["b", 60, 4.99],
      ["c", 40, 1],
    ]),
  );
  const input = round(
    100,
    [
      ["a", 60, 5],
      ["b", 60, 5.01],
      ["c", 40, 1],
    ],
    { search: { ...QUICK, steadyWithin: "10%" } },
  );
  const result = await after(before, input, { isSettled: true });
  expect([result.front[0].projects, result.checks.keptSteady, isProved(result)]).toEqual([["b", "c"], undefined, true]);
  expect(result.steady.changes.map(({ because }) => because)).toEqual([
    "Going down the order of merit now leaves it out.",
    "Its amounts were edited. Going down the order of merit now funds it.",
  ]);
  expect(JSON.stringify(result.warnings)).toContain("no earlier plan is kept within this margin");
});

test("a plan with higher totals that people had settled on gives way to the list, which is not called better for it", async () => {
  const projects = [
    ["a", 100, 9],
    ["b", 50, 8],
    ["c", 50, 7],
  ];
  const before = await solve(round(100, projects, {}, { rule: "score" }));
  const result = await after(before, round(100, projects), { isSettled: true });
  const view = viewOf(result);
  expect([before.front[0].projects, result.front[0].projects, summaryOf(view, view.planAt(0)).since]).toEqual([
    ["b", "c"],
    ["a"],
    "Going down the ranked list gives another plan. 3 decisions changed.",
  ]);
  expect([result.checks.pareto, isProved(result)]).toEqual(["notProved", true]);
});

test("the price of the rule owes nothing to an earlier plan", async () => {
  const input = { ...FOUR, preferences: { rule: "merit" } };
  const before = await solve({ ...FOUR, preferences: { rule: "score" } });
  const optimisedIn = ({ front, analysis }) => front[analysis.optimised].projects;
  expect([before.front[0].projects, optimisedIn(await solve(input)), optimisedIn(await after(before, input))]).toEqual([
    ["A", "B"],
    ["C"],
    ["C"],
  ]);
});

test("under the highest score, a later run leaves an unbeaten plan for one that scores more, unless a margin is asked for", async () => {
  const objectives = FOUR.objectives.map((each, k) => ({ ...each, reach: [15, 9][k] }));
  const before = await solve({ ...FOUR, objectives });
  const input = { ...FOUR, objectives, preferences: { rule: "score" } };
  const kept = await after(before, { ...input, search: { ...QUICK, steadyWithin: "20%" } });
  expect([before, await after(before, input), kept].map(({ front }) => String(front[0].projects))).toEqual([
    "C",
    "A,B",
    "C",
  ]);
  expect(kept.checks).toMatchObject({ keptSteady: true, rule: "notProved" });
});

test("a plan in order of merit is not called best, and the optimised plan stands beside it with its price", async () => {
  const { view, front, checks, analysis } = await decided(
    round(100, [
      ["top", 100, 5],
      ["one", 50, 3],
      ["two", 50, 3],
    ]),
  );
  const { assurance, choice, rule } = summaryOf(view, view.planAt(0));
  expect([front.map(({ projects, strict }) => [projects, strict]), analysis.optimised]).toEqual([
    [
      [["top"], 1],
      [["one", "two"], 0],
    ],
    1,
  ]);
  expect(checks).toMatchObject({ pareto: "notProved", unbeaten: "beaten", rule: "proved" });
  expect(JSON.stringify([assurance, rule])).not.toMatch(/best|circle|unbeaten/i);
  expect(choice.at(-1).text).toMatch(
    /2 in, 1 out.*value up 1\. Its projects would have a mean merit of 3, against 5 now/,
  );
});

test("each project that is passed over is told what stood in its way at its turn", async () => {
  const group = (area) => ({ groups: { area } });
  const projects = [
    ["a", 30, 9, group("N")],
    ["b", 25, 8, group("N")],
    ["c", 10, 7, group("S")],
    ["d", 90, 6, group("E")],
    ["e", 55, 5, group("E")],
    ["f", 20, 4, group("W")],
  ];
  const shares = [
    { resource: "budget", by: "area", group: "N", max: 50 },
    { resource: "budget", by: "area", group: "W", min: 20 },
  ];
  const { view, merit, about } = await decided(
    round(100, projects, { shares, rules: [{ type: "atMost", count: 1, projects: ["a", "c"] }] }),
  );
  expect([merit.line, panelOf(view).passedOver.length, ["b", "c", "d", "e"].map((id) => about(id).heldBy)]).toEqual([
    "d",
    2,
    [["cap"], ["rule"], ["limit"], ["limit", "floor"]],
  ]);
  expect(projects.map((_, j) => reasonInFull(reasonOf(view, view.planAt(0), j)))).toEqual([
    "No. 1 of 6, and funded in its turn.",
    "No. 2 of 6, and passed over. It needs 25, and at its turn 20 was left of the limit on budget for N.",
    'No. 3 of 6, and passed over. Funding it as well as those above would leave no way to meet this: at most 1 of "a" and "c" may be funded.',
    "No. 4 of 6, and passed over. It needs 90, and at its turn 70 was left of the limit on budget.",
    'No. 5 of 6, and passed over. Funding it as well as those above would leave no way to meet this within the limits: budget for area "W" must reach 20.',
    "No. 6 of 6, and funded in its turn. It is below the line, but the limits still allowed it.",
  ]);
});

test("the panel is told when only an id settles the line, and when a floor is met from the foot of the list", async () => {
  const rural = { groups: { area: "Rural" } };
  const projects = [
    ["a", 60, 5],
    ["b", 60, 5],
    ["c", 20, 4, rural],
    ["d", 20, 1, rural],
  ];
  const shares = [{ resource: "budget", by: "area", group: "Rural", min: 20 }];
  const { view, funded } = await decided(round(100, projects, { shares }, { atLine: "stop" }));
  expect(funded).toEqual(["a", "d"]);
  expect(panelOf(view).remarks.slice(1)).toEqual([
    { label: "The line falls within a tie", text: expect.stringContaining("nothing but the order of their ids") },
    { label: "No. 4 is funded ahead of projects that rank higher", text: expect.stringContaining("override") },
  ]);
});

const NORTH = { groups: { area: "North" } };
test.each([
  ["what is left", {}, { minAward: "50%" }, 39.9],
  ["nothing where that is under its least", {}, { minAward: 40 }, undefined],
  ["exactly its least", {}, { minAward: 39.9 }, 39.9],
  [
    "what its group's cap leaves",
    { shares: [{ resource: "budget", by: "area", group: "North", max: 25 }] },
    { minAward: 10 },
    25,
  ],
  [
    "nothing that a rule forbids",
    { rules: [{ type: "atMost", count: 1, projects: ["a", "b"] }] },
    { minAward: 1 },
    undefined,
  ],
  [
    "nothing without what it needs",
    { rules: [{ type: "requires", project: "b", projects: ["c"] }] },
    { minAward: 1 },
    undefined,
  ],
  [
    "less what an interaction costs",
    { interactions: [{ id: "i", projects: ["a", "b"], costs: { budget: 9 } }] },
    { minAward: 1 },
    30.9,
  ],
  [
    "what its dearest period has room for",
    { periods: ["Y1", "Y2"], resources: [{ id: "budget", max: [80.1, 90] }] },
    { minAward: 1, costs: { budget: [40, 20] } },
    30,
  ],
])("the first reserve is offered %s", async (_, more, own, amount) => {
  const { merit, front } = await decided(
    round(
      100,
      [
        ["a", 60.1, 5],
        ["b", 60, 4, { ...NORTH, ...own }],
        ["c", 95, 1],
      ],
      more,
      { atLine: "stop" },
    ),
  );
  expect([merit.partAward?.amount, front[0].projects, front[0].usage.budget]).toEqual([amount, ["a"], 60.1]);
});

test("a part award leaves the contingency that a confidence asks for, and passes over a project that an override leaves out", async () => {
  const resources = [{ id: "budget", max: 100, range: ["-10%", "+30%"], confidence: "80%" }];
  const more = { resources, overrides: [{ project: "out", fund: false }] };
  const projects = (cost) => [
    ["a", 50, 5],
    ["out", 5, 4.5, { minAward: 1 }],
    ["b", cost, 4, { minAward: 1 }],
  ];
  const { partAward } = (await decided(round(100, projects(60), more))).merit;
  const fundedAt = async (cost) => (await decided(round(100, projects(cost), more))).funded;
  expect([partAward.project, await fundedAt(partAward.amount), await fundedAt(partAward.amount + 1)]).toEqual([
    "b",
    ["a", "b"],
    ["a"],
  ]);
});

test("if money runs short the lowest goes first, and what is left goes to the next in the list", async () => {
  const resources = [{ id: "budget", max: 100, range: ["-10%", "+30%"] }];
  const { risk } = await decided(
    round(
      100,
      [
        ["a", 90, 9],
        ["b", 10, 8],
        ["c", 80, 7],
        ["d", 5, 6],
      ],
      { resources },
    ),
  );
  expect([risk.fallbacks.drop, risk.fallbacks.add].map((steps) => steps.flatMap(({ projects }) => projects))).toEqual([
    ["b", "a"],
    ["c", "d"],
  ]);
});

test.each([
  ["a line to stop at", { preferences: { atLine: "stop" } }, "There is a line to stop at only"],
  [
    "what interactions add",
    { preferences: { rule: "merit" }, interactions: [{ id: "i", projects: ["A", "B"], values: { impact: 1 } }] },
    "moves no project",
  ],
  [
    "unlike scales",
    {
      preferences: { rule: "merit" },
      projects: [{ id: "A", costs: { amount: 1 }, values: { impact: 9e5, delivery: 4 } }],
    },
    '"delivery" only to 4',
  ],
])("the user is warned where the rule takes no account of %s", async (_, more, words) => {
  expect((await check({ ...FOUR, ...more })).warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining(words),
  ]);
});
