import * as v from "valibot";
import { logEntrySchema } from "../instance/log.ts";
import type { Answer } from "../instance/message.ts";

const TEXT = "Use text in double quotes";
const text = v.optional(v.string(TEXT));
const texts = v.optional(v.array(v.string(TEXT), "Use a list in square brackets"));
/** A release took one only, so a program may still give it without brackets. */
const textOrTexts = v.optional(v.union([v.string(), v.array(v.string())], "Use a list of texts in square brackets"));
const flag = v.optional(v.boolean("Use true or false"));
const section = v.optional(v.record(v.string(), v.unknown(), "Use an object in braces"));
const list = v.optional(v.array(section.wrapped, "Use a list in square brackets"));

/** What the table's columns mean. Each is a flag of the command line, with the same words as its value. */
const COLUMN_FLAGS = {
  id: text,
  name: text,
  limit: texts,
  maximize: texts,
  minimize: texts,
  rank: texts,
  atLeast: texts,
  atMost: texts,
  scale: texts,
  timesCost: texts,
  where: texts,
  skipIncomplete: flag,
  merge: text,
  byPeriod: text,
  outline: text,
  join: texts,
  compute: texts,
  share: texts,
  mandatory: texts,
  excluded: texts,
  done: texts,
  underway: texts,
  baseline: texts,
  periods: texts,
  carryOver: flag,
  discount: text,
  option: text,
  earliest: text,
  latest: text,
  duration: text,
  requires: texts,
  conflicts: texts,
  after: textOrTexts,
  before: texts,
  lag: text,
  skipUnknownLinks: flag,
  range: texts,
  low: texts,
  high: texts,
  classes: texts,
  classRange: texts,
  chance: text,
  confidence: text,
  dismiss: texts,
};

export const FLAGS = {
  encoding: text,
  decimal: text,
  sheet: text,
  /** Of the `periods`, the one that the plan begins with. The table is still read over them all. */
  firstPeriod: text,
  ...COLUMN_FLAGS,
};

/** Parts of an instance that a table cannot say, as JSON has them. The instance's own validator checks them. */
export const INSTANCE_PARTS = {
  objectives: list,
  resources: list,
  shares: list,
  interactions: list,
  rules: list,
  overrides: list,
  scenarios: list,
  stakeholders: list,
  preferences: section,
  search: section,
};

/** A cell to read as other text. It applies only while the cell still holds what it `was`. */
const correction = v.pipe(
  v.object({
    project: text,
    column: text,
    /** Where several rows go by that project's name: what its other cells hold, by column. */
    where: v.optional(v.record(v.string(), v.string(TEXT), "Use an object in braces")),
    cell: text,
    was: v.string(TEXT),
    is: v.string(TEXT),
  }),
  v.check(
    ({ project, column, cell }) => (project === undefined ? cell : column) !== undefined,
    'Give a "project" and a "column", or else a "cell"',
  ),
);

/** What a meeting settled about one project, over what the file says of it. */
const decision = v.object({ id: v.string(TEXT), name: text, status: text, earliest: text, latest: text });

/** A project that the user added, changed or removed. `set` holds its keys as an instance has them; null takes one away. */
const edit = v.object({ id: v.string(TEXT), name: text, add: flag, remove: flag, set: section });

export const readOptionsSchema = v.object({
  ...FLAGS,
  ...INSTANCE_PARTS,
  decisions: v.optional(v.array(decision, "Use a list in square brackets")),
  corrections: v.optional(v.array(correction, "Use a list in square brackets")),
  /** The plan's name. */
  title: text,
  edits: v.optional(v.array(edit, "Use a list in square brackets")),
  log: v.optional(v.array(logEntrySchema, "Use a list in square brackets")),
});

/** How to read a file, in the words of the command line's flags: `limit` holds "COLUMN=AMOUNT", and so on. */
export type ReadOptions = v.InferOutput<typeof readOptionsSchema>;

/** "skip-incomplete" for "skipIncomplete". */
export function flagOf(key: string): string {
  return key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** The flags among these options that only a table can obey. */
export function columnFlagsIn(options: ReadOptions): string[] {
  return Object.entries(options)
    .filter(([key, value]) => Object.hasOwn(COLUMN_FLAGS, key) && [value].flat().some(Boolean))
    .map(([key]) => `--${flagOf(key)}`);
}

const GOALS = ["maximize", "minimize", "rank"] as const;

/** `given` on top of `base`. In a list, what it says of a column replaces what the base says of that column. */
export function overrideOptions(base: ReadOptions, given: ReadOptions): ReadOptions {
  const columnOf = (entry: unknown): unknown =>
    typeof entry === "string" ? entry.split(/!?=/)[0].trim().toLowerCase() : entry;
  const merged: Record<string, unknown> = { ...base };
  for (const [key, value] of Object.entries(given)) {
    if (value !== undefined && !Array.isArray(value)) merged[key] = value;
  }
  for (const key of ["search", "preferences"] as const) {
    if (base[key] && given[key]) merged[key] = { ...base[key], ...given[key] };
  }
  for (const key of Object.keys({ ...base, ...given }) as (keyof ReadOptions)[]) {
    const [before = [], after = []] = [base, given].map((each) =>
      key === "after" ? [each.after ?? []].flat() : each[key],
    );
    if (!Array.isArray(before) || !Array.isArray(after) || before.length + after.length === 0) continue;
    const rivals = GOALS.some((goal) => goal === key) ? GOALS.flatMap((goal) => given[goal] ?? []) : after;
    const replaced = new Set((key === "periods" && after.length > 0 ? before : rivals).map(columnOf));
    merged[key] = [...before.filter((entry) => !replaced.has(columnOf(entry))), ...after];
  }
  return merged;
}

/** These options with an answer to a doubt. Its lists add to theirs, so that nothing said before is lost. */
export function withAnswer(options: ReadOptions, answer: { options: Answer["options"] | ReadOptions }): ReadOptions {
  const merged: Record<string, unknown> = { ...options };
  for (const [key, value] of Object.entries(answer.options)) {
    const isList = Array.isArray(value) || Array.isArray(merged[key]);
    if (value !== undefined) merged[key] = isList ? [...new Set([merged[key] ?? [], value].flat())] : value;
  }
  return merged;
}
