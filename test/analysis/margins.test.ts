import { expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { fundedOf } from "../../core/model/decisions.ts";
import { evaluatorOf } from "../../core/model/evaluate.ts";
import { criteriaOf, pointOf, weightedSum } from "../../core/preference/criteria.ts";
import { beats } from "../../core/preference/relations.ts";
import { viewOf } from "../../core/view/open.ts";
import { packResult } from "../../core/view/packed.ts";
import { resultViewOf } from "../../core/view/result-view.ts";
import { generate } from "../../examples/families.ts";
import { knapsack, valid, withSearch } from "../support/instances.ts";

const QUICK = { shards: 1, effort: "quick" };
const sized = (...options) => ({
  options: options.map(([cost, value]) => ({ id: `at ${cost}`, costs: { budget: cost }, values: { value } })),
});

test.each([[[]], [["enumeration"]]])(
  "a project's margin is that of the option which comes nearest, without %j",
  async (without) => {
    const input = knapsack(100, [
      ["A", 90, 90],
      ["B", 10, 10],
      ["C", 0, 0, sized([10, 5], [100, 94])],
    ]);
    const result = await solve(withSearch(input, { ...QUICK, without }));
    expect(result.analysis.projects[2]).toMatchObject({
      flipped: { values: { value: 95 } },
      nearMiss: { values: { value: 94 } },
    });
    expect(viewOf(result).reversalOf(2).closest).toMatchObject({
      margin: expect.closeTo(6 / 94),
      values: { value: 94 },
    });
  },
);

test.each([
  [40, 1],
  [40, 3],
  [120, 2],
])(
  "among %i projects with options and starts and %i objectives, one that rises by a little more than its margin draws level",
  async (size, count) => {
    const result = await solve(withSearch(generate("capital", 3, size, count), QUICK));
    const {
      instance,
      front: [leader],
    } = result;
    const lookups = resultViewOf(packResult(result));
    const [criteria, reversalOf] = [criteriaOf(instance), lookups.reversalOf];
    const missed = instance.projects
      .map((project, j) => ({ project, j, closest: reversalOf(j)?.closest }))
      .filter(
        ({ project, closest }) => !leader.projects.includes(project.id) && closest?.margin > 0 && closest.margin < 10,
      );
    expect(missed.length).toBeGreaterThan(5);
    for (const { project, j, closest } of missed.slice(0, 12)) {
      const rival =
        closest.index === undefined
          ? {
              projects: [...leader.projects.filter((id) => !closest.drop.includes(id)), ...closest.add],
              choices: { ...leader.choices, ...closest.choices },
            }
          : lookups.outlineAt(closest.index);
      const leadAt = (part) => {
        const raised = (item) => ({
          ...item,
          values: Object.fromEntries(Object.entries(item.values ?? {}).map(([id, value]) => [id, value * (1 + part)])),
        });
        const edited = valid({
          ...instance,
          projects: instance.projects.with(j, { ...raised(project), options: project.options?.map(raised) }),
        });
        const { feasible, values } = evaluatorOf(edited)(fundedOf(edited, rival.projects, rival.choices));
        const [own, other] = [leader.values, values].map((each) => pointOf(instance, each));
        return [feasible, beats(criteria, own, other), weightedSum(criteria, other) >= weightedSum(criteria, own)];
      };
      expect(leadAt(1.01 * closest.margin)).toEqual([true, false, true]);
      if (count === 1) expect(leadAt(0.99 * closest.margin)).toEqual([true, true, false]);
    }
  },
);

test("a limit binds only if it stands in the way of a gain", async () => {
  const binding = async (max) =>
    (await solve(withSearch(knapsack(max, [["A", 0, 0, sized([50, 5], [60, 9])]]), QUICK))).analysis.budgetCurve[3]
      .binding;
  expect([await binding(100), await binding(55)]).toEqual([[], ["budget"]]);
});

test.each([
  [30, "for small plans"],
  [60, "for large plans"],
])("under yearly limits, the median reversal among %d projects loses little, in the search %s", async (size) => {
  const input = withSearch(generate("capital", 1, size, 1), { shards: 1, without: ["proofs", "highs", "annealing"] });
  const { front, analysis, instance } = await solve(input);
  const totalOf = ({ values }) => values[instance.objectives[0].id];
  const losses = analysis.projects.flatMap(({ flipped }) => (flipped ? 1 - totalOf(flipped) / totalOf(front[0]) : []));
  // Repairs alone lose about 6%.
  expect(losses.sort((a, b) => a - b)[size / 2]).toBeLessThan(0.03);
});
