import { expect, test } from "vitest";
import { validate } from "../support/reading.ts";
import { knapsack, valid } from "../support/instances.ts";
import { threeYears } from "../support/plans.ts";

const base = threeYears(
  [5, 5, 5],
  [
    ["a", 1, 1],
    ["b", 1, 1],
    ["c", 1, 1],
  ],
);
const one = (project) => ({ projects: [{ id: "a", costs: { capital: 1 }, values: { value: 1 }, ...project }] });
const capital = (limits) => ({ resources: [{ id: "capital", ...limits }] });
const after = (...pairs) => ({
  rules: pairs.map(([project, before]) => ({ type: "after", project, projects: [before] })),
});
const timeless = { periods: undefined, objectives: [{ id: "value" }], ...capital({ max: 5 }) };
const many = (count, make) => Array.from({ length: count }, (_, at) => make(`x${at}`, at));
const checked = (change) => validate(JSON.parse(JSON.stringify({ ...base, ...change })));

test.each([
  ["too few limits", capital({ max: [5, 5] }), "resources[0].max", 'has 2 amounts, but "periods" has 3'],
  ["too many minimums", capital({ max: [5, 5, 5], min: [1, 1, 1, 1] }), "resources[0].min", "has 4 amounts"],
  ["minimums for a total", capital({ max: 5, min: [1, 1, 1] }), "resources[0].min", "max must be too"],
  ["a period's band upside down", capital({ max: [5, 2, 5], min: 3 }), "resources[0].min", "In 2028, min (3)"],
  ["text in a list", one({ costs: { capital: [1, "TBD"] } }), "projects[0].costs.capital[1]", 'Found "TBD"'],
  ["an empty list", one({ costs: { capital: [] } }), "projects[0].costs.capital", "1 to 1,000"],
  ["a period twice", { periods: ["2027", "2028", "2027"] }, "periods[2]", 'Two periods are called "2027"'],
  ["an unknown period", one({ latest: "2O28" }), "projects[0].latest", 'Did you mean "2028"?'],
  ["a window upside down", one({ earliest: "2029", latest: "2028" }), "projects[0].latest", "before its earliest"],
  ["a window too short", one({ earliest: "2029", duration: 2 }), "projects[0].earliest", "cannot end by 2029"],
  ["a project longer than the plan", one({ costs: { capital: [1, 1, 1, 1] } }), "projects[0]", "takes 4 periods"],
  ["a cycle", after(["c", "a"], ["a", "b"], ["b", "a"]), "rules[1]", '"a" after "b" and "b" after "a"'],
  ["a project after itself", after(["a", "a"]), "rules[0]", "cycle"],
  ["an unknown project that waits", after(["d", "a"]), "rules[0].project", 'no project "d"'],
  ["a discount of 6", { objectives: [{ id: "value", discount: 6 }] }, "objectives[0].discount", '"6%"'],
  ["an option twice", one({ options: [{ id: "x" }, { id: "x" }] }), "projects[0].options[1].id", "Two options"],
  ["a misspelt option key", one({ options: [{ id: "x", cost: {} }] }), "projects[0].options[0].cost", '"costs"?'],
  [
    "an option's unknown resource",
    one({ options: [{ id: "x", costs: { capitol: 1 } }] }),
    "projects[0].options[0].costs.capitol",
    '"capital"?',
  ],
  [
    "a baseline's unknown option",
    one({ options: [{ id: "patch" }], baseline: { option: "pach" } }),
    "projects[0].baseline.option",
    '"patch"?',
  ],
  ["a misspelt baseline key", one({ baseline: { strat: "2027" } }), "projects[0].baseline.strat", '"start"?'],
  [
    "a list without periods",
    { ...timeless, ...one({ costs: { capital: [1] } }) },
    "projects[0].costs.capital",
    'Add "periods"',
  ],
  ["a start without periods", { ...timeless, ...one({ earliest: "2027" }) }, "projects[0].earliest", 'Add "periods"'],
  ["waiting without periods", { ...timeless, ...after(["a", "b"]) }, "rules[0].type", "needs periods"],
  ["too many periods", { periods: many(61, String) }, "periods[60]", "the limit is 60"],
  ["too many options", one({ options: many(51, (id) => ({ id })) }), "projects[0].options", "at most 50"],
  [
    "too many decisions",
    {
      periods: many(40, String),
      ...capital({ max: 5 }),
      projects: many(251, (id) => ({ id, options: many(20, (option) => ({ id: option })) })),
    },
    "periods",
    "200,800 decisions, and the limit is 200,000",
  ],
  [
    "a scenario's unknown resource",
    { scenarios: [{ id: "s", limits: { capitol: "90%" } }] },
    "scenarios[0].limits.capitol",
    '"capital"?',
  ],
  [
    "a scenario's short list",
    { scenarios: [{ id: "s", limits: { capital: [1] } }] },
    "scenarios[0].limits.capital",
    "has 1 amount",
  ],
  [
    "a scenario of two minds",
    { scenarios: [{ id: "s", fund: ["a"], exclude: ["a"] }] },
    "scenarios[0].exclude[0]",
    "both funds and excludes",
  ],
  [
    "a scenario without weight",
    { scenarios: [{ id: "s", weights: { value: 0 } }] },
    "scenarios[0].weights",
    "Every weight is 0",
  ],
  [
    "a stakeholder without weight",
    { stakeholders: [{ id: "s", weights: {} }] },
    "stakeholders[0].weights",
    "Every weight is 0",
  ],
  ["too many scenarios", { scenarios: many(21, (id) => ({ id })) }, "scenarios[20]", "the limit is 20"],
])("%s is an error with its place and a fix", (_fault, change, where, words) => {
  expect(checked(change).errors).toEqual([{ where, message: expect.stringContaining(words) }]);
});

test.each([
  ["a cost above every period's limit", one({ costs: { capital: 6 } }), "No start keeps"],
  ["an option that cannot end in time", one({ options: [{ id: "x" }, { id: "y", duration: 4 }] }), 'option "y" of "a"'],
  ["a baseline outside its window", one({ earliest: "2028", baseline: { start: "2027" } }), "nearest allowed start"],
  [
    "one limit in a scenario of a yearly budget",
    { scenarios: [{ id: "s", limits: { capital: 4 } }] },
    "limits the total",
  ],
  ["carry-over of a total", capital({ max: 5, carryOver: true }), "no effect"],
  ["a discount without periods", { ...timeless, objectives: base.objectives }, "no effect"],
])("%s is a warning", (_slip, change, words) => {
  expect(checked(change).warnings.map(({ message }) => message)).toEqual([expect.stringContaining(words)]);
});

test.each([
  ["saving up", { ...one({ costs: { capital: 15 } }), ...capital({ max: [5, 5, 5], carryOver: true }) }],
  ["a cheaper option", one({ options: [{ id: "x", costs: { capital: 9 } }, { id: "y" }] })],
  [
    "another project's negative cost",
    knapsack(
      5,
      [
        ["dear", 8, 1],
        ["sale", -3, 0],
      ],
      { periods: undefined },
    ),
  ],
  [
    "an interaction's saving",
    knapsack(5, [["dear", 8, 1]], {
      periods: undefined,
      interactions: [{ id: "i", projects: ["dear"], costs: { budget: -3 } }],
    }),
  ],
])("a cost that fits through %s is no cause to check the units", (_way, change) => {
  expect(checked(change)).toMatchObject({ errors: [], warnings: [] });
});

test("a negative cost that is excluded, or too small, leaves the warning", () => {
  const { warnings } = validate(
    knapsack(5, [
      ["dear", 8, 1],
      ["sale", -2, 0],
      ["off", -9, 0, { status: "excluded" }],
    ]),
  );
  expect(warnings).toEqual([
    { where: "projects[0].costs.budget", message: expect.stringContaining("Check the units") },
  ]);
});

test("objectives without weights take the stakeholders' mean, each stakeholder counting alike", () => {
  const stakeholders = [
    { id: "s", weights: { value: 30, jobs: 10 } },
    { id: "t", weights: { value: 0, jobs: 1 } },
  ];
  const weightsOf = (objectives) => valid({ ...base, objectives, stakeholders }).objectives.map(({ weight }) => weight);
  expect(weightsOf([{ id: "value" }, { id: "jobs" }])).toEqual([0.375, 0.625]);
  expect(weightsOf([{ id: "value", weight: 2 }, { id: "jobs" }])).toEqual([2, 1]);
});
