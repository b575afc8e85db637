import type { Portfolio } from "../../model/portfolio.ts";
import { credibility } from "../../preference/credibility.ts";
import type { Criteria, Point } from "../../preference/criteria.ts";
import { isStrict } from "../../preference/relations.ts";
import { SimdTable } from "../../preference/simd-table.ts";
import { thin } from "../../preference/thinning.ts";
import { facing, nearestTo } from "../../search/challenge/goals.ts";

export const MOST_REPORTED = 200;
/** Thinning always keeps this many of the first. */
const LEADERS = 5;
/** Parts of the reach by which a portfolio that is still unfound may well lie beyond those that are known, the least likely first. */
const UNFOUND = [0.012, 0.006, 0.003];
/**
 * Factors on a member's claim to be reported: where no challenge has tested it, for each of those margins that would have it
 * outranked, and where it lies in a dent of the usual depth.
 */
const TRUST = { untested: 0.4, exposed: 0.5, usualDepth: 0.25 };

/** How a member might yet be beaten. */
interface Weakness {
  /** How many of the margins would let a known portfolio outrank it. */
  exposure: number;
  /** The deeper a dent in the front, the more room it has for a portfolio that dominates. */
  depth: number;
}

/**
 * Chooses which members of a large front to report. They are spread over it, and where there is a choice they are those that
 * are likeliest to stay unbeaten when more is found.
 */
export class Reporter {
  private readonly criteria: Criteria;
  /** The totals of those that have withstood a challenge. */
  private readonly tested = new Set<string>();
  /** Each member is judged once, against the pool as it then stands. */
  private readonly weaknesses = new WeakMap<Portfolio, Weakness>();

  constructor(criteria: Criteria, withstood: Portfolio[] = []) {
    this.criteria = criteria;
    for (const member of withstood) this.noteWithstood(member);
  }

  noteWithstood({ point }: Portfolio): void {
    this.tested.add(String(point));
  }

  hasWithstood({ point }: Portfolio): boolean {
    return this.tested.has(String(point));
  }

  /** At most `MOST_REPORTED` of the front, in its order. */
  choose<Item>(front: Item[], memberOf: (item: Item) => Portfolio, pool: Portfolio[]): Item[] {
    if (front.length <= MOST_REPORTED) return front;
    const { criteria, weaknesses } = this;
    const table = new SimdTable(criteria);
    for (const { point } of pool) table.push(point);
    const weaknessOf = (member: Portfolio): Weakness => {
      const weakness = weaknesses.get(member) ?? this.judge(member.point, pool, table);
      weaknesses.set(member, weakness);
      return weakness;
    };
    const depths = front.map((item) => weaknessOf(memberOf(item)).depth).sort((a, b) => a - b);
    const usualDepth = depths[depths.length >> 1] || Infinity;
    const trustOf = (item: Item): number => {
      const { exposure, depth } = weaknessOf(memberOf(item));
      let trust = this.hasWithstood(memberOf(item)) ? 1 : TRUST.untested;
      for (let left = exposure; left > 0; left--) trust *= TRUST.exposed;
      return trust / (1 + (1 / TRUST.usualDepth - 1) * (depth / usualDepth));
    };
    return thin(criteria, front, (item) => memberOf(item).point, MOST_REPORTED, LEADERS, trustOf);
  }

  private judge(point: Point, pool: Portfolio[], table: SimdTable): Weakness {
    const { criteria } = this;
    const isOutranked = (margin: number): boolean => {
      const lowered = point.map((total, k) => total - margin * criteria.reach[k]);
      table.query(lowered);
      for (let at = table.nextBeater(0); at >= 0; at = table.nextBeater(at + 1)) {
        const rival = pool[at].point;
        if (isStrict(criteria, credibility(criteria, rival, lowered), credibility(criteria, lowered, rival)))
          return true;
      }
      return false;
    };
    let exposure = 0;
    while (exposure < UNFOUND.length && isOutranked(UNFOUND[exposure])) exposure++;
    return { exposure, depth: Math.max(0, facing(criteria, point, nearestTo(criteria, point, pool)).lead) };
  }
}
