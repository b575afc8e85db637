import type { Instance } from "../../core/instance/instance.ts";
import type { LogEntry } from "../../core/instance/log.ts";
import type { Message } from "../../core/instance/message.ts";
import type { Previous } from "../../core/instance/previous.ts";
import type { Difference } from "../../core/model/difference.ts";
import type { Result } from "../../core/run/result/result.ts";
import type { Setup } from "../../core/setup/setup.ts";
import type { PackedResult } from "../../core/view/packed.ts";
import type { Totals } from "../../core/view/plan.ts";
import type { NearestProps } from "../report/NearestPlan.tsx";
import type { Reports } from "./changes/progress.ts";
import type { Comparison } from "./engine/next-export/comparison.ts";
import type { Verdict } from "./engine/next-export/pairing.ts";
import type { Source } from "./engine/opening.ts";
import type { Viewed } from "./engine/reading.ts";

export interface OpenFile {
  name: string;
  /** Not a Blob, which WebKit's workers cannot read when the page comes from disk. */
  bytes: Uint8Array;
  /** The page made the file, from pasted cells, an example, a report or a plan file, so the user may have no copy of it. */
  isOurs: boolean;
  viewed: Viewed;
  /** The setup with which it was viewed. While that is not the latest, what it says of the setup is about to change. */
  viewedWith: Setup;
  /** Where the page guessed what its columns mean: what it took as sure, and why. */
  evidence?: string[];
}

/** A file, and all that the user has said of it: roles, limits, edits, overrides and the log. */
export interface Question {
  source: OpenFile;
  setup: Setup;
}

export type Unpriced = Pick<LogEntry, "kind" | "what" | "project" | "by" | "why">;

/** How a change to the plan is named, searched and recorded. */
export interface Request {
  title: string;
  note?: string;
  /** The titles of the changes that were still being searched, and that the same plan answers. */
  alongWith?: string[];
  /** It changes only what a scenario can hold: limits, weights and overrides. */
  isTrial?: boolean;
  /** The plan that is to stand exactly as it is. Otherwise the standing one is changed as little as the margin allows. */
  settled?: Previous["recommended"];
  /** For the log. Overrides enter it by themselves. */
  decision?: Unpriced;
  /** The setup that the decision gives by itself, where it changes more than overrides. Its price takes that in. */
  alone?: Setup;
  /** It only goes back to an earlier plan, so there is nothing to log or to tell. */
  isSilent?: boolean;
  /** The plan to go on from, where that is not the standing one. */
  from?: Step;
  /** The report's view to show afterwards. */
  view?: string;
}

/** A plan that stood, with all that Undo needs to bring it back. */
export interface Step {
  /** Absent where a plan file was saved with changes to its set-up that had not been solved. */
  question?: Question;
  /** As it was read. A quick search's own instance has other search settings. */
  instance: Instance;
  result: Result;
  data: PackedResult;
  /** It differs from this earlier plan only in what a scenario can hold. */
  base?: Step;
  /** What was asked for, and what that did to the plan before. */
  since?: {
    request: Request;
    moves: Difference;
    /** It was answered with a wide margin, to change less. */
    isEased: boolean;
    /** Absent where time has passed in between. */
    from?: { values: Totals; usage: Totals };
    /** The place in the log of the decision that it was. */
    logged?: number;
  };
}

/** What has been typed under "Time has passed", and not yet applied. It is about one export, planned from one period. */
export interface RollDraft {
  bytes: Uint8Array | undefined;
  from: string | undefined;
  /** How many periods have gone by, and whether as many are added at the end. */
  passed: number;
  grows: boolean;
  /** The budgets, by the label of each box. */
  typed: Map<string, number>;
  reports: Reports;
}

export interface State {
  screen: "start" | "setup" | "plan";
  source?: OpenFile;
  /** As the set-up screen has it now. */
  setup: Setup;
  /** What it was before each action on that screen, for Undo. */
  earlier: Setup[];
  /** The last reading that gave an instance, which keeps the projects on show while a fault is mended. No limit is drawn from it. */
  understood?: Instance;
  steps: Step[];
  /** The standing plan with a reason that is still being typed, so that even that is saved. */
  unfinished?: Step;
  /** What a full search found, until the user takes it or turns it down. */
  offer?: Step;
  /** Another export, until the user takes it or turns it down. */
  next?: { name: string; opened: Source; verdicts: Verdict[]; comparison: Comparison };
  /** An export that has no plan yet, from which the user went back to this step. */
  aside?: Question & { step: Step };
  /** It outlasts its form, a roll that was refused, and one that is undone. */
  rollDraft?: RollDraft;
  /** What there is to say of the score sheets that were last taken. */
  sheetNotes?: string[];
  busy?: { label: string; done?: number; best?: string; stop?: () => void };
  refusal?: {
    title: string;
    errors: Message[];
    /** It is of the setup as it stands, and not of a change or a file that was turned down. */
    isOfSetup?: boolean;
    closest?: NearestProps & { question: Question };
  };
  /** The user has put work into this plan since it was opened. */
  isTouched: boolean;
}
