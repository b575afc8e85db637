import type { Deadline } from "../../milp/solver.ts";
import type { Portfolio } from "../../model/portfolio.ts";
import { weightedSum } from "../../preference/criteria.ts";
import { boundScore } from "../../proofs/bound.ts";
import { Budget } from "../../proofs/tree/budget.ts";
import { uses } from "../../search/context.ts";
import type { Compiled } from "../compiled.ts";
import { budgetsOf } from "../effort.ts";
import type { Attempt, Progress } from "./plan.ts";

/** A relative gap that is left open by a short try and is wider than this is hardly ever closed by a longer one. */
const WIDEST_CLOSED = 0.002;

/**
 * With one objective: a try at the proof that the reducer will make. The shards wait for it, so it is short until the best has
 * stood for a round, and is not repeated where the gap was far too wide.
 */
export function tryToProve(
  { problem, criteria }: Compiled,
  best: Portfolio,
  progress: Pick<Progress, "round" | "attempt"> | undefined,
  deadline: Deadline,
): { isClosed: boolean; attempt: Attempt } | undefined {
  const { instance } = problem;
  if (criteria.count > 1 || !uses(instance.search, "proofs") || instance.scenarios?.length) return undefined;
  const score = weightedSum(criteria, best.point);
  const last = progress?.attempt;
  const hasStood = last?.score === score;
  if (last && ((hasStood && last.wasFull) || last.bound - score > WIDEST_CLOSED * Math.abs(last.bound)))
    return { isClosed: false, attempt: last };
  const { rounds, boundWork } = budgetsOf(problem);
  const work = hasStood ? boundWork : Math.min(rounds[(progress?.round ?? 0) + 1] / 2, boundWork / 4);
  const { isClosed, score: bound } = boundScore({ problem, criteria, budget: new Budget(work, deadline) }, best);
  return { isClosed, attempt: { score, bound, wasFull: hasStood } };
}
