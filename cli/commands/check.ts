import { parseCommand, READ_FLAGS } from "../arguments.ts";
import { readInput } from "../files.ts";
import { EXIT, print, printJson, sayMessages } from "../terminal.ts";
import { summariseDoubts, summariseInstance, summariseReading } from "../understanding.ts";

export async function check(words: string[]): Promise<number> {
  const { target: file, flags } = parseCommand(words, { ...READ_FLAGS, json: { type: "boolean" } });
  const { checked, stored } = await readInput(file, flags);
  sayMessages(checked);
  if (flags.json) printJson(checked);
  else if (checked.instance)
    print([
      "The file is valid.",
      ...(stored
        ? [`It is the result of the run of ${stored.run.startedAt}. What follows is about that run's file.`]
        : []),
      ...summariseDoubts(checked.reading, "It was read as you mean it"),
      ...summariseReading(checked.reading),
      ...summariseInstance(checked.instance),
    ]);
  else if (checked.reading) print(summariseReading(checked.reading));
  return checked.instance ? EXIT.solved : EXIT.invalid;
}
