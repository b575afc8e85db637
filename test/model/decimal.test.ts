import * as fc from "fast-check";
import { expect, test } from "vitest";
import { addedUp, decimalOf } from "../../core/model/decimal.ts";

const written = fc
  .tuple(fc.bigInt(-(10n ** 18n), 10n ** 18n), fc.nat(18), fc.nat(9))
  .map(([digits, cut, places]) => Number(`${digits / 10n ** BigInt(cut)}e-${places}`));
const anyNumber = fc.double({ noNaN: true, noDefaultInfinity: true });

test("a number stands for the decimal that it prints as", async () => {
  const examples = [[0.1 + 0.2], [1.005], [-0], [2 ** 53 + 2], [2 ** 70], [999_999_999.999_999_9]];
  await fc.assert(
    fc.property(fc.oneof(written, anyNumber), (amount) => {
      expect(decimalOf(amount)).toEqual(decimalOf(String(amount)));
    }),
    { numRuns: Number(process.env.PROPERTY_RUNS ?? 2000), examples },
  );
  expect([12.5, 1e-7, 3e21].map(decimalOf)).toEqual([
    { digits: 125n, places: 1 },
    { digits: 1n, places: 7 },
    { digits: 3n * 10n ** 21n, places: 0 },
  ]);
});

test("amounts that cancel add up to nothing, and a cent beside billions is kept", () => {
  const sums = [[0.1 + 0.2, -0.3], [0.1 / 1.1, 0.2 / 1.1, -0.3 / 1.1], [9e11, 0.01, -9e11], [1e-30]].map(addedUp);
  expect(sums).toEqual([0, 0, 0.01, 1e-30]);
});
