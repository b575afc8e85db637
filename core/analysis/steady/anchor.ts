import { resolveAmount } from "../../instance/amounts.ts";
import { progressOf } from "../../instance/instance.ts";
import { choiceOf, decisionFor, decisionTaken } from "../../model/decisions.ts";
import { fundedOnlyIn, pack, type Portfolio } from "../../model/portfolio.ts";
import { type Carried, choicesById } from "../../roll/carried.ts";
import type { Problem } from "../../model/problem.ts";
import { SAME_TOTAL } from "../../preference/relations.ts";
import { aligned, interchangeableSets } from "../../proofs/interchangeable.ts";

type Terms = Partial<Pick<Anchor, "lost" | "isSettled">> & { hasMargin?: boolean };

/** The plan to stay near, as decisions of a problem that it need not be feasible in. */
export class Anchor {
  readonly bits: Uint8Array;
  /** The part of the best score that may be given up to change less. Without one, only unbeaten portfolios will do. */
  readonly margin: number | undefined;
  /** It is kept for as long as it is feasible, whatever beats it. */
  readonly isSettled: boolean;
  /** The projects that were funded with a start or an option that they may no longer have. */
  readonly lost: ReadonlySet<number>;
  readonly problem: Problem;
  private readonly sets: number[][];

  constructor(
    problem: Problem,
    bits: Uint8Array,
    { lost = new Set(), isSettled = false, hasMargin = true }: Terms = {},
  ) {
    const steadyWithin = hasMargin ? problem.instance.search.steadyWithin : undefined;
    this.problem = problem;
    this.bits = bits;
    this.margin = steadyWithin === undefined ? undefined : resolveAmount(steadyWithin, 1);
    this.isSettled = isSettled;
    this.lost = lost;
    this.sets = interchangeableSets(problem);
  }

  /** The same plan, where only unbeaten portfolios will do. */
  withoutMargin(): Anchor {
    return new Anchor(this.problem, this.bits, { lost: this.lost, hasMargin: false });
  }

  /** The least score that is within the margin of the best. */
  floorUnder(best: number): number {
    return this.margin === undefined ? Infinity : best - (this.margin + SAME_TOTAL) * Math.abs(best);
  }

  /** The decision that it takes for a project, or -1. */
  decisionOf(project: number): number {
    return decisionTaken(this.problem.decisions, this.bits, project);
  }

  /** The projects that a portfolio adds, drops, or gives another start or option. */
  changesIn(bits: Uint8Array): number[] {
    const differing = [...fundedOnlyIn(bits, this.bits), ...fundedOnlyIn(this.bits, bits)];
    return [...new Set(differing.map((decision) => this.problem.projectOf[decision]))];
  }

  /** The number of changes, but for those that no portfolio can avoid. */
  distanceOf({ bits }: Portfolio): number {
    const { projectOf, decisions } = this.problem;
    const lost = fundedOnlyIn(this.bits, bits);
    const gained = fundedOnlyIn(bits, this.bits).filter((decision) => this.decisionOf(projectOf[decision]) < 0);
    const changes = lost.length + gained.length;
    const isForced = (decision: number): boolean => this.lost.has(projectOf[decision]);
    // A project that has lost its choice is a change whatever becomes of it.
    return decisions.hasChoices ? changes - lost.filter(isForced).length : changes;
  }

  /** The same portfolio, with the same ones of any interchangeable projects as before. */
  align(portfolio: Portfolio): Portfolio {
    if (this.sets.length === 0) return portfolio;
    const other = aligned(this.problem.decisions, this.sets, portfolio, { ...portfolio, bits: this.bits });
    return this.distanceOf(other) < this.distanceOf(portfolio) ? other : portfolio;
  }
}

/**
 * An earlier run's recommendation in today's problem. Where a start or an option is no longer allowed, it takes the nearest
 * that is. That work has been finished, or goes on from the first period, is no change to a plan.
 */
export function anchorOf(problem: Problem, carried: Carried): Anchor {
  const { instance, decisions } = problem;
  const before = choicesById(carried.funded);
  const funded = new Uint8Array(decisions.count);
  const lost = new Set<number>();
  instance.projects.forEach((project, j) => {
    const was = before.get(project.id);
    if (!was || project.status === "done") return;
    const decision = decisionFor(instance, decisions, j, was);
    const is = choiceOf(instance, decisions, decision);
    funded[decision] = 1;
    if (was.option !== is.option || (was.start !== is.start && !progressOf(project))) lost.add(j);
  });
  return new Anchor(problem, pack(funded), { lost, isSettled: carried.isSettled });
}
