import type { Portfolio } from "../../model/portfolio.ts";
import type { Problem } from "../../model/problem.ts";
import { State } from "../../model/state.ts";
import { WORK } from "../../model/work.ts";
import type { Criteria, Point } from "../../preference/criteria.ts";
import { type Nearness, nearnessOf } from "../../preference/nearness.ts";
import { beats } from "../../preference/relations.ts";
import { CoreSearch } from "../knapsack-core/core-search.ts";
import { Chain } from "../moves/chain.ts";
import { Pricer } from "../pricer.ts";
import type { Random } from "../random.ts";
import { Shortlist } from "../shortlist.ts";
import type { WeightedSum } from "../weighted-sum.ts";

const STARTS = 12;
const STEPS = 4000;
/** The starting temperature, in credibility. */
const HEAT = 0.01;
/** The neighbours of highest score that are held against a portfolio. */
const NEIGHBOURS = 3000;

/** Looks for a feasible portfolio that is strictly preferred to a given one, by annealing on how near it is to that. */
export class Challenger {
  private readonly state: State;
  private readonly criteria: Criteria;
  private readonly random: Random;
  private readonly point: Float64Array;
  /** The free projects by value for money. Moves favour those near the funding line. */
  private readonly order: Int32Array;
  private readonly surplus: Float64Array;
  private readonly sum: WeightedSum;
  private readonly chain: Chain;
  private readonly mandatory: number;
  private readonly smoothed: Nearness;

  constructor(problem: Problem, criteria: Criteria, random: Random, leader: Portfolio) {
    const state = (this.state = new State(problem));
    this.criteria = criteria;
    this.random = random;
    this.point = new Float64Array(criteria.count);
    this.smoothed = nearnessOf(criteria);
    this.mandatory = state.size;
    state.load(leader.bits);
    ({ order: this.order, surplus: this.surplus, sum: this.sum } = new Pricer(state, criteria).price(criteria.weight));
    this.chain = new Chain(state);
  }

  get work(): number {
    return this.state.work;
  }

  /** Tries the portfolios that a few moves reach from the target. In a crowd of them a walk may miss the one that beats it. */
  attackNearby(target: Portfolio, work: number): Portfolio | undefined {
    const { state, criteria, point } = this;
    let rival: Portfolio | undefined;
    state.load(target.bits);
    new CoreSearch(state).visitNear(this.sum, { keep: NEIGHBOURS, floor: -Infinity, work, inSeries: true }, () => {
      if (!rival && beats(criteria, state.writePoint(point), target.point) && state.isFeasible())
        rival = state.snapshot();
    });
    return rival;
  }

  /** Starts from the members of `pool` that come nearest to beating the target. */
  attack(target: Portfolio, pool: Portfolio[], work: number): Portfolio | undefined {
    const { state } = this;
    const until = state.work + work;
    const nearest = new Shortlist(STARTS);
    pool.forEach(({ point }, at) => nearest.offer(at, this.nearness(point, target.point)));
    for (let run = 0; state.work < until && this.order.length > 0; run++) {
      state.load(pool[nearest.items[run % nearest.length]].bits);
      if (this.anneal(target.point)) return state.snapshot();
    }
    return undefined;
  }

  private anneal(target: Point): boolean {
    const { state, random, criteria, point, chain, surplus } = this;
    const heat = HEAT * (0.2 + 1.6 * random.next()) * Math.min(1, 30 / Math.max(1, state.size));
    let current = this.nearness(state.writePoint(point), target);
    for (let step = STEPS; step > 0; step--) {
      const mark = chain.begin();
      const isMended = chain.flip(this.anyProject(1), surplus);
      for (let tries = 0, added = 0; isMended && tries < 6 && added < 2; tries++) {
        const project = this.anyProject(0);
        if (!chain.isOpen(project) || !(chain.isTied(project) || state.mayFit(project))) continue;
        if (!chain.flip(project, surplus)) break;
        added++;
        const next = state.brokenRows === 0 ? this.nearness(state.writePoint(point), target) : -Infinity;
        if (next > -0.15 && beats(criteria, point, target) && state.isFeasible()) {
          state.keep();
          return true;
        }
        if (next < current - ((heat * step) / STEPS) * (1 / (random.next() + 0.05) - 0.95)) continue;
        current = next;
        state.keep();
        break;
      }
      state.undo(mark);
    }
    return false;
  }

  /** A project that is funded, or one that is not, most often from near the funding line. */
  private anyProject(funded: number): number {
    const { state, random, order } = this;
    const line = Math.min(order.length - 1, state.size - this.mandatory);
    let project = order[0];
    for (let tries = 0; tries < 20; tries++) {
      const draw = 2 * random.next() - 1;
      const away = draw * Math.abs(draw) * (draw < 0 ? line + 1 : order.length - line);
      project = order[Math.max(0, Math.min(order.length - 1, Math.floor(line + away)))];
      state.work += WORK.draw;
      if (state.on[project] === funded) break;
    }
    return project;
  }

  private nearness(y: Point, x: Point): number {
    this.state.work += WORK.nearness + WORK.nearnessObjective * y.length;
    return this.smoothed(y, x);
  }
}
