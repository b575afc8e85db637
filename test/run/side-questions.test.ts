import { expect, test } from "vitest";
import { runOnWorkers } from "../../core/run/hosts/workers.ts";
import { plan } from "../../core/run/stages/plan.ts";
import { generate } from "../../examples/families.ts";
import { valid, withSearch } from "../support/instances.ts";
import { worker } from "../support/worker.ts";

const WEAK = ["core", "annealing", "tree", "localSearch"];

test.each([
  { what: "stands", input: generate("depots", 1, 50, 3), without: [], asked: ["bound", "proofs", "curve"] },
  {
    what: "falls",
    input: generate("capital", 2, 14, 3),
    without: WEAK,
    asked: ["bound", "proofs", "curve", "proofs", "curve"],
  },
])(
  "idle workers change nothing, when the recommendation that they start on $what",
  async ({ input, without, asked }) => {
    const instance = valid(withSearch(input, { shards: 1, effort: "quick", without }));
    const runOn = async (workers) => {
      const result = await runOnWorkers(plan({ instance, errors: [], warnings: [] }), workers, 600, () => {});
      expect(workers.some(({ isBusy }) => isBusy)).toBe(false);
      return { ...result, run: undefined };
    };
    const [alone, pair] = [await runOn([worker()]), [worker(), worker()]];
    expect(await runOn(pair)).toEqual(alone);
    expect(await runOn([worker(), worker(), worker()])).toEqual(alone);
    expect(pair[0].questions).toEqual(asked);
    // The reducer takes back the curve while its one helper is proving.
    expect(pair[1].jobs.map(({ question }) => question?.kind)).toEqual(["bound", "proofs"]);
    expect(alone.checks).toMatchObject({ pareto: "proved", unbeaten: "proved" });
  },
);
