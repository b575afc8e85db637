import { listOf, quote } from "../../instance/message.ts";
import { flagsInWords, shellWord } from "../../setup/flags/printing.ts";
import { hasGuesses } from "../../setup/guesses.ts";
import { extended } from "../../setup/merging.ts";
import type { Setup } from "../../setup/setup.ts";
import { costPoints } from "../columns/clues.ts";
import type { Column } from "../columns/column.ts";
import type { Notes } from "../notes.ts";
import { Refusal } from "../refusal.ts";
import { listColumns } from "../table/titles.ts";
import type { Assembled } from "../workbook/assemble.ts";
import type { CostGuess } from "./candidates.ts";

/** The settings that a table most likely needs, besides those that were given. */
export interface Proposal {
  setup: Setup;
  /** What had no good guess, in sentences. */
  caveats: string[];
  /** The columns and sheets whose doubts it answers. */
  answered: string[];
}

/** What a table cannot do without. */
const LACKS = [
  {
    measure: "resources",
    code: "noBudget",
    message: "No column has a budget.",
    advice: 'A row that starts with "limit" can give one, under the cost column.',
    flag: "--limit COLUMN=AMOUNT",
    remedy: { purpose: "say which column holds the cost", setting: "limit" },
  },
  {
    measure: "objectives",
    code: "noObjective",
    message: "No column is an objective.",
    advice: 'A row that starts with "weight" can mark each, with its weight.',
    flag: "--maximize COLUMN",
    remedy: { purpose: "say which column shows what a project is worth", setting: "maximize" },
  },
] as const;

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
export function refusalWith({ setup, caveats, answered }: Proposal, { survey, measures }: Assembled): Refusal {
  const { table } = survey;
  const lacks = LACKS.filter(({ measure }) => measures[measure].length === 0);
  const sentences = [
    `Or give ${listOf(lacks.map(({ flag }) => flag))}.`,
    listColumns(table),
    ...caveats,
    answered.length > 0 &&
      `The command below also acts on what ${listOf(answered.map(quote))} ${answered.length > 1 ? "seem" : "seems"} to say; check that.`,
    caveats.length > 0 ? "This is a start" : "This looks likely",
  ];
  const budget = hasGuesses(setup)
    ? ", with your own budget in place of this one, which is about half of what is asked for"
    : "";
  const likely = Object.keys(setup).length > 0 ? [{ purpose: "use the likely columns", add: setup }] : [];
  return new Refusal({
    message: lacks.map(({ message }) => message).join(" "),
    code: lacks[0].code,
    advice: lacks.map(({ advice }) => advice).join(" "),
    command: `${sentences.filter(Boolean).join(" ")}${budget}:\n  ${commandFor(extended(setup, survey.setup), table.notes)}`,
    remedies: [...lacks.map(({ remedy }) => remedy), ...likely],
    where: table.place(table.header),
  });
}

export function commandFor(setup: Setup, { file = "FILE", vocabulary }: Notes): string {
  return `outrank run ${shellWord(file)} ${flagsInWords(setup, vocabulary)}`;
}
