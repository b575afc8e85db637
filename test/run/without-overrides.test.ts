import * as fc from "fast-check";
import { expect, test } from "vitest";
import { overridesInForce } from "../../core/instance/standing.ts";
import { fundedOf } from "../../core/model/decisions.ts";
import { evaluatorOf } from "../../core/model/evaluate.ts";
import { criteriaOf, pointOf } from "../../core/preference/criteria.ts";
import { beats } from "../../core/preference/relations.ts";
import { runInProcess } from "../../core/run/hosts/in-process.ts";
import { plan } from "../../core/run/stages/plan.ts";
import { Random } from "../../core/search/random.ts";
import { validate } from "../../core/validation/validate.ts";
import { everyPortfolio } from "../support/claims.ts";
import { knapsack, valid, withSearch } from "../support/instances.ts";
import { allSchedules, smallPlans } from "../support/plans.ts";
import { programmeOf } from "../support/programmes.ts";

async function run(input, previous, search) {
  const instance = valid(withSearch(input, { shards: 1, effort: "quick", ...search }));
  const earlier = { instance: valid({ ...input, overrides: [] }), startedAt: "then", ...previous };
  return (await runInProcess(plan({ instance, errors: [], warnings: [], previous: earlier }))).result;
}

const oneOfFour = (overrides) =>
  knapsack(
    10,
    [
      ["weir", 9, 1000],
      ["gate", 9, 1005],
      ["mast", 9, 1003],
      ["path", 1, 2],
    ],
    { overrides },
  );
const totalsOf = ({ front, withoutOverrides }) => [front[0].values.value, withoutOverrides.values.value];

test("an override that beats the plan which a margin had kept is priced against the best plan", async () => {
  const previous = { recommended: { projects: ["weir", "path"] } };
  const result = await run(oneOfFour([{ project: "mast", fund: true }]), previous, { steadyWithin: "1%" });
  expect(totalsOf(result)).toEqual([1005, 1007]);
  expect(result.withoutOverrides.checks.unbeaten).toBe("proved");
});

test("an override that the best plan obeys is not charged with what the margin gives up", async () => {
  const previous = { recommended: { projects: ["weir"] } };
  const result = await run(oneOfFour([{ project: "path", fund: true }]), previous, { steadyWithin: "1%" });
  expect(totalsOf(result)).toEqual([1002, 1002]);
  expect(result.withoutOverrides.checks).toMatchObject({ keptSteady: true, unbeaten: "beaten" });
});

test("to settle on a plan does not hold the one without overrides where it was", async () => {
  const previous = {
    recommended: { projects: ["weir", "path"] },
    withoutOverrides: { projects: ["mast", "path"] },
    isSettled: true,
  };
  expect(totalsOf(await run(oneOfFour([{ project: "weir", fund: true }]), previous))).toEqual([1002, 1007]);
});

/** Whether the run had a recommendation that needs no override, which must then not beat the plan without them. */
function isCompared({ status, instance, front: [recommended], withoutOverrides }) {
  if (status !== "solved" || overridesInForce(instance).length === 0) return false;
  const free = { ...instance, overrides: [] };
  const evaluated = ({ projects, choices }) => evaluatorOf(free)(fundedOf(free, projects, choices));
  if (!evaluated(recommended).feasible) return false;
  expect(evaluated(withoutOverrides)).toMatchObject({ feasible: true, values: withoutOverrides.values });
  const [own, other] = [recommended, withoutOverrides].map(({ values }) => pointOf(instance, values));
  expect(beats(criteriaOf(instance), own, other)).toBe(false);
  return true;
}

const WAYS = [
  ["as shipped", [], 20],
  ["without enumeration", ["enumeration"], 5],
];

test.each(WAYS)(
  "a steady recommendation never beats the plan without its overrides, %s",
  async (_how, without, runs) => {
    let compared = 0;
    await fc.assert(
      fc.asyncProperty(smallPlans, fc.noBias(fc.nat()), async (instance, seed) => {
        const random = new Random(seed);
        const oneOf = (list) => list[Math.floor(random.next() * list.length)];
        const feasible = allSchedules(instance).filter((each) => each.feasible);
        fc.pre(feasible.length > 2);
        const [wanted, recommended, unaided] = [0, 1, 2].map(() => oneOf(feasible));
        const overrides = [oneOf(instance.projects), oneOf(instance.projects)].map(({ id }) => ({
          project: id,
          fund: wanted.projects.includes(id),
          ...oneOf([{}, wanted.choices[id]]),
        }));
        const planOf = ({ projects, choices }) => ({ projects, choices });
        const previous = {
          recommended: planOf(recommended),
          withoutOverrides: oneOf([undefined, planOf(unaided)]),
          isSettled: oneOf([false, false, true]),
        };
        const steadyWithin = oneOf([undefined, "10%", "40%", "100%", "100%"]);
        const result = await run({ ...instance, overrides }, previous, { without, steadyWithin });
        compared += Number(isCompared(result));
      }),
      { numRuns: Number(process.env.PROPERTY_RUNS ?? runs) },
    );
    expect(compared).toBeGreaterThan(0);
  },
);

test("nor does it after a roll, where the previous plan without overrides had another past", async () => {
  let compared = 0;
  for (let seed = 1; seed <= Math.max(25, Number(process.env.PROPERTY_RUNS ?? 0)); seed++) {
    const search = { shards: 1, effort: "quick", steadyWithin: "100%" };
    const file = { ...programmeOf(seed), scenarios: [], overrides: [], search };
    const { instance } = validate(file);
    const feasible = instance ? everyPortfolio(instance).filter((each) => each.feasible) : [];
    if (feasible.length === 0) continue;
    const [recommended, withoutOverrides] = [7, 11].map((step) => feasible[(step * seed) % feasible.length]);
    const later = {
      ...file,
      periods: file.periods.slice(1),
      overrides: [{ project: file.projects[seed % 4].id, fund: seed % 3 > 0 }],
      search: { ...search, roll: true },
    };
    const previous = { instance, recommended, withoutOverrides, startedAt: "then" };
    const checked = validate(later, undefined, previous);
    compared += Number(isCompared((await runInProcess(plan({ ...checked, previous }))).result));
  }
  expect(compared).toBeGreaterThan(5);
});
