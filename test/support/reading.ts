import { readPlanFile } from "../../core/input/plan-file.ts";
import { preview as previewStated } from "../../core/input/preview.ts";
import { read as readStated } from "../../core/input/read.ts";
import { validate as validateFully } from "../../core/validation/validate.ts";
import { withAnswer } from "../../core/setup/answers.ts";
import { checkOptions, optionsOf, statementOf } from "../../core/setup/flags/options.ts";
import { overridden } from "../../core/setup/merging.ts";
import { NO_TABLE } from "../../core/setup/vocabulary.ts";

/** Only the sentence and the place of each message. test/setup/messages.test.ts is about the rest. */
export function inWords(checked) {
  const told = (messages) => messages.map(({ message, where, doubt }) => ({ message, where, doubt }));
  return { ...checked, errors: told(checked.errors), warnings: told(checked.warnings) };
}

/** Reads a file with options as a program gives them. */
export async function read(bytes, options = {}, file, previous) {
  const { statement, errors } = checkOptions(options);
  return inWords(
    statement ? (await readStated(bytes, statement, { file, previous })).checked : { errors, warnings: [] },
  );
}

export const preview = (bytes, options = {}) => previewStated(bytes, statementOf(options));

/** The setup that options say, where no title or value of the table could change that. */
export const setupOf = (options) => statementOf(options)(NO_TABLE);

/** Options with a doubt's answer or a message's fix added, as a program would add it. */
export const withItsAnswer = (options, answer) => optionsOf(withAnswer(setupOf(options), answer));

/** The options that come of giving `flags` beside a setup. */
export const beside = (setup, flags) => optionsOf(overridden(setupOf(setup), setupOf(flags)));

export const validate = (...given) => inWords(validateFully(...given));

/** A plan file, with its setup as the options that a release stored. */
export function storedPlan(bytes) {
  const { statement, ...rest } = readPlanFile(bytes);
  return { ...rest, setup: optionsOf(statement(NO_TABLE)) };
}
