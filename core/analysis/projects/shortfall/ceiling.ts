import { sumOf } from "../../../instance/amounts.ts";
import { type Confidence, deviationOf } from "../../../model/confidence.ts";
import { type Constraint, usedIn } from "../../../model/constraint.ts";
import { type Decimal, exactSum, minus, nearestNumber, toNumber } from "../../../model/decimal.ts";
import { amountsOn } from "../../../model/joint-rows.ts";
import type { Problem } from "../../../model/problem.ts";
import { isAllOne, leastOf, LeastUse, openWaysOf } from "./least-use.ts";

/** The figures by which some ways of funding a project exceed a limit. `need` is more than `room`. */
export interface Gap {
  /** One limit, or those of all periods added up. */
  rows: Constraint[];
  /** The decisions that it rules out. */
  ways: number[];
  /** The least that they take themselves, and whether some take more. */
  own: number;
  ownVaries: boolean;
  /** The projects that must be funded with it and are counted, and whether they have a choice. */
  required: number[];
  requiredVaries: boolean;
  /** The least that it takes with those. Under a confidence: the least that a whole plan with it takes, margin included. */
  need: number;
  /** As the user counts it: less what the past has used, and with what carries over. */
  limit: number;
  /** What the must-dos take at the least, what running done work takes, and the most that other work can give back. */
  committed: number;
  upkeep: number;
  savings: number;
  /** The limit less the first two, plus the third. All three are 0 under a confidence, where `need` has them. */
  room: number;
  /** A plan may well leave less than that. */
  roomVaries: boolean;
}

/** A margin is worked out in floating point, so it must pass the limit by this part of the amounts involved. */
const SLACK = 1e-9;

/** One upper limit, or several added up, with the least that any plan puts on it. */
export class Ceiling {
  private readonly problem: Problem;
  private readonly rows: Constraint[];
  private readonly limit: Decimal;
  private readonly upkeep: Decimal;
  private readonly use: LeastUse;
  /** Under a confidence: Σ μ, Σ σ² and Σ σ. The total grows with each, so their least values bound it. */
  private readonly moments: LeastUse[];
  /** The limit less the upkeep, and as much more as floating point could be wrong by. */
  private readonly surelyPast: number;

  constructor(problem: Problem, musts: ReadonlySet<number>, rows: Constraint[]) {
    this.problem = problem;
    this.rows = rows;
    this.limit = exactSum(rows.map((row) => (row.max ? usedIn(row, row.max) : 0)));
    this.upkeep = exactSum(rows.map(({ upkeep }) => upkeep ?? 0));
    this.use = new LeastUse(problem, musts, amountsOn(rows));
    const [{ confidence, items, amounts }] = rows;
    const sumOver = (term: (amount: number, item: number) => number): LeastUse =>
      new LeastUse(problem, musts, new Map(items.map((item, at) => [item, term(amounts[at], item)])));
    this.moments = confidence
      ? [
          sumOver((amount, item) => amount * (1 + confidence.shift[item])),
          sumOver((amount, item) => (amount * confidence.spread[item]) ** 2),
          sumOver((amount, item) => amount * confidence.spread[item]),
        ]
      : [];
    const sizes = [this.limit, this.upkeep, this.use.committed, this.use.optional].map((each) =>
      Math.abs(toNumber(each)),
    );
    this.surelyPast = toNumber(minus(this.limit, this.upkeep)) + SLACK * sumOf(sizes);
  }

  /** Whether every plan that takes these decisions exceeds it. They are of different projects, none of them a must-do. */
  isPassedBy(ways: number[]): boolean {
    const [{ confidence }] = this.rows;
    const sums = this.moments.map((moment) => moment.taking(ways));
    return (confidence ? withContingency(confidence, sums) : this.use.taking(ways)) > this.surelyPast;
  }

  /** Those of a project's `ways` that this rules out, when the `required` projects come with it. Undefined if there are none. */
  gapOf(project: number, ways: number[], required: number[]): Gap | undefined {
    return this.moments.length > 0
      ? this.withMargin(project, ways, required)
      : this.onEstimates(project, ways, required);
  }

  private onEstimates(project: number, ways: number[], required: number[]): Gap | undefined {
    const { use, limit, upkeep } = this;
    const counted = use.adding(required);
    const brought = exactSum(counted.map((other) => use.ofProject(other)));
    const others = minus(use.optional, use.savingOf(project));
    const room = minus(limit, exactSum([upkeep, use.committed, others]));
    // Rounding to the nearest number keeps the order, so whatever is more as a number is more exactly.
    const most = toNumber(minus(room, brought));
    const over = ways.filter((way) => nearestNumber(use.of(way)) > most);
    if (over.length === 0 || room.digits < 0n) return undefined;
    // Must-dos or done work that give more than they take are one more saving.
    const takers = [use.committed, upkeep];
    const [committed, running] = takers.map((amount) => Math.max(0, toNumber(amount)));
    return {
      ...this.ownFigures(over, counted),
      need: toNumber(exactSum([leastOf(over.map((way) => use.of(way))), brought])),
      committed,
      upkeep: running,
      savings: 0 - toNumber(exactSum([others, ...takers.filter(({ digits }) => digits < 0n)])),
      room: toNumber(room),
      roomVaries: !use.isFirm,
    };
  }

  private withMargin(project: number, ways: number[], required: number[]): Gap | undefined {
    const { moments, use } = this;
    const [{ confidence }] = this.rows;
    if (!confidence) return undefined;
    const [limit, upkeep] = [this.limit, this.upkeep].map(toNumber);
    const counted = use.adding(required);
    const rest = moments.map((moment) => moment.beside(project, counted));
    const totalWith = (way: number): number =>
      upkeep +
      withContingency(
        confidence,
        moments.map((moment, at) => rest[at] + nearestNumber(moment.of(way))),
      );
    const slack = SLACK * (Math.abs(limit) + Math.abs(upkeep) + Math.abs(toNumber(moments[0].optional)));
    const over = ways.filter((way) => totalWith(way) > limit + slack);
    if (over.length === 0) return undefined;
    const need = Math.min(...over.map(totalWith));
    return {
      ...this.ownFigures(over, counted),
      need,
      committed: 0,
      upkeep: 0,
      savings: 0,
      room: limit,
      roomVaries: false,
    };
  }

  private ownFigures(
    ways: number[],
    required: number[],
  ): Pick<Gap, "rows" | "ways" | "own" | "ownVaries" | "required" | "requiredVaries" | "limit"> {
    const { problem, rows, use } = this;
    const amounts = ways.map((way) => use.of(way));
    return {
      rows,
      ways,
      own: nearestNumber(leastOf(amounts)),
      ownVaries: !isAllOne(amounts),
      required,
      requiredVaries: required.some((other) => !isAllOne(openWaysOf(problem, other).map((way) => use.of(way)))),
      limit: toNumber(this.limit),
    };
  }
}

/** A total with its margin, from the Σ μ, Σ σ² and Σ σ of what is funded. */
function withContingency(confidence: Confidence, [mean, squares, sum]: number[]): number {
  const { settled, z } = confidence;
  return settled.shifts + mean + z * deviationOf(confidence, settled.squares + squares, Math.max(0, settled.sum + sum));
}
