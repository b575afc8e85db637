import type { Criteria, Point } from "./criteria.ts";
import { dominates } from "./relations.ts";
import { SimdTable } from "./simd-table.ts";

/** A plan that is beaten by more than this part of all that are known is a poor one, cycles or not. */
const FEW = 0.05;

/**
 * Whether a plan is beaten only as every plan is where preferences run in cycles: by a few, none of which dominates it or is
 * itself unbeaten, and with a cycle above them. A large search then finds some plan unbeaten only because it has not yet met what
 * beats that one, so to give way to it would be to change again in the next run.
 */
export function isBeatenOnlyInCycles(criteria: Criteria, plan: Point, known: Point[]): boolean {
  const table = new SimdTable(criteria);
  for (const point of known) table.push(point);
  const beatersOf = (point: Point): number[] => {
    const beaters: number[] = [];
    table.query(point);
    for (let at = table.nextBeater(0); at >= 0; at = table.nextBeater(at + 1)) beaters.push(at);
    return beaters;
  };
  const beaters = beatersOf(plan);
  const isDecisive = (at: number): boolean => dominates(criteria, known[at], plan) || beatersOf(known[at]).length === 0;
  if (beaters.length > FEW * known.length || beaters.some(isDecisive)) return false;
  return leadsToCycle(beaters, (at) => beatersOf(known[at]));
}

/** Depth-first search from each start, for a step back to a node of the path. */
function leadsToCycle(starts: number[], nextOf: (node: number) => number[]): boolean {
  const [onPath, cleared] = [new Set<number>(), new Set<number>()];
  const path = [{ node: -1, untried: [...starts] }];
  while (path.length > 0) {
    const { node, untried } = path[path.length - 1];
    const next = untried.pop();
    if (next === undefined) {
      path.pop();
      onPath.delete(node);
      cleared.add(node);
    } else if (onPath.has(next)) return true;
    else if (!cleared.has(next)) {
      onPath.add(next);
      path.push({ node: next, untried: nextOf(next) });
    }
  }
  return false;
}
