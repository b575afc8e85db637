import type { Doubt } from "../../instance/message.ts";
import { answerOf } from "../../setup/answers.ts";
import type { Note } from "../../setup/note.ts";
import { NO_TABLE } from "../../setup/vocabulary.ts";
import { columnsOf } from "../columns/column.ts";
import type { Survey } from "../layout/survey.ts";
import { placeOf } from "../sheet.ts";
import { linkDoubts } from "./link-doubts.ts";
import { moneyDoubts } from "./money-doubts.ts";
import { idOf, isDismissed, type Question, type Reviewed, subjectOf } from "./question.ts";
import { riskDoubts } from "./risk-doubts.ts";
import { longFormDoubts, outlineDoubts, sheetDoubts } from "./shape-doubts.ts";
import { standingDoubts, warnOfStatus } from "./standing-doubts.ts";
import { yearDoubts } from "./year-doubts.ts";

/** Each asks, of what the reading passed over, what it would change. */
const FINDERS = [
  longFormDoubts,
  outlineDoubts,
  linkDoubts,
  yearDoubts,
  moneyDoubts,
  standingDoubts,
  riskDoubts,
  sheetDoubts,
];

/** The questions that the setup does not dismiss. */
export function openQuestions(given: Omit<Reviewed, "unused">): Question[] {
  const { roles, setup } = given.survey;
  const unused = columnsOf(given.survey).filter(({ index }) =>
    (roles.get(index) ?? []).every((role) => role === "group"),
  );
  const reviewed = { ...given, unused };
  const questions = FINDERS.flatMap((find) => find(reviewed));
  warnOfStatus(reviewed, (column) => isDismissed(setup, column) || questions.some(({ about }) => about === column));
  return questions.filter(({ about, kind }) => !isDismissed(setup, about, kind));
}

/** Notes each question as a doubt, and as a warning with the flags that answer it. */
export function raiseDoubts({ table }: Survey, questions: Question[]): Doubt[] {
  const { vocabulary = NO_TABLE } = table.notes;
  const warnings: Note[] = [];
  const doubts = questions.map((asked): Doubt => {
    const { about, kind, question } = asked;
    const id = idOf(asked);
    const answers = asked.answers.map(({ label, add }) => answerOf(label, add, vocabulary));
    const dismissal = answerOf("No, leave it as it is", { dismiss: [id] }, vocabulary);
    const doubt = { id, kind, column: subjectOf(about), question, answers, dismissal };
    const where = typeof about === "string" ? placeOf({ name: about }) : table.place(table.header, about.index);
    warnings.push({ message: question, command: commandOn(doubt), where, doubt: id, code: "doubt" });
    return doubt;
  });
  // They come first, so that no number of other warnings can crowd them out.
  table.notes.warnings.unshift(...warnings);
  return doubts;
}

function commandOn({ answers: [first], dismissal }: Doubt): string {
  return `If so, add ${first.flags}${first.hasGuessedLimits ? ", with your own amounts" : ""}. If not, add ${dismissal.flags}`;
}
