import { preamble, wrapped } from "./text.ts";
import type { StatedModel, Terms } from "./types.ts";

/** The model in CPLEX's LP format. Each number is the shortest text that reads back as the same double. */
export function toLp(model: StatedModel): string {
  const { objective, rows } = model;
  const names = model.columns.map(({ name }) => name);
  // The format has no empty sum, and a row without terms may still be one that no plan meets.
  const termsOf = ({ columns, values }: Terms): string[] =>
    columns.length === 0
      ? [`0 ${names[0]}`]
      : columns.map((column, at) => `${values[at] < 0 ? "-" : "+"} ${Math.abs(values[at])} ${names[column]}`);
  const lines = [
    preamble(model, "\\"),
    objective.sense === "max" ? "Maximize" : "Minimize",
    wrapped([`${objective.name}:`, ...termsOf(objective)], " "),
    "Subject To",
    rows.flatMap((row) => wrapped([`${row.name}:`, ...termsOf(row), `${row.relation} ${row.bound}`], " ")),
    "Binaries",
    wrapped(names, " "),
    "End",
  ];
  return `${lines.flat().join("\n")}\n`;
}
