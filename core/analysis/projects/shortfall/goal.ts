import { type Constraint, usedIn } from "../../../model/constraint.ts";
import { type Amount, type Decimal, exactSum, minus, nearestNumber, times } from "../../../model/decimal.ts";
import { amountsOn } from "../../../model/joint-rows.ts";
import type { Problem } from "../../../model/problem.ts";
import type { Clashes } from "./clashes.ts";
import { isAllOne, leastOf, LeastUse, openWaysOf } from "./least-use.ts";

/** The figures by which every plan with a project misses a target or a minimum. They are as that counts them. */
export interface Miss {
  row: Constraint;
  /** The target or the minimum, and the nearest to it that a plan with the project can come. */
  asked: number;
  best: number;
  /** The kindest that the project adds itself, and whether some ways add otherwise. */
  own: number;
  ownVaries: boolean;
  /** The projects that must be funded with it, and count against it. */
  required: number[];
  /** The projects that would help, but cannot be funded beside it. */
  barred: number[];
  /** What bars them, or rules out some ways to fund the project. */
  within: Constraint[];
  /** `best` counts nothing of the projects that no plan can fund. */
  omitsImpossible: boolean;
}

export interface Setting {
  problem: Problem;
  musts: ReadonlySet<number>;
  clashes: Clashes;
  /** Whether it is proved that no plan funds a project. */
  isImpossible: (project: number) => boolean;
}

/** Only so many of the most helpful projects are tried beside each one, which keeps the work linear. */
const MOST_TRIED = 20;

/** A target or a minimum. Its amounts are signed so that less is better, and help is negative. */
export class Goal {
  private readonly setting: Setting;
  private readonly row: Constraint;
  private readonly sign: number;
  private readonly bound: Amount;
  private readonly use: LeastUse;
  private readonly helpers: number[];
  /** All the help of the projects that no plan can fund. */
  private readonly lost: Decimal;

  constructor(setting: Setting, row: Constraint) {
    const { problem, musts, isImpossible } = setting;
    this.setting = setting;
    this.row = row;
    const sign = (this.sign = row.min ? -1 : 1);
    this.bound = times(row.min ?? row.max ?? 0, sign);
    const amounts = new Map([...amountsOn([row])].map(([item, amount]) => [item, times(amount, sign)]));
    const use = (this.use = new LeastUse(problem, musts, amounts));
    const helpers = use.savers();
    this.helpers = helpers.filter((other) => !isImpossible(other)).slice(0, MOST_TRIED);
    this.lost = exactSum(helpers.filter(isImpossible).map((other) => use.ofProject(other)));
  }

  /** Figures that rule out all these ways to fund a project, on as few grounds as were found. */
  missOf(project: number, ways: number[], required: number[]): Miss | undefined {
    const { use, row, setting } = this;
    const { problem, clashes } = setting;
    let grounds: Grounds = { ways, required: [], barred: [], within: [], omitsImpossible: false };
    const adding = (more: Partial<Grounds>): Miss | undefined =>
      this.missOn(project, (grounds = { ...grounds, ...more }));
    const plain = adding({}) ?? adding({ required: use.adding(required) });
    if (plain) return plain;

    const fitting = ways.filter((way) => !clashes.of([way], row));
    if (fitting.length === 0) return undefined;
    const kindest = leastOf(fitting.map((way) => use.of(way)));
    // A way that does not fit, and would do no better than one that does, needs no mention.
    const tempting = ways.filter((way) => nearestNumber(minus(use.of(way), kindest)) < 0);
    const narrowed = adding({
      ways: ways.filter((way) => !tempting.includes(way)),
      within: tempting.flatMap((way) => clashes.of([way], row) ?? []),
    });
    if (narrowed) return narrowed;

    const helpers = this.helpers.filter((other) => other !== project);
    if (!this.missOn(project, { ...grounds, barred: helpers, omitsImpossible: true })) return undefined;
    for (const other of helpers) {
      const rows = clashes.between(ways, openWaysOf(problem, other), row);
      const miss = rows && adding({ barred: [...grounds.barred, other], within: [...grounds.within, ...rows] });
      if (miss) return miss;
    }
    return adding({ omitsImpossible: true });
  }

  private missOn(project: number, { ways, ...grounds }: Grounds): Miss | undefined {
    const { use, row, sign, setting } = this;
    const owns = ways.map((way) => use.of(way));
    const isOmitted = grounds.omitsImpossible && setting.isImpossible(project);
    const forgone = exactSum([
      isOmitted ? 0 : use.savingOf(project),
      grounds.omitsImpossible ? this.lost : 0,
      ...grounds.barred.map((other) => use.ofProject(other)),
    ]);
    const brought = grounds.required.map((other) => use.ofProject(other));
    const least = minus(exactSum([leastOf(owns), use.committed, use.optional, ...brought]), forgone);
    const excess = minus(least, this.bound);
    if (excess.digits <= 0n) return undefined;
    const counted = (amount: Amount): number => (sign * nearestNumber(amount)) / nearestNumber(row.scale ?? 1) + 0;
    const asked = this.asked();
    return {
      ...grounds,
      row,
      asked: nearestNumber(asked),
      best: counted(exactSum([times(times(asked, row.scale ?? 1), sign), excess])),
      own: counted(leastOf(owns)),
      ownVaries: !isAllOne(owns),
    };
  }

  /** A target as it was set, or a minimum less what the past has used. */
  private asked(): Amount {
    const { row, setting } = this;
    if (row.source.kind === "objective") return setting.problem.instance.objectives[row.source.index].target ?? 0;
    return row.min ? usedIn(row, row.min) : 0;
  }
}

type Grounds = Pick<Miss, "required" | "barred" | "within" | "omitsImpossible"> & { ways: number[] };
