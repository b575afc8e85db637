import type { Instance } from "../core/instance/instance.ts";
import type { Choice } from "../core/learning/choices.ts";
import { learn } from "../core/learning/learn.ts";
import { compile } from "../core/model/problem.ts";
import { type Criteria, criteriaOf, type Point } from "../core/preference/criteria.ts";
import { beats, dominates } from "../core/preference/relations.ts";
import { vary } from "../core/search/directions.ts";
import { Optimiser } from "../core/search/optimiser.ts";
import { Random } from "../core/search/random.ts";
import { paperExperiment } from "../examples/paper-experiment.ts";
import { instanceOf } from "./cases.ts";

/** Good portfolios under all sorts of weights, as a report's pool has. */
function variedPoints(instance: Instance, criteria: Criteria, random: Random): Point[] {
  const optimiser = new Optimiser(compile(instance), criteria);
  return Array.from({ length: 80 }).flatMap(() => {
    optimiser.improve(optimiser.price(vary(criteria.weight, 1.5, random)), 0);
    return optimiser.state.isFeasible() ? optimiser.state.snapshot().point : [];
  });
}

/**
 * A simulated decision maker with weights, thresholds and λ of their own makes 30 choices, and `learn` starts from equal
 * weights. Returns the part of their other strict preferences that each model also holds, and the part of the learned
 * model's that they do not. Pairs that dominance settles are left out, since any model gets those.
 */
export function simulateLearning(
  seed: number,
  objectiveCount: number,
): { learned: number; equal: number; invented: number } {
  const random = new Random(1000 + seed);
  const between = (low: number, high: number): number => low + (high - low) * random.next();
  const input = paperExperiment(seed, 60, objectiveCount);
  const start = instanceOf({ ...input, objectives: input.objectives.map(({ id }) => ({ id })) });
  const objectives = input.objectives.map(({ id }) => {
    const [indifference, preference, veto] = [between(0.5, 2), between(3, 8), between(12, 35)].map(
      (part) => `${part.toFixed(1)}%`,
    );
    return { id, weight: between(1, 10), indifference, preference, veto };
  });
  const truth = criteriaOf(instanceOf({ ...input, objectives, preferences: { lambda: between(0.6, 0.75) } }));

  const points = variedPoints(start, criteriaOf(start), random);
  const pairs = points
    .flatMap((prefer) => points.map((over) => ({ label: "", prefer, over })))
    .filter(({ prefer, over }) => !dominates(truth, prefer, over));
  const holds =
    (criteria: Criteria) =>
    ({ prefer, over }: Choice) =>
      beats(criteria, prefer, over);
  const others = pairs.filter(holds(truth));
  const choices = Array.from({ length: 30 }, () => others.splice(random.below(others.length), 1)[0]);
  const learned = criteriaOf(learn(start, choices).instance);
  const part = (list: Choice[], criteria: Criteria): number => list.filter(holds(criteria)).length / list.length;
  return {
    learned: part(others, learned),
    equal: part(others, criteriaOf(start)),
    invented: 1 - part(pairs.filter(holds(learned)), truth),
  };
}
