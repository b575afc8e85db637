import { sumOf } from "../../instance/amounts.ts";
import { amountOf, chanceOf, type Instance, type Objective, type Resource } from "../../instance/instance.ts";
import { DEFAULT_CORRELATION, type Factor, factorOf, momentsOf } from "../../instance/uncertainty.ts";
import { nearestNumber } from "../../model/decimal.ts";
import type { PortfolioFacts } from "../../model/evaluate.ts";
import { discounted, doneWork, estimateOf, fundedWork, Ledger, type Work } from "../../model/ledger.ts";
import { availableOf } from "../../model/limits.ts";
import { targetLeft } from "../../model/targets.ts";
import { deriveSeed } from "../../search/random.ts";
import { Draws } from "./draws.ts";
import { CURVE, type ObjectiveRisk, type ResourceRisk, type Risk } from "./types.ts";

export type Simulated = Pick<PortfolioFacts, "projects" | "choices" | "interactions">;

/** Outcomes for one resource or objective: as many as so many draws allow, within these bounds. */
const DRAWS = { resource: 4e7, objective: 5e6 };
const OUTCOMES = { most: 20_000, resource: 8000, objective: 1000 };
const MOST_DRIVERS = 10;

/** Draws what a plan may cost and bring. The same plan and seed give the same figures, in any order of the projects. */
export function simulate(instance: Instance, plan: Simulated): Risk {
  const { resources, objectives, search } = instance;
  const byId = (a: Work, b: Work): number => (a.project.id < b.project.id ? -1 : 1);
  const [funded, done] = [fundedWork(instance, plan), doneWork(instance)].map((work) => work.sort(byId));
  const active = new Set(plan.interactions);
  const interactions = instance.interactions.filter(({ id }) => active.has(id));
  const drawsFor = (
    kind: keyof typeof DRAWS,
    { correlation = DEFAULT_CORRELATION }: Resource | Objective,
    at: number,
  ): Draws => {
    const count = Math.max(OUTCOMES[kind], Math.min(OUTCOMES.most, Math.floor(DRAWS[kind] / funded.length)));
    return new Draws(count, correlation, deriveSeed(search.seed, at));
  };
  return {
    resources: Object.fromEntries(
      resources.map((resource, r) => [
        resource.id,
        resourceRisk(instance, resource, [...funded, ...done], interactions, drawsFor("resource", resource, r)),
      ]),
    ),
    objectives: Object.fromEntries(
      objectives.map((objective, k) => [
        objective.id,
        objectiveRisk(
          { ...objective, target: targetLeft(instance, objective, plan.interactions) },
          funded,
          interactions,
          drawsFor("objective", objective, -1 - k),
        ),
      ]),
    ),
  };
}

function resourceRisk(
  instance: Instance,
  resource: Resource,
  spenders: Work[],
  interactions: Instance["interactions"],
  draws: Draws,
): ResourceRisk {
  const { max, carryOver } = resource;
  const ledger = new Ledger(instance, resource);
  const limits = Array.isArray(max) ? max : [availableOf(instance, resource) ?? Infinity];
  const isByPeriod = Array.isArray(max);
  // The last place is for spending past the plan's end, or for none where there is one limit.
  const uses = [...limits, 0].map(() => new Total(draws.count));
  const deviations: { id: string; deviation: number }[] = [];
  const spend = (costs: number[], start: number, factor?: Factor): void => {
    const factors = factor && costs.some(Boolean) ? draws.factors(factor) : undefined;
    if (!isByPeriod) uses[0].add(sumOf(costs), factors);
    else costs.forEach((cost, t) => uses[Math.min(start + t, limits.length)].add(cost, factors));
  };
  for (const work of spenders) {
    const spending = work.project.status === "done" ? ledger.upkeepOf(work) : ledger.spendingOf(work);
    const [costs, factor] = [spending.map(nearestNumber), ledger.factorOf(work)];
    spend(costs, work.start, factor);
    if (factor) deviations.push({ id: work.project.id, deviation: momentsOf(factor).deviation * sumOf(costs) });
  }
  for (const interaction of interactions) spend(ledger.sharedBy(interaction).map(nearestNumber), 0);

  const [totals, keepsAll] = [new Float64Array(draws.count), new Uint8Array(draws.count).fill(1)];
  const chances = uses.map((use, t) => {
    const limit = carryOver ? sumOf(limits.slice(0, t + 1)) : limits[t];
    let kept = 0;
    use.outcomes().forEach((used, at) => {
      totals[at] += used;
      if (t === limits.length || isWithin(carryOver ? totals[at] : used, limit)) kept++;
      else keepsAll[at] = 0;
    });
    return kept / draws.count;
  });
  const at = percentilesOf(totals);
  return {
    chance: keepsAll.reduce((sum, kept) => sum + kept, 0) / draws.count,
    ...(isByPeriod && { chanceByPeriod: chances.slice(0, -1) }),
    p10: at(0.1),
    p50: at(0.5),
    p80: at(0.8),
    p90: at(0.9),
    curve: CURVE.map(at),
    drivers: driversAmong(deviations, resource.correlation ?? DEFAULT_CORRELATION),
  };
}

function objectiveRisk(
  objective: Objective,
  funded: Work[],
  interactions: Instance["interactions"],
  draws: Draws,
): ObjectiveRisk {
  const { id, goal, target } = objective;
  const total = new Total(draws.count);
  const successes = new Map<string, Uint8Array>();
  for (const work of funded) {
    const { project, option, start } = work;
    const estimate = estimateOf(project, option, "values", id);
    const [value, factor] = [
      discounted(objective, estimate, start),
      factorOf(work, "values", objective, () => estimate),
    ];
    const [factors, success] = [
      factor && draws.factors(factor),
      chanceOf(project) < 1 ? draws.successes(chanceOf(project)) : undefined,
    ];
    if (success) successes.set(project.id, success);
    total.add(value, factors && success ? factors.map((each, at) => each * success[at]) : (factors ?? success));
  }
  for (const { projects, min, values } of interactions) {
    const needed =
      min === projects.length && amountOf(values, id) !== 0
        ? projects.flatMap((member) => successes.get(member) ?? [])
        : [];
    total.add(
      amountOf(values, id),
      needed.at(0)?.map((_, at) => Number(needed.every((success) => success[at]))),
    );
  }
  const totals = total.outcomes();
  const meets = (each: number, bound: number): boolean =>
    goal === "min" ? isWithin(each, bound) : isWithin(-each, -bound);
  const chance = target === undefined ? undefined : totals.filter((each) => meets(each, target)).length / draws.count;
  const at = percentilesOf(totals);
  return { p10: at(0.1), p50: at(0.5), p90: at(0.9), ...(chance !== undefined && { chance }) };
}

/** A sum in each outcome, of which the certain part is added only once. */
class Total {
  private readonly drawn: Float64Array;
  private certain = 0;

  constructor(count: number) {
    this.drawn = new Float64Array(count);
  }

  add(amount: number, factors: ArrayLike<number> | undefined): void {
    const { drawn } = this;
    if (!factors) this.certain += amount;
    else if (amount !== 0) for (let at = 0; at < drawn.length; at++) drawn[at] += amount * factors[at];
  }

  outcomes(): Float64Array {
    return this.drawn.map((each) => each + this.certain);
  }
}

/** A plan that fills a limit exactly keeps it, whatever the last digit of a sum in floating point. */
function isWithin(amount: number, limit: number): boolean {
  return amount <= limit + 1e-11 * Math.max(1, Math.abs(limit));
}

function percentilesOf(totals: Float64Array): (chance: number) => number {
  const sorted = totals.toSorted();
  return (chance) => Number(sorted[Math.floor(chance * sorted.length)].toPrecision(12));
}

/** A project's part of the variance is its covariance with the total, so the parts add up to 1. */
function driversAmong(deviations: { id: string; deviation: number }[], correlation: number): ResourceRisk["drivers"] {
  const sum = sumOf(deviations.map(({ deviation }) => deviation));
  const covariances = deviations.map(
    ({ deviation }) => deviation * ((1 - correlation) * deviation + correlation * sum),
  );
  const variance = sumOf(covariances);
  return deviations
    .map(({ id }, at) => ({ id, part: covariances[at] / variance }))
    .filter(({ part }) => part > 0)
    .sort((a, b) => b.part - a.part)
    .slice(0, MOST_DRIVERS);
}
