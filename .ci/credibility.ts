// Holds σ against a published ELECTRE III table, which is third-party data and so is not among the tests.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { validate } from "../core/validation/validate.ts";
import { credibility } from "../core/preference/credibility.ts";
import { criteriaOf, pointOf } from "../core/preference/criteria.ts";

interface Published {
  criteria: Record<string, { direction: string; veto?: number }>;
  performances: Record<string, Record<string, number>>;
  expected: { credibility: Record<string, Record<string, number>> };
}

const { criteria, performances, expected } = JSON.parse(readFileSync(process.argv[2], "utf8")) as Published;
const objectives = Object.entries(criteria).map(([id, { direction, veto = null, ...rest }]) => ({
  id,
  goal: direction,
  veto,
  ...rest,
}));
const { instance } = validate({ version: 1, objectives, resources: [{ id: "r", max: 1 }], projects: [{ id: "p" }] });
assert(instance);
let count = 0;
for (const [x, row] of Object.entries(expected.credibility)) {
  for (const [y, published] of Object.entries(row)) {
    const ours: number = credibility(
      criteriaOf(instance),
      pointOf(instance, performances[x]),
      pointOf(instance, performances[y]),
    );
    assert(Math.abs(ours - published) <= 5.1e-5, `σ(${x}, ${y}) is ${ours}, not ${published}`);
    count++;
  }
}
console.log(`σ matches all ${count} published credibilities.`);
