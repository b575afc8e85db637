import { expect, test } from "vitest";
import { criticalT, pairedDifference } from "../../bench/statistics.ts";

test.each([
  [1, 12.706],
  [2, 4.303],
  [4, 2.776],
  [9, 2.262],
  [30, 2.042],
  [1000, 1.962],
])("with %i degrees of freedom, t is the tables' %f", (freedom, t) => {
  expect(criticalT(freedom)).toBeCloseTo(t, 3);
});

test("the interval follows the differences, however far apart the pairs are", () => {
  const { mean, margin } = pairedDifference([11, 202, 3003, 44, 5], [10, 200, 3000, 40, 0]);
  expect(mean).toBe(3);
  expect(margin).toBeCloseTo(2.776 * Math.sqrt(2.5 / 5), 3);
});

test("equal differences have a margin of 0, and one pair has none", () => {
  expect(pairedDifference([1, 5], [2, 6])).toEqual({ mean: -1, margin: 0 });
  expect(pairedDifference([3], [1])).toEqual({ mean: 2 });
});
