import { strToU8, zipSync } from "fflate";
import { mailMergeGrid } from "../../core/output/result/mail-merge-grid.ts";
import { toXlsx } from "../../core/output/xlsx.ts";
import type { Result } from "../../core/run/result/result.ts";
import { feedbackOf, roundOf } from "../../core/view/feedback.ts";
import { viewOf } from "../../core/view/open.ts";
import type { ResultView } from "../../core/view/result-view.ts";
import { letterOf } from "./Letter.tsx";
import { MAIL_MERGE } from "./mark.ts";
import { fileNamesOf } from "./names.ts";

/** By file name: a page for each project, and a sheet for a mail merge. */
export async function feedbackFilesOf(view: ResultView): Promise<Record<string, Uint8Array>> {
  const [round, all] = [roundOf(view), feedbackOf(view)];
  const names = fileNamesOf(all.map(({ reference, name }) => reference ?? name));
  return {
    ...Object.fromEntries(all.map((feedback, j) => [names[j], strToU8(letterOf(round, feedback))])),
    [MAIL_MERGE]: await toXlsx([mailMergeGrid(view.data, round, all, names)]),
  };
}

/** The same as one file. Undefined where the result has no plan. */
export async function feedbackZipOf(result: Result): Promise<Uint8Array | undefined> {
  const view = viewOf(result);
  return view && zipSync(await feedbackFilesOf(view), { level: 3 });
}
