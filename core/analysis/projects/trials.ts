import { type Bound, brokenBounds, rowsTouchedBy } from "../../model/broken-bounds.ts";
import { constraintWording } from "../../model/describe.ts";
import type { Portfolio } from "../../model/portfolio.ts";
import { State } from "../../model/state.ts";
import type { Point } from "../../preference/criteria.ts";
import { displaces, type Relation, relation } from "../../preference/relations.ts";
import { exactPoints } from "../../proofs/rivals.ts";
import type { Study } from "../study.ts";

/** The leader with some decisions reversed: what that breaks, or else its totals and whether it is preferred to the leader. */
export interface Trial {
  broken: Bound[];
  point?: Point;
  isPreferred: boolean;
}

const MOST_NAMED = 4;

/** Tries small changes to the leader, which is the evidence for most reasons. */
export class Trials {
  private readonly study: Study;
  private readonly state: State;
  private readonly word: ReturnType<typeof constraintWording>;
  private readonly exactPoint: (portfolio: Portfolio) => Point;
  private readonly own: Point;

  constructor(study: Study, leader: Portfolio) {
    this.study = study;
    this.state = new State(study.problem);
    this.state.load(leader.bits);
    this.word = constraintWording(study.problem.instance);
    this.exactPoint = exactPoints(study.problem);
    this.own = this.exactPoint(leader);
  }

  reversing(...decisions: number[]): Trial {
    const { state } = this;
    for (const decision of decisions) state.flip(decision);
    const broken = brokenBounds(state, rowsTouchedBy(state.problem, decisions));
    const portfolio = broken.length === 0 ? state.snapshot() : undefined;
    for (const decision of decisions) state.flip(decision);
    return { broken, point: portfolio?.point, isPreferred: portfolio !== undefined && this.isPreferred(portfolio) };
  }

  /** Whether a bound is a resource's max, which other projects could make room under. */
  isOverrun({ row, side }: Bound): boolean {
    return side === "max" && this.study.problem.constraints[row].source.kind === "resource";
  }

  /** What stands in the way of all these trials: the limits of those that only lack room, or else the rules. */
  obstacles(trials: Trial[]): { lacksRoom: boolean; because: string[] } {
    const crowded = trials.filter(({ broken }) => broken.every((bound) => this.isOverrun(bound)));
    const bounds =
      crowded.length > 0
        ? crowded.flatMap(({ broken }) => broken)
        : trials.flatMap(({ broken }) => broken).filter((bound) => !this.isOverrun(bound));
    return { lacksRoom: crowded.length > 0, because: named(bounds, (bound) => this.inWords(bound)) };
  }

  inWords({ row, side }: Bound): string {
    return this.word(this.study.problem.constraints[row], side);
  }

  private isPreferred(portfolio: Portfolio): boolean {
    const { problem, criteria } = this.study;
    if (criteria.rule !== "outranking") return displaces(criteria, portfolio.point, this.own);
    const { valueMargin, unitsPerValue } = problem;
    const relationAt = (sign: number): Relation =>
      relation(
        criteria,
        portfolio.point.map((total, k) => total + (sign * 2 * valueMargin[k]) / unitsPerValue[k]),
        this.own,
      );
    // Exact totals are dear, and only matter where rounding could cross a threshold.
    const kind =
      relationAt(1) === relationAt(-1) ? relationAt(0) : relation(criteria, this.exactPoint(portfolio), this.own);
    return kind === "strict" || kind === "weak" || kind === "kPreference";
  }
}

/** The first few causes in words, each once. */
export function named<Cause>(causes: Cause[], inWords: (cause: Cause) => string): string[] {
  const parts = new Set<string>();
  for (const cause of causes) {
    const part = inWords(cause);
    if (parts.has(part)) continue;
    if (parts.size === MOST_NAMED) return [...parts, "and more"];
    parts.add(part);
  }
  return [...parts];
}
