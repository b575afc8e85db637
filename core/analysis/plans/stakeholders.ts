import { sumOf } from "../../instance/amounts.ts";
import { amountOf } from "../../instance/instance.ts";
import { compareTies, type Portfolio } from "../../model/portfolio.ts";
import { normalised, weightedSum } from "../../preference/criteria.ts";
import { SAME_SCORE } from "../../preference/relations.ts";
import { boundScore } from "../../proofs/bound.ts";
import { leastRegret, type Party, regretsAt } from "../../proofs/regret.ts";
import { Budget } from "../../proofs/tree/budget.ts";
import { uses } from "../../search/context.ts";
import { Optimiser } from "../../search/optimiser.ts";
import { balance } from "./balance.ts";
import type { Study } from "../study.ts";

const BALANCING_STEPS = 16;
/** A search for one weighted sum gets at most this much work for each decision. */
const WORK_PER_DECISION = 20_000;
/** An objective that nobody weighs keeps this much, so that what the search finds is not dominated. */
const LEAST_WEIGHT = 1e-7;

/** Each stakeholder's best portfolio, in the file's order, and the one whose largest regret is least. */
export interface Reconciliation {
  parties: Party[];
  bests: Portfolio[];
  compromise: Portfolio;
  proved: boolean;
  /** The same again, with portfolios that were found since. */
  including(portfolios: Portfolio[]): Reconciliation;
}

/** Starts from the `known` portfolios. `isComplete` says that they hold the whole Pareto front, which leaves nothing to find. */
export function reconcile(study: Study, known: Portfolio[], isComplete: boolean): Reconciliation {
  const { problem, criteria, deadline, work } = study;
  const { objectives, stakeholders = [], search } = problem.instance;
  const parties = stakeholders.map(({ weights }): Party => {
    const weight = normalised(objectives.map(({ id }) => amountOf(weights, id)));
    return { criteria: { ...criteria, weight }, score: -Infinity };
  });
  const found = [...known];
  const overall = ({ point }: Portfolio): number => weightedSum(criteria, point);
  const bestFor = (party: Party): Portfolio =>
    highest(found, (each) => [weightedSum(party.criteria, each.point), overall(each)]);
  const fairest = (): Portfolio => {
    for (const party of parties) party.score = weightedSum(party.criteria, bestFor(party).point);
    return highest(found, (each) => {
      const regrets = regretsAt(parties, each.point);
      return [-Math.max(...regrets), -sumOf(regrets), overall(each)];
    });
  };
  const conclude = (proved: boolean): Reconciliation => ({
    compromise: fairest(),
    bests: parties.map(bestFor),
    parties,
    proved,
    including: (portfolios) => {
      for (const portfolio of portfolios) found.push(portfolio);
      return conclude(proved);
    },
  });
  if (isComplete) return conclude(true);

  const optimiser = new Optimiser(problem, criteria);
  const { state } = optimiser;
  const optimise = (weights: Float64Array, start: Portfolio, effort: number): Portfolio | undefined => {
    if (deadline.expired()) return undefined;
    state.load(start.bits);
    const direction = optimiser.price(normalised(weights.map((weight) => weight + LEAST_WEIGHT)));
    const allowed = Math.min(effort, WORK_PER_DECISION * problem.free.length);
    return optimiser.improve(direction, allowed, () => found.push(state.snapshot())) ? state.snapshot() : undefined;
  };
  const mayProve = uses(search, "proofs");
  const budget = new Budget(2 * work, deadline);
  const share = work / parties.length;
  const closed = parties.map((party) => {
    optimise(party.criteria.weight, bestFor(party), share);
    if (!mayProve) return false;
    const bound = budget.within(share, () => boundScore({ problem, criteria: party.criteria, budget }, bestFor(party)));
    found.push(bound.best);
    return bound.score - weightedSum(party.criteria, bound.best.point) <= SAME_SCORE;
  });

  const start = fairest();
  balance(new Float64Array(parties.length).fill(1), BALANCING_STEPS, (shares) => {
    const mixed = criteria.weight.map((_, k) =>
      sumOf(parties.map((party, at) => shares[at] * party.criteria.weight[k])),
    );
    const best = optimise(mixed, start, work / BALANCING_STEPS / 2);
    return best && regretsAt(parties, best.point);
  });
  if (!mayProve) return conclude(false);
  const { best, isClosed } = leastRegret(problem, parties, fairest(), budget);
  found.push(best);
  return conclude(isClosed && closed.every(Boolean));
}

/** The portfolio with the highest keys, the first key first. Keys that differ only by rounding count as equal. */
function highest(portfolios: Portfolio[], keysOf: (portfolio: Portfolio) => number[]): Portfolio {
  const keyed = portfolios.map((portfolio) => ({ portfolio, keys: keysOf(portfolio) }));
  return keyed.reduce((best, each) => {
    const lead = each.keys.map((key, at) => key - best.keys[at]).find((gap) => Math.abs(gap) > 1e-14);
    return (lead ?? compareTies(best.portfolio, each.portfolio)) > 0 ? each : best;
  }).portfolio;
}
