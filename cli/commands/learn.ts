import { extname, format, parse } from "node:path";
import { decodeText } from "../../core/input/files/encoding.ts";
import { readJson } from "../../core/input/files/json.ts";
import { Refusal } from "../../core/input/refusal.ts";
import { isInOrder } from "../../core/instance/choice-rule.ts";
import type { Instance } from "../../core/instance/instance.ts";
import { listOf, locateAll, type Message, plural } from "../../core/instance/message.ts";
import { type Choice, readChoices } from "../../core/learning/choices.ts";
import { learn as infer, type Learned } from "../../core/learning/learn.ts";
import { instanceGrids } from "../../core/output/instance-grids.ts";
import { toXlsx } from "../../core/output/xlsx.ts";
import { parseCommand, READ_FLAGS } from "../arguments.ts";
import { readBytes, readInput, writeNew } from "../files.ts";
import { EXIT, print, printJson, sayMessages, UsageError } from "../terminal.ts";
import { summariseObjectives } from "../understanding.ts";

const OPTIONS = {
  ...READ_FLAGS,
  choices: { type: "string" },
  out: { type: "string" },
  json: { type: "boolean" },
} as const;

export async function learn(words: string[]): Promise<number> {
  const { target: file, flags } = parseCommand(words, OPTIONS);
  if (flags.choices === undefined)
    throw new UsageError("Name the file of choices with --choices. A report can collect and save them.");
  const { checked } = await readInput(file, flags);
  const { dir, name } = parse(file);
  const out =
    flags.out ?? format({ dir, name: `${name}-learned`, ext: checked.reading?.format === "json" ? ".json" : ".xlsx" });
  const extension = extname(out).toLowerCase();
  if (![".json", ".xlsx"].includes(extension)) throw new UsageError("End the name after --out in .json or .xlsx.");
  sayMessages(checked);
  if (!checked.instance) return EXIT.invalid;
  if (isInOrder(checked.instance))
    throw new UsageError(
      "Down a ranked list the weights are those of the published scheme, so none are learned. Add --rule outranking to learn them.",
    );
  const { choices, errors } = choicesIn(flags.choices, checked.instance);
  sayMessages({
    errors: errors.map(({ message, where }) => ({ message, where: [flags.choices, where].filter(Boolean).join(", ") })),
  });
  if (errors.length > 0) return EXIT.invalid;

  const learned = infer(checked.instance, choices);
  const { instance, before, after, conflicts } = learned;
  writeNew(
    out,
    extension === ".json" ? `${JSON.stringify(instance, null, 1)}\n` : await toXlsx(instanceGrids(instance)),
  );
  if (flags.json) printJson(learned);
  else {
    print([
      `The new preferences reproduce ${after} of ${plural(choices.length, "choice")}; the old ones did ${before}.`,
      ...summariseObjectives(instance),
      `  λ is ${instance.preferences.lambda}.`,
      ...conflicts.map(describeConflict),
      ...(choices.length < 20 ? ["So few choices leave much open. About 30 give a fair picture."] : []),
      `Wrote ${out}.`,
    ]);
  }
  return EXIT.solved;
}

function choicesIn(file: string, instance: Instance): { choices: Choice[]; errors: Message[] } {
  try {
    const { data, locate } = readJson(decodeText(readBytes(file), undefined).text);
    const { choices, errors } = readChoices(data, instance);
    return { choices, errors: locateAll(errors, locate) };
  } catch (error) {
    if (error instanceof Refusal) return { choices: [], errors: error.messages };
    throw error;
  }
}

function describeConflict({ choice, isDominated, with: rivals }: Learned["conflicts"][number]): string {
  if (isDominated)
    return `Not reproduced: ${choice} prefers a plan that is better on no objective. An objective may be missing.`;
  return `Not reproduced: ${choice} ${rivals.length > 0 ? `conflicts with ${listOf(rivals)}` : "was not a clear preference under any weights found"}.`;
}
