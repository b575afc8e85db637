import { expect, test } from "vitest";
import { resultViewOf } from "../../core/view/result-view.ts";
import { swingsOf, weightingOf } from "../../core/view/swing.ts";
import { exampleResult } from "../release/fixtures.ts";
import { idle, sessionWith } from "./session.ts";

const RATINGS = [100, 40, 25, 0];

/** What each whole swing adds to a score under these weights, with the first as 100. */
function worthsOf(swings, weightOf, reach) {
  const worths = swings.map(
    ({ objective: { id }, worst, best }) => (weightOf(id) * Math.abs(best - worst)) / reach[id],
  );
  return worths.map((worth) => Number(((100 * worth) / worths[0]).toFixed(2)));
}

test("weights from swings are worth what was said, leave the thresholds alone, and stay so when a project goes", async () => {
  const session = await sessionWith(["result.json", JSON.stringify(exampleResult("city-plan.json"))]);
  const { instance: before, data } = session.step;
  const view = resultViewOf(data);
  const swings = swingsOf(view);
  const weighting = weightingOf(view, RATINGS, false);
  const [benefit, jobs] = swings.map(({ worst, best }) => best - worst);
  expect(weighting.tradeOffs).toEqual([
    `A rise of 100 in Jobs created counts as much as a rise of $${((100 / jobs) * 0.4 * benefit).toPrecision(3)}m in Public benefit.`,
    expect.stringContaining("Carbon saved"),
    "Delivery risk counts for nothing.",
  ]);

  session.decisions.takeSwings(weighting);
  await idle(session);
  await session.plans.change(
    ({ setup }) => ({ ...setup, edits: [{ id: session.step.result.front[0].projects[0], remove: true }] }),
    { title: "Less" },
  );
  const { instance, result } = session.step;
  expect(worthsOf(swings, (id) => instance.objectives.find((each) => each.id === id).weight, result.reach)).toEqual(
    RATINGS,
  );
  expect(instance.objectives.map(({ veto }) => veto)).toEqual(before.objectives.map(({ veto }) => veto));
});

test("a member's answers are kept as a stakeholder, once, and the plan's own weights mean what they did", async () => {
  const session = await sessionWith(["result.json", JSON.stringify(exampleResult("city-plan.json"))]);
  const { instance: before, data } = session.step;
  let swings;
  for (const ratings of [[100, 100, 100, 100], RATINGS]) {
    const view = resultViewOf(session.step.data);
    swings = swingsOf(view);
    session.decisions.takeSwings(weightingOf(view, ratings, true), "Treasurer");
    await idle(session);
  }
  const { instance, result } = session.step;
  const members = instance.stakeholders.filter(({ name }) => name === "Treasurer");
  expect(members.map(({ weights }) => worthsOf(swings, (id) => weights[id], result.reach))).toEqual([RATINGS]);
  expect(instance.objectives.map(({ weight }) => weight)).toEqual(before.objectives.map(({ weight }) => weight));
  for (const [k, { reach }] of instance.objectives.entries())
    expect(reach / resultViewOf(data).criteria.reach[k]).toBeCloseTo(1, 4);
});
