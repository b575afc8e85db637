import { read } from "../../core/instance/read.ts";
import { parseCommand } from "../arguments.ts";
import { readInput } from "../files.ts";
import { summariseInstance } from "../summary.ts";
import { EXIT, print, printJson, sayMessages } from "../terminal.ts";

export async function check(words: string[]): Promise<number> {
  const { target: file, flags } = parseCommand(words, { json: { type: "boolean" } });
  const checked = await read(readInput(file));
  sayMessages(checked);
  if (flags.json) printJson(checked);
  else if (checked.instance) print(["The file is valid.", ...summariseInstance(checked.instance)]);
  return checked.instance ? EXIT.solved : EXIT.invalid;
}
