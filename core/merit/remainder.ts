// What is still undecided, as a problem of its own for the tree.
import { linear, type Row } from "../milp/milp.ts";
import { FREE } from "../model/problem.ts";
import { ANYWHERE } from "../proofs/feasibility.ts";
import type { Budget } from "../proofs/tree/budget.ts";
import type { Domain } from "../proofs/tree/domain.ts";
import { restricted, type System, systemOf } from "../proofs/tree/system.ts";
import { type Outcome, type Query, Tree } from "../proofs/tree/tree.ts";

/**
 * Visits what the domain allows. The first limit that is left doubles as the tree's goal: seeking the cheapest way to meet the
 * floors leads it to a feasible portfolio, and the prices of that rule out projects that would waste too much.
 */
export function searchRemainder(
  domain: Domain,
  { decisionCount, visit }: Pick<Query, "decisionCount" | "visit">,
  budget: Budget,
): Outcome {
  const remainder = restricted(domain.system, domain.value);
  const rows = rowsOf(remainder).flatMap(tightened);
  const limit = rows.find(({ max }) => max < Infinity);
  const goals = limit
    ? [
        linear(
          limit.sum.columns,
          limit.sum.values.map((amount) => -amount),
        ),
      ]
    : [];
  const region = limit
    ? { least: Float64Array.of(-limit.max), scale: Float64Array.of(Math.abs(limit.max) || 1) }
    : ANYWHERE;
  const withFixed = (decisions: Uint8Array): boolean =>
    visit(decisions.map((taken, at) => (domain.value[at] === FREE ? taken : domain.value[at])));
  budget.left -= 100 * domain.system.rows.index.length;
  const tree = Tree.of(systemOf(remainder.original, goals, rows), { region, decisionCount, visit: withFixed }, budget);
  return tree.search().outcome;
}

function rowsOf({ rows: { start, index, value }, lower, upper }: System): Row[] {
  return Array.from(lower, (min, row) => {
    const [columns, values] = [index, value].map((list) => [...list.subarray(start[row], start[row + 1])]);
    return { min, sum: linear(columns, values), max: upper[row] };
  });
}

/** An amount that meets a floor by itself counts as just the floor, so that no fraction of it will do (Savelsbergh, 1994). */
function tightened(row: Row): Row[] {
  const { min, sum, max } = row;
  if (min <= 0 || sum.values.some((amount) => amount < 0)) return [row];
  const floor = {
    min,
    sum: linear(
      sum.columns,
      sum.values.map((amount) => Math.min(amount, min)),
    ),
    max: Infinity,
  };
  return max < Infinity ? [{ min: -Infinity, sum, max }, floor] : [floor];
}
