import type { Deadline } from "../../milp/solver.ts";
import { decodeBits, encodeBits, type Portfolio } from "../../model/portfolio.ts";
import type { Problem } from "../../model/problem.ts";
import { State } from "../../model/state.ts";
import type { Criteria } from "../../preference/criteria.ts";
import { SimdTable } from "../../preference/simd-table.ts";
import { uses } from "../../search/context.ts";
import { couplingOf } from "../../search/coupling.ts";
import { recombine } from "../../search/lns/recombination.ts";
import { distinct } from "../../search/pso/select.ts";
import type { Compiled } from "../compiled.ts";
import { budgetsOf } from "../effort.ts";

/** Evaluates encoded portfolios afresh, and keeps the feasible ones. */
export function revive(problem: Problem, encoded: Iterable<string>): Portfolio[] {
  const state = new State(problem);
  return [...new Set(encoded)].flatMap((text) => {
    state.load(decodeBits(text));
    return state.isFeasible() ? [state.snapshot()] : [];
  });
}

/** Those of another problem's portfolios that are feasible in this one, as it evaluates them. */
export function feasibleIn(problem: Problem, ...portfolios: Portfolio[]): Portfolio[] {
  return revive(
    problem,
    portfolios.map(({ bits }) => encodeBits(bits)),
  );
}

/** The portfolios, and what recombining those of highest score adds. A plain knapsack's core search leaves it nothing to find. */
export function withRecombined(
  { problem, criteria }: Compiled,
  portfolios: Portfolio[],
  deadline: Deadline,
): Portfolio[] {
  if (!uses(problem.instance.search, "tree") || couplingOf(problem).overall === 0) return portfolios;
  const child = recombine(problem, criteria, portfolios, budgetsOf(problem).recombinationWork, deadline);
  return child ? [child, ...portfolios] : portfolios;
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

/** The first `most` of the portfolios, and after them what beats any of those. Without that, a beaten one would seem unbeaten again. */
export function withBeaters(criteria: Criteria, portfolios: Portfolio[], most: number): Portfolio[] {
  if (portfolios.length <= most) return portfolios;
  const table = new SimdTable(criteria);
  for (const { point } of portfolios) table.push(point);
  const kept = new Set(portfolios.slice(0, most));
  for (const { point } of kept) {
    table.query(point);
    const beater = table.nextBeater(0);
    if (beater >= 0) kept.add(portfolios[beater]);
  }
  return [...kept];
}
