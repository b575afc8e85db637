import type { Highs } from "../milp/highs.ts";
import type { State } from "../model/state.ts";
import { type Criteria, normalised } from "../preference/criteria.ts";
import { WeightedSum } from "./weighted-sum.ts";
import { Pricing } from "./pricing.ts";
import type { Random } from "./random.ts";
import { orderBy } from "./repair.ts";

/** A priced direction, with each project's worth less its charge, and the free projects in order of that. */
export interface Heading {
  direction: WeightedSum;
  surplus: Float64Array;
  order: Int32Array;
}

/** Turns weights into headings. Interactions count as they stand in the state. */
export class Compass {
  private readonly state: State;
  private readonly criteria: Criteria;
  private readonly pricing: Pricing;

  constructor(state: State, criteria: Criteria, highs?: Highs) {
    this.state = state;
    this.criteria = criteria;
    this.pricing = new Pricing(state, highs);
  }

  head(weights: Float64Array): Heading {
    const { state } = this;
    const direction = new WeightedSum(state.problem, this.criteria, weights);
    const surplus = direction.marginals(state, new Float64Array(state.problem.projectCount));
    direction.setPrices(this.pricing.prices(surplus));
    for (let j = 0; j < surplus.length; j++) surplus[j] -= direction.charge[j];
    state.work += 2 * state.problem.values.length;
    return { direction, surplus, order: orderBy(state, surplus) };
  }

  dispose(): void {
    this.pricing.dispose();
  }
}

/** Weights near the given ones. None is 0, so the best portfolio in their direction is never dominated. */
export function vary(weights: Float64Array, spread: number, random: Random): Float64Array {
  return normalised(
    weights.map((weight) => {
      const step = spread * random.bell();
      return (weight + (0.02 * spread) / weights.length) * (step > 0 ? 1 + step : 1 / (1 - step)) + 1e-6;
    }),
  );
}
