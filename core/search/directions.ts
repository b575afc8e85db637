import { normalised, type Point, squaredDistance } from "../preference/criteria.ts";
import type { Member } from "./archive/archive.ts";
import type { Context } from "./context.ts";
import { type Direction, Pricer } from "./pricer.ts";
import type { Random } from "./random.ts";

/** How far a direction's weights stray from those of the member that it starts at. */
const SPREAD = 0.8;

/** Chooses where on the front to work next, and so follows the preferred region wherever it leads. */
export class Directions {
  /** The direction last handed out. */
  latest: Direction;
  private readonly context: Context;
  private readonly pricer: Pricer;
  private readonly own: Direction;
  private readonly priced = new WeakMap<Float64Array, Direction>();
  private readonly centre: Point | undefined;

  /** A shard with a `centre` favours the part of the front around it. */
  constructor(context: Context, centre?: Point) {
    this.context = context;
    this.centre = centre;
    this.pricer = new Pricer(context.state, context.criteria);
    this.own = this.latest = this.pricer.price(context.criteria.weight);
  }

  /** Weights near those of a member of the front. `effort` multiplies the work on their prices. */
  next(effort: number = 1): Direction {
    const { criteria, random } = this.context;
    // Now and then the user's own weights, since the recommendation tends to lie that way.
    if (criteria.count === 1 || random.next() < 0.1) return (this.latest = this.own);
    return this.near(this.anyLeader()?.weights ?? criteria.weight, SPREAD * random.next(), effort);
  }

  near(weights: Float64Array, spread: number, effort: number = 1): Direction {
    const { criteria, random } = this.context;
    if (criteria.count === 1 || spread === 0) return this.along(weights);
    return this.along(vary(weights, spread, random), effort);
  }

  along(weights: Float64Array, effort: number = 1): Direction {
    const isOwn = weights.length === 1 || weights === this.own.sum.weights;
    this.latest = isOwn ? this.own : (this.priced.get(weights) ?? this.pricer.price(weights, effort));
    // Many members share a direction's weights, but on a large problem keeping all would take too much memory.
    if (this.context.problem.itemCount <= 2000) this.priced.set(weights, this.latest);
    return this.latest;
  }

  private anyLeader(): Member | undefined {
    const { archive, random, criteria } = this.context;
    const { centre } = this;
    const members = archive.front.length > 0 ? archive.front : archive.beaten;
    if (members.length === 0) return undefined;
    const [a, b] = [random.pick(members), random.pick(members)];
    if (archive.front.length === 0) return a.sum > b.sum ? a : b;
    const apart = ({ point }: Member): number => (centre ? squaredDistance(criteria.reach, point, centre) : 0);
    return apart(a) <= apart(b) ? a : b;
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
