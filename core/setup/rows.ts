/** A describing row that says something of the objective or the resource in each of its columns. */
export interface MeasureRow {
  /** The key that it sets. */
  key: string;
  of: ("objectives" | "resources")[];
  /** How its cells are read. A bound is a number or a percentage, and amounts may be a list by period. */
  cell: "amounts" | "number" | "bound" | "goal" | "range" | "flag" | "text";
  /** A cell of it in any other column is passed over. Otherwise that is an error. */
  isLenient?: boolean;
}

const THRESHOLD = { of: ["objectives"], cell: "bound" } satisfies Partial<MeasureRow>;

/** By the word in the row's first cell. A `limit` makes its column a resource, and a `weight` an objective. */
export const MEASURE_ROWS = {
  limit: { key: "max", of: ["resources"], cell: "amounts" },
  weight: { key: "weight", of: ["objectives"], cell: "number" },
  goal: { key: "goal", of: ["objectives"], cell: "goal" },
  target: { key: "target", of: ["objectives"], cell: "number" },
  reach: { key: "reach", of: ["objectives"], cell: "number" },
  indifference: { key: "indifference", ...THRESHOLD },
  preference: { key: "preference", ...THRESHOLD },
  veto: { key: "veto", ...THRESHOLD },
  discount: { key: "discount", of: ["objectives"], cell: "bound", isLenient: true },
  carryover: { key: "carryOver", of: ["resources"], cell: "flag", isLenient: true },
  escalation: { key: "escalation", of: ["resources"], cell: "bound" },
  pricesof: { key: "pricesOf", of: ["resources"], cell: "text" },
  range: { key: "range", of: ["resources", "objectives"], cell: "range" },
  confidence: { key: "confidence", of: ["resources"], cell: "bound" },
  unit: { key: "unit", of: ["resources", "objectives"], cell: "text", isLenient: true },
} satisfies Record<string, MeasureRow>;

export type MeasureRowLabel = keyof typeof MEASURE_ROWS;

/** Every word that may start a describing row. "recurring" says how a column is read, and the rest are about the whole table. */
export const ROW_LABELS = [
  ...(Object.keys(MEASURE_ROWS) as MeasureRowLabel[]),
  "recurring",
  "period",
  "decimal",
  "steady",
  "rule",
  "atline",
] as const;

export type RowLabel = (typeof ROW_LABELS)[number];
