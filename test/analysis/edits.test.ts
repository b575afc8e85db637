import { expect, test } from "vitest";
import { detailsBetween } from "../../core/analysis/steady/details.ts";
import { editsBetween } from "../../core/analysis/steady/edits.ts";
import { KNOWN_KEYS } from "../../core/instance/schema.ts";
import { valid } from "../support/instances.ts";
import { threeYears } from "../support/plans.ts";

const FILE = threeYears(
  [5, 5, 5],
  [
    ["school", 2, 4, { options: [{ id: "patch" }, { id: "renew" }], groups: { region: "North" } }],
    ["road", 3, 5, { groups: { region: "South" } }],
  ],
  {
    shares: [
      { resource: "capital", by: "region", max: 9 },
      { resource: "capital", by: "region", max: 8 },
    ],
    interactions: [{ id: "both", projects: ["school", "road"] }],
    rules: [{ type: "atMost", count: 2, projects: ["school", "road"] }],
    overrides: [{ project: "road", fund: true }],
    scenarios: [{ id: "cut" }],
    stakeholders: [{ id: "board", weights: { value: 1 } }],
  },
);
const BEFORE = valid(FILE);

function edited(data, path, value) {
  const copy = structuredClone(data);
  path.slice(0, -1).reduce((part, key) => part[key], copy)[path.at(-1)] = value;
  return copy;
}

test("an edit to any key of the format is told, even beside another edit", () => {
  const lists = [
    "objectives",
    "resources",
    "projects",
    "shares",
    "interactions",
    "rules",
    "overrides",
    "scenarios",
    "stakeholders",
  ];
  const paths = [
    ...["name", "description", "pastPeriods"].map((key) => [key]),
    ...lists.flatMap((list) => KNOWN_KEYS[list].map((key) => [list, 0, key])),
    ...KNOWN_KEYS.options.map((key) => ["projects", 0, "options", 1, key]),
    ...["preferences", "search"].flatMap((part) => KNOWN_KEYS[part].map((key) => [part, key])),
  ];
  const other = edited(BEFORE, ["interactions", 1], { ...BEFORE.interactions[0], id: "more" });
  const valueFor = (key) =>
    ["values", "costs", "recurring"].includes(key)
      ? { capital: 7 }
      : key === "options"
        ? []
        : key === "projects"
          ? ["road"]
          : "7";
  const silent = paths.filter((path) => {
    const after = edited(other, path, valueFor(path.at(-1)));
    return String(editsBetween(BEFORE, after)) === "1 interaction added: more";
  });
  expect(paths.length).toBeGreaterThan(100);
  // The reader notes with this key how it read a table, and it changes no plan.
  expect(silent).toEqual([["resources", 0, "totalOf"]]);
});

test.each([
  [["objectives", 0, "veto"], 3, ["The veto threshold of value went from 1.8 to 3"]],
  [["resources", 0, "escalation"], "4%", ["The escalation of Capital went from none to 4%"]],
  [["resources", 0, "max", 1], 5.001, ["The limit on Capital in 2028 went from 5 to 5.001"]],
  [["projects", 1, "values", "value"], 50, ["1 project edited: road"]],
  [["search"], { seed: 2 }, ["The search settings changed"]],
])("%j = %j is told once, without the thresholds that follow from it", (path, value, edits) => {
  expect(editsBetween(BEFORE, valid(edited(FILE, path, value)))).toEqual(edits);
});

test("the details say where, from what and to what", () => {
  expect(
    detailsBetween(BEFORE, valid(edited(FILE, ["projects", 0, "options", 1, "recurring"], { capital: 1 }))),
  ).toEqual([{ path: ["projects", "school", "options", "renew", "recurring", "capital"], from: 0, to: 1 }]);
});

test("the order of keys, projects and shares is no edit, and that of the resources is", () => {
  const reversed = (entry) => Object.fromEntries(Object.entries(entry).reverse());
  const shuffled = { ...BEFORE, projects: BEFORE.projects.map(reversed).reverse(), shares: BEFORE.shares.toReversed() };
  expect([detailsBetween(BEFORE, shuffled), editsBetween(BEFORE, shuffled)]).toEqual([[], []]);
  const resources = [...FILE.resources, { id: "staff", max: 9 }];
  const [a, b] = [resources, resources.toReversed()].map((each) => valid({ ...FILE, resources: each }));
  expect(editsBetween(a, b)).toEqual(["The order of the resources changed"]);
});

test.each([
  [["FY27", "FY28", "FY29"], [9, 0, 5], ["The limit on Capital is 9 in FY27, 0 in FY28 and 5 in FY29"]],
  [
    ["2027", "2028", "2029", "2030"],
    [5, 4, 5, 9],
    ["The limit on Capital in 2028 went from 5 to 4", "The limit on Capital is 9 in 2030"],
  ],
  [["2028", "2029"], [5, 5], []],
])("over %j, the limits %j are told where they are new or changed", (periods, max, edits) => {
  const after = valid({ ...edited(FILE, ["resources", 0, "max"], max), periods });
  expect(editsBetween(BEFORE, after)).toEqual([expect.stringContaining("The periods went"), ...edits]);
});
