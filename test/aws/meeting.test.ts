import { expect, test } from "vitest";
import { instanceGrids } from "../../core/output/instance-grids.ts";
import { toXlsx } from "../../core/output/xlsx.ts";
import { generate } from "../../examples/families.ts";
import { runFile, saved } from "../support/cli.ts";
import { valid } from "../support/instances.ts";
import { resultAt, testStack } from "../support/stack.ts";

const stack = await testStack();

/** Too large to enumerate, with every feature of periods and options, and with scenarios and stakeholders. */
function programme() {
  const plan = generate("capital", 2, 14, 2);
  const [first, second, third, fourth, ...others] = plan.projects;
  const [money, ...resources] = plan.resources;
  const ids = plan.objectives.map(({ id }) => id);
  return {
    ...plan,
    objectives: plan.objectives.map((objective) => ({ ...objective, discount: "6%" })),
    resources: [{ ...money, max: money.max.map((max) => 3 * max), carryOver: true }, ...resources],
    projects: [
      { ...first, earliest: plan.periods[1], latest: plan.periods[4] },
      { ...second, duration: 5 },
      third,
      fourth,
      ...others,
    ],
    rules: [...plan.rules, { type: "after", project: fourth.id, projects: [third.id], lag: -1 }],
    scenarios: [
      { id: "cut", limits: { [money.id]: "70%" } },
      { id: "without", exclude: [third.id], weights: { [ids[0]]: 9 } },
    ],
    stakeholders: ids.map((id) => ({ id: `for ${id}`, weights: { [id]: 1 } })),
    search: { shards: 2, effort: "quick", steady: true },
  };
}

const answerOf = ({ front, scenarios, stakeholders, compromise }) => ({ front, scenarios, stakeholders, compromise });

test("a programme gives one answer as JSON, as a workbook and through the bucket, and a second upload keeps its plan", async () => {
  const input = programme();
  const workbook = await toXlsx(instanceGrids(valid(input)));
  const [fromJson, fromWorkbook] = await Promise.all([runFile(saved(input)), runFile(saved(workbook, "plan.xlsx"))]);
  const expected = answerOf(fromJson.result);
  const { choices } = expected.front[0];
  expect(new Set(Object.values(choices).map(({ start }) => start)).size).toBeGreaterThan(1);
  expect(Object.values(choices).some(({ option }) => option)).toBe(true);
  expect(expected.scenarios.map(({ status }) => status)).toEqual(["solved", "solved"]);
  expect(answerOf(fromWorkbook.result)).toEqual(expected);
  expect(answerOf(await resultAt((await stack.run("programme.xlsx", workbook)).report))).toEqual(expected);

  const useless = { id: "folly", costs: { [input.resources[0].id]: 1 }, values: { [input.objectives[0].id]: -1 } };
  const edited = { ...input, projects: [useless, ...input.projects], search: { ...input.search, seed: 9 } };
  const again = await resultAt((await stack.run("programme.xlsx", edited)).report);
  expect([again.steady, again.front[0].choices]).toMatchObject([{ previous: "kept", changes: [] }, choices]);
});
