import { preamble } from "./text.ts";
import type { StatedModel } from "./types.ts";

const ROW_TYPES = { "<=": "L", ">=": "G", "=": "E" };

export const SENSE_NOTE =
  "The objective is to be maximised. MPS says so in OBJSENSE, which not every solver reads: GLPK refuses it, and CBC minimises. Give those the LP file.";

/** The model in free MPS, since the fixed form has no room for a number's every digit. */
export function toMps(model: StatedModel): string {
  const { objective, columns, rows } = model;
  const isMaximised = objective.sense === "max";
  const entries = columns.map((): string[] => []);
  for (const row of [objective, ...rows])
    row.columns.forEach((column, at) =>
      entries[column].push(`    ${columns[column].name} ${row.name} ${row.values[at]}`),
    );
  const lines = [
    isMaximised ? preamble(model, "*", SENSE_NOTE) : preamble(model, "*"),
    "NAME outrank FREE",
    isMaximised ? ["OBJSENSE", "    MAX"] : [],
    "ROWS",
    ` N ${objective.name}`,
    rows.map(({ name, relation }) => ` ${ROW_TYPES[relation]} ${name}`),
    "COLUMNS",
    "    MARKER 'MARKER' 'INTORG'",
    // A column exists only through its entries, and one that is in no row has a 0 in the objective.
    entries.flat(),
    "    MARKER 'MARKER' 'INTEND'",
    "RHS",
    rows.map(({ name, bound }) => `    RHS ${name} ${bound}`),
    "BOUNDS",
    columns.map(({ name }) => ` UP BOUND ${name} 1`),
    "ENDATA",
  ];
  return `${lines.flat().join("\n")}\n`;
}
