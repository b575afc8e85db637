import type { Doubt } from "../../instance/message.ts";
import { type ReadOptions, withAnswer } from "../../setup/options.ts";
import { columnsOf } from "../columns/column.ts";
import type { Survey } from "../layout/survey.ts";
import type { Sheets } from "../workbook/choose.ts";
import { isDismissed, subjectOf } from "./question.ts";
import { longFormDoubts, sheetDoubts } from "./shape-doubts.ts";
import { type Attempt, inTheRunning, isContradictory, type Trial } from "./trial.ts";

const MOST_ROUNDS = 5;

/** What changes which rows and columns there are comes first: another sheet's columns, and a row for each period. */
export function likelyShape(survey: Survey, { unread = [] }: Sheets, options: ReadOptions, tryWith: Attempt): Answered {
  const questions = [
    ...sheetDoubts({ survey, unread }),
    ...longFormDoubts({ survey, unused: columnsOf(survey), options }),
  ].filter(({ about, kind }) => !isDismissed(options, about, kind));
  const added = questions.reduce((all: ReadOptions, { answers }) => withAnswer(all, answers[0]), {});
  const trial = questions.length > 0 ? tryWith(added) : undefined;
  return trial
    ? { trial, options: added, answered: questions.map(({ about }) => subjectOf(about)) }
    : { options: {}, answered: [] };
}

export interface Answered {
  trial?: Trial;
  options: ReadOptions;
  answered: string[];
}

/**
 * Takes the likeliest answer to each doubt, unless it brings an error. It goes in rounds of one doubt of each kind, since
 * a tracker says the same in several columns, and one answer then settles the others.
 */
export function answerDoubts(guessed: ReadOptions, tryWith: Attempt): Answered {
  function taking(before: Answered, taken: Doubt[]): Answered | undefined {
    const options = taken.reduce((all, { answers }) => withAnswer(all, answers[0]), before.options);
    const trial = tryWith(options);
    if (!trial?.plan || trial.errors > (before.trial?.errors ?? 0)) return undefined;
    if (isContradictory(trial.plan.projects) || inTheRunning(trial.plan.projects).length === 0) return undefined;
    return { trial, options, answered: [...before.answered, ...taken.map(({ column }) => column)] };
  }
  const tried = new Set<string>();
  let best: Answered = { trial: tryWith(guessed), options: guessed, answered: [] };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const open = (best.trial?.doubts ?? []).filter(
      ({ id, kind, answers }) => !tried.has(id) && kind !== "rows" && !answers[0].hasGuessedLimits,
    );
    const doubts = open.filter((doubt) => doubt === open.find(({ kind }) => kind === doubt.kind));
    if (doubts.length === 0) break;
    for (const { id } of doubts) tried.add(id);
    best =
      taking(best, doubts) ??
      doubts.reduce((before, doubt) => (doubts.length > 1 && taking(before, [doubt])) || before, best);
  }
  return best;
}
