import { bindingLimits } from "../../analysis/plans/binding.ts";
import { Anchor } from "../../analysis/steady/anchor.ts";
import { resolveAmount } from "../../instance/amounts.ts";
import { isInOrder } from "../../instance/choice-rule.ts";
import type { Instance } from "../../instance/instance.ts";
import { hasRanges } from "../../instance/uncertainty.ts";
import { allocate, isSettled } from "../../merit/allocation.ts";
import type { Deadline } from "../../milp/solver.ts";
import type { Portfolio } from "../../model/portfolio.ts";
import type { Problem } from "../../model/problem.ts";
import type { Change } from "../../model/scenario.ts";
import { Budget } from "../../proofs/tree/budget.ts";
import { compiled } from "../compiled.ts";
import { budgetsOf, isLongList } from "../effort.ts";
import { feasibleIn } from "../stages/merge.ts";
import { Pool } from "../verdict/pool.ts";
import { steadily } from "./steady.ts";
import { variantOf } from "./variants.ts";

export const SCALES = [0.7, 0.8, 0.9, 1, 1.1, 1.2, 1.3];
const FEW_SCALES = [0.9, 1, 1.1];
/** From the tightest, so that each one's plan is a start for the next. */
const CONFIDENCES = ["90%", "80%", "50%", null];
const WORK_PER_DECISION = 5e4;
/** For each point, down a ranked list. */
const ALLOCATION_WORK = 1e8;

export interface Reached {
  scale: number;
  portfolio: Portfolio | undefined;
  binding: string[];
}

/** What the leader becomes at 70% to 130% of all limits, at other levels of confidence, and without each target. */
export interface Curves {
  budget: Reached[];
  confidence: { confidence: string | null; portfolio: Portfolio | undefined }[];
  targets: { id: string; portfolio: Portfolio | undefined }[];
}

/** Percentage bounds follow the limits. Bounds given as amounts, and the thresholds, stay. */
export function scaledBy({ resources }: Instance, scale: number): Change {
  return { limits: Object.fromEntries(resources.map(({ id }) => [id, `${Math.round(100 * scale)}%`])) };
}

/** Each point has a brief search. Those that the time limit leaves no room for are left out, and so is one where a ranked list is not settled. */
export function curvesOf(instance: Instance, leader: Portfolio, deadline: Deadline): Curves {
  const { problem: own } = compiled(instance);
  const work = Math.min(budgetsOf(own).analysisWork / 12, WORK_PER_DECISION * own.free.length);
  let earlier: Portfolio[] = [];
  const briefly = (change: Change): { problem: Problem; portfolio: Portfolio | undefined }[] => {
    if (deadline.expired()) return [];
    const { problem, criteria } = variantOf(instance, change);
    if (isInOrder(instance)) {
      const allocation = allocate(
        problem,
        new Budget(ALLOCATION_WORK, deadline),
        feasibleIn(problem, leader).at(0)?.bits,
      );
      return allocation && !isSettled(allocation) ? [] : [{ problem, portfolio: allocation?.portfolio }];
    }
    const anchor = new Anchor(problem, leader.bits);
    const pool = new Pool(criteria, anchor);
    const settle = steadily({ problem, criteria, deadline, work }, anchor, pool, own);
    pool.enterIfNew(feasibleIn(problem, ...earlier));
    settle(() => undefined);
    const portfolio = pool.front.at(0)?.member;
    if (portfolio) earlier = [portfolio, pool.highestScoring()];
    return [{ problem, portfolio }];
  };
  const unchanged = [{ problem: own, portfolio: leader }];
  const limited = instance.resources.filter(({ max }) => max !== undefined);
  const ranged = limited.filter((resource) => hasRanges(instance, "costs", resource));
  const isAsked = (level: string | null): boolean =>
    ranged.every(({ confidence }) => resolveAmount(confidence ?? 0, 1) === resolveAmount(level ?? 0, 1));
  return {
    budget: (limited.length === 0 ? [1] : isLongList(own) ? FEW_SCALES : SCALES).flatMap((scale) =>
      (scale === 1 ? unchanged : briefly(scaledBy(instance, scale))).map(({ problem, portfolio }) => ({
        scale,
        portfolio,
        binding: portfolio ? bindingLimits(problem, portfolio) : [],
      })),
    ),
    confidence: (ranged.length > 0 ? CONFIDENCES : [])
      .flatMap((confidence) =>
        (isAsked(confidence) ? unchanged : briefly({ confidence })).map(({ portfolio }) => ({ confidence, portfolio })),
      )
      .reverse(),
    targets: instance.objectives
      .filter(({ target }) => target !== undefined)
      .flatMap(({ id }) => briefly({ withoutTargets: [id] }).map(({ portfolio }) => ({ id, portfolio }))),
  };
}
