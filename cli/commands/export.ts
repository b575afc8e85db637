import { basename, dirname, extname } from "node:path";
import { keyOf } from "../../core/audit/model/key.ts";
import { toLp } from "../../core/audit/model/lp.ts";
import { SENSE_NOTE, toMps } from "../../core/audit/model/mps.ts";
import { statedModel } from "../../core/audit/model/stated-model.ts";
import { plural } from "../../core/instance/message.ts";
import { toCsv } from "../../core/output/grid.ts";
import { parseCommand } from "../arguments.ts";
import { writeAtomically } from "../files.ts";
import { checkReplaceable, makeWritable } from "../output-folder.ts";
import { QUESTION_FLAGS, readQuestion } from "../question.ts";
import { EXIT, say, sayMessages, UsageError } from "../terminal.ts";

const WRITERS = new Map([
  [".lp", toLp],
  [".mps", toMps],
]);

export async function exportModel(words: string[]): Promise<number> {
  const { target: file, flags } = parseCommand(words, { ...QUESTION_FLAGS, out: { type: "string" } });
  const { out = "" } = flags;
  const write = WRITERS.get(extname(out).toLowerCase());
  if (!write) throw new UsageError("Name the file to write with --out, and end its name in .lp or .mps.");
  const { checked, inputs } = await readQuestion(file, flags);
  sayMessages(checked);
  if (!checked.instance) return EXIT.invalid;
  const key = `${out}.key.csv`;
  makeWritable(dirname(out));
  for (const output of [out, key])
    checkReplaceable(output, [...inputs, ...(flags.previous ? [flags.previous] : [])], "name");

  const model = statedModel(checked.instance, (checked.previous ?? checked.carried) !== undefined);
  writeAtomically(dirname(out), { [basename(out)]: write(model), [basename(key)]: toCsv(keyOf(model)) });
  const { objective, columns, rows, notes } = model;
  say(
    [
      `${objective.meaning}.`,
      ...notes,
      ...(write === toMps && objective.sense === "max" ? [SENSE_NOTE] : []),
      `Model: ${out}, with ${plural(columns.length, "column")} and ${plural(rows.length, "row")}`,
      `Key: ${key}`,
    ].join("\n"),
  );
  return EXIT.solved;
}
