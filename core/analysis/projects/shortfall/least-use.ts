import { decisionsOfProject } from "../../../model/decisions.ts";
import { type Amount, type Decimal, exactSum, nearestNumber } from "../../../model/decimal.ts";
import type { Problem } from "../../../model/problem.ts";

/** The decisions of a project that neither its standing nor its prerequisites' timing rules out. */
export function openWaysOf({ decisions, fixed }: Problem, project: number): number[] {
  return decisionsOfProject(decisions, project).filter((decision) => fixed[decision] !== 0);
}

/** The least that any plan can make of a sum over items, each project taking its kindest choice whatever the others do. */
export class LeastUse {
  /** What the must-dos bring at the least. */
  readonly committed: Decimal;
  /** All the negative amounts of other projects, and of interactions. */
  readonly optional: Decimal;
  /** No choice of a must-do's, and no interaction, can add to `committed`. */
  readonly isFirm: boolean;
  /** `committed` + `optional`, to the nearest number. */
  private readonly base: number;
  private readonly projectOf: Int32Array;
  private readonly saving: number[] = [];
  private readonly amounts: Map<number, Amount>;
  private readonly least = new Map<number, Amount>();

  constructor(problem: Problem, musts: ReadonlySet<number>, amounts: Map<number, Amount>) {
    this.amounts = amounts;
    const [committed, optional]: Amount[][] = [[], []];
    let isFirm = true;
    for (const [item, amount] of amounts) {
      if (item >= problem.decisionCount) {
        if (nearestNumber(amount) < 0) optional.push(amount);
        else isFirm = false;
        continue;
      }
      const project = problem.projectOf[item];
      if (this.least.has(project)) continue;
      const ways = openWaysOf(problem, project).map((decision) => this.of(decision));
      const least = leastOf(ways);
      this.least.set(project, least);
      if (musts.has(project)) {
        committed.push(least);
        isFirm &&= isAllOne(ways);
      } else if (nearestNumber(least) < 0) {
        optional.push(least);
        this.saving.push(project);
      }
    }
    this.committed = exactSum(committed);
    this.optional = exactSum(optional);
    this.isFirm = isFirm;
    this.base = nearestNumber(exactSum([this.committed, this.optional]));
    this.projectOf = problem.projectOf;
  }

  of(decision: number): Amount {
    return this.amounts.get(decision) ?? 0;
  }

  /** The least that a project brings if it is funded. */
  ofProject(project: number): Amount {
    return this.least.get(project) ?? 0;
  }

  /** The part of `optional` that is a project's own. */
  savingOf(project: number): Amount {
    return nearestNumber(this.ofProject(project)) < 0 ? this.ofProject(project) : 0;
  }

  /** The projects that have a part in `optional`, the largest first. */
  savers(): number[] {
    const least = new Map(this.saving.map((project) => [project, nearestNumber(this.ofProject(project))]));
    return [...least].sort((a, b) => a[1] - b[1]).map(([project]) => project);
  }

  /** In floating point: the least that a plan makes of the sum if it takes these decisions, none of them a must-do's. */
  taking(ways: number[]): number {
    return ways.reduce(
      (sum, way) => sum + nearestNumber(this.of(way)) - nearestNumber(this.savingOf(this.projectOf[way])),
      this.base,
    );
  }

  /** Those of the projects that are sure to add to the sum. */
  adding(projects: number[]): number[] {
    return projects.filter((project) => nearestNumber(this.ofProject(project)) > 0);
  }

  /** The least that all else brings, in a plan that has a project and those that it requires. */
  beside(project: number, required: number[]): number {
    const brought = this.adding(required).map((other) => this.ofProject(other));
    return nearestNumber(exactSum([this.committed, this.optional, ...brought])) - nearestNumber(this.savingOf(project));
  }
}

export function leastOf(amounts: Amount[]): Amount {
  return amounts.reduce((least, each) => (nearestNumber(each) < nearestNumber(least) ? each : least), amounts[0] ?? 0);
}

export function isAllOne(amounts: Amount[]): boolean {
  return amounts.every((amount) => nearestNumber(amount) === nearestNumber(amounts[0]));
}
