import { expect, test } from "vitest";
import { changesBetween } from "../../core/analysis/steady/changes.ts";
import { describeMove } from "../../core/model/describe.ts";
import { valid } from "../support/instances.ts";
import { threeYears } from "../support/plans.ts";

const options = [
  { id: "patch", name: "Patch" },
  { id: "renew", name: "Renew" },
];
const planWith = (max) =>
  valid(
    threeYears(max, [
      ["school", 1, 1, { options }],
      ["road", 1, 1],
    ]),
  );
const side = (instance, school) => ({
  instance,
  startedAt: "then",
  recommended: { projects: ["school", "road"], choices: { school, road: { start: "2027" } }, values: {} },
});

test("a project that stays funded with another start or option has moved", () => {
  const instance = planWith([5, 5, 5]);
  const [from, to] = [
    { option: "patch", start: "2027" },
    { option: "renew", start: "2029" },
  ];
  const changes = changesBetween(side(instance, from), side(instance, to), true);
  expect(changes).toMatchObject({ reason: "improved", add: [], drop: [], moved: [{ id: "school", from, to }] });
  expect(describeMove(instance.projects[0], from, to)).toBe(
    'changed from "Patch" to "Renew" and moved from 2027 to 2029',
  );
});

test("a period's limit that changed is named with its period", () => {
  const { edits } = changesBetween(side(planWith([5, 5, 5]), {}), side(planWith([5, 4, 5]), {}), false);
  expect(edits).toEqual(["The limit on Capital in 2028 went from 5 to 4"]);
});

test("a row that is added above the others changes no decision on them", () => {
  const [before, after] = [
    ["Roof", "Park"],
    ["Dam", "Roof", "Park"],
  ].map((names) => ({
    instance: valid({
      ...threeYears(
        9,
        names.map((name, at) => [String(at + 2), 1, 1, { name }]),
      ),
      rowIds: true,
      rules: [{ type: "together", projects: ["Roof", "Park"].map((name) => String(names.indexOf(name) + 2)) }],
    }),
    startedAt: "then",
    recommended: { projects: [String(names.indexOf("Park") + 2)], values: {} },
  }));
  expect(changesBetween(before, after, false)).toMatchObject({ add: [], drop: [], edits: ["1 project added: Dam"] });
});

test("work that is finished has not been dropped, and work under way has not moved", () => {
  const before = planWith([5, 5, 5]);
  const [school, road] = before.projects;
  const instance = {
    ...before,
    periods: ["2028", "2029", "2030"],
    projects: [
      { ...school, underway: { option: "patch" } },
      { ...road, status: "done" },
    ],
    overrides: [],
  };
  const recommended = { projects: ["school"], choices: { school: { option: "patch", start: "2028" } }, values: {} };
  const changes = changesBetween(side(before, { option: "patch", start: "2027" }), { instance, recommended }, false);
  expect(changes).toMatchObject({
    add: [],
    drop: [],
    moved: [],
    edits: expect.arrayContaining(["The overrides changed"]),
  });
});

test.each([
  ["2029", ["2027", "2028", "2029"], true],
  ["2029", ["2028", "2029", "2030"], true],
  ["2029", ["2027", "2028"], true],
  ["2029", ["2025", "2026"], true],
  ["2027", ["2028", "2029", "2030"], false],
  ["2029", ["2031", "2032"], false],
  ["2029", ["Spring", "Summer"], false],
])("work that was to start in %s, and is under way in a plan over %j, has moved: %s", (start, periods, hasMoved) => {
  const before = planWith(5);
  const [school, road] = before.projects;
  const instance = { ...before, periods, projects: [{ ...school, underway: { option: "patch" } }, road] };
  const [from, to] = [start, periods[0]].map((each) => ({ option: "patch", start: each }));
  const { moved } = changesBetween(side(before, from), side(instance, to), false);
  expect(moved).toEqual(hasMoved ? [{ id: "school", from, to }] : []);
});
