import { type Compared, compare } from "../../core/audit/comparison.ts";
import { Refusal } from "../../core/input/refusal.ts";
import { questionOf, storedResultIn } from "../../core/input/stored-result.ts";
import { validate } from "../../core/validation/validate.ts";
import { parseWords } from "../arguments.ts";
import { describeComparison } from "../diff-lines.ts";
import { resultText } from "../results.ts";
import { EXIT, print, printJson, UsageError } from "../terminal.ts";

export async function diff(words: string[]): Promise<number> {
  const { files, flags } = parseWords(words, { json: { type: "boolean" } });
  if (files.length !== 2)
    throw new UsageError("Name two results, the earlier first: outrank diff march/result.json april/result.json.");
  const [a, b] = files.map(readCompared);
  const { comparison, instances } = compare(a, b);
  if (flags.json) printJson(comparison);
  else print(describeComparison(files, comparison, instances));
  return EXIT.solved;
}

function readCompared(file: string): Compared {
  const refusal = (fault: string): UsageError =>
    new UsageError(`Cannot compare ${file}: ${fault}. Give the result.json that a run wrote.`);
  try {
    const stored = storedResultIn(resultText(file, refusal));
    if (!stored) throw refusal("it is not a result");
    if (!stored.instance && stored.status === "invalid") return { ...stored, instance: undefined };
    const { instance, errors } = validate(stored.instance && questionOf(stored));
    if (!instance) throw refusal(`its instance is damaged${errors[0].where ? ` at ${errors[0].where}` : ""}`);
    const ids = new Set(instance.projects.map(({ id }) => id));
    if (stored.front.at(0)?.projects.some((id) => !ids.has(id))) throw refusal("its plan does not fit its instance");
    return { ...stored, instance };
  } catch (error) {
    throw error instanceof Refusal ? new UsageError(`Cannot compare ${file}. ${error.messages[0].message}`) : error;
  }
}
