import type { Answer, Doubt } from "../../instance/message.ts";
import { flagsInWords } from "../../setup/command.ts";
import { withAnswer } from "../../setup/options.ts";
import { columnsOf } from "../columns/column.ts";
import type { Note } from "../notes.ts";
import { placeOf } from "../sheet.ts";
import { linkDoubts } from "./link-doubts.ts";
import { isDismissed, type Question, type Reviewed, subjectOf } from "./question.ts";
import { riskDoubts } from "./risk-doubts.ts";
import { longFormDoubts, outlineDoubts, sheetDoubts } from "./shape-doubts.ts";
import { standingDoubts, warnOfStatus } from "./standing-doubts.ts";
import { yearDoubts } from "./year-doubts.ts";

/** Each asks, of what the reading passed over, what it would change. */
const FINDERS = [longFormDoubts, outlineDoubts, linkDoubts, yearDoubts, standingDoubts, riskDoubts, sheetDoubts];

/** Notes the doubts that the options do not dismiss, each also as a warning with the flags that answer it. */
export function raiseDoubts(given: Omit<Reviewed, "unused">): Doubt[] {
  const { survey, options } = given;
  const { table, roles } = survey;
  const unused = columnsOf(survey).filter(({ index }) => (roles.get(index) ?? []).every((role) => role === "group"));
  const reviewed = { ...given, unused };
  const questions = FINDERS.flatMap((find) => find(reviewed));
  warnOfStatus(reviewed, (column) => isDismissed(options, column) || questions.some(({ about }) => about === column));

  const withFlags = (answer: Question["answers"][number]): Answer => ({
    ...answer,
    flags: flagsInWords(withAnswer({}, answer)),
  });
  const warnings: Note[] = [];
  const doubts = questions
    .filter(({ about, kind }) => !isDismissed(options, about, kind))
    .map(({ about, kind, question, answers }): Doubt => {
      const id = `${subjectOf(about)}:${kind}`;
      const dismissal = withFlags({ label: "No, leave it as it is", options: { dismiss: [id] } });
      const doubt = { id, kind, column: subjectOf(about), question, answers: answers.map(withFlags), dismissal };
      const where = typeof about === "string" ? placeOf({ name: about }) : table.place(table.header, about.index);
      warnings.push({ message: question, advice: adviceOn(doubt), where, doubt: id });
      return doubt;
    });
  // They come first, so that no number of other warnings can crowd them out.
  table.notes.warnings.unshift(...warnings);
  return doubts;
}

function adviceOn({ answers: [first], dismissal }: Doubt): string {
  return `If so, add ${first.flags}${first.hasGuessedLimits ? ", with your own amounts" : ""}. If not, add ${dismissal.flags}`;
}
