import * as fc from "fast-check";
import { expect, test } from "vitest";
import { linear } from "../../core/milp/milp.ts";
import { withCliques } from "../../core/proofs/cliques.ts";

const COLUMNS = [0, 1, 2, 3, 4, 5];
const atMostOne = (columns, min = -Infinity) => ({
  min,
  sum: linear(
    columns,
    columns.map(() => 1),
  ),
  max: 1,
});
const solutionsOf = (rows) =>
  [...Array(2 ** COLUMNS.length).keys()].filter((mask) =>
    rows.every(({ min, sum, max }) => {
      const count = sum.columns.filter((column) => (mask >> column) & 1).length;
      return count >= min && count <= max;
    }),
  );

test("cliques allow just the solutions that the pairs did", async () => {
  const pair = fc.tuple(
    fc.shuffledSubarray(COLUMNS, { minLength: 2, maxLength: 2 }),
    fc.constantFrom(-Infinity, -Infinity, 0, 0, 0, 1),
  );
  await fc.assert(
    fc.property(fc.array(pair, { minLength: 4, maxLength: 14 }), (pairs) => {
      const rows = pairs.map(([columns, min]) => atMostOne(columns, min));
      expect(solutionsOf(withCliques(rows))).toEqual(solutionsOf(rows));
    }),
  );
});

test("three pairs in a triangle become one row", () => {
  expect(
    withCliques(
      [
        [0, 1],
        [1, 2],
        [0, 2],
      ].map((pair) => atMostOne(pair)),
    ),
  ).toEqual([atMostOne([0, 1, 2])]);
});
