import type { Answer, Fix } from "../instance/message.ts";
import { optionsOf, type ReadOptions, statementOf } from "./flags/options.ts";
import { flagsInWords } from "./flags/printing.ts";
import { asGuessed, hasGuesses } from "./guesses.ts";
import { extended } from "./merging.ts";
import type { Setup } from "./setup.ts";
import { NO_TABLE, type Vocabulary } from "./vocabulary.ts";

/** The setup with a message's fix, or with the answer to a doubt. Those are written to be read without the table. */
export function withAnswer(setup: Setup, { options, hasGuessedLimits }: Fix | Answer): Setup {
  const more = statementOf((options ?? {}) as ReadOptions)(NO_TABLE);
  return extended(setup, hasGuessedLimits ? asGuessed(more) : more);
}

/** An addition to the setup, as a result or a receipt gives it. */
export function answerOf(label: string, more: Setup, vocabulary: Vocabulary): Answer {
  return {
    label,
    options: optionsOf(more, vocabulary) as Answer["options"],
    ...(hasGuesses(more) && { hasGuessedLimits: true }),
    flags: flagsInWords(more, vocabulary),
  };
}
