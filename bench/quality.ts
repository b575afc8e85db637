import type { Instance } from "../core/instance/instance.ts";
import { type Criteria, criteriaOf, type Point } from "../core/preference/criteria.ts";
import { SimdTable } from "../core/preference/simd-table.ts";
import type { Case } from "./cases.ts";

export interface Quality {
  /** The part of the reported front that no known portfolio is strictly preferred to. */
  precision: number;
  /** The part of the unbeaten portfolios that a reported one matches within every indifference threshold. */
  coverage: number;
  leaderUnbeaten: boolean;
}

export const TARGETS = { precision: 0.9, coverage: 0.8 };

export function meetsTargets({ precision, coverage }: typeof TARGETS): boolean {
  return precision >= TARGETS.precision && coverage >= TARGETS.coverage;
}

/** Measures fronts against known portfolios: a complete Pareto front, or else everything that any run found. */
export class Yardstick {
  readonly unbeaten: Point[];
  private readonly criteria: Criteria;
  private readonly known: SimdTable;

  constructor(instance: Instance, known: Point[]) {
    this.criteria = criteriaOf(instance);
    this.known = new SimdTable(this.criteria);
    for (const point of known) this.known.push(point);
    this.unbeaten = known.filter((point) => this.isUnbeaten(point));
  }

  /** `found` stands in where the case has no known answer. */
  static ofCase({ instance, best, front }: Case, found: Point[]): Yardstick {
    const signed = (total: number, k: number): number => (instance.objectives[k].goal === "min" ? -total : total);
    const known = front ?? (best === undefined ? undefined : [[best]]);
    return new Yardstick(instance, known?.map((totals) => Float64Array.from(totals, signed)) ?? found);
  }

  isUnbeaten(point: Point): boolean {
    this.known.query(point);
    return this.known.nextBeater(0) < 0;
  }

  measure(reported: Point[]): Quality {
    if (reported.length === 0) return { precision: 0, coverage: 0, leaderUnbeaten: false };
    const { indifference } = this.criteria;
    const isMatched = (y: Point): boolean =>
      reported.some((x) => x.every((total, k) => y[k] - total <= indifference[k]));
    return {
      precision: reported.filter((point) => this.isUnbeaten(point)).length / reported.length,
      coverage: this.unbeaten.length > 0 ? this.unbeaten.filter(isMatched).length / this.unbeaten.length : 1,
      leaderUnbeaten: this.isUnbeaten(reported[0]),
    };
  }
}

/** Each run's front, held against the other runs' fronts alone. Its `precision` is the part of it that stands. */
export function standingsOf(instance: Instance, fronts: Point[][]): Quality[] {
  return fronts.map((front, at) => new Yardstick(instance, fronts.toSpliced(at, 1).flat()).measure(front));
}
