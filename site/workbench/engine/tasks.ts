import { type PlanFile, writePlanFile } from "../../../core/input/plan-file.ts";
import { type PreviewColumn, vocabularyOfColumns } from "../../../core/input/preview-columns.ts";
import { readScoreSheet } from "../../../core/input/score-sheet.ts";
import { writeSetup } from "../../../core/input/setup-file.ts";
import type { Instance } from "../../../core/instance/instance.ts";
import type { LogEntry } from "../../../core/instance/log.ts";
import { type ChoicesFile, readChoices } from "../../../core/learning/choices.ts";
import { learn, type Learned } from "../../../core/learning/learn.ts";
import { instanceGrids } from "../../../core/output/instance-grids.ts";
import { logGrids } from "../../../core/output/log-grid.ts";
import { scoreSheetGrids } from "../../../core/output/score-sheet.ts";
import { toXlsx } from "../../../core/output/xlsx.ts";
import type { Result } from "../../../core/run/result/result.ts";
import type { Criterion } from "../../../core/setup/scoring.ts";
import type { Setup } from "../../../core/setup/setup.ts";
import { spreadsheetsOf } from "../../spreadsheets.ts";
import { compareExports } from "./next-export/comparison.ts";
import { openFile, openReport } from "./opening.ts";
import { viewFile } from "./reading.ts";
import { rereadFile, withSetupFile } from "./rereading.ts";
import { prepareSearch } from "./searching.ts";

/** All that may take long, other than the search. The page asks a worker for it by name. */
export const TASKS = {
  openFile,
  openReport,
  viewFile,
  rereadFile,
  withSetupFile,
  compareExports,
  prepareSearch,
  writePlanFile: (planFile: PlanFile, columns: PreviewColumn[], formerColumns: PreviewColumn[] = []): Uint8Array =>
    writePlanFile(planFile, vocabularyOfColumns(columns), vocabularyOfColumns(formerColumns)),
  // These three load late. A worker that only searches needs none of them, and Node cannot load the report's components.
  slidesOf: async (result: Result): Promise<Uint8Array | undefined> =>
    (await import("../../slides/slides.ts")).slidesOf(result),
  reportHtml: async (blank: string, result: Result): Promise<string> =>
    (await import("../../report/html.ts")).reportHtml(blank, result),
  feedbackZipOf: async (result: Result): Promise<Uint8Array | undefined> =>
    (await import("../../feedback/feedback.ts")).feedbackZipOf(result),
  spreadsheetsOf,
  scoreSheetOf: (instance: Instance, criteria: Criterion[]): Promise<Uint8Array> =>
    toXlsx(scoreSheetGrids(instance, criteria)),
  readScoreSheet,
  // A saved setup is for any export, and what was settled of the projects holds for only one.
  writeSetup: ({ successors: _successors, ...setup }: Setup, columns: PreviewColumn[]): string =>
    writeSetup(setup, vocabularyOfColumns(columns)),
  workbookOf: (instance: Instance, log?: LogEntry[]): Promise<Uint8Array> =>
    toXlsx([...instanceGrids(instance), ...logGrids(log)]),
  learn(instance: Instance, file: ChoicesFile): Learned {
    const { choices, errors } = readChoices(file, instance);
    if (errors.length > 0) throw new Error(errors[0].message);
    return learn(instance, choices);
  },
};

export type Tasks = typeof TASKS;
