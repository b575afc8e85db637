import { expect, test } from "vitest";
import { inFull } from "../../core/instance/message.ts";
import { choiceRemarksOf, highestScoringOf } from "../../core/view/choice.ts";
import { summaryOf } from "../../core/view/summary.ts";
import { thresholdsOf } from "../../core/view/thresholds.ts";
import { knapsack } from "../support/instances.ts";
import { oneOf, solvedView } from "./support.ts";

/** "Green" scores 96 points and "even" 92, but "even" is clearly ahead on four fifths of the weight. */
const withJobs = (thresholds) =>
  oneOf(
    [
      { id: "jobs", weight: 2, ...thresholds },
      { id: "homes", weight: 2 },
      { id: "carbon", unit: "t", weight: 1, veto: null },
    ],
    [
      ["even", 60, 60, 60],
      ["green", 57, 57, 100],
    ],
  );

test("a plan of higher score is shown with what counts against it, and whose threshold says so", async () => {
  const view = await solvedView(withJobs({ indifference: 1, preference: 2.5 }));
  const { index, against } = highestScoringOf(view);
  expect([view.planAt(0).projects, view.planAt(index).projects, against]).toEqual([["even"], ["green"], 0]);
  expect(choiceRemarksOf(view).map(inFull)).toEqual([
    "Plan 2 scores higher on your weights, 96.0 points against 92.0. The recommendation is clearly better than Plan 2. " +
      "Against it: jobs is 3 lower, where a gap clearly matters from 2.5 (from your file). " +
      "homes is 3 lower, where a gap clearly matters from 3 (Outrank's default). For it: carbon is 40 t higher.",
  ]);
});

test("a gap past a veto is named before any other", async () => {
  const input = withJobs({ indifference: 0, preference: 1, veto: 3 });
  input.objectives[1].weight = 3;
  const [{ text }] = choiceRemarksOf(await solvedView(input));
  expect(text).toContain("Against it: jobs is 3 lower, where nothing makes up for a gap of 3 (from your file).");
});

test("among unbeaten plans, it is said what tipped the choice and what the next one would change", async () => {
  const view = await solvedView(
    oneOf(
      [{ id: "jobs" }, { id: "carbon", unit: "t" }],
      [
        ["a", 100, 10],
        ["b", 20, 100],
      ],
    ),
  );
  expect(choiceRemarksOf(view).map(inFull)).toEqual([
    "2 plans found are unbeaten. No other has even a slight edge over this one. The plans for which that holds are level " +
      "when compared in pairs, and this one has the highest score. Plan 2 comes next, with carbon down 90 t, but jobs up 80.",
  ]);
});

test("with one objective there is no such choice to explain", async () => {
  const view = await solvedView(
    knapsack(1, [
      ["a", 1, 2],
      ["b", 1, 1],
    ]),
  );
  expect(choiceRemarksOf(view)).toEqual([]);
});

test.each([
  [{}, []],
  [{ preference: 30 }, ["preference"]],
  [{ preference: 2 }, ["preference"]],
  [{ indifference: 30 }, ["indifference"]],
  [{ veto: 0.1 }, ["veto"]],
  [{ preVeto: "50%", veto: null }, ["preVeto", "veto"]],
])("a default that gives way to %j is still called a default", async (given, own) => {
  const thresholds = thresholdsOf(await solvedView(withJobs(given)), 0);
  expect(thresholds.flatMap(({ kind, isDefault }) => (isDefault ? [] : kind))).toEqual(own);
});

test("a scenario's plan is proved best on the scenario's weights, and not on yours", async () => {
  const view = await solvedView({ ...withJobs({}), scenarios: [{ id: "climate", weights: { carbon: 50 } }] });
  const { assurance } = summaryOf(view, view.planAt(view.data.scenarios[0].plan));
  expect(assurance.detail).toMatch(/^By the scenario's preferences.*higher on the scenario's weights\.$/);
});
