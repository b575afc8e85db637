import { toXlsx } from "../core/output/xlsx.ts";
import type { Result } from "../core/run/result/result.ts";
import { viewOf } from "../core/view/open.ts";
import type { ResultView } from "../core/view/result-view.ts";
import { spreadsheetsOf } from "./spreadsheets.ts";

export const PUBLISHED_FILES = ["result.json", "result.xlsx", "projects.csv", "index.html"] as const;

export async function renderReport(locals: App.Locals): Promise<string> {
  const { render } = await import("#renderer");
  return render("report", locals);
}

/** Loads and compiles what publishing needs, for a thread that would otherwise only wait for the search. */
export async function warmUp(): Promise<void> {
  const notice = { status: "running", errors: [], startedAt: new Date().toISOString() };
  await Promise.all([renderReport({ notice }), toXlsx([{ name: "Sheet", rows: [["title"], [1]] }])]);
}

/** The publish stage: a result as files. The page comes last, so that whoever stores them in order breaks no link. */
export async function publish(
  result: Result,
  view: ResultView | undefined = viewOf(result),
): Promise<Record<string, string | Uint8Array>> {
  return {
    "result.json": JSON.stringify(result),
    ...(await spreadsheetsOf(result, view)),
    "index.html": await renderReport({ result, view }),
  };
}
