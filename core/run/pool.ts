import { compareLists, compareTies, encodeBits, type Portfolio } from "../model/portfolio.ts";
import type { Criteria } from "../preference/criteria.ts";
import { rank, type Ranked } from "../preference/ranking.ts";
import { beats } from "../preference/relations.ts";
import { simdTable } from "../preference/simd-table.ts";
import { thin } from "../preference/thinning.ts";
import { paretoUnion } from "./merge.ts";

const MOST_REPORTED = 200;
const MOST_ARCHIVED = 1000;
/** Thinning for spread always keeps this many of the best ranked. */
const LEADERS = 5;

/** All the portfolios known to a run, and their ranking. */
export class Pool {
  /** Distinct and non-dominated. */
  portfolios: Portfolio[] = [];
  /** The front before thinning; the first is the recommendation. */
  front: Ranked<Portfolio>[] = [];
  /** Counted work, as in `State`. */
  work = 0;
  private thinned: Ranked<Portfolio>[] | undefined;
  private readonly criteria: Criteria;

  private readonly incumbent: Portfolio | undefined;

  /** An incumbent stays the recommendation for as long as it is in the front. */
  constructor(criteria: Criteria, incumbent?: Portfolio) {
    this.criteria = criteria;
    this.incumbent = incumbent;
  }

  /** Ranks everything again: strict preference is not transitive, so an earlier ranking cannot be extended. */
  enter(portfolios: Portfolio[]): void {
    const { criteria, incumbent } = this;
    const union = paretoUnion(criteria, [...this.portfolios, ...portfolios, ...(incumbent ? [incumbent] : [])]);
    // A cheaper twin is not strictly preferred, so it does not unseat the incumbent.
    this.portfolios = union.map((each) =>
      incumbent && compareLists(each.point, incumbent.point) === 0 ? incumbent : each,
    );
    this.front = rank(criteria, this.portfolios, simdTable);
    if (incumbent) {
      const kept = this.front.findIndex(({ member }) => member === incumbent);
      const leader =
        kept >= 0 ? kept : this.front.findIndex(({ member }) => beats(criteria, member.point, incumbent.point));
      if (leader > 0) this.front.unshift(...this.front.splice(leader, 1));
    }
    this.thinned = undefined;
    this.work += (2 + this.criteria.count) * (this.portfolios.length + 200) * (this.front.length + 200);
  }

  /** Spares the ranking when none of the portfolios would join the pool. */
  enterIfNew(portfolios: Portfolio[]): void {
    const known = new Map(this.portfolios.map((each) => [String(each.point), each]));
    const isNew = (portfolio: Portfolio): boolean => {
      const twin = known.get(String(portfolio.point));
      return !twin || compareTies(portfolio, twin) < 0;
    };
    const fresh = portfolios.filter(isNew);
    const entering = new Set(fresh);
    if (
      fresh.length > 0 &&
      paretoUnion(this.criteria, [...this.portfolios, ...fresh]).some((each) => entering.has(each))
    )
      this.enter(fresh);
  }

  reported(): Ranked<Portfolio>[] {
    return (this.thinned ??= thin(this.criteria, this.front, ({ member }) => member.point, MOST_REPORTED, LEADERS));
  }

  /** What a later run starts from: the reported front, then the best of the rest. */
  archive(): string[] {
    const portfolios = new Set([...this.reported().map(({ member }) => member), ...this.portfolios]);
    return [...portfolios].slice(0, MOST_ARCHIVED).map(({ bits }) => encodeBits(bits));
  }
}
