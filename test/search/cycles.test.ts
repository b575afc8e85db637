import { expect, test } from "vitest";
import { validate } from "../../core/validation/validate.ts";
import { searchRound } from "../../core/run/hosts/in-process.ts";
import { plan } from "../../core/run/stages/plan.ts";
import { cyclic } from "../support/cycles.ts";

// In about one search in a thousand, a cycle empties the front while its members are being bred.
const EMPTYING = [253, 262, 583, 2219, 3024];
const SEEDS = [...EMPTYING, ...Array(Number(process.env.PROPERTY_RUNS ?? 50)).keys()];

test("a search hands in portfolios, though a cycle of preferences leaves none of them unbeaten", async () => {
  for (const seed of SEEDS) {
    const [{ portfolios }] = await searchRound(plan(validate(cyclic(seed))));
    expect(portfolios.length, `seed ${seed}`).toBeGreaterThan(0);
  }
});
