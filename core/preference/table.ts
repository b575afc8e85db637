import { credibility } from "./credibility.ts";
import type { Criteria, Point } from "./criteria.ts";
import { beats } from "./relations.ts";

/** Points that one query point is compared with, all at once. */
export interface Table {
  push(point: Point): void;
  swap(a: number, b: number): void;
  /** Sets the point that the calls below compare with. */
  query(point: Point): void;
  /** The first point from `from` on that is strictly preferred to the query, or -1. */
  nextBeater(from: number): number;
  /** σ(query, point) and σ(point, query) for each point. The arrays may be reused by the next call. */
  credibilities(): { forward: ArrayLike<number>; back: ArrayLike<number> };
}

export type TableMaker = (criteria: Criteria) => Table;

/** For small sets and for browsers. `SimdTable` gives the same answers several times faster. */
export const plainTable: TableMaker = (criteria) => {
  const points: Point[] = [];
  let query: Point = new Float64Array(criteria.count);
  return {
    push: (point) => void points.push(point),
    swap: (a, b) => void ([points[a], points[b]] = [points[b], points[a]]),
    query: (point) => void (query = point),
    nextBeater(from) {
      for (let at = from; at < points.length; at++) if (beats(criteria, points[at], query)) return at;
      return -1;
    },
    credibilities: () => ({
      forward: points.map((point) => credibility(criteria, query, point)),
      back: points.map((point) => credibility(criteria, point, query)),
    }),
  };
};
