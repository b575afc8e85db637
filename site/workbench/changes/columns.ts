import type { PreviewColumn } from "../../../core/input/preview-columns.ts";
import { type ColumnName, COUNT } from "../../../core/setup/entries.ts";
import { folded, keyword } from "../../../core/setup/text.ts";

/** The column that the reader took a name for. The page's own entries use the name that leaves no doubt. */
export function columnCalled(columns: PreviewColumn[], name: ColumnName): PreviewColumn | undefined {
  return columns.find((column) => column.name === name) ?? columns.find(({ aliases }) => aliases.includes(name));
}

/** One of the columns by year that a name calls all together. */
export function seriesCalled(columns: PreviewColumn[], name: ColumnName): PreviewColumn | undefined {
  return columns.find(({ series }) => series && keyword(series.stem) === keyword(name));
}

/** The columns by year that hold a resource's costs. */
export function yearsOf(columns: PreviewColumn[], resource: string | undefined): PreviewColumn[] {
  return columns.filter((column) => column.series && column.resource === resource);
}

export function isNameOf(columns: PreviewColumn[], name: ColumnName, { letter }: PreviewColumn): boolean {
  return columnCalled(columns, name)?.letter === letter;
}

export function objectiveIdOf(columns: PreviewColumn[], name: ColumnName): string {
  return columnCalled(columns, name)?.id ?? (folded(name) === COUNT ? COUNT : name);
}

export function resourceIdOf(columns: PreviewColumn[], name: ColumnName): string {
  return (seriesCalled(columns, name) ?? columnCalled(columns, name))?.resource ?? objectiveIdOf(columns, name);
}

export function titleOf({ title, letter }: PreviewColumn): string {
  return title || `Column ${letter}`;
}

/** What the page calls whatever a name stands for. */
export function titleCalled(columns: PreviewColumn[], name: ColumnName): string {
  const column = columnCalled(columns, name);
  if (column) return titleOf(column);
  return folded(name) === COUNT ? "Number of projects" : name;
}

export function columnChoices(columns: PreviewColumn[]): (readonly [PreviewColumn, string])[] {
  return columns.flatMap((column) => (column.kind === "empty" ? [] : [[column, titleOf(column)] as const]));
}
