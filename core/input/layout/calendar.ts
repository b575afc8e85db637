import { type NamedPlace, quote } from "../../instance/message.ts";
import { placeOfSetting } from "../../setup/places.ts";
import type { Setup } from "../../setup/setup.ts";
import { folded } from "../../setup/text.ts";
import { Refusal } from "../refusal.ts";
import { filledCells, type Row } from "../sheet.ts";
import { isPeriod } from "../table/cells.ts";
import type { Table } from "../table/table.ts";
import { countPeriods, periodFinder, periodIn, periodsAmong } from "./periods.ts";
import { type Series, seriesOf } from "./series.ts";

export interface Calendar {
  periods: string[];
  series: Series[];
  /** Where the periods were given. */
  where: NamedPlace;
}

/** The periods that the setup or the Settings sheet gives. */
export interface StatedPeriods {
  names: string[];
  where: NamedPlace;
}

export function periodsOfSetup({ periods }: Setup): StatedPeriods | undefined {
  return periods && { names: periods, where: placeOfSetting("periods", periods) };
}

/** Each column belongs to the one period that its title has as words. `named` are the titles that the user has used. */
export function calendarOf(table: Table, { names, where }: StatedPeriods, named: string[]): Calendar {
  const periods = periodsStated(table.titles, { names, where });
  const periodOf = periodFinder(periods);
  return { periods, series: seriesOf(table, periods, (at) => periods[periodOf(table.titles[at])], named), where };
}

/** From a describing row that has each column's period in it. */
export function calendarOfRow(table: Table, row: Row, labelColumn: number, named: string[]): Calendar {
  // Beside years, any other text in the row is a remark.
  const hasYears = filledCells(row).some(isPeriod);
  const periodAt = (column: number, cell = row.cells[column]): string | undefined =>
    column === labelColumn || (hasYears && cell && !isPeriod(cell)) ? undefined : cell?.text;
  const periods = periodsAmong([...row.cells.keys()].map((column) => periodAt(column)));
  return { periods, series: seriesOf(table, periods, periodAt, named), where: table.place(row) };
}

/** "FY27..FY29" is those two and the ones between, by counting or else by the order of the columns. */
export function periodsStated(titles: string[], { names, where }: StatedPeriods): string[] {
  return names.flatMap((text) => {
    const ends = text.split("..").map((end) => end.trim());
    if (ends.length === 1) return [text];
    const counted = countPeriods(ends[0], ends[1]);
    if (counted.length > 0 && ends.length === 2) return counted;
    const titled = periodsAmong(titles.map(periodIn));
    const [first, last] = ends.map((end) => titled.map(folded).indexOf(folded(end)));
    if (first >= 0 && last >= first && ends.length === 2) return titled.slice(first, last + 1);
    throw new Refusal({
      message: `It is not clear which periods ${quote(text)} means. List them, with commas between.`,
      code: "unclearPeriods",
      where,
    });
  });
}
