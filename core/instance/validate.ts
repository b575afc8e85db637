import { fillDefaults } from "./defaults.ts";
import type { Instance } from "./instance.ts";
import { formatPath, type Locate, locateAll, type Message } from "./message.ts";
import { checkRanges } from "./ranges.ts";
import { checkReferences } from "./references.ts";
import type { InstanceInput } from "./schema.ts";
import { checkShape } from "./shape.ts";
import { likelyMistakes } from "./warnings.ts";

/** The outcome of checking an instance. `instance` is there exactly when `errors` is empty. */
export interface Checked {
  instance?: Instance;
  errors: Message[];
  warnings: Message[];
  /** Set when it came from a file that could be parsed. */
  reading?: Reading;
}

/** How a file was understood. */
export interface Reading {
  format: "json" | "csv" | "xlsx";
  encoding?: string;
  delimiter?: string;
  /** The columns of the table of projects. */
  columns: { name: string; role: string }[];
  skipped: Message[];
}

/** The one validator behind every reader. It reports all problems at once. */
export function validate(data: unknown, locate: Locate = formatPath): Checked {
  const { draft, findings } = checkShape(data);
  const errors = [...findings, ...checkReferences(draft), ...checkRanges(draft)];
  if (errors.length > 0) return { errors: locateAll(errors, locate), warnings: [] };
  const input = draft as InstanceInput;
  return { instance: fillDefaults(input), errors: [], warnings: locateAll([...likelyMistakes(input)], locate) };
}
