import { extname } from "node:path";
import { STARTER_FORMATS, starterFile } from "../../core/output/starter.ts";
import { parseCommand } from "../arguments.ts";
import { writeNew } from "../files.ts";
import { EXIT, say, UsageError } from "../terminal.ts";

export async function init(words: string[]): Promise<number> {
  const { target: file, flags } = parseCommand(words, { periods: { type: "boolean" } }, "plan.xlsx");
  const format = STARTER_FORMATS.find((each) => extname(file).toLowerCase() === `.${each}`);
  if (!format) throw new UsageError("End the file's name in .xlsx, .csv or .json.");
  writeNew(file, await starterFile(format, flags.periods));
  say(`Wrote ${file}. It runs as it is: outrank run ${/\s/.test(file) ? `"${file}"` : file} --open`);
  return EXIT.solved;
}
