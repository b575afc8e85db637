import { isInOrder } from "../../instance/choice-rule.ts";
import type { Instance } from "../../instance/instance.ts";
import type { Message } from "../../instance/message.ts";
import { allocate } from "../../merit/allocation.ts";
import { Budget } from "../../proofs/tree/budget.ts";
import type { Checked } from "../../validation/validate.ts";
import type { Deadline } from "../../milp/solver.ts";
import { evaluatorOf, factsOf, type PortfolioFacts } from "../../model/evaluate.ts";
import { encodeBits, pack, type Portfolio, unpack } from "../../model/portfolio.ts";
import type { Problem } from "../../model/problem.ts";
import type { Ranked } from "../../preference/ranking.ts";
import { enumerateParetoFront } from "../../proofs/enumeration.ts";
import { aligned, interchangeableSets } from "../../proofs/interchangeable.ts";
import { uses } from "../../search/context.ts";
import type { Compiled } from "../compiled.ts";
import { budgetsOf } from "../effort.ts";
import { revive, withRecombined } from "../stages/merge.ts";
import { diagnose } from "./no-portfolio.ts";
import type { Pool } from "./pool.ts";
import type { Checks, FrontMember } from "../result/result.ts";
import { searchProblem } from "../stages/search.ts";
import type { Watch } from "../stages/task.ts";
import type { Delegate } from "./side-questions.ts";

export const UNCHECKED: Checks = { pareto: "notProved", unbeaten: "notRefuted", challenged: false };

/** What all steps of the reduce stage share. */
export interface Reduction {
  /** The instance in the order of the user's file, which messages follow. */
  file: Instance;
  /** For a table: where its limits and rules were given. */
  places?: Checked["places"];
  deadline: Deadline;
  watch: Watch & { delegate?: Delegate };
}

export interface NoPortfolio {
  status: "infeasible" | "noneFound";
  error: Message;
}

/**
 * Fills a pool: with the whole Pareto front where every portfolio can be tried, which makes it complete, and else with what
 * the shards found. If they found nothing, it looks for itself, or says why there is nothing. Down a ranked
 * list, that list's plan then leads.
 */
export async function fillPool(
  pool: Pool,
  compiled: Compiled,
  found: string[],
  { file, places, deadline, watch }: Reduction,
): Promise<{ isComplete: boolean } | NoPortfolio> {
  const { problem } = compiled;
  const { instance } = problem;
  const everything = uses(instance.search, "enumeration") ? enumerateParetoFront(problem) : undefined;
  pool.enter(everything ?? withRecombined(compiled, revive(problem, found), deadline));
  if (pool.front.length === 0) {
    const diagnosis = await diagnose(problem, deadline, file, places);
    if ("error" in diagnosis) return diagnosis;
    const starts = { portfolios: [encodeBits(pack(diagnosis.funded))] };
    const task = { instance, shard: 0, round: budgetsOf(problem).rounds.length - 1, starts };
    const { portfolios, summary } = await searchProblem(compiled, task, { deadline: watch.deadline });
    if (summary.stop === "time") deadline.expired();
    pool.enter(revive(problem, portfolios));
  }
  const allocation =
    isInOrder(instance) &&
    allocate(problem, new Budget(budgetsOf(problem).allocationWork, deadline), pool.front[0].member.bits);
  if (allocation) pool.impose(allocation);
  return { isComplete: everything !== undefined };
}

/**
 * Every reported portfolio is evaluated again in exact decimals, independently of the search. Its interchangeable projects
 * are chosen to agree with the leader's.
 */
export function describerOf(problem: Problem, leader: Portfolio): (portfolio: Portfolio) => PortfolioFacts {
  const { instance, constraints, decisions } = problem;
  const evaluate = evaluatorOf(instance, constraints);
  const sets = interchangeableSets(problem);
  return (portfolio) => factsOf(evaluate(unpack(aligned(decisions, sets, portfolio, leader).bits, decisions.count)));
}

export function asMember(
  { member, strict, weak, flowRank, netFlow }: Ranked<Portfolio>,
  describe: (portfolio: Portfolio) => PortfolioFacts,
): FrontMember {
  return { ...describe(member), strict, weak, flowRank, netFlow };
}
