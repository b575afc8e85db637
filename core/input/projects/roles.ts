import type { Reading } from "../../validation/validate.ts";
import { keyword } from "../../setup/text.ts";
import { columnsUsedBy } from "../layout/formula.ts";
import type { Cell, Row } from "../sheet.ts";
import type { Layout } from "./entries.ts";
import { oneOffColumnsOf, recurringColumnsOf } from "./measures.ts";

export type Roles = Record<string, (number | undefined)[]>;

/** Says what each column was taken for. One that the instance does not repeat keeps its cells, for the results, unless it is `withheld`. */
export function describeColumns(
  layout: Layout,
  projects: Row[][],
  others: Roles,
  withheld: number[],
): Reading["columns"] {
  const { survey, measures, known, groupings } = layout;
  const { table, outline } = survey;
  const roles: Roles = {
    ...Object.fromEntries(Object.entries(known).map(([role, column]) => [role, [column]])),
    ...others,
    period: [survey.byPeriod],
    formula: [...survey.formulas.values()].flatMap(columnsUsedBy),
    outline: outline && !outline.isDoubtful && !others.name.includes(outline.column) ? [outline.column] : [],
    resource: measures.resources.flatMap(oneOffColumnsOf),
    recurring: measures.resources.flatMap(recurringColumnsOf),
    objective: measures.objectives.map(({ column }) => column),
    group: [...groupings.columns.values()],
  };
  const width = projects.reduce((most, [{ cells }]) => Math.max(most, cells.length), table.titles.length);
  return Array.from({ length: width }, (_, column) => column).flatMap((column) => {
    const role = Object.keys(roles).filter((each) => roles[each].includes(column));
    const cells =
      withheld.includes(column) || isRepeated(layout, projects, column, role)
        ? undefined
        : projects.map((lines) => valueOf(lines.flatMap((row) => row.cells[column] ?? [])));
    if (!table.titles[column] && role.length === 0 && !cells?.some((cell) => cell !== null)) return [];
    survey.roles.set(column, role);
    return {
      name: table.titles[column] || table.label(column),
      role: role.join(" and ") || "not used",
      ...(cells && { cells }),
    };
  });
}

/** Whether the decisions show this column under its own title, and as it was given. */
function isRepeated(
  { survey, measures, amountsAt }: Layout,
  projects: Row[][],
  column: number,
  roles: string[],
): boolean {
  const measured = [...measures.resources, ...measures.objectives].filter((each) => each.column === column);
  if (roles.includes("recurring")) return false;
  if (measured.length > 0) {
    const amounts = amountsAt(column);
    const isChanged =
      amounts.scale !== undefined ||
      amounts.isNegated ||
      measured.some(({ isRank, isTimesCost }) => isRank || isTimesCost);
    return !isChanged && !projects.some((lines) => lines.some((row) => amounts.isUnusable(row)));
  }
  if (roles.includes("group"))
    return projects.every((lines) => new Set(lines.flatMap(({ cells }) => cells[column]?.text ?? [])).size < 2);
  return ["id", "name", "status"].some((role) => roles.includes(role) && keyword(survey.table.titles[column]) === role);
}

/** A number stays one unless that would change how it looks, as it would "007". */
function valueOf(cells: Cell[]): string | number | null {
  const text = cells.length < 2 ? cells[0]?.text : [...new Set(cells.map((cell) => cell.text))].join("; ");
  if (text === undefined) return null;
  return text.length < 17 && Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}
