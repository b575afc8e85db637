import * as fc from "fast-check";
import { expect, test } from "vitest";
import { credibility } from "../../core/preference/credibility.ts";
import { criteriaOf } from "../../core/preference/criteria.ts";
import { rank } from "../../core/preference/ranking.ts";
import { beats, relation, relationOf } from "../../core/preference/relations.ts";
import { SimdTable } from "../../core/preference/simd-table.ts";
import { thin } from "../../core/preference/thinning.ts";
import { preferences, thresholds, valid } from "../support/instances.ts";

function criteriaFor(objectives, given = {}) {
  const all = objectives.map((objective, k) => ({ id: `f${k}`, ...objective }));
  return criteriaOf(
    valid({
      version: 1,
      objectives: all,
      resources: [{ id: "r", max: 1 }],
      projects: [{ id: "p" }],
      preferences: given,
    }),
  );
}
const point = (...totals) => Float64Array.from(totals);
const graded = [{ weight: 3 }, { weight: 1, indifference: 1, preference: 3, veto: 13 }];

test.each([
  ["electre3", 1, 1],
  ["electre3", 2, 0.875],
  ["electre3", 8, 0.75],
  ["electre3", 12, (0.75 * 0.1) / 0.25],
  ["electre3", 13, 0],
  ["fernandez", 1, 1],
  ["fernandez", 2, 0.75],
  ["fernandez", 10, 0.75 * 0.5],
])("under %s, being %d behind on the light objective gives σ = %d", (model, gap, expected) => {
  expect(credibility(criteriaFor(graded, { model }), point(0, 0), point(0, gap))).toBeCloseTo(expected, 12);
});

test.each([
  [0.67, 0.49, "strict"],
  [0.8, 0.6, "strict"],
  [0.7, 0.6, "weak"],
  [0.95, 0.7, "weak"],
  [0.8, 0.7, "indifferent"],
  [0.7, 0.95, "none"],
  [0.4, 0.4, "incomparable"],
  [0.6, 0.45, "kPreference"],
  [0.55, 0.45, "none"],
])("σ of %d against %d is %s", (forward, back, expected) => {
  expect(relationOf(criteriaFor(graded), forward, back)).toBe(expected);
});

test("dominance is strict, however small the lead", () => {
  expect(relation(criteriaFor(graded), point(0, 0.001), point(0, 0))).toBe("strict");
});

test("in a cycle the front is the least beaten", () => {
  const voter = { indifference: 0, preference: 0, veto: null };
  const criteria = criteriaFor([voter, voter, voter], { lambda: 0.6 });
  const members = [point(3, 2, 1), point(1, 3, 2), point(2, 1, 3), point(0, 0, 9)].map((each) => ({ point: each }));
  expect(rank(criteria, members).map(({ strict }) => strict)).toEqual([1, 1, 1]);
});

test("thinning keeps the leaders and the far ends", () => {
  const points = [5, 6, 4, 7, 0, 3, 10].map((x) => point(x, 10 - x));
  expect(thin(criteriaFor([{}, {}]), points, (each) => each, 4, 2).map(([x]) => x)).toEqual([5, 6, 0, 10]);
});

test("the SIMD table agrees with the plain comparisons", async () => {
  const cases = fc.integer({ min: 1, max: 6 }).chain((count) => {
    const exactly = { minLength: count, maxLength: count };
    const totals = fc
      .array(fc.integer({ min: -12, max: 12 }), exactly)
      .map((list) => Float64Array.from(list, (total) => total / 10));
    const objective = fc
      .tuple(fc.integer({ min: 1, max: 5 }), thresholds)
      .map(([weight, rest]) => ({ weight, ...rest }));
    return fc.tuple(
      fc.array(objective, exactly),
      preferences,
      totals,
      fc.array(totals, { minLength: 1, maxLength: 40, size: "max" }),
    );
  });
  await fc.assert(
    fc.property(cases, ([objectives, given, query, points]) => {
      const criteria = criteriaFor(objectives, given);
      const table = new SimdTable(criteria);
      for (const each of points) table.push(each);
      table.query(query);
      const all = (next) => points.map((_, at) => table[next](at) === at);
      expect(all("nextBeater")).toEqual(points.map((each) => beats(criteria, each, query)));
      expect(all("nextBeaten")).toEqual(points.map((each) => beats(criteria, query, each)));
      expect(all("nextCover")).toEqual(points.map((each) => each.every((total, k) => total >= query[k])));
      expect(all("nextCovered")).toEqual(points.map((each) => each.every((total, k) => total <= query[k])));
      const { forward, back } = table.credibilities();
      expect([...forward]).toEqual(points.map((each) => expect.closeTo(credibility(criteria, query, each), 11)));
      expect([...back]).toEqual(points.map((each) => expect.closeTo(credibility(criteria, each, query), 11)));
    }),
    { numRuns: 1000 },
  );
});
