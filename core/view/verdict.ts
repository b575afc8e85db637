import type { Criteria, Point } from "../preference/criteria.ts";
import { dominates, relation } from "../preference/relations.ts";

interface Named {
  name: string;
  point: Point;
}

/** How two plans stand to each other, in a sentence. */
export function verdictOf(criteria: Criteria, a: Named, b: Named): string {
  for (const kind of ["strict", "indifferent", "weak", "kPreference", "incomparable"] as const) {
    for (const [x, y] of [
      [a, b],
      [b, a],
    ]) {
      if (relation(criteria, x.point, y.point) !== kind) continue;
      if (dominates(criteria, x.point, y.point)) return `${x.name} is better than ${y.name}, and gives up nothing.`;
      return {
        strict: `${x.name} is clearly better than ${y.name}.`,
        indifferent: `${x.name} and ${y.name} are about equally good.`,
        weak: `${x.name} has the edge over ${y.name}, but is not clearly better.`,
        kPreference: `${x.name} has a slight edge over ${y.name}, though they are hard to compare.`,
        incomparable: `${x.name} and ${y.name} are too different to rank: each is well ahead on something that matters.`,
      }[kind];
    }
  }
  return `Neither ${a.name} nor ${b.name} is clearly better.`;
}
