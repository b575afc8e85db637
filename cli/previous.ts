import * as v from "valibot";
import { validate } from "../core/instance/validate.ts";
import type { Previous } from "../core/model/previous.ts";
import { readBytes } from "./files.ts";
import { UsageError } from "./terminal.ts";

const choice = v.object({ option: v.optional(v.string()), start: v.optional(v.string()) });
/** A project may be called "constructor", a key that `v.record` would drop. */
const choices = v.custom<Record<string, v.InferOutput<typeof choice>>>(
  (given) => typeof given === "object" && given !== null && Object.values(given).every((each) => v.is(choice, each)),
);
const resultSchema = v.object({
  version: v.literal(1),
  status: v.string(),
  instance: v.optional(v.unknown()),
  front: v.array(v.object({ projects: v.array(v.string()), choices: v.optional(choices) })),
  run: v.object({ startedAt: v.string() }),
});

/** The recommendation in an earlier run's `result.json`. */
export function readPrevious(file: string): Previous {
  const refusal = (fault: string): UsageError =>
    new UsageError(
      `Cannot use ${file} with --previous: ${fault}. Give the result.json of an earlier run that was solved.`,
    );
  const parsed = v.safeParse(resultSchema, parseJson(new TextDecoder().decode(readBytes(file))));
  if (!parsed.success) throw refusal("it is not a result");
  const { status, front, run } = parsed.output;
  if (front.length === 0) throw refusal(`that run recommended nothing, as its status is "${status}"`);
  const { instance } = validate(parsed.output.instance);
  const ids = new Set(instance?.projects.map(({ id }) => id));
  if (!instance || !front[0].projects.every((id) => ids.has(id))) throw refusal("its instance is damaged");
  return { instance, recommended: front[0], startedAt: run.startedAt };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
