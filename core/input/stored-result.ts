import { createScanner } from "jsonc-parser";
import * as v from "valibot";
import { logEntrySchema } from "../instance/log.ts";
import { quote } from "../instance/message.ts";
import { EFFORTS } from "../instance/schema.ts";
import { reconciliationSchema } from "../validation/reconciliation.ts";
import { readJson } from "./files/json.ts";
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
  reviews: v.optional(v.array(v.array(totals))),
  skipped: v.array(message),
  reconciliation: v.optional(reconciliationSchema),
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
  scenarios: v.optional(v.array(v.object({ id: text, recommendation: v.optional(portfolioSchema) }))),
  stakeholders: v.optional(v.array(v.object({ id: text, best: portfolioSchema }))),
  compromise: v.optional(portfolioSchema),
  withoutOverrides: v.optional(portfolioSchema),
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
  const given = resultDataIn(json);
  if (given === undefined) return undefined;
  if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(1)) }), given))
    throw refusal(`This result has version ${given.version}, and this release reads version 1. Use the newer Outrank.`);
  // The parser's own output would lose the keys that are not listed here.
  if (!v.is(storedResultSchema, given)) {
    const [issue] = v.safeParse(storedResultSchema, given).issues ?? [];
    throw damaged(`its ${issue && v.getDotPath(issue)} is ${issue?.input === undefined ? "missing" : "damaged"}`);
  }
  const fault = contradictionIn(given);
  if (fault) throw damaged(fault);
  return given;
}

/** The data of what is meant as a result, with comments and trailing commas allowed. Throws a `Refusal` if it is no JSON. */
export function resultDataIn(json: string): unknown {
  const strict = json.includes('"front"') ? parsed(json) : undefined;
  if (v.is(v.object({ version: v.unknown(), status: v.unknown(), front: v.unknown(), run: v.unknown() }), strict))
    return strict;
  if (!hasResultKeys(json)) return undefined;
  try {
    return strict ?? readJson(json).data;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const [{ message: reason, where }] = error.messages;
    throw refusal(`This is a result, but it is damaged at ${where}. ${reason}`);
  }
}

const RESULT_KEYS = ["status", "instance", "front", "checks", "run"];
const INSTANCE_KEYS = ["objectives", "resources", "projects"];

/** Whether the outermost keys are a result's and not an instance's, as far as the text goes. */
function hasResultKeys(json: string): boolean {
  const scanner = createScanner(json, true);
  const found = new Set<string>();
  let [depth, last] = [0, ""];
  for (scanner.scan(); scanner.getTokenOffset() < json.length; scanner.scan()) {
    const mark = json[scanner.getTokenOffset()];
    if ("{[".includes(mark)) depth++;
    else if ("}]".includes(mark)) depth--;
    else if (mark === ":" && depth === 1) {
      if (INSTANCE_KEYS.includes(last)) return false;
      if (RESULT_KEYS.includes(last)) found.add(last);
    }
    last = scanner.getTokenValue();
  }
  return found.size >= 2;
}

/** What no run writes, though each part has the right form. A damaged instance is left to the validator. */
function contradictionIn({ status, front, instance, run: { previous } }: StoredResult): string | undefined {
  if ((status === "solved") !== front.length > 0)
    return `its front is damaged: it has ${front.length > 0 ? "a" : "no"} plan, and the status is "${status}"`;
  if (!previous || !v.is(v.object({ projects: v.array(v.object({ id: text })) }), instance)) return undefined;
  const ids = new Set(instance.projects.map(({ id }) => id));
  const { funded, withoutOverrides = [], added, edited } = previous;
  const named = [...[...funded, ...withoutOverrides].map(({ id }) => id), ...added, ...edited];
  const unknown = named.find((id) => !ids.has(id));
  return unknown === undefined ? undefined : `its run.previous is damaged: ${quote(unknown)} is none of its projects`;
}

/** What a result asked, with the seed, shards and effort that it ran with. */
export function questionOf({ instance, errors, run: { seed, shards, effort } }: StoredResult): object {
  if (instance) return { ...instance, search: { ...(instance.search as object), seed, shards, effort } };
  const fault = errors.length > 0 ? ` Its first error was: ${errors[0].message}` : "";
  throw refusal(`This is the result of a run whose file was refused, so it holds no instance. Use that file.${fault}`);
}

function damaged(fault: string): Refusal {
  return refusal(`This is a result, but ${fault}. Ask for another copy.`);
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
