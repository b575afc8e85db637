import { listOf, quote } from "../../instance/message.ts";
import { periodFinder } from "../layout/periods.ts";
import type { ProjectRows } from "../layout/project-rows.ts";
import type { Survey } from "../layout/survey.ts";
import { Refusal } from "../refusal.ts";
import type { Row } from "../sheet.ts";

/**
 * For a list with a row for each period: the function that sorts a project's rows into the plan's periods. A row with a cost must say its
 * period. A project whose rows all lie outside the plan would be free, so it is not among those returned.
 */
export function sortByPeriod(
  { table, calendar, byPeriod, leftOut }: Survey,
  projects: ProjectRows[],
  costColumns: number[],
  labelOf: (row: Row) => string,
): { projects: ProjectRows[]; rowsByPeriod?: (lines: Row[]) => Row[][] } {
  if (byPeriod === undefined || !calendar) return { projects };
  const find = periodFinder(calendar.periods);
  const known = new Map<string, number>();
  function periodOf({ cells }: Row): number {
    const text = cells[byPeriod ?? -1]?.text ?? "";
    const t = known.get(text) ?? find(text);
    known.set(text, t);
    return t;
  }
  const inPlan = projects.filter(({ all }) => all.some((row) => periodOf(row) >= 0 || !row.cells[byPeriod]));
  if (inPlan.length === 0) {
    const message = `No row is in ${listOf(calendar.periods, 12, "or")}. Spell the periods as this column does, or name none.`;
    throw new Refusal({
      message,
      code: "noRowInPeriods",
      where: table.place(table.header, byPeriod),
      remedies: [{ purpose: "name other periods", setting: "periods" }],
    });
  }
  const isKept = new Set(inPlan);
  for (const project of projects) {
    for (const row of project.all.filter((each) => periodOf(each) < 0)) {
      const [text, label] = [row.cells[byPeriod]?.text, labelOf(row)];
      if (!isKept.has(project)) {
        leftOut.set(row, "filtered");
        table.warn(row, byPeriod, `${quote(label)} has no row in the plan's periods, so it was left out.`, {
          code: "outsidePeriods",
          text: label,
        });
      } else if (!costColumns.some((column) => row.cells[column])) continue;
      else if (text === undefined)
        table.error(row, byPeriod, `This row of ${quote(label)} has a cost but no period.`, {
          code: "noPeriod",
          text: label,
          advice: "Enter one.",
        });
      else
        table.warn(
          row,
          byPeriod,
          `${quote(text)} is none of the plan's periods, so what ${quote(label)} spends then is not counted.`,
          { code: "otherPeriod", text: label },
        );
    }
  }
  return {
    projects: inPlan,
    rowsByPeriod: (lines) => calendar.periods.map((_, t) => lines.filter((row) => periodOf(row) === t)),
  };
}
