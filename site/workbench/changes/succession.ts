import type { Setup } from "../../../core/setup/setup.ts";
import { numberingOf, withSuccessors } from "../../../core/setup/successors.ts";
import type { Question, Step } from "../state.ts";

/**
 * The setup with which to read a question after a step. No row has moved while the file is the same, so each project is then
 * known by its number, whatever the user has done to its name and amounts.
 */
export function setupAfter(step: Step | undefined, { source, setup }: Question): Setup {
  if (!step?.instance.rowIds || step.question?.source.bytes !== source.bytes) return setup;
  if (numberingOf(step.question.setup) !== numberingOf(setup)) return setup;
  const listed = step.instance.projects.filter(({ past }) => !past?.isUnlisted);
  return withSuccessors(
    setup,
    step.result.run,
    listed.map(({ id }) => [id, id]),
  );
}
