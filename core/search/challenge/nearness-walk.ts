import type { State } from "../../model/state.ts";
import { WORK } from "../../model/work.ts";
import type { Criteria, Point } from "../../preference/criteria.ts";
import { type Nearness, nearnessOf } from "../../preference/nearness.ts";
import { beats } from "../../preference/relations.ts";
import { Chain } from "../moves/chain.ts";
import type { Direction } from "../pricer.ts";
import type { Random } from "../random.ts";

const STEPS = 4000;
/** The starting temperature, in credibility. */
const HEAT = 0.01;

/** Anneals on how near a portfolio is to being strictly preferred to a given one. It can go further than any one exchange. */
export class NearnessWalk {
  private readonly state: State;
  private readonly criteria: Criteria;
  private readonly random: Random;
  private readonly point: Float64Array;
  /** Its order has the free projects by value for money. Moves favour those near the funding line. */
  private readonly direction: Direction;
  private readonly chain: Chain;
  private readonly mandatory: number;
  private readonly smoothed: Nearness;

  constructor(state: State, criteria: Criteria, random: Random, direction: Direction) {
    this.state = state;
    this.criteria = criteria;
    this.random = random;
    this.direction = direction;
    this.point = new Float64Array(criteria.count);
    this.smoothed = nearnessOf(criteria);
    this.mandatory = state.problem.fixed.filter((value) => value === 1).length;
    this.chain = new Chain(state);
  }

  /** Walks from the state. True when it has stopped at a feasible portfolio that beats the target. */
  run(target: Point): boolean {
    const { state, random, criteria, point, chain } = this;
    const { surplus } = this.direction;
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
    const { state, random } = this;
    const { order } = this.direction;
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

  nearness(y: Point, x: Point): number {
    this.state.work += WORK.nearness + WORK.nearnessObjective * y.length;
    return this.smoothed(y, x);
  }
}
