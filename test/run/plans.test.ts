import * as fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { criteriaOf, pointOf } from "../../core/preference/criteria.ts";
import { beats, dominates } from "../../core/preference/relations.ts";
import { essence, frontOf } from "../support/brute-force.ts";
import { withSearch } from "../support/instances.ts";
import { allSchedules, keyOf, smallProgrammes, threeYears } from "../support/plans.ts";

test.each([
  ["as shipped", { shards: 1, effort: "quick" }],
  ["by search alone, without enumeration", { shards: 2, effort: "quick", without: ["enumeration"] }],
])("with periods and options the front equals brute force's, %s", async (_how, settings) => {
  await fc.assert(
    fc.asyncProperty(smallProgrammes, async (instance) => {
      const feasible = allSchedules(instance).filter((schedule) => schedule.feasible);
      const expected = frontOf(
        instance,
        feasible.toSorted((a, b) => a.lateness - b.lateness),
      );
      const { status, front, checks } = await solve(withSearch(instance, settings));
      expect(status).toBe(expected.length > 0 ? "solved" : "infeasible");
      expect(essence(front)).toEqual(essence(expected));
      if (front.length === 0) return;
      const criteria = criteriaOf(instance);
      const leader = pointOf(instance, front[0].values);
      const isLed = (relation) => feasible.some(({ point }) => relation(criteria, point, leader));
      expect([checks.pareto === "proved" && isLed(dominates), checks.unbeaten === "proved" && isLed(beats)]).toEqual([
        false,
        false,
      ]);
      if (settings.without) return;
      const latenessOf = (member) => feasible.find((schedule) => keyOf(schedule) === keyOf(member)).lateness;
      expect(front.map(latenessOf).sort((a, b) => a - b)).toEqual(expected.map(latenessOf).sort((a, b) => a - b));
    }),
    { numRuns: Number(process.env.PROPERTY_RUNS ?? 20) },
  );
});

test.each([
  [
    threeYears(
      [9, 5, 9],
      [
        ["a", [1, 3], 1, { status: "mandatory", latest: "2027" }],
        ["b", 3, 1, { status: "mandatory", earliest: "2028", latest: "2028" }],
      ],
    ),
    ["Capital in 2028 must not exceed 5; ", '"a" (3)', '"b" (3)', "are mandatory"],
  ],
  [
    threeYears(
      9,
      [
        ["road", [1, 1], 1],
        ["depot", [1, 1], 1, { status: "mandatory" }],
      ],
      { rules: [{ type: "after", project: "depot", projects: ["road"] }] },
    ),
    ['"depot" comes after "road"', '"depot" is mandatory'],
  ],
])("an impossible plan names its conflict in the user's terms", async (input, words) => {
  const { status, errors } = await solve(withSearch(input, { shards: 1, effort: "quick" }));
  expect(status).toBe("infeasible");
  for (const word of words) expect(errors[0].message).toContain(word);
  expect(errors[0].message).not.toMatch(/only once|candidate/);
});

test("a plan without periods or options has no choices", async () => {
  const { periods: _periods, ...plain } = threeYears(9, [["a", 1, 1]], { objectives: [{ id: "value" }] });
  const { front, instance } = await solve(plain);
  expect(Object.keys(front[0]).join()).toBe("projects,values,usage,interactions,strict,weak,flowRank,netFlow");
  expect(Object.keys(instance).join()).toBe(
    "version,objectives,resources,projects,shares,interactions,rules,preferences,search",
  );
});
