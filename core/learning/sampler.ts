import { credibility } from "../preference/credibility.ts";
import { type Criteria, normalised } from "../preference/criteria.ts";
import { dominates, relationOf } from "../preference/relations.ts";
import type { Random } from "../search/random.ts";
import type { Choice } from "./choices.ts";

/** What one choice that is not reproduced costs, in log-probability, before its distance from being so. */
const MISS = 4;

export interface Sample {
  draws: Float64Array;
  criteria: Criteria;
  /** For each choice, whether the criteria reproduce it as a strict preference. */
  reproduced: boolean[];
  count: number;
}

/**
 * A preference model from standard normal draws, centred on the given one. There are four for all objectives together
 * (λ, and the steps up to each threshold), then three for each objective (its weight, thresholds and veto).
 */
export function criteriaAt(centre: Criteria, draws: Float64Array): Criteria {
  const { count, reach, crisp } = centre;
  const [lambdaDraw, low, middle, high] = draws;
  const own = (k: number, place: number): number => draws[4 + 3 * k + place];
  const weight = normalised(centre.weight.map((given, k) => (0.5 * given + 0.5 / count) * Math.exp(0.8 * own(k, 0))));
  const [indifference, preference, preVeto, veto] = [0, 1, 2, 3].map(() => new Float64Array(count));
  for (let k = 0; k < count; k++) {
    const floor = 1e-3 * reach[k];
    const scale = Math.exp(0.4 * own(k, 1));
    indifference[k] = Math.max(floor, centre.indifference[k]) * scale * Math.exp(0.8 * low);
    preference[k] =
      indifference[k] +
      (crisp ? 0 : Math.max(floor, centre.preference[k] - centre.indifference[k]) * scale * Math.exp(0.8 * middle));
    veto[k] =
      preference[k] + Math.max(floor, centre.veto[k] - centre.preference[k]) * Math.exp(0.6 * high + 0.4 * own(k, 2));
    preVeto[k] = crisp ? (indifference[k] + veto[k]) / 2 : preference[k];
  }
  const lambda = Math.max(0.51, centre.beta, Math.min(0.95, Math.min(0.9, centre.lambda) + 0.07 * lambdaDraw));
  return { ...centre, weight, indifference, preference, preVeto, veto, lambda };
}

/** 0 if the choice is a strict preference, and otherwise how far its credibilities are from one. */
function shortfall(criteria: Criteria, { prefer, over }: Omit<Choice, "label">): number {
  const { lambda, beta } = criteria;
  const [forward, back] = [credibility(criteria, prefer, over), credibility(criteria, over, prefer)];
  if (relationOf(criteria, forward, back) === "strict" || dominates(criteria, prefer, over)) return 0;
  return (
    1e-6 +
    Math.max(0, lambda - forward) +
    Math.max(0, Math.min(back - 0.5, Math.max(back - lambda, beta - forward + back)))
  );
}

/** Draws preference models that fit the choices, by a Metropolis walk. `importance` scales each choice's cost. */
export function sampleModels(
  centre: Criteria,
  choices: Choice[],
  importance: number[],
  steps: number,
  random: Random,
): Sample[] {
  const draws = Float64Array.from({ length: 4 + 3 * centre.count }, () => 0.5 * random.bell());
  const assess = (): Sample & { cost: number; prior: number } => {
    const criteria = criteriaAt(centre, draws);
    const shortfalls = choices.map((choice) => shortfall(criteria, choice));
    const reproduced = shortfalls.map((each) => each === 0);
    const cost = shortfalls.reduce(
      (sum, each, i) => sum + (each > 0 ? importance[i] * MISS * (1 + 3 * Math.min(each, 0.5)) : 0),
      0,
    );
    return {
      draws: draws.slice(),
      criteria,
      reproduced,
      count: reproduced.filter(Boolean).length,
      cost,
      prior: draws.reduce((sum, draw) => sum + (draw * draw) / 2, 0),
    };
  };
  const samples: Sample[] = [];
  let current = assess();
  for (let step = 0; step < steps; step++) {
    const at = random.below(draws.length);
    const before = draws[at];
    draws[at] += random.bell() * (random.next() < 0.5 ? 0.3 : 1);
    const next = assess();
    // The choices count for little at first, so that the walk is not caught in the first fit that it meets.
    const strictness = Math.min(1, (3 * step) / steps);
    if (random.next() < Math.exp(strictness * (current.cost - next.cost) + current.prior - next.prior)) current = next;
    else draws[at] = before;
    if (strictness === 1 && step % 50 === 0) samples.push(current);
  }
  return samples;
}
