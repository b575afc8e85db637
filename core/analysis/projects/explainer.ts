import { standingsOf } from "../../instance/standing.ts";
import type { Allocation } from "../../merit/allocation.ts";
import { differenceOf } from "../../model/difference.ts";
import type { Portfolio } from "../../model/portfolio.ts";
import type { Problem } from "../../model/problem.ts";
import { valuesOf, weightedSum } from "../../preference/criteria.ts";
import { aligned, exchanged } from "../../proofs/interchangeable.ts";
import { isLarge, type Study } from "../study.ts";
import type { Interchangeable, ProjectAnalysis, Variant } from "../types.ts";
import { choiceReasonsFor } from "./choice-reasons.ts";
import { DeadEnds } from "./dead-ends.ts";
import { Exchanges } from "./exchanges.ts";
import { nearMissOf } from "./near-miss.ts";
import { reasonsFor } from "./reasons.ts";
import { funds } from "./reversal.ts";
import { Reversals, type Reverser } from "./reversals.ts";
import { turnReasonsFor } from "./turn-reasons.ts";

type Explanation = Omit<ProjectAnalysis, "id" | "coreIndex">;

/** Says why the first portfolio of a front funds each project or not. */
export interface Explainer {
  /** Returns the feasible portfolios that its answers will name, for the ranking to take in. */
  explore(front: Portfolio[], known: Portfolio[]): Portfolio[];
  /** `isKept` says that the first is known to be beaten, and stands because it changes less. */
  explain(front: Portfolio[], isKept: boolean): (project: number) => Explanation;
}

/** This bounds the result's size: the ids and totals in all the reversed portfolios. */
const MOST_ENTRIES = 140_000;

/** A ranked list compares no plans, so there is none to search for. */
export function byTurns(problem: Problem, allocation: Allocation): Explainer {
  const why = turnReasonsFor(problem, allocation);
  return { explore: () => [], explain: () => (project) => ({ ...why(project), flipped: null }) };
}

/** Where whole plans are compared, a decision is explained by the best plan that reverses it. */
export class ByReversal implements Explainer {
  private readonly study: Study;
  private readonly reversals: Reverser;
  private readonly deadEnds: DeadEnds;
  private readonly sets: number[][];

  /** The `sets` are those of interchangeable projects. */
  constructor(study: Study, sets: number[][]) {
    this.study = study;
    this.reversals = isLarge(study.problem) ? new Exchanges(study) : new Reversals(study);
    this.deadEnds = new DeadEnds(study);
    this.sets = sets;
  }

  explore(front: Portfolio[], known: Portfolio[]): Portfolio[] {
    const { reversals } = this;
    const [leader] = front;
    reversals.search(leader, [...front, ...known]);
    for (const found of this.deadEnds.examine(leader, front, reversals)) reversals.offer(found);
    return reversals.contenders(leader);
  }

  explain(front: Portfolio[], isKept: boolean): (project: number) => Explanation {
    const { problem } = this.study;
    const [leader] = front;
    this.deadEnds.examine(leader, front, this.reversals);
    const why = reasonsFor(this.study, leader, this.deadEnds, isKept);
    const whyThus = choiceReasonsFor(this.study, leader, isKept);
    const sets = new Map<number, Interchangeable>();
    this.sets.forEach((projects, set) => {
      const [size, funded] = [projects.length, projects.filter((project) => funds(problem, leader, project)).length];
      for (const project of projects) sets.set(project, { set, size, funded });
    });
    let entries = 0;
    const stated = ({ bits, point }: Portfolio): Omit<Variant, "usage"> => {
      const changes = differenceOf(problem, leader.bits, bits);
      entries +=
        changes.add.length + changes.drop.length + 3 * Object.keys(changes.choices ?? {}).length + point.length;
      // These are the search's own totals: the plain evaluator is too slow to run once for each project.
      return { ...changes, values: valuesOf(problem.instance, point) };
    };
    return (project) => {
      const interchangeable = sets.get(project);
      const explained = {
        ...why(project),
        ...whyThus(project),
        ...(interchangeable && { interchangeable }),
        flipped: null,
      };
      if (standingsOf(problem.instance)[project]) return explained;
      if (!this.reversals.wasSearched(leader, project) || entries > MOST_ENTRIES)
        return { ...explained, leftOut: true };
      const reversed = this.reversalOf(leader, project, interchangeable ? this.sets[interchangeable.set] : []);
      if (!reversed) return explained;
      const ways =
        problem.decisions.hasChoices && !funds(problem, leader, project)
          ? this.reversals.waysToFund(leader, project)
          : [];
      const near = ways.length > 1 ? nearMissOf(this.study, leader, project, reversed, ways) : undefined;
      return { ...explained, flipped: stated(reversed), ...(near && { nearMiss: stated(near) }) };
    };
  }

  /** The best reversal found, or the exchange of the project for one just like it where that is as good. */
  private reversalOf(leader: Portfolio, project: number, alike: number[]): Portfolio | undefined {
    const { problem, criteria } = this.study;
    const found = this.reversals.against(leader, project);
    const other = alike.find((each) => funds(problem, leader, each) !== funds(problem, leader, project));
    if (other === undefined || (found && weightedSum(criteria, found.point) > weightedSum(criteria, leader.point)))
      return found && aligned(problem.decisions, this.sets, found, leader, project);
    return exchanged(problem.decisions, leader, project, other);
  }
}
