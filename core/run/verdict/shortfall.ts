import { formatExact, withFewerDigits } from "../../instance/amounts.ts";
import type { Instance } from "../../instance/instance.ts";
import { allows, standingsOf } from "../../instance/standing.ts";
import type { Constraint } from "../../model/constraint.ts";
import { type Amount, type Decimal, exactSum, exceeds, nearestNumber, times, toNumber } from "../../model/decimal.ts";
import { choiceOf, decisionsOfProject } from "../../model/decisions.ts";
import { resourceOf, type Side } from "../../model/describe.ts";
import { amountsOn, everyPeriodOf, scopeOf } from "../../model/joint-rows.ts";
import { MustDos, needsAll } from "../../model/must-dos.ts";
import type { Problem } from "../../model/problem.ts";

/**
 * How much is short, where a conflict comes down to one limit: what the must-dos need of it at the least, or what all the
 * projects can bring to a floor at the most. Undefined where each limit alone would do, so that no one figure is to blame.
 */
export function shortfallOf(problem: Problem, bounds: { row: number; side: Side }[]): string | undefined {
  const { instance, constraints } = problem;
  const limits = bounds.filter(
    ({ row }) => !constraints[row].confidence && resourceOf(instance, constraints[row].source),
  );
  const musts = new MustDos(instance).all;
  const candidates = [
    ...limits.map(({ row, side }) => ({ rows: [constraints[row]], side })),
    ...limits.flatMap(({ row, side }) =>
      side === "max" ? { rows: everyPeriodOf(constraints, constraints[row]), side } : [],
    ),
  ];
  for (const { rows, side } of candidates.filter((each) => each.rows.length > 0)) {
    const bound = exactSum(rows.map((row) => row[side] ?? 0));
    const extreme = extremeOf(problem, rows, side, musts);
    const [larger, smaller] = side === "max" ? [extreme, bound] : [bound, extreme];
    if (!exceeds(larger, smaller) || (side === "max" && musts.size === 0)) continue;
    const { unit } = resourceOf(instance, rows[0].source) ?? {};
    const [amount, limit, gap] = [extreme, bound, exactSum([larger, times(smaller, -1)])].map((each) =>
      legible(instance, each),
    );
    // What a project needs may be ruled out, and so hold a floor further back.
    const isExact = isPlainSum(instance, rows) && (side === "max" || instance.rules.length === 0);
    const [least, most] = isExact ? ["", ""] : ["at least ", "at most "];
    const what = `${side === "max" ? least : most}${formatExact(amount, unit)} ${unit ? "of " : ""}${scopeOf(instance, rows)}`;
    const short = `That is ${least}${formatExact(gap, unit)} short.`;
    if (side === "min")
      return `All that may be funded comes to ${what}, and ${formatExact(limit, unit)} is asked for. ${short}`;
    const isMore = [...musts].some((j) => !standingsOf(instance)[j]?.fund);
    return `The must-dos${isMore ? ", with what they require," : ""} need ${what}, and there ${unit || limit === 1 ? "is" : "are"} ${formatExact(limit, unit)}. ${short}`;
  }
  return undefined;
}

function legible({ resources }: Instance, figure: Decimal): number {
  const amount = toNumber(figure);
  return resources.some(({ escalation }) => escalation !== undefined) ? withFewerDigits(amount) : amount;
}

/** Whether the figure is just a sum. A choice of option, an interaction, an income or another kind of rule makes it only a bound. */
function isPlainSum({ projects, interactions, rules }: Instance, rows: Constraint[]): boolean {
  const hasIncome = rows.some(({ amounts }) => amounts.some((amount) => amount < 0));
  return !hasIncome && interactions.length === 0 && rules.every(needsAll) && !projects.some(({ options }) => options);
}

/** The least that any plan puts on these rows together or, against a floor, the most. Each project takes its kindest choice. */
function extremeOf({ instance, decisions }: Problem, rows: Constraint[], side: Side, musts: Set<number>): Decimal {
  const amounts = amountsOn(rows);
  const sign = side === "max" ? 1 : -1;
  const kindest = (choices: Amount[]): Amount =>
    choices.reduce(
      (best, each) => (sign * nearestNumber(each) < sign * nearestNumber(best) ? each : best),
      choices.at(0) ?? 0,
    );
  const ofProjects = standingsOf(instance).map((standing, j) => {
    const open = decisionsOfProject(decisions, j).filter((each) =>
      allows(standing, choiceOf(instance, decisions, each)),
    );
    return kindest([...open.map((each) => amounts.get(each) ?? 0), ...(musts.has(j) ? [] : [0])]);
  });
  const ofInteractions = [...amounts].flatMap(([item, amount]) =>
    item < decisions.count ? [] : [kindest([amount, 0])],
  );
  return exactSum([...ofProjects, ...ofInteractions]);
}
