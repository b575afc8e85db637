import { compareLists, compareTies, type Portfolio } from "../../model/portfolio.ts";
import type { Criteria } from "../../preference/criteria.ts";
import { bestSumFirst, rank } from "../../preference/ranking.ts";

/** One portfolio for each set of totals, best weighted sum first, whatever the order given. */
export function distinct<Member extends Portfolio>(criteria: Criteria, members: Member[]): Member[] {
  const kept: Member[] = [];
  for (const member of bestSumFirst(criteria, members)) {
    const last = kept.at(-1);
    if (!last || compareLists(last.point, member.point) !== 0) kept.push(member);
    else if (compareTies(member, last) < 0) kept[kept.length - 1] = member;
  }
  return kept;
}

/** Step 2 of NO-PSO: the front of the given portfolios, best first. */
export function select<Member extends Portfolio>(criteria: Criteria, members: Member[], most: number): Member[] {
  return rank(criteria, distinct(criteria, members))
    .slice(0, most)
    .map(({ member }) => member);
}
