import type { Instance } from "../core/instance/instance.ts";
import { type Criteria, criteriaOf, type Point } from "../core/preference/criteria.ts";
import { SimdTable } from "../core/preference/simd-table.ts";

export interface Quality {
  /** The part of the reported front that no known portfolio is strictly preferred to. */
  precision: number;
  /** The part of the unbeaten portfolios that a reported one matches within every indifference threshold. */
  coverage: number;
  leaderUnbeaten: boolean;
}

export function meetsTargets({ precision, coverage }: Quality): boolean {
  return precision >= 0.9 && coverage >= 0.8;
}

/** Measures fronts against known portfolios: a complete Pareto front, or else everything that any run found. */
export class Yardstick {
  private readonly criteria: Criteria;
  private readonly known: SimdTable;
  private readonly unbeaten: Point[];

  constructor(instance: Instance, known: Point[]) {
    this.criteria = criteriaOf(instance);
    this.known = new SimdTable(this.criteria);
    for (const point of known) this.known.push(point);
    this.unbeaten = known.filter((point) => this.isUnbeaten(point));
  }

  static ofTotals(instance: Instance, front: number[][]): Yardstick {
    const signed = (total: number, k: number): number => (instance.objectives[k].goal === "min" ? -total : total);
    return new Yardstick(
      instance,
      front.map((totals) => Float64Array.from(totals, signed)),
    );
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
