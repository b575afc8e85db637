import { credibility } from "./credibility.ts";
import { type Criteria, type Point, weightedSum } from "./criteria.ts";
import { beats, relation, relationOf, TOLERANCE } from "./relations.ts";
import { plainTable, type Table, type TableMaker } from "./table.ts";

export interface HasPoint {
  point: Point;
}

export interface Ranked<Member> {
  member: Member;
  /** |S|: members of the whole set that are strictly preferred to this one. Above 0 only in a cycle. */
  strict: number;
  /** |W|: members of the front that are weakly or k-preferred to it. */
  weak: number;
  /** |F|: members of the front with a higher net flow. */
  flowRank: number;
  netFlow: number;
}

/** The front of a set, best first (paper, 1.2). The order of `members` does not matter if their points differ. */
export function rank<Member extends HasPoint>(
  criteria: Criteria,
  members: Member[],
  makeTable: TableMaker = plainTable,
): Ranked<Member>[] {
  const { front, strict } = leastBeaten(makeTable(criteria), bestSumFirst(criteria, members));
  return orderFront(criteria, makeTable(criteria), front, strict);
}

/** How a portfolio from outside a front would stand among it, where `members` are the whole set. */
export function rankAgainst<Member extends HasPoint>(
  criteria: Criteria,
  member: Member,
  members: Member[],
  front: Ranked<Member>[],
): Ranked<Member> {
  const { point } = member;
  const others = front.map((other) => other.member.point);
  const netFlow = others.reduce(
    (sum, other) => sum + credibility(criteria, point, other) - credibility(criteria, other, point),
    0,
  );
  return {
    member,
    strict: members.filter((other) => beats(criteria, other.point, point)).length,
    weak: others.filter((other) => ["weak", "kPreference"].includes(relation(criteria, other, point))).length,
    flowRank: front.filter((other) => other.netFlow > netFlow + TOLERANCE).length,
    netFlow,
  };
}

/** A fixed order for any set, which also puts a portfolio before those that it dominates. */
export function bestSumFirst<Member extends HasPoint>(criteria: Criteria, members: Member[]): Member[] {
  return members
    .map((member) => ({ member, sum: weightedSum(criteria, member.point) }))
    .sort((a, b) => b.sum - a.sum || comparePoints(a.member.point, b.member.point))
    .map(({ member }) => member);
}

export function comparePoints(x: Point, y: Point): number {
  for (let k = 0; k < x.length; k++) if (x[k] !== y[k]) return y[k] - x[k];
  return 0;
}

/** The members with the smallest |S|. Counting stops as soon as a member cannot be among them. */
export function leastBeaten<Member extends HasPoint>(
  rivals: Table,
  members: Member[],
): { front: Member[]; strict: number } {
  for (const { point } of members) rivals.push(point);
  const count = (point: Point, most: number): number => {
    let beaten = 0;
    rivals.query(point);
    for (let at = rivals.nextBeater(0); at >= 0; at = rivals.nextBeater(at + 1)) {
      // A rival that beat one member tends to beat the next, so it moves forward.
      rivals.swap(at, at >> 2);
      if (++beaten > most) break;
    }
    return beaten;
  };
  let front = members.filter(({ point }) => count(point, 0) === 0);
  if (front.length > 0) return { front, strict: 0 };
  let strict = Infinity;
  for (const member of members) {
    const beaten = count(member.point, strict);
    if (beaten < strict) [front, strict] = [[], beaten];
    if (beaten === strict) front.push(member);
  }
  return { front, strict };
}

/** Orders a front, given best sum first, by |W| and |F|. */
function orderFront<Member extends HasPoint>(
  criteria: Criteria,
  earlier: Table,
  front: Member[],
  strict: number,
): Ranked<Member>[] {
  const weak = new Int32Array(front.length);
  const flow = new Float64Array(front.length);
  const leans = (forward: number, back: number): boolean => {
    const kind = relationOf(criteria, forward, back);
    return kind === "weak" || kind === "kPreference";
  };
  // Dominance can be left aside: a dominated member has a larger |S| than the one that dominates it.
  for (let i = 0; i < front.length; i++) {
    earlier.query(front[i].point);
    const { forward, back } = earlier.credibilities();
    for (let j = 0; j < i; j++) {
      flow[i] += forward[j] - back[j];
      flow[j] -= forward[j] - back[j];
      if (leans(forward[j], back[j])) weak[j]++;
      if (leans(back[j], forward[j])) weak[i]++;
    }
    earlier.push(front[i].point);
  }
  const ranked = front.map((member, i) => ({ member, strict, weak: weak[i], flowRank: 0, netFlow: flow[i] }));
  const byFlow = ranked.toSorted((a, b) => b.netFlow - a.netFlow);
  let higher = 0;
  for (const entry of byFlow) {
    while (byFlow[higher].netFlow > entry.netFlow + TOLERANCE) higher++;
    entry.flowRank = higher;
  }
  return ranked.sort((a, b) => a.weak - b.weak || a.flowRank - b.flowRank);
}
