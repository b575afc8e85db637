import type { Portfolio } from "../../model/portfolio.ts";
import type { Problem } from "../../model/problem.ts";
import { State } from "../../model/state.ts";
import { WORK } from "../../model/work.ts";
import type { Criteria, Point } from "../../preference/criteria.ts";
import { beats } from "../../preference/relations.ts";
import type { Wanted } from "../knapsack-core/exchanges.ts";
import { CoreSearch } from "../knapsack-core/core-search.ts";
import { type Direction, Pricer } from "../pricer.ts";
import type { Random } from "../random.ts";
import { type Claim, Selection } from "../selection.ts";
import { Shortlist } from "../shortlist.ts";
import { comparisonsForCorner, cornerNear, facing, nearestTo } from "./goals.ts";
import { NearnessWalk } from "./nearness-walk.ts";

/** The known portfolios that an attack starts from in turn. */
const STARTS = 16;
/** The work of one listing of exchanges. It doubles each time that all starts have had their turn. */
const LISTING = 4e5;
/** The neighbours of highest score that are held against a portfolio. */
const NEIGHBOURS = 3000;

/** One way to attack a target. Each call makes its next try, and may return a portfolio that beats it. */
type Try = () => Portfolio | undefined;

/** The ways differ by far from problem to problem, so they share the work by what they find, as operators do. */
const WAYS: Claim[] = [
  { name: "dominate", share: 1, work: 0 },
  { name: "outrank", share: 1, work: 0 },
  { name: "walk", share: 0.2, work: 0 },
];

/** Looks for a feasible portfolio that is strictly preferred to a given one. */
export class Challenger {
  private readonly state: State;
  private readonly criteria: Criteria;
  private readonly random: Random;
  private readonly pricer: Pricer;
  private readonly own: Direction;
  private readonly coreSearch: CoreSearch;
  private readonly walk: NearnessWalk;
  private readonly selection = new Selection(WAYS, [], 0);

  constructor(problem: Problem, criteria: Criteria, random: Random) {
    const state = (this.state = new State(problem));
    this.criteria = criteria;
    this.random = random;
    this.pricer = new Pricer(state, criteria);
    this.own = this.pricer.price(criteria.weight);
    this.coreSearch = new CoreSearch(state);
    this.walk = new NearnessWalk(state, criteria, random, this.own);
  }

  get work(): number {
    return this.state.work;
  }

  /** Tries the portfolios of highest score that a few moves reach from the target, whatever their totals. */
  attackNearby(target: Portfolio, work: number): Portfolio | undefined {
    return this.exchange(target, target.point, this.own, { keep: NEIGHBOURS, floor: -Infinity, work });
  }

  /** Starts from the members of `pool` that come nearest to beating the target. */
  attack({ point: target }: Portfolio, pool: Portfolio[], work: number): Portfolio | undefined {
    const { state, selection } = this;
    const until = state.work + work;
    if (this.own.order.length === 0) return undefined;
    const threats = this.threatsTo(target, pool);
    const tries = [
      this.dominating(target, pool),
      this.outranking(target, threats, pool),
      this.walking(target, threats),
    ];
    while (state.work < until) {
      const [way, before] = [selection.next(Infinity), state.work];
      const rival = tries[way]();
      selection.record(way, state.work - before, Number(rival !== undefined));
      if (rival) return rival;
    }
    return undefined;
  }

  /** In a crowded front, most members that fall do so to a portfolio that is a little better on everything. */
  private dominating(target: Point, pool: Portfolio[]): Try {
    let aim: { around: Portfolio[]; direction: Direction } | undefined;
    let turn = 0;
    return () => {
      aim ??= this.aimAt(target, pool);
      const starts = Math.min(STARTS, aim.around.length);
      return this.reach(aim.around[turn % starts], target, target, aim.direction, turn++ / starts);
    };
  }

  /** Others fall to one from another part of the front, where a known portfolio only just fails to outrank them. */
  private outranking(target: Point, threats: Portfolio[], pool: Portfolio[]): Try {
    const { state, criteria, random } = this;
    let turn = 0;
    return () => {
      const start = threats[turn++ % threats.length];
      const goal = cornerNear(criteria, start.point, target, random);
      state.work += comparisonsForCorner(criteria) * (WORK.rankPair + WORK.rankPairObjective * criteria.count);
      return goal && this.reach(start, goal, target, this.aimAt(goal, pool).direction, turn / threats.length);
    };
  }

  private walking(target: Point, threats: Portfolio[]): Try {
    const { state, walk } = this;
    let turn = 0;
    return () => {
      state.load(threats[turn++ % threats.length].bits);
      return walk.run(target) ? state.snapshot() : undefined;
    };
  }

  /** The portfolios that fall least short of the goal, and the direction in which the front faces among them. */
  private aimAt(goal: Point, pool: Portfolio[]): { around: Portfolio[]; direction: Direction } {
    const { state, criteria } = this;
    const { count } = criteria;
    const around = nearestTo(criteria, goal, pool);
    state.work += (WORK.comparison + WORK.comparisonObjective * count) * pool.length + WORK.facing * count;
    return { around, direction: this.pricer.price(facing(criteria, goal, around).weights) };
  }

  /** Looks for an exchange from `start` that reaches the goal. `laps` is how often all starts have been tried. */
  private reach(
    start: Portfolio,
    goal: Point,
    target: Point,
    direction: Direction,
    laps: number,
  ): Portfolio | undefined {
    const { state, criteria } = this;
    // A little is taken off for the sum's tie-breaks.
    const floor = direction.sum.valueOf(goal) - 1e-7;
    if (direction.bound < floor) return undefined;
    const step = criteria.reach.map((reach) => reach / Math.max(1, state.size));
    const work = LISTING * (1 << Math.min(4, Math.floor(laps)));
    return this.exchange(start, target, direction, { keep: 3, floor, work, goal: { point: goal, step } });
  }

  private exchange(start: Portfolio, target: Point, { sum }: Direction, wanted: Wanted): Portfolio | undefined {
    const { state, criteria } = this;
    const point = new Float64Array(criteria.count);
    let rival: Portfolio | undefined;
    state.load(start.bits);
    this.coreSearch.visitNear(sum, { ...wanted, inSeries: true }, () => {
      if (!rival && beats(criteria, state.writePoint(point), target) && state.isFeasible()) rival = state.snapshot();
    });
    return rival;
  }

  /** The members of the pool that come nearest to beating the target. */
  private threatsTo(target: Point, pool: Portfolio[]): Portfolio[] {
    const shortlist = new Shortlist(STARTS);
    pool.forEach(({ point }, at) => shortlist.offer(at, this.walk.nearness(point, target)));
    return Array.from(shortlist.items.subarray(0, shortlist.length), (at) => pool[at]);
  }
}
