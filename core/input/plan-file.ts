import * as v from "valibot";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { ruleOf } from "../instance/choice-rule.ts";
import { withoutLaterKeys } from "../instance/compat/later-keys.ts";
import { type Instance, own } from "../instance/instance.ts";
import type { Previous } from "../instance/previous.ts";
import { type Checked, validate } from "../validation/validate.ts";
import { messageOf } from "../setup/note.ts";
import { inForce, type Setup, type Statement } from "../setup/setup.ts";
import type { Vocabulary } from "../setup/vocabulary.ts";
import { MOST_UNPACKED_BYTES } from "./limits.ts";
import { guessedIn, guessesOf, guessesSchema, withGuesses } from "./plan-file-guesses.ts";
import { Refusal } from "./refusal.ts";
import { readSetup, writeSetup } from "./setup-file.ts";

export const PLAN_FILE_ENDING = ".outrank";

/** How near the best a working plan stays when it is changed, unless its instance says. */
export const USUAL_MARGIN = "1%";

/** A plan file is a zip archive of these. The manifest comes first, so that even a file cut short is known for one. */
const [MANIFEST, SOURCE, SETUP, RESULT] = ["outrank-plan.json", "source", "setup.json", "result.json"];
const [FORMER_SOURCE, FORMER_SETUP] = ["former-source", "former-setup.json"];
const ENTRIES = [MANIFEST, SOURCE, SETUP, RESULT, FORMER_SOURCE, FORMER_SETUP];
const FIRST_NAME_AT = 30;

const manifestSchema = v.object({
  version: v.literal(1),
  source: v.string(),
  formerSource: v.optional(v.string()),
  ...guessesSchema.entries,
  /** By entry. fflate does not check the archive's own. */
  checksums: v.record(v.string(), v.number()),
});

export const choiceSchema = v.object({ option: v.optional(v.string()), start: v.optional(v.string()) });
/** A project may be called "constructor", a key that `v.record` would drop. */
const choices = v.custom<Record<string, v.InferOutput<typeof choiceSchema>>>(
  (given) =>
    typeof given === "object" && given !== null && Object.values(given).every((each) => v.is(choiceSchema, each)),
);
const ids = v.array(v.string());
export const dateSchema = v.pipe(
  v.string(),
  v.check((text) => !Number.isNaN(Date.parse(text))),
);
export const portfolioSchema = v.object({ projects: ids, choices: v.optional(choices), interactions: v.optional(ids) });
export const resultSchema = v.object({
  instance: v.optional(v.unknown()),
  front: v.pipe(v.array(portfolioSchema), v.minLength(1)),
  withoutOverrides: v.optional(portfolioSchema),
  steady: v.optional(v.object({ givenUp: v.optional(v.number()) })),
  run: v.object({ startedAt: dateSchema }),
});

/** The part of a result that reading needs. A plan file holds the whole of it. */
export type StandingResult = v.InferOutput<typeof resultSchema>;

/** All of a working plan. */
export interface PlanFile {
  /** The user's file, as it came. */
  source: { name: string; bytes: Uint8Array };
  /** With the edits, the overrides and the log. */
  setup: Setup;
  /** Absent until a plan has been made. The setup may have changed since. */
  result?: StandingResult;
  /** The export and the setup that the result answers, while `source` is a newer export that has no plan yet. */
  former?: Pick<PlanFile, "source" | "setup">;
}

/** A file with its setup as that is stored, still in flags. */
export type StoredQuestion = Pick<PlanFile, "source"> & { statement: Statement };
export type StoredPlan = StoredQuestion & Pick<PlanFile, "result"> & { former?: StoredQuestion };

export function isPlanFile(bytes: Uint8Array): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, FIRST_NAME_AT + MANIFEST.length));
  return start.startsWith("PK\x03\x04") && start.endsWith(MANIFEST);
}

/** The vocabularies are those of the two sources' tables. */
export function writePlanFile(
  { source, setup, result, former }: PlanFile,
  vocabulary?: Vocabulary,
  formerVocabulary?: Vocabulary,
): Uint8Array {
  const entries = {
    [SOURCE]: source.bytes,
    [SETUP]: strToU8(writeSetup(setup, vocabulary)),
    ...(result && { [RESULT]: strToU8(JSON.stringify(result)) }),
    ...(former && {
      [FORMER_SOURCE]: former.source.bytes,
      [FORMER_SETUP]: strToU8(writeSetup(former.setup, formerVocabulary)),
    }),
  };
  const checksums = Object.fromEntries(Object.entries(entries).map(([name, bytes]) => [name, checksumOf(bytes)]));
  const manifest = strToU8(
    JSON.stringify({
      version: 1,
      source: source.name,
      formerSource: former?.source.name,
      ...guessesOf(inForce(setup), vocabulary),
      checksums,
    }),
  );
  // With a fixed date, the same plan gives the same bytes.
  return zipSync({ [MANIFEST]: manifest, ...entries }, { level: 3, mtime: new Date(2000, 0) });
}

/** Throws a `Refusal` if the file is damaged, or of a later release. */
export function readPlanFile(bytes: Uint8Array): StoredPlan {
  const entries = unlessDamaged(() => unpacked(bytes));
  const jsonIn = (name: string): unknown => unlessDamaged(() => JSON.parse(strFromU8(entries[name])) as unknown);
  const given = jsonIn(MANIFEST);
  if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(1)) }), given))
    throw newer(`It has version ${given.version}, and this release reads version 1.`);
  const { source, formerSource, checksums, ...guesses } = unlessDamaged(() => v.parse(manifestSchema, given));
  const isWhole = (name: string): boolean => name in entries && checksumOf(entries[name]) === checksums[name];
  const hasResult = RESULT in checksums;
  const formerEntries = formerSource === undefined ? [] : [FORMER_SOURCE, FORMER_SETUP];
  if (![SOURCE, SETUP, ...(hasResult ? [RESULT] : []), ...formerEntries].every(isWhole)) throw damaged();
  const statementIn = (name: string): Statement => {
    const { statement, errors } = readSetup(entries[name]);
    // Being whole, the setup is as Outrank wrote it.
    if (!statement) throw newer(`This release cannot read its setup: ${errors[0].message}`);
    return statement;
  };
  const statement = withGuesses(statementIn(SETUP), guesses);
  const result = hasResult ? jsonIn(RESULT) : undefined;
  if (result !== undefined && !v.is(resultSchema, result)) throw damaged();
  const former = formerSource !== undefined && {
    former: { source: { name: formerSource, bytes: entries[FORMER_SOURCE] }, statement: statementIn(FORMER_SETUP) },
  };
  return { source: { name: source, bytes: entries[SOURCE] }, statement, result, ...former };
}

/**
 * What a plan file adds to the reading of its source with `setup`. Its standing plan is kept as it is while the question
 * is the same, and is changed as little as the margin allows once that differs.
 */
export function continuing(result: StandingResult | undefined, setup: Setup, checked: Checked): Checked {
  const { instance, ...rest } = checked;
  const errors = guessedIn(setup).map((guess) =>
    messageOf({
      message: `The budget ${guess} is Outrank's guess. Accept it in the workbench.`,
      code: "guessedBudget",
      remedies: [{ purpose: "give your own", setting: "limit" }],
      where: "the plan file",
    }),
  );
  if (errors.length > 0) return { ...rest, errors: [...errors, ...checked.errors] };
  if (!instance || !result) return checked;
  const previous = checked.previous ?? previousIn(result);
  const isSettled = isSameQuestion(previous.instance, instance);
  return { ...checked, instance: withMargin(instance, result), previous: { ...previous, isSettled } };
}

/**
 * The usual margin, or as much as the standing plan already gives up: people who adopted it have accepted that.
 * Any other rule of choice than outranking has been promised to applicants, so it gives up nothing unasked.
 */
export function withMargin(instance: Instance, { steady }: Pick<StandingResult, "steady">): Instance {
  if (ruleOf(instance) !== "outranking") return instance;
  const accepted = Math.min(100, Math.ceil(1e4 * (steady?.givenUp ?? 0)) / 100);
  const steadyWithin = instance.search.steadyWithin ?? `${Math.max(parseFloat(USUAL_MARGIN), accepted)}%`;
  return { ...instance, search: { ...instance.search, steadyWithin } };
}

export function previousIn({ instance: given, front: [first], withoutOverrides, run }: StandingResult): Previous {
  const { instance } = validate(given);
  const [recommended, unaided] = [first, withoutOverrides].map((plan) => plan && v.parse(portfolioSchema, plan));
  if (!instance || ![recommended, unaided].every((plan) => !plan || isPlanOf(instance, plan))) throw damaged();
  return {
    instance,
    recommended: recommended ?? first,
    ...(unaided && { withoutOverrides: unaided }),
    startedAt: run.startedAt,
  };
}

/** A start that is none of the periods would be taken for the first, and the project rolled forward as done. */
function isPlanOf({ projects, periods = [] }: Instance, plan: Previous["recommended"]): boolean {
  const byId = new Map(projects.map((project) => [project.id, project]));
  return plan.projects.every((id) => {
    const [project, { option, start }] = [byId.get(id), own(plan.choices, id) ?? {}];
    const hasOption = option === undefined || project?.options?.some((each) => each.id === option);
    return project && hasOption && (start === undefined || periods.includes(start));
  });
}

/** Whether two instances differ in no more than their names, how they are searched, and the order of their keys. */
export function isSameQuestion(a: Instance, b: Instance): boolean {
  const sorted = (_: string, value: unknown): unknown =>
    value instanceof Object && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([x], [y]) => (x < y ? -1 : 1)))
      : value;
  const textOf = ({
    name: _name,
    search: _search,
    successors: _successors,
    ...question
  }: Previous["instance"]): string => JSON.stringify(question, sorted);
  return textOf(withoutLaterKeys(a)) === textOf(withoutLaterKeys(b));
}

/** fflate never unpacks more than the size that an entry declares. */
function unpacked(bytes: Uint8Array): Record<string, Uint8Array> {
  let room = MOST_UNPACKED_BYTES;
  return unzipSync(bytes, {
    filter: ({ name, originalSize }) => ENTRIES.includes(name) && (room -= originalSize) >= 0,
  });
}

/** FNV-1a, of 32 bits. */
function checksumOf(bytes: Uint8Array): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < bytes.length; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash >>> 0;
}

function unlessDamaged<Value>(reading: () => Value): Value {
  try {
    return reading();
  } catch {
    throw damaged();
  }
}

function damaged(): Refusal {
  return new Refusal({
    message: "This plan file is damaged or cut short. Save it again from the workbench, or ask for another copy.",
  });
}

function newer(detail: string): Refusal {
  return new Refusal({ message: `This plan file comes from a newer Outrank. ${detail} Open it with the newer one.` });
}
