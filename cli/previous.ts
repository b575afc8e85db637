import * as v from "valibot";
import { previousIn, resultSchema } from "../core/input/plan-file.ts";
import { Refusal } from "../core/input/refusal.ts";
import { resultDataIn } from "../core/input/stored-result.ts";
import type { Previous } from "../core/instance/previous.ts";
import { resultText } from "./results.ts";
import { UsageError } from "./terminal.ts";

const anyResult = v.object({ version: v.literal(1), status: v.string(), front: v.array(v.unknown()) });

/** The recommendation in an earlier run's `result.json`. */
export function readPrevious(file: string): Previous {
  const refusal = (fault: string): UsageError =>
    new UsageError(
      `Cannot use ${file} with --previous: ${fault}. Give the result.json of an earlier run that was solved.`,
    );
  const given = parseJson(resultText(file, refusal));
  if (!v.is(anyResult, given)) throw refusal("it is not a result");
  if (given.front.length === 0) throw refusal(`that run recommended nothing, as its status is "${given.status}"`);
  if (!v.is(resultSchema, given)) {
    const [issue] = v.safeParse(resultSchema, given).issues ?? [];
    throw refusal(`its ${issue && v.getDotPath(issue)} is damaged`);
  }
  try {
    return previousIn(given);
  } catch (error) {
    throw error instanceof Refusal ? refusal("its instance is damaged, or its plan does not fit it") : error;
  }
}

function parseJson(text: string): unknown {
  try {
    return resultDataIn(text) ?? JSON.parse(text);
  } catch {
    return undefined;
  }
}
