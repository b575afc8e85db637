import type { Leading } from "../../analysis/analyst.ts";
import { Anchor } from "../../analysis/steady/anchor.ts";
import { isBetter, scored } from "../../analysis/study.ts";
import type { Allocation } from "../../merit/allocation.ts";
import { compareLists, compareTies, encodeBits, type Portfolio } from "../../model/portfolio.ts";
import { WORK } from "../../model/work.ts";
import { type Criteria, weightedSum } from "../../preference/criteria.ts";
import { isBeatenOnlyInCycles } from "../../preference/cycles.ts";
import { comparePoints, rank, rankAgainst, type Ranked } from "../../preference/ranking.ts";
import { beats, displaces } from "../../preference/relations.ts";
import { simdTable } from "../../preference/simd-table.ts";
import { hasEnumerableFront } from "../../proofs/enumeration.ts";
import { isProvable } from "../effort.ts";
import { paretoUnion, withBeaters } from "../stages/merge.ts";
import { Reporter } from "../stages/reported.ts";

const MOST_ARCHIVED = 1000;

/** All the portfolios known to a run, and their ranking. */
export class Pool {
  /** Distinct and non-dominated. */
  portfolios: Portfolio[] = [];
  /** The front before thinning; the first is the recommendation. */
  front: Ranked<Portfolio>[] = [];
  leading: Leading = "unbeaten";
  /** The anchor is kept because it is beaten only as every plan is. */
  isKeptInCycle = false;
  /** The member of the front that outranking would recommend, where another rule of choice has its say. */
  optimised: Ranked<Portfolio> | undefined;
  /** Down a ranked list: how the recommendation came about. */
  allocation: Allocation | undefined;
  /** Counted work, as in `State`. */
  work = 0;
  readonly reporter: Reporter;
  private thinned: Ranked<Portfolio>[] | undefined;
  private readonly criteria: Criteria;

  private readonly incumbent: Portfolio | undefined;
  private readonly anchor: Anchor | undefined;
  /** With an anchor: by number of changes, the portfolio of highest score that has entered, beaten or not. */
  private readonly steadiest = new Map<number, Portfolio>();

  /**
   * An incumbent stays the recommendation for as long as it is in the front. With an anchor, the recommendation is the
   * member of the front that is nearest to that, unless a portfolio within the anchor's margin is nearer still. Under
   * the rule of the highest score, those that share that score stand in for the front.
   */
  constructor(criteria: Criteria, favoured?: Portfolio | Anchor) {
    this.criteria = criteria;
    this.reporter = new Reporter(criteria);
    if (favoured instanceof Anchor) this.anchor = favoured;
    else this.incumbent = favoured;
  }

  /** Makes a ranked list's plan the recommendation, whatever else is found. */
  impose(allocation: Allocation): void {
    this.allocation = allocation;
    this.enter([allocation.portfolio]);
  }

  /** Ranks everything again: strict preference is not transitive, so an earlier ranking cannot be extended. */
  enter(portfolios: Portfolio[]): void {
    const { criteria, incumbent, anchor } = this;
    const entering = anchor ? portfolios.map((each) => anchor.align(each)) : portfolios;
    const all = [...this.portfolios, ...entering, ...(incumbent ? [incumbent] : [])];
    const union = paretoUnion(criteria, all);
    this.portfolios = incumbent || anchor ? this.withFavouredTwins(union, all) : union;
    this.front = rank(criteria, this.portfolios, simdTable);
    const [outranking] = this.front;
    const leader = this.favouredLeader();
    if (leader > 0) this.front.unshift(...this.front.splice(leader, 1));
    this.leading = this.front[0]?.strict > 0 ? "leastBeaten" : "unbeaten";
    const ruled = this.allocation?.portfolio ?? (criteria.rule === "score" ? this.favouredOfHighest() : undefined);
    if (ruled) this.putFirst(ruled, "ruled");
    this.noteSteadiest(entering);
    const withinMargin = this.keptSteady();
    const staying =
      ruled || (withinMargin && anchor?.distanceOf(withinMargin) === 0) ? undefined : this.stayingInCycle();
    const kept = staying ?? withinMargin;
    this.isKeptInCycle = staying !== undefined;
    if (kept && ruled)
      this.front = this.front.filter(({ member, strict }) => member !== ruled || strict <= outranking.strict);
    if (kept) this.putFirst(kept, "kept");
    this.optimised = ruled && this.front.find(({ member }) => isTwin(member, outranking.member));
    this.thinned = undefined;
    this.work +=
      (WORK.poolPair + criteria.count) *
      (this.portfolios.length + WORK.poolOverhead) *
      (this.front.length + WORK.poolOverhead);
  }

  /** Spares the ranking when none of the portfolios would join the pool. */
  enterIfNew(portfolios: Portfolio[]): void {
    const known = new Map(this.portfolios.map((each) => [String(each.point), each]));
    const isNew = (portfolio: Portfolio): boolean => {
      const twin = known.get(String(portfolio.point));
      return !twin || this.compareTwins(portfolio, twin) < 0;
    };
    const fresh = portfolios.filter(isNew);
    const entering = new Set(fresh.map(({ point }) => String(point)));
    const joins = (each: Portfolio): boolean => entering.has(String(each.point));
    const isSteadier = this.noteSteadiest(portfolios);
    if (isSteadier || (fresh.length > 0 && paretoUnion(this.criteria, [...this.portfolios, ...fresh]).some(joins)))
      this.enter(fresh);
  }

  reported(): Ranked<Portfolio>[] {
    return (this.thinned ??= this.reporter.choose(this.front, ({ member }) => member, this.portfolios));
  }

  highestScoring(): Portfolio {
    const scoreOf = ({ point }: Portfolio): number => weightedSum(this.criteria, point);
    return this.portfolios.reduce((best, each) => (scoreOf(each) > scoreOf(best) ? each : best));
  }

  /** What a later run starts from: the reported front, then the best of the rest. */
  archive(): string[] {
    const portfolios = new Set([...this.reported().map(({ member }) => member), ...this.portfolios]);
    return withBeaters(this.criteria, [...portfolios], MOST_ARCHIVED).map(({ bits }) => encodeBits(bits));
  }

  /** It takes the place of any member with the same totals. One from outside the pool counts against those that it beats. */
  private putFirst(first: Portfolio, leading: Leading): void {
    const { criteria, portfolios } = this;
    const others = this.front.filter(({ member }) => !isTwin(member, first));
    if (!portfolios.some((each) => isTwin(each, first)))
      for (const other of others) other.strict += Number(beats(criteria, first.point, other.member.point));
    this.front = [rankAgainst(criteria, first, portfolios, others), ...others];
    this.leading = leading;
  }

  /** Of equal scores, one that changes less comes first, and then the totals decide, so that no other project has a say. */
  private favouredOfHighest(): Portfolio | undefined {
    const { criteria, portfolios, incumbent, anchor } = this;
    if (portfolios.length === 0) return undefined;
    const { point } = this.highestScoring();
    const distanceOf = (each: Portfolio): number => anchor?.distanceOf(each) ?? Number(each !== incumbent);
    return portfolios
      .filter((each) => !displaces(criteria, point, each.point))
      .sort((a, b) => distanceOf(a) - distanceOf(b) || comparePoints(a.point, b.point))[0];
  }

  /** A cheaper twin is not strictly preferred, so it unseats neither the incumbent nor one that changes less. */
  private compareTwins(a: Portfolio, b: Portfolio): number {
    const { incumbent, anchor } = this;
    const lead = anchor
      ? anchor.distanceOf(a) - anchor.distanceOf(b)
      : Number(b === incumbent) - Number(a === incumbent);
    return lead || compareTies(a, b);
  }

  private withFavouredTwins(union: Portfolio[], all: Portfolio[]): Portfolio[] {
    const kept = new Map(union.map((each) => [String(each.point), each]));
    for (const each of all) {
      const twin = kept.get(String(each.point));
      if (twin && twin !== each && this.compareTwins(each, twin) < 0) kept.set(String(each.point), each);
    }
    return [...kept.values()];
  }

  /** Whether any of the portfolios is the best yet for its number of changes, where that matters. */
  private noteSteadiest(portfolios: Portfolio[]): boolean {
    const { anchor, criteria, steadiest } = this;
    if (!anchor || this.allocation || (anchor.margin === undefined && !anchor.isSettled)) return false;
    const improved = portfolios
      .map((each) => anchor.align(each))
      .filter((each) => {
        const [distance, candidate] = [anchor.distanceOf(each), scored(criteria, each)];
        const held = steadiest.get(distance);
        return isBetter(candidate, held && scored(criteria, held)) && steadiest.set(distance, each);
      });
    return improved.length > 0;
  }

  private keptSteady(): Portfolio | undefined {
    const { anchor, criteria, front, steadiest } = this;
    if (!anchor || this.allocation || steadiest.size === 0) return undefined;
    const floor = anchor.floorUnder(weightedSum(criteria, this.highestScoring().point));
    for (let distance = 0, most = anchor.distanceOf(front[0].member); distance < most; distance++) {
      const near = steadiest.get(distance);
      if (near && ((anchor.isSettled && distance === 0) || weightedSum(criteria, near.point) >= floor)) return near;
    }
    return undefined;
  }

  /** Where all plans are known, the least beaten are the same in every run, and the usual rule settles. */
  private stayingInCycle(): Portfolio | undefined {
    const { anchor, criteria, portfolios, front } = this;
    if (!anchor || front.length === 0 || anchor.distanceOf(front[0].member) === 0) return undefined;
    if (criteria.count === 1 || isProvable(anchor.problem) || hasEnumerableFront(anchor.problem)) return undefined;
    const same = portfolios.find((each) => anchor.distanceOf(each) === 0);
    const known = portfolios.map(({ point }) => point);
    return same && isBeatenOnlyInCycles(criteria, same.point, known) ? same : undefined;
  }

  private favouredLeader(): number {
    const { criteria, front, incumbent, anchor } = this;
    if (anchor) {
      const distances = front.map(({ member }) => anchor.distanceOf(member));
      return distances.indexOf(distances.reduce((least, distance) => Math.min(least, distance), Infinity));
    }
    if (!incumbent) return 0;
    const kept = front.findIndex(({ member }) => member === incumbent);
    return kept >= 0 ? kept : front.findIndex(({ member }) => beats(criteria, member.point, incumbent.point));
  }
}

function isTwin(a: Portfolio, b: Portfolio): boolean {
  return compareLists(a.point, b.point) === 0;
}
