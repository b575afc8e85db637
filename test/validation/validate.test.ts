import { expect, test } from "vitest";
import { validate } from "../support/reading.ts";
import { knapsack, valid } from "../support/instances.ts";

const base = knapsack(10, [
  ["Depot", 4, 10, { groups: { region: "North" } }],
  ["Harbour", 6, 6, { groups: { region: "South" } }],
]);

test.each([
  ["a misspelt key", { interations: [] }, "interations", 'Did you mean "interactions"?'],
  ["a later version", { version: 2 }, "version", "reads version 1"],
  ["no objectives", { objectives: [], projects: [{ id: "a" }] }, "objectives", "at least one objective"],
  ["a misspelt choice", { objectives: [{ id: "value", goal: "maxx" }] }, "objectives[0].goal", 'Did you mean "max"?'],
  ["a repeated id", { projects: [{ id: "a" }, { id: "a" }] }, "projects[1].id", 'Two projects have the id "a"'],
  ["a missing id", { projects: [{}] }, "projects[0].id", '"id" is missing'],
  [
    "text for a number",
    { projects: [{ id: "a", costs: { budget: "TBD" } }] },
    "projects[0].costs.budget",
    'Found "TBD". Use a number',
  ],
  ["an endless number", { resources: [{ id: "budget", max: Infinity }] }, "resources[0].max", "larger unit"],
  [
    "an unknown objective",
    { projects: [{ id: "a", values: { valeu: 1 } }] },
    "projects[0].values.valeu",
    'Did you mean "value"?',
  ],
  [
    "an unknown member",
    { interactions: [{ id: "i", projects: ["Harbor"] }] },
    "interactions[0].projects[0]",
    'Did you mean "Harbour"?',
  ],
  [
    "a member listed twice",
    { rules: [{ type: "together", projects: ["Depot", "Depot"] }] },
    "rules[0].projects[1]",
    "listed twice",
  ],
  [
    "an unknown rule type",
    { rules: [{ type: "atmost", count: 1, projects: ["Depot"] }] },
    "rules[0].type",
    'Did you mean "atMost"?',
  ],
  [
    "a key of another rule type",
    { rules: [{ type: "together", count: 1, projects: ["Depot"] }] },
    "rules[0].count",
    "does not belong",
  ],
  [
    "an unknown group",
    { shares: [{ resource: "budget", by: "region", group: "north", min: 1 }] },
    "shares[0].group",
    'Did you mean "North"?',
  ],
  ["a share with no bound", { shares: [{ resource: "budget", by: "region" }] }, "shares[0]", "sets no bound"],
  [
    "a band upside down",
    { shares: [{ resource: "budget", by: "region", min: "60%", max: 5 }] },
    "shares[0].min",
    "min (6) is above max (5)",
  ],
  [
    "an impossible interaction",
    { interactions: [{ id: "i", projects: ["Depot"], min: 2 }] },
    "interactions[0].min",
    "never be active",
  ],
  [
    "thresholds out of order",
    { objectives: [{ id: "value", indifference: "50%", veto: 2 }] },
    "objectives[0].veto",
    "veto (2) is below indifference (8)",
  ],
  ["no weight at all", { objectives: [{ id: "value", weight: 0 }] }, "objectives[0].weight", "Every weight is 0"],
  ["λ of a half", { preferences: { lambda: 0.5 } }, "preferences.lambda", "above 0.5"],
  ["β above λ", { preferences: { beta: 0.9 } }, "preferences.beta", "above lambda"],
  ["ε above β", { preferences: { epsilon: 0.3 } }, "preferences.epsilon", "above beta"],
  ["a reserved id", { objectives: [{ id: "value" }, { id: "constructor" }] }, "objectives[1].id", "reserved word"],
])("%s is an error with its place and a fix", (_fault, change, where, words) => {
  expect(validate({ ...base, ...change }).errors).toEqual([{ where, message: expect.stringContaining(words) }]);
});

test("faults of shape and of reference are reported together", () => {
  const { errors } = validate({ ...base, nmae: "x", rulse: [], projects: [{ id: "a", status: 3 }, { id: "a" }, null] });
  expect(errors.map(({ where }) => where)).toEqual([
    "projects[0].status",
    "projects[2]",
    "nmae",
    "rulse",
    "projects[1].id",
  ]);
});

test("a missing amount counts as 0 with a warning, even under an id that objects inherit", () => {
  const { instance, warnings } = validate({ ...base, objectives: [{ id: "value" }, { id: "toString" }] });
  expect(instance.projects[0].values).toEqual({ value: 10, toString: 0 });
  expect(warnings[0].message).toContain('No "toString" is given for 2 projects');
});

test.each([
  [{}, "electre3", [0.16, 0.8, 0.8, 3.2]],
  [{}, "fernandez", [0.16, 0.16, 1.68, 3.2]],
  [{ veto: 0.1 }, "electre3", [0.1, 0.1, 0.1, 0.1]],
  [{ indifference: "25%" }, "electre3", [4, 4, 4, 4]],
  [{ veto: null }, "fernandez", [0.16, 0.16, null, null]],
])("thresholds %j under %s resolve against a reach of 16", (given, model, expected) => {
  const instance = valid({ ...base, objectives: [{ id: "value", ...given }], preferences: { model } });
  const [{ indifference, preference, preVeto, veto }] = instance.objectives;
  expect([indifference, preference, preVeto, veto]).toEqual(expected.map((size) => size && expect.closeTo(size, 12)));
  expect(validate(JSON.parse(JSON.stringify(instance)))).toEqual({ instance, errors: [], warnings: [] });
});
