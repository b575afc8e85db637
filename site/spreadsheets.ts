import { toCsv } from "../core/output/grid.ts";
import { resultGrids } from "../core/output/result/result-grids.ts";
import { toXlsx } from "../core/output/xlsx.ts";
import type { Result } from "../core/run/result/result.ts";
import { viewOf } from "../core/view/open.ts";
import type { ResultView } from "../core/view/result-view.ts";
import type { Spreadsheet } from "./report/download.ts";

export type Spreadsheets = Record<Spreadsheet, Uint8Array>;

export async function spreadsheetsOf(
  result: Result,
  view: ResultView | undefined = viewOf(result),
): Promise<Spreadsheets> {
  const grids = resultGrids(result, view);
  return { "result.xlsx": await toXlsx(grids), "projects.csv": new TextEncoder().encode(toCsv(grids[0])) };
}
