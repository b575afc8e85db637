import { compareLists, compareTies, type Portfolio } from "../../model/portfolio.ts";
import type { State } from "../../model/state.ts";
import { WORK } from "../../model/work.ts";
import { type Criteria, weightedSum } from "../../preference/criteria.ts";
import { thin } from "../../preference/thinning.ts";
import { Shortlist } from "../shortlist.ts";
import { PointSet } from "./point-set.ts";

const NEIGHBOURS = 20;

export interface Member extends Portfolio {
  /** The weights under which it was found. */
  weights: Float64Array;
  sum: number;
  /** A portfolio that is strictly preferred to this one. */
  beatenBy: Member | undefined;
  /** It was the first to beat some member. */
  hasWon: boolean;
  explored: boolean;
}

/**
 * A shard's global archive: the front found so far, and non-dominated portfolios that were beaten. Those stay because
 * strict preference is not transitive, so they can still beat a newcomer, or another shard's front.
 */
export class Archive {
  /** Goes up when the front changes, or the best weighted sum does. */
  changes = 0;
  /** How far each newcomer to the front lay beyond all that was known, added up, in parts of the reach. */
  progress = 0;
  best: Member | undefined;
  private readonly unbeaten: PointSet<Member>;
  private readonly losers: PointSet<Member>;
  private readonly criteria: Criteria;
  private readonly state: State;
  private readonly capacity: number;
  private readonly point: Float64Array;
  /** Once the archive has been full, a beaten newcomer that beats nobody needs this weighted sum. */
  private cutoff = -Infinity;

  constructor(criteria: Criteria, state: State, capacity: number) {
    this.criteria = criteria;
    this.state = state;
    this.capacity = capacity;
    this.unbeaten = new PointSet(criteria);
    this.losers = new PointSet(criteria);
    this.point = new Float64Array(criteria.count);
  }

  /** Any offer may empty it, where strict preference runs in a cycle. */
  get front(): readonly Member[] {
    return this.unbeaten.members;
  }

  get beaten(): readonly Member[] {
    return this.losers.members;
  }

  /** Takes the state's portfolio if it is feasible and no member is as good on every objective. Returns the new member. */
  offer(weights: Float64Array): Member | undefined {
    const { state, unbeaten, losers } = this;
    const point = state.writePoint(this.point);
    const cover = this.findCover(unbeaten) ?? this.findCover(losers);
    if (cover) {
      if (compareLists(cover.point, point) === 0) this.settleTie(cover);
      return undefined;
    }
    const sum = weightedSum(this.criteria, point);
    const beatenBy = this.findBeater(unbeaten) ?? this.findBeater(losers);
    const firstVictim = unbeaten.table.nextBeaten(0);
    state.work += (WORK.comparison + WORK.comparisonObjective * point.length) * unbeaten.table.size;
    if ((beatenBy && firstVictim < 0 && sum < this.cutoff) || !state.isFeasible()) return undefined;
    const { bits, burden } = state.snapshot();
    const member = { bits, point: point.slice(), burden, weights, sum, beatenBy, hasWon: false, explored: false };
    this.admit(member, firstVictim);
    return member;
  }

  /** The member of highest weighted sum under other weights, of those that are wanted. */
  bestUnder(weights: Float64Array, isWanted: (member: Member) => boolean = () => true): Member | undefined {
    const criteria = { ...this.criteria, weight: weights };
    let best: Member | undefined;
    let most = -Infinity;
    for (const members of [this.front, this.beaten]) {
      for (const member of members) {
        const sum = weightedSum(criteria, member.point);
        if (sum > most && isWanted(member)) [best, most] = [member, sum];
      }
      this.state.work += (WORK.comparison + weights.length) * members.length;
    }
    return best;
  }

  /**
   * How far below the best under these weights a portfolio may lie and still be worth offering: as far as the members next to
   * the best do. A sparse front has deep dents, and a crowded one has none.
   */
  slackUnder(weights: Float64Array): number {
    const criteria = { ...this.criteria, weight: weights };
    const nearest = new Shortlist(NEIGHBOURS);
    for (const { point } of [...this.front, ...this.beaten]) nearest.offer(0, weightedSum(criteria, point));
    this.state.work += (WORK.comparison + weights.length) * (this.front.length + this.beaten.length);
    return nearest.length > 0 ? nearest.keys[0] - nearest.keys[nearest.length - 1] : 0;
  }

  /** About `most` members for the reducer: the front, the most useful of the beaten, and what beat each of those. */
  handIn(most: number): Member[] {
    const chosen = new Set(this.thinnedFront(Math.ceil(most / 2)));
    for (const member of this.mostUseful(most - chosen.size)) chosen.add(member);
    for (const { beatenBy } of chosen) if (beatenBy) chosen.add(beatenBy);
    return [...chosen];
  }

  private findCover(set: PointSet<Member>): Member | undefined {
    set.table.query(this.point);
    const at = set.table.nextCover(0);
    this.state.work += WORK.coverQuery + (1 + (this.point.length >> 1)) * (at < 0 ? set.table.size : at);
    return at < 0 ? undefined : set.promote(at);
  }

  private findBeater(set: PointSet<Member>): Member | undefined {
    const at = set.table.nextBeater(0);
    this.state.work +=
      WORK.beaterQuery +
      (WORK.comparison + WORK.comparisonObjective * this.point.length) * (at < 0 ? set.table.size : at);
    return at < 0 ? undefined : set.promote(at);
  }

  private settleTie(member: Member): void {
    const { state } = this;
    if (compareLists(member.bits, state.bits) === 0 || !state.isFeasible()) return;
    const twin = state.snapshot();
    if (compareTies(twin, member) >= 0) return;
    member.bits = twin.bits;
    member.burden = twin.burden;
    member.explored = false;
  }

  private admit(member: Member, firstVictim: number): void {
    const { unbeaten, losers, capacity, state } = this;
    if (!member.beatenBy || firstVictim >= 0) this.progress += this.lead(member.point);
    for (let at = firstVictim; at >= 0; at = unbeaten.table.nextBeaten(at)) {
      const victim = unbeaten.remove(at);
      victim.beatenBy = member;
      member.hasWon = true;
      losers.add(victim);
    }
    for (let at = losers.table.nextCovered(0); at >= 0; at = losers.table.nextCovered(at)) {
      const dominated = losers.remove(at);
      dominated.beatenBy = member;
      member.hasWon ||= dominated.hasWon;
    }
    state.work += WORK.admission + (1 + (member.point.length >> 1)) * losers.table.size;
    const isBest = !this.best || member.sum > this.best.sum;
    if (isBest) this.best = member;
    if (isBest || !member.beatenBy || firstVictim >= 0) this.changes++;
    if (member.beatenBy) member.beatenBy.hasWon = true;
    (member.beatenBy ? losers : unbeaten).add(member);

    const kept = capacity >> 1;
    if (unbeaten.table.size > capacity) {
      unbeaten.replaceAll(this.thinnedFront(kept));
      state.work += WORK.thinningPair * capacity * kept;
    }
    if (losers.table.size > capacity) {
      losers.replaceAll(this.mostUseful(kept));
      this.cutoff = losers.members[kept - 1].sum;
      state.work += WORK.sortedMember * capacity;
    }
  }

  /** The additive ε-indicator: the least that a member of the front must gain on every objective to match the point. */
  private lead(point: Float64Array): number {
    const { reach } = this.criteria;
    const { front } = this;
    let least = front.length > 0 ? Infinity : 0;
    for (let at = 0; at < front.length; at++) {
      const other = front[at].point;
      let most = 0;
      for (let k = 0; k < point.length && most < least; k++) most = Math.max(most, (point[k] - other[k]) / reach[k]);
      if (most < least) least = most;
    }
    this.state.work += WORK.comparison * front.length;
    return least;
  }

  private thinnedFront(most: number): Member[] {
    const front = this.front.toSorted((a, b) => b.sum - a.sum);
    return thin(this.criteria, front, ({ point }) => point, most, most >> 2);
  }

  /** Up to half are those that have beaten another; the rest have the best weighted sums. */
  private mostUseful(most: number): Member[] {
    const bySum = this.beaten.toSorted((a, b) => b.sum - a.sum);
    const winners = bySum.filter(({ hasWon }) => hasWon).slice(0, most >> 1);
    return [...new Set([...winners, ...bySum])].slice(0, most);
  }
}
