import { formatExact, withFewerDigits } from "../../instance/amounts.ts";
import { type Instance, isCarriedOut, labelOf, progressOf, type Rule } from "../../instance/instance.ts";
import { quote } from "../../instance/message.ts";
import { allows, standingsOf } from "../../instance/standing.ts";
import type { Constraint } from "../../model/constraint.ts";
import {
  type Amount,
  type Decimal,
  exactSum,
  exceeds,
  nearestNumber,
  plus,
  times,
  toNumber,
} from "../../model/decimal.ts";
import { choiceOf, decisionsOfProject, projectIndex } from "../../model/decisions.ts";
import { resourceOf, type Side } from "../../model/describe.ts";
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
  const musts = mustDosOf(instance);
  // Work that may move between periods is short of them all together, though it would fit any one.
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

/** Whether a rule makes one project need every one of some others. */
function needsAll(rule: Rule): rule is Extract<Rule, { project: string }> {
  return "project" in rule && !("count" in rule && (rule.count ?? Infinity) < rule.projects.length);
}

/** The projects that every plan must fund: by their standing, or because one of those needs them. */
function mustDosOf(instance: Instance): Set<number> {
  const standings = standingsOf(instance);
  const indexOf = projectIndex(instance);
  const needs = new Map<number, number[]>();
  for (const rule of instance.rules.filter(needsAll)) {
    const j = indexOf(rule.project);
    needs.set(j, [...(needs.get(j) ?? []), ...rule.projects.map(indexOf)]);
  }
  const musts = new Set(standings.flatMap((standing, j) => (standing?.fund ? j : [])));
  for (const [j, project] of instance.projects.entries())
    if (isCarriedOut(project)) for (const other of needs.get(j) ?? []) if (!standings[other]) musts.add(other);
  // Work that has begun has met its prerequisites, as far as this sum is concerned.
  for (const j of musts)
    for (const other of progressOf(instance.projects[j]) ? [] : (needs.get(j) ?? []))
      if (!standings[other]) musts.add(other);
  return musts;
}

/** The upper limits of each period on the same resource and group. None, if this row is no such limit. */
function everyPeriodOf(constraints: Constraint[], like: Constraint): Constraint[] {
  const keyOf = ({ source, max, confidence }: Constraint): string | undefined =>
    "period" in source && source.period !== undefined && !("cumulative" in source) && max && !confidence
      ? JSON.stringify({ ...source, period: undefined })
      : undefined;
  const key = keyOf(like);
  return key === undefined ? [] : constraints.filter((each) => keyOf(each) === key);
}

/** The least that any plan puts on these rows together or, against a floor, the most. Each project takes its kindest choice. */
function extremeOf({ instance, decisions }: Problem, rows: Constraint[], side: Side, musts: Set<number>): Decimal {
  const amounts = new Map<number, Amount>();
  for (const { items, amounts: terms, exact } of rows)
    items.forEach((item, at) => amounts.set(item, plus(amounts.get(item) ?? 0, exact?.get(at) ?? terms[at])));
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

/** Such as `Days for Team "Web" in Q1`. */
function scopeOf(instance: Instance, [{ source }, ...others]: Constraint[]): string {
  const group = source.kind === "share" ? ` for ${instance.shares[source.index].by} ${quote(source.group)}` : "";
  const period = "period" in source && others.length === 0 ? instance.periods?.[source.period ?? -1] : undefined;
  const when = period === undefined ? "" : ` ${"cumulative" in source ? "by the end of" : "in"} ${period}`;
  return labelOf(resourceOf(instance, source) ?? { id: "" }) + group + when;
}
