import { listOf, quote } from "../../instance/message.ts";
import { flagsInWords, shellWord } from "../../setup/command.ts";
import { type ReadOptions, withAnswer } from "../../setup/options.ts";
import { costPoints } from "../columns/clues.ts";
import type { Column } from "../columns/column.ts";
import type { Notes } from "../notes.ts";
import { Refusal } from "../refusal.ts";
import { listColumns } from "../table/titles.ts";
import type { Assembled } from "../workbook/assemble.ts";
import type { CostGuess } from "./candidates.ts";

/** The flags that a table most likely needs, besides those that were given. */
export interface Proposal {
  options: ReadOptions;
  /** What had no good guess, in sentences. */
  caveats: string[];
  /** The columns and sheets whose doubts it answers. */
  answered: string[];
}

/** Says where there was no good guess. `others` are the columns of amounts that were left over. */
export function caveatsOn(cost: CostGuess | undefined, lacksScore: boolean, others: Column[]): string[] {
  const titles = listOf(
    others.map(({ flagName }) => quote(flagName)),
    6,
    "or",
  );
  const [only, other] = cost?.columns ?? [];
  const isWeak = only && !other && costPoints(only.title) <= 0 && !only.isMoney;
  return [
    cost && !only && "No column looks like a cost that most projects have, so this only counts them.",
    isWeak && `No title reads like a cost, so ${quote(only.flagName)} is only a guess.`,
    lacksScore &&
      `No column looks like a score, so this funds as many projects as it can.${titles && ` If ${titles} is one, name it with --maximize.`}`,
  ].filter((text) => typeof text === "string");
}

/** The refusal of a table without a budget or an objective. It ends in the command that would most likely read it. */
export function refusalWith(
  { options, caveats, answered }: Proposal,
  { survey: { table }, measures }: Assembled,
  given: ReadOptions,
): Refusal {
  const { objectives, resources } = measures;
  const message = [
    resources.length === 0 &&
      'No column has a budget. Give --limit COLUMN=AMOUNT, or add a row that starts with "limit" and has the budget under the cost column.',
    objectives.length === 0 &&
      'No column is an objective. Give --maximize COLUMN, or add a row that starts with "weight" and has a weight under each one.',
    listColumns(table),
    ...caveats,
    answered.length > 0 &&
      `The command below also acts on what ${listOf(answered.map(quote))} ${answered.length > 1 ? "seem" : "seems"} to say; check that.`,
    caveats.length > 0 ? "This is a start" : "This looks likely",
  ];
  const budget =
    resources.length === 0
      ? ", with your own budget in place of this one, which is about half of what is asked for"
      : "";
  const command = commandFor(options, given, table.notes);
  return new Refusal({
    message: `${message.filter(Boolean).join(" ")}${budget}:\n  ${command}`,
    where: table.place(table.header) || undefined,
  });
}

export function commandFor(added: ReadOptions, given: ReadOptions, { file = "FILE" }: Notes): string {
  return `outrank run ${shellWord(file)} ${flagsInWords(withAnswer(added, { options: given }))}`;
}
