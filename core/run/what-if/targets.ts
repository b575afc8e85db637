import { balance } from "../../analysis/plans/balance.ts";
import { mayEnumerate } from "../../analysis/study.ts";
import { sumOf } from "../../instance/amounts.ts";
import { amountOf, type Instance } from "../../instance/instance.ts";
import { pack, type Portfolio } from "../../model/portfolio.ts";
import { targetLeft } from "../../model/targets.ts";
import { type Criteria, normalised, type Point, pointOf, weightedSum } from "../../preference/criteria.ts";
import { everyFeasible } from "../../proofs/enumeration.ts";
import { leastRegret, type Party, regretsAt } from "../../proofs/regret.ts";
import { Budget } from "../../proofs/tree/budget.ts";
import { uses } from "../../search/context.ts";
import { Optimiser } from "../../search/optimiser.ts";
import { budgetsOf } from "../effort.ts";
import type { Nearest } from "../result/result.ts";
import { diagnose } from "../verdict/no-portfolio.ts";
import { describerOf, type Reduction } from "../verdict/outcome.ts";
import { variantOf } from "./variants.ts";

const BALANCING_STEPS = 16;
/** Enough weight on the user's own score that what the search finds is not dominated. */
const LEAST_WEIGHT = 1e-7;

/**
 * Where no plan was found that meets every target: the one that meets all else, and whose largest shortfall is least. Ties go
 * to the least sum of shortfalls, and then to the score. A shortfall is the regret of one who cares only for that target.
 */
export async function nearestToTargets(
  instance: Instance,
  { deadline }: Reduction,
): Promise<{ nearest: Nearest; portfolio: Portfolio } | undefined> {
  const targeted = [...instance.objectives.entries()].filter(([, { target }]) => target !== undefined);
  if (targeted.length === 0) return undefined;
  const { problem, criteria } = variantOf(instance, { withoutTargets: targeted.map(([, { id }]) => id) });
  const diagnosis = await diagnose(problem, deadline);
  if ("error" in diagnosis) return undefined;
  const partiesWith = (active?: string[]): Party[] =>
    targeted.map(([k, objective]) => {
      const target = targetLeft(instance, objective, active) ?? 0;
      return partyFor(criteria, k, objective.goal === "min" ? -target : target);
    });
  const parties = partiesWith();
  const shortfallsAt = (point: Point): number[] => regretsAt(parties, point).map((regret) => Math.max(0, regret));
  const keysOf = (point: Point): number[] => [
    Math.max(...shortfallsAt(point)),
    sumOf(shortfallsAt(point)),
    -weightedSum(criteria, point),
  ];
  const isNearer = (point: Point, other: Point): boolean => {
    const keys = keysOf(other);
    return (
      (keysOf(point)
        .map((key, at) => key - keys[at])
        .find((gap) => Math.abs(gap) > 1e-13) ?? 0) < 0
    );
  };

  const optimiser = new Optimiser(problem, criteria);
  const { state } = optimiser;
  state.load(pack(diagnosis.funded));
  let best = state.snapshot();
  const point = new Float64Array(criteria.count);
  const note = (at: typeof state): void => {
    if (isNearer(at.writePoint(point), best.point)) best = at.snapshot();
  };
  let proved = mayEnumerate(problem);
  if (proved) for (const each of everyFeasible(problem)) note(each);
  else {
    const { analysisWork, feasibilityWork } = budgetsOf(problem);
    balance(new Float64Array(parties.length).fill(1), parties.length > 1 ? BALANCING_STEPS : 1, (shares) => {
      const weights = criteria.weight.map((weight, k) => {
        const pulls = parties.map((party, at) => (shares[at] * party.criteria.weight[k]) / party.criteria.reach[k]);
        return sumOf(pulls) * criteria.reach[k] + LEAST_WEIGHT * weight;
      });
      const isFound =
        !deadline.expired() &&
        optimiser.improve(optimiser.price(normalised(weights)), analysisWork / BALANCING_STEPS, () => note(state));
      return isFound ? regretsAt(parties, state.writePoint(point)) : undefined;
    });
    if (uses(instance.search, "proofs")) {
      const budget = new Budget(feasibilityWork / 2, deadline);
      ({ best, isClosed: proved } = leastRegret(problem, parties, best, budget));
      if (proved) ({ best } = budget.within(analysisWork, () => leastRegret(problem, parties, best, budget, isNearer)));
    }
  }
  const facts = describerOf(problem, best)(best);
  const shortfalls = regretsAt(partiesWith(facts.interactions), pointOf(instance, facts.values)).map((regret) =>
    Math.max(0, regret),
  );
  // Where what is left of a target depends on the interactions, the search went by a figure that was only near it.
  proved &&= targeted.every(([, objective]) =>
    instance.interactions.every(
      ({ values }) => !objective.discount || !objective.past || amountOf(values, objective.id) === 0,
    ),
  );
  return {
    portfolio: best,
    nearest: {
      ...facts,
      shortfalls: Object.fromEntries(targeted.map(([, { id }], at) => [id, shortfalls[at]])),
      proved,
    },
  };
}

/** A target of 0 has no parts, so a shortfall from it is measured in the objective's reach. */
function partyFor(criteria: Criteria, k: number, target: number): Party {
  const size = Math.abs(target) || criteria.reach[k];
  return {
    criteria: {
      ...criteria,
      weight: criteria.weight.map((_, at) => Number(at === k)),
      reach: criteria.reach.with(k, size),
    },
    score: target / size,
  };
}
