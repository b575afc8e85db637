import * as v from "valibot";
import { logEntrySchema } from "../instance/log.ts";
import { EFFORTS } from "../instance/schema.ts";
import { MOST_CONTAINERS } from "./limits.ts";
import { choiceSchema, dateSchema, portfolioSchema } from "./plan-file.ts";
import { Refusal } from "./refusal.ts";

/** Besides its instance, a result may have a choice for each project in each of 200 plans. */
const MOST_RESULT_CONTAINERS = 4 * MOST_CONTAINERS;

const [text, flag] = [v.string(), v.optional(v.boolean())];
const totals = v.record(text, v.number());
const message = v.object({ message: text, where: v.optional(text), doubt: v.optional(text) });
const funding = v.object({ id: text, choice: choiceSchema });
const answer = v.object({ label: text, flags: text });

const reading = v.object({
  format: v.picklist(["json", "csv", "xlsx", "xls", "ods", "pb"]),
  encoding: v.optional(text),
  delimiter: v.optional(text),
  columns: v.array(
    v.object({ name: text, role: text, cells: v.optional(v.array(v.union([text, v.number(), v.null()]))) }),
  ),
  skipped: v.array(message),
  doubts: v.optional(
    v.array(v.object({ id: text, column: text, question: text, answers: v.array(answer), dismissal: answer })),
  ),
});

const carried = v.object({
  since: dateSchema,
  isSettled: flag,
  funded: v.array(funding),
  withoutOverrides: v.optional(v.array(funding)),
  added: v.array(text),
  edited: v.array(text),
  gone: v.array(v.object({ ...funding.entries, label: text })),
});

const storedResultSchema = v.object({
  version: v.literal(1),
  status: v.picklist(["solved", "infeasible", "noneFound", "invalid"]),
  instance: v.optional(v.record(text, v.unknown())),
  reach: v.optional(totals),
  front: v.array(v.object({ ...portfolioSchema.entries, values: totals, usage: totals })),
  steady: v.optional(v.object({ since: dateSchema })),
  log: v.optional(v.array(logEntrySchema)),
  errors: v.array(message),
  warnings: v.array(message),
  reading: v.optional(reading),
  run: v.object({
    seed: v.number(),
    shards: v.number(),
    effort: v.picklist(EFFORTS),
    startedAt: dateSchema,
    hitTimeLimit: flag,
    stopped: flag,
    missingShards: v.optional(v.array(v.number())),
    continued: flag,
    previous: v.optional(carried),
    inputWarnings: v.optional(v.number()),
  }),
});

/** A `result.json` of any release, as far as repeating and comparing go by it. Its instance is still to be validated. */
export type StoredResult = v.InferOutput<typeof storedResultSchema>;

/** Undefined for text that is no result. Throws a `Refusal` for one that is damaged, or of a later version. */
export function storedResultIn(json: string): StoredResult | undefined {
  const given = json.includes('"front"') && json.includes('"run"') ? parsed(json) : undefined;
  if (!v.is(v.object({ version: v.unknown(), status: v.unknown(), front: v.unknown(), run: v.unknown() }), given))
    return undefined;
  if (typeof given.version === "number" && given.version > 1)
    throw refusal(`This result has version ${given.version}, and this release reads version 1. Use the newer Outrank.`);
  // The parser's own output would lose the keys that are not listed here.
  if (v.is(storedResultSchema, given)) return given;
  const [issue] = v.safeParse(storedResultSchema, given).issues ?? [];
  throw refusal(`This is a result, but its ${issue && v.getDotPath(issue)} is damaged. Ask for another copy.`);
}

/** What a result asked, with the seed, shards and effort that it ran with. */
export function questionOf({ instance, errors, run: { seed, shards, effort } }: StoredResult): object {
  if (instance) return { ...instance, search: { ...(instance.search as object), seed, shards, effort } };
  const fault = errors.length > 0 ? ` Its first error was: ${errors[0].message}` : "";
  throw refusal(`This is the result of a run whose file was refused, so it holds no instance. Use that file.${fault}`);
}

function refusal(sentence: string): Refusal {
  return new Refusal({ message: sentence, code: "result" });
}

/** Objects and lists take far more memory than their text, so they are counted first. */
function parsed(json: string): unknown {
  const opening = /[[{]/g;
  for (let count = 0; opening.test(json);) if (++count > MOST_RESULT_CONTAINERS) return undefined;
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
