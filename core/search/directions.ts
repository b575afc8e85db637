import { normalised, type Point, squaredDistance } from "../preference/criteria.ts";
import type { Member } from "./archive/archive.ts";
import type { Context } from "./context.ts";
import { type Direction, Pricer } from "./pricer.ts";
import type { Random } from "./random.ts";

/** How far a direction's weights stray from those of the member that it starts at. */
export const SPREAD = 0.8;
const MOST_EFFORT = 5;
/** The part of its long calls that a shard makes in its own direction, and what the shards multiply one weight by, in turn. */
const AT_HOME = 0.35;
const HOME_FACTORS = [3, 0.3, 1.8, 0.55];
/** With a gap under this, what is left to gain under the user's weights is a closer fit to the limits. */
const TIGHT = 0.003;
/** With a gap over this, the relaxation says little of where the best portfolios lie. */
export const LOOSE = 0.05;

/** Chooses where on the front to work next, and so follows the preferred region wherever it leads. */
export class Directions {
  /** The direction last handed out. */
  latest: Direction;
  /** That of the user's own weights. */
  readonly own: Direction;
  private readonly context: Context;
  private readonly pricer: Pricer;
  private readonly centre: Point | undefined;
  private homeward: Direction | undefined;

  /** A shard with a `centre` favours the part of the front around it. */
  constructor(context: Context, centre?: Point) {
    this.context = context;
    this.centre = centre;
    this.pricer = new Pricer(context.state, context.criteria);
    this.own = this.latest = this.pricer.price(context.criteria.weight);
  }

  /** Weights near those of a member of the front. A caller that will spend much `work` there gets better prices. */
  next(work: number = 0): Direction {
    const { criteria, profile, random } = this.context;
    // The recommendation tends to lie towards the user's own weights, and it takes a long call to find better ground there.
    if (profile.hasOneBest || random.next() < (work > 0 ? 0.5 : 0.2)) return (this.latest = this.own);
    if (work > 0 && this.isTight && random.next() < AT_HOME) return this.home();
    const affordable = work / this.pricer.warmWork;
    if (work > 0 && affordable < 1) return this.latest;
    const effort = Math.max(1, Math.min(MOST_EFFORT, affordable / 3));
    return this.near(this.anyLeader()?.weights ?? criteria.weight, SPREAD * random.next(), effort);
  }

  near(weights: Float64Array, spread: number, effort: number = 1): Direction {
    const { profile, random } = this.context;
    if (profile.hasOneBest || spread === 0) return (this.latest = this.own);
    return (this.latest = this.pricer.price(vary(weights, spread, random), effort));
  }

  /** How far the relaxation under the user's weights lies above the highest score, as a part of itself. NaN before any is found. */
  get gap(): number {
    return (this.own.bound - (this.context.archive.best?.sum ?? NaN)) / Math.abs(this.own.bound);
  }

  get isTight(): boolean {
    return this.gap < TIGHT;
  }

  get isLoose(): boolean {
    return this.gap > LOOSE;
  }

  /**
   * The shard's own direction: the user's weights with one of them far heavier or lighter. Directions that follow the front
   * never reach a part of it that lies beyond beaten ground, since the first, rough portfolios found there are beaten. Staying
   * in one place gets them good enough to join the front, and to beat members at its other end.
   */
  private home(): Direction {
    const { criteria, shard } = this.context;
    const factor = HOME_FACTORS[Math.floor(shard / criteria.count) % HOME_FACTORS.length];
    const weights = criteria.weight.map((weight, k) => (k === shard % criteria.count ? factor * weight : weight));
    return (this.latest = this.homeward ??= this.pricer.price(normalised(weights), 3 * MOST_EFFORT));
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
