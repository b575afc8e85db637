import { decodeBits, type Portfolio } from "../model/portfolio.ts";
import type { Problem } from "../model/problem.ts";
import { State } from "../model/state.ts";
import type { Criteria } from "../preference/criteria.ts";
import { SimdTable } from "../preference/simd-table.ts";
import { distinct } from "../search/pso/select.ts";

/** Evaluates encoded portfolios afresh, and keeps the feasible ones. */
export function revive(problem: Problem, encoded: Iterable<string>): Portfolio[] {
  const state = new State(problem);
  return [...new Set(encoded)].flatMap((text) => {
    state.load(decodeBits(text));
    return state.isFeasible() ? [state.snapshot()] : [];
  });
}

/** The distinct non-dominated portfolios, in an order that does not depend on the order given. */
export function paretoUnion(criteria: Criteria, portfolios: Portfolio[]): Portfolio[] {
  const kept = new SimdTable(criteria);
  return distinct(criteria, portfolios).filter(({ point }) => {
    kept.query(point);
    if (kept.nextCover(0) >= 0) return false;
    kept.push(point);
    return true;
  });
}
