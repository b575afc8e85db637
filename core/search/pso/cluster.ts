import { type Criteria, squaredDistance } from "../../preference/criteria.ts";
import type { HasPoint } from "../../preference/ranking.ts";

/** Step 4 of NO-PSO (paper, 2.2): going best first, drops members that lie within a radius of a kept one. */
export function cluster<Member extends HasPoint>({ count, reach }: Criteria, front: Member[]): Member[] {
  let spread = 0;
  for (let k = 0; k < count; k++) {
    const totals = front.map(({ point }) => point[k]);
    spread += (Math.max(...totals) - Math.min(...totals)) / reach[k];
  }
  const radius = spread / (count * front.length);
  const kept: Member[] = [];
  for (const member of front) {
    if (kept.every(({ point }) => squaredDistance(reach, point, member.point) > radius * radius)) kept.push(member);
  }
  return kept;
}
