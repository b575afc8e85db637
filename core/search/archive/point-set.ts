import type { Criteria } from "../../preference/criteria.ts";
import type { HasPoint } from "../../preference/ranking.ts";
import { SimdTable } from "../../preference/simd-table.ts";

/** A list of members kept in step with the table of their points. */
export class PointSet<Member extends HasPoint> {
  readonly members: Member[] = [];
  readonly table: SimdTable;

  constructor(criteria: Criteria) {
    this.table = new SimdTable(criteria);
  }

  add(member: Member): void {
    this.members.push(member);
    this.table.push(member.point);
  }

  /** The last member takes the place of the one removed. */
  remove(at: number): Member {
    const member = this.members[at];
    this.swap(at, this.members.length - 1);
    this.members.pop();
    this.table.size--;
    return member;
  }

  /** Moves a member forward and returns it: one that settled a scan tends to settle the next. */
  promote(at: number): Member {
    this.swap(at, at >> 2);
    return this.members[at >> 2];
  }

  replaceAll(members: Member[]): void {
    this.members.length = this.table.size = 0;
    for (const member of members) this.add(member);
  }

  private swap(a: number, b: number): void {
    const member = this.members[a];
    this.members[a] = this.members[b];
    this.members[b] = member;
    this.table.swap(a, b);
  }
}
