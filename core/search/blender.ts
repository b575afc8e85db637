import type { Deadline } from "../milp/solver.ts";
import type { Portfolio } from "../model/portfolio.ts";
import type { Problem } from "../model/problem.ts";
import { State } from "../model/state.ts";
import { WORK } from "../model/work.ts";
import type { Criteria, Point } from "../preference/criteria.ts";
import { dominates } from "../preference/relations.ts";
import { SimdTable } from "../preference/simd-table.ts";
import { spreadOut } from "../preference/thinning.ts";
import { disagreement } from "./lns/neighbourhoods.ts";
import { approach } from "./lns/reference-point.ts";

/** Every pair of so many well-spread portfolios is blended, in these proportions. */
const PARENTS = 40;
const PARTS = [0.25, 0.5, 0.75];
const WORK_PER_BLEND = 2e7;

/** Totals between those of two portfolios, and the members of the front that such totals would outrank. */
interface Blend {
  parents: [Portfolio, Portfolio];
  point: Point;
  victims: number[];
}

/**
 * Looks for portfolios that beat members of a front. In a large plan nearly any totals between two good portfolios can be
 * reached, so arithmetic shows where a beater should lie, and the tree then builds one from the decisions of those two.
 */
export class Blender {
  private readonly state: State;
  private readonly criteria: Criteria;

  constructor(problem: Problem, criteria: Criteria) {
    this.state = new State(problem);
    this.criteria = criteria;
  }

  get work(): number {
    return this.state.work;
  }

  /** Tries the blends of `pool` with most victims first, for about so much work. */
  beatersOf(front: Portfolio[], pool: Portfolio[], work: number, deadline: Deadline): Portfolio[] {
    const { state, criteria } = this;
    const until = state.work + work;
    const table = new SimdTable(criteria);
    for (const { point } of front) table.push(point);
    const beatenBy = (point: Point): number[] => {
      const places: number[] = [];
      table.query(point);
      for (let at = table.nextBeaten(0); at >= 0; at = table.nextBeaten(at + 1)) places.push(at);
      state.work += (WORK.comparison + WORK.comparisonObjective * criteria.count) * front.length;
      return places;
    };
    // A blend dominates whatever lies in a dent of the front, though no portfolio may.
    let blends = this.blendsOf(pool, (point) =>
      beatenBy(point).filter((at) => !dominates(criteria, point, front[at].point)),
    );
    const beaters: Portfolio[] = [];
    while (blends.length > 0 && state.work < until && !deadline.expired()) {
      const [{ parents, point }, ...others] = blends.sort((a, b) => b.victims.length - a.victims.length);
      state.load(parents[0].bits);
      const open = disagreement(state, [parents[1].bits, front[0].bits]);
      if (open) approach(state, criteria, { reference: point, open, work: WORK_PER_BLEND, deadline });
      const rival = state.snapshot();
      const fallen = new Set(beatenBy(rival.point));
      if (fallen.size > 0) beaters.push(rival);
      for (const blend of others) blend.victims = blend.victims.filter((at) => !fallen.has(at));
      blends = others.filter(({ victims }) => victims.length > 0);
    }
    return beaters;
  }

  private blendsOf(pool: Portfolio[], victimsOf: (point: Point) => number[]): Blend[] {
    const points = pool.map(({ point }) => point);
    const spread = spreadOut(this.criteria, points, PARENTS).map((at) => pool[at]);
    const pairs = spread.flatMap((a, first) => spread.slice(first + 1).map((b): Blend["parents"] => [a, b]));
    return pairs.flatMap((parents) =>
      PARTS.flatMap((part) => {
        const point = parents[0].point.map((total, k) => total + part * (parents[1].point[k] - total));
        const victims = victimsOf(point);
        return victims.length > 0 ? { parents, point, victims } : [];
      }),
    );
  }
}
