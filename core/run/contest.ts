import type { Portfolio } from "../model/portfolio.ts";
import type { Criteria } from "../preference/criteria.ts";
import { rank, type Ranked } from "../preference/ranking.ts";
import { simdTable } from "../preference/simd-table.ts";
import { thin } from "../preference/thinning.ts";
import { paretoUnion } from "./merge.ts";

const MOST_REPORTED = 200;
/** Thinning for spread always keeps this many of the best ranked. */
const LEADERS = 5;

/** All the portfolios known to a run, and their ranking. */
export class Contest {
  /** Distinct and non-dominated. */
  pool: Portfolio[] = [];
  /** The front before thinning; the first is the recommendation. */
  front: Ranked<Portfolio>[] = [];
  /** Counted work, as in `State`. */
  work = 0;
  private readonly criteria: Criteria;

  constructor(criteria: Criteria) {
    this.criteria = criteria;
  }

  /** Ranks everything again: strict preference is not transitive, so an earlier ranking cannot be extended. */
  enter(portfolios: Portfolio[]): void {
    this.pool = paretoUnion(this.criteria, [...this.pool, ...portfolios]);
    this.front = rank(this.criteria, this.pool, simdTable);
    this.work += (2 + this.criteria.count) * (this.pool.length + 200) * (this.front.length + 200);
  }

  reported(): Ranked<Portfolio>[] {
    return thin(this.criteria, this.front, ({ member }) => member.point, MOST_REPORTED, LEADERS);
  }
}
