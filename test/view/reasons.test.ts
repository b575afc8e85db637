import * as fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { levelInWords } from "../../core/view/advice.ts";
import { viewOf } from "../../core/view/open.ts";
import { reasonInFull, reasonOf } from "../../core/view/reasons.ts";
import { exampleResult } from "../release/fixtures.ts";
import { runFile, saved } from "../support/cli.ts";
import { knapsack } from "../support/instances.ts";
import { oneOf, QUICK, solvedView } from "./support.ts";

const reasonsOf = (view, index = 0) =>
  Object.fromEntries(
    view.data.instance.projects.map(({ id }, j) => [id, reasonInFull(reasonOf(view, view.planAt(index), j))]),
  );

const BIDS = [
  ["a", 5, 4],
  ["b", 5, 3.5],
  ["whole", 10, 4.5],
  ["d", 5, 3],
  ["big", 12, 5],
];

test("a margin comes with the plan that it is about, and an impossible project with its figures", async () => {
  const view = await solvedView(knapsack(10, BIDS, { objectives: [{ id: "value", unit: "$m" }] }));
  expect(reasonsOf(view)).toEqual({
    a: 'It would lose its place if its value fell by 26%. The plan without it adds "d".',
    b: 'It would lose its place if its value fell by 15%. The plan without it adds "d".',
    whole: 'It would earn a place with 67% more value. The plan with it drops "a" and "b".',
    d: 'It would earn a place with 17% more value. The plan with it drops "b".',
    big: "No plan can include it. It needs 12 of budget, and the limit is 10.",
  });
});

test("advice to score 7.5 on a scale of five is left out, and advice within the scale is kept", async () => {
  const view = await solvedView(knapsack(10, BIDS));
  const { whole, d } = reasonsOf(view);
  expect([whole, d]).toEqual([
    'No plan found with it does as well. One plan with it drops "a" and "b", with value down 3.',
    expect.stringContaining("17% more value"),
  ]);
  expect([2, 3].map((j) => levelInWords(view.data.instance, view.reversalOf(j).closest, false))).toEqual([
    "No likely rise in the project's value would make this plan draw level.",
    "This plan would draw level if the project brought value 3.5.",
  ]);
});

test("a project that nothing would replace is not told to be worth next to nothing", async () => {
  const view = await solvedView(
    knapsack(2, [
      ["a", 1, 0.1],
      ["b", 1, 0.7],
      ["free", 0, 0.2],
    ]),
  );
  expect([reasonsOf(view).free, levelInWords(view.data.instance, view.reversalOf(2).closest, true)]).toEqual([
    "No plan found without it does as well. One plan without it changes nothing else, with value down 0.2.",
    "No likely fall in the project's value would make this plan draw level.",
  ]);
});

const TRADE_OFF = oneOf(
  [{ id: "jobs" }, { id: "carbon" }],
  [
    ["a", 100, 10],
    ["b", 10, 100],
    ["even", 58, 58],
  ],
);

test("a project that most of the best plans decide otherwise on is a close call, whatever its margin", async () => {
  const view = await solvedView(TRADE_OFF);
  expect(view.reversalOf(2).closest.margin).toBeGreaterThan(0);
  expect(reasonsOf(view).even).toBe('A close call: 67% of the best plans do without it. The nearest of them adds "a".');
});

test("another plan is not given the recommendation's reasons", async () => {
  const view = await solvedView(TRADE_OFF);
  expect(reasonsOf(view, 1)).toEqual({
    a: "The recommendation leaves it out, but this plan funds it.",
    b: "The recommendation leaves it out too.",
    even: "The recommendation funds it, but this plan does not.",
  });
});

test("a reason's claim and its list of changes are of one plan, with what comes in as well as what goes out", () => {
  const view = viewOf(exampleResult("city-plan.json"));
  const { instance, plans } = view.data;
  const first = view.outlineAt(0);
  const reasons = instance.projects.map((project, j) => ({ project, j, ...reasonOf(view, view.planAt(0), j) }));
  const level = reasons.filter(({ claim }) => claim.endsWith("scores at least as much."));
  expect(level.length).toBeGreaterThan(3);
  for (const { project, j, fact, reversal } of level) {
    expect(view.score(reversal.values)).toBeGreaterThanOrEqual(view.score(plans[0].values));
    expect(first.funded[j] ? reversal.drop : reversal.add).toContain(project.id);
    const others = [reversal.add, reversal.drop].map((ids) => ids.filter((id) => id !== project.id));
    const lists = [/adds (.*?)(, and |, with |; |\.$)/, /drops (.*?)(, and |, with |; |\.$)/].map(
      (list) => fact.match(list)?.[1] ?? "",
    );
    for (const [at, list] of lists.entries()) {
      const named = [...list.matchAll(/"(.*?)"/g)].map(([, name]) => name);
      expect(others[at].map(view.nameOf)).toEqual(expect.arrayContaining(named));
      expect(named.length + Number(list.match(/(\d+) more/)?.[1] ?? 0)).toBe(others[at].length);
    }
  }
});

test("with one objective, advice that is followed to the letter changes the decision", async () => {
  const bids = fc.array(fc.tuple(fc.integer({ min: 2, max: 9 }), fc.integer({ min: 1, max: 40 })), {
    minLength: 4,
    maxLength: 6,
  });
  let followed = 0;
  await fc.assert(
    fc.asyncProperty(bids, fc.nat(3), async (amounts, j) => {
      const input = knapsack(
        12,
        amounts.map((each, at) => [`p${at}`, ...each]),
        { objectives: [{ id: "value", unit: "$m" }] },
      );
      const view = await solvedView(input);
      const [, way, size] = /(with|fell by) ([\d.]+)%/.exec(reasonsOf(view)[`p${j}`]) ?? [];
      fc.pre(way !== undefined);
      input.projects[j].values.value *= 1 + ((way === "with" ? 1 : -1) * size) / 100;
      expect((await solvedView(input)).planAt(0).funded[j]).toBe(1 - view.planAt(0).funded[j]);
      followed++;
    }),
    { numRuns: 25 },
  );
  expect(followed).toBeGreaterThan(20);
});

test("with several objectives the ranking has a say, so a level score promises no place", async () => {
  const view = await solvedView(
    oneOf(
      [
        { id: "benefit", unit: "$k", preference: 300 },
        { id: "jobs", unit: "jobs", preference: 30 },
      ],
      [
        ["a", 500, 70],
        ["b", 1000, 30],
        ["c", 100, 100],
        ["d", 400, 60],
      ],
    ),
  );
  expect(reasonsOf(view)).toMatchObject({
    b: 'A close call: a plan with it scores at least as much. That plan drops "a", with benefit up $500k, but jobs down 40 jobs.',
    d: 'It would be a close call with 21% more value. The plan with it drops "a".',
  });
});

test("a project that is out only because the plan was kept steady is told so", async () => {
  const list = (value) => [
    ["a", 5, 500],
    ["b", 5, 400],
    ["c", 5, value],
  ];
  const previous = await solve(knapsack(10, list(380), { search: QUICK }));
  const { result } = await runFile(
    saved(knapsack(10, list(480), { search: QUICK })),
    "--previous",
    saved(previous),
    "--steady-within",
    "10%",
  );
  const view = viewOf(result);
  expect(reasonsOf(view)).toMatchObject({
    a: expect.not.stringContaining("lose its place"),
    c: 'A plan with it is better, but this one keeps closer to what was decided before. That plan drops "b", with value up 80.',
  });
});
