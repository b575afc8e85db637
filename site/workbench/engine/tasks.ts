import { writeSetup } from "../../../core/input/setup.ts";
import type { Instance } from "../../../core/instance/instance.ts";
import { type ChoicesFile, readChoices } from "../../../core/learning/choices.ts";
import { learn, type Learned } from "../../../core/learning/learn.ts";
import { toXlsx } from "../../../core/output/grid.ts";
import { instanceGrids } from "../../../core/output/instance-grids.ts";
import { reportHtml } from "../../report/html.ts";
import { spreadsheetsOf } from "../../spreadsheets.ts";
import { openFile, openReport } from "./opening.ts";
import { readFile, viewFile } from "./reading.ts";
import { continuationOf } from "./warm-start.ts";

/** All that may take long, other than the search. The page asks a worker for it by name. */
export const TASKS = {
  openFile,
  openReport,
  readFile,
  viewFile,
  continuationOf,
  reportHtml,
  spreadsheetsOf,
  writeSetup,
  workbookOf: (instance: Instance): Promise<Uint8Array> => toXlsx(instanceGrids(instance)),
  learn(instance: Instance, file: ChoicesFile): Learned {
    const { choices, errors } = readChoices(file, instance);
    if (errors.length > 0) throw new Error(errors[0].message);
    return learn(instance, choices);
  },
};

export type Tasks = typeof TASKS;
