import { MARGIN_PATTERN } from "../core/instance/schema.ts";
import type { Setup } from "../core/setup/setup.ts";
import { type Flags, READ_FLAGS } from "./arguments.ts";
import { type Input, readInput } from "./files.ts";
import { readPrevious } from "./previous.ts";
import { UsageError } from "./terminal.ts";

/** The flags that say what is to be solved, and not how it is searched. */
export const QUESTION_FLAGS = {
  ...READ_FLAGS,
  previous: { type: "string" },
  roll: { type: "boolean" },
  "steady-within": { type: "string" },
} as const;

/** Reads a file after its previous plan, if it has one. `inputs` are the files that no output may replace, but for that plan's. */
export async function readQuestion(
  file: string,
  flags: Flags<typeof QUESTION_FLAGS>,
): Promise<Input & { inputs: string[] }> {
  const previous = flags.previous === undefined ? undefined : readPrevious(flags.previous);
  const input = await readInput(file, flags, { previous, search: steadySettings(flags) });
  if (flags.roll && input.checked.instance && !input.checked.previous)
    throw new UsageError("--roll needs a plan to roll forward. Add --previous, with the result.json of the last run.");
  return { ...input, inputs: [file, flags.setup, flags["save-setup"]].filter((each) => each !== undefined) };
}

function steadySettings({ roll, "steady-within": margin }: Flags<typeof QUESTION_FLAGS>): Setup["search"] {
  if (margin !== undefined && !MARGIN_PATTERN.test(margin))
    throw new UsageError(`--steady-within takes a percentage up to 100, such as 1%, not "${margin}".`);
  return (roll ?? margin) ? { ...(roll && { roll }), ...(margin && { steadyWithin: margin }) } : undefined;
}
