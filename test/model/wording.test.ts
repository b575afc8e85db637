import { expect, test } from "vitest";
import { formatApart, formatExact } from "../../core/instance/amounts.ts";
import { constraintsOf } from "../../core/model/constraints.ts";
import { constraintWording } from "../../core/model/describe.ts";
import { validate } from "../../core/validation/validate.ts";
import { valid } from "../support/instances.ts";
import { threeYears } from "../support/plans.ts";

const limitOf = (instance) => constraintWording(instance)(constraintsOf(instance)[0], "max");

test("one of a unit is singular, where the unit is plainly a plural", () => {
  const amounts = [formatExact(1, "story points"), formatExact(-1, "days"), formatExact(1.1, "days")];
  expect([...amounts, formatExact(1, "Mbps")]).toEqual(["1 story point", "-1 day", "1.1 days", "1 Mbps"]);
});

test("two amounts get the digits that tell them apart, and none for the error of floating point", () => {
  expect([formatApart(10 / 3, 3)(10 / 3), formatApart(3.00012, 3)(3.00012)]).toEqual(["3.33", "3.0001"]);
  expect(formatApart(0.1 + 0.2, 0.3)).toBeUndefined();
});

test("a limit is worded without the digits that escalation gave to the past", () => {
  const resources = [{ id: "capital", name: "Capital", max: 20, escalation: "10%", pricesOf: "2028" }];
  const file = threeYears(
    20,
    [
      ["dam", 10, 1],
      ["road", 5, 1],
    ],
    { resources },
  );
  const recommended = { projects: ["dam"], choices: { dam: { start: "2027" } } };
  const later = { ...file, periods: ["2028", "2029"], search: { roll: true } };
  const { instance } = validate(later, undefined, { instance: valid(file), recommended, startedAt: "then" });
  expect(limitOf(instance)).toBe("Capital must not exceed 10.909, after the 9.0909 used before 2028");
});

test("finished work that saves money is not said to cost a negative amount", () => {
  const done = ["dam", 0, 1, { status: "done", recurring: { capital: -2 } }];
  expect(limitOf(valid(threeYears(20, [done, ["road", 5, 1]])))).toBe(
    "Capital must not exceed 20, with 6 saved by what is done",
  );
});
