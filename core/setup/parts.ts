// What a setup holds besides its settings. A file has these as JSON, so they need no syntax of their own.
import * as v from "valibot";
import { logEntrySchema } from "../instance/log.ts";
import { criterionSchema, scoreRowSchema } from "./scoring.ts";

const TEXT = "Use text in double quotes";
const LIST = "Use a list in square brackets";
const OBJECT = "Use an object in braces";

const text = v.optional(v.string(TEXT));
const flag = v.optional(v.boolean("Use true or false"));
const fields = v.record(v.string(), v.unknown(), OBJECT);
const list = v.optional(v.array(fields, LIST));

/** Parts of an instance that a table cannot say, as JSON has them. The instance's own validator checks them. */
export const INSTANCE_PARTS = {
  objectives: list,
  resources: list,
  shares: list,
  interactions: list,
  rules: list,
  scenarios: list,
  stakeholders: list,
  preferences: v.optional(fields),
  search: v.optional(fields),
};

/** A cell to read as other text. It applies only while the cell still holds what it `was`. */
const correction = v.pipe(
  v.object({
    project: text,
    column: text,
    /** Where several rows go by that project's name: what its other cells hold, by column. */
    where: v.optional(v.record(v.string(), v.string(TEXT), OBJECT)),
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
const edit = v.object({ id: v.string(TEXT), name: text, add: flag, remove: flag, set: v.optional(fields) });

/**
 * Which project of the file each of a standing plan's is, where ids cannot tell: its id then, and its id now or null. It holds
 * for the run that started at `since`, and while the file is read with the same `numbering`.
 */
const successors = v.object({
  since: v.string(TEXT),
  numbering: v.string(TEXT),
  ids: v.array(v.tuple([v.string(TEXT), v.nullable(v.string(TEXT))], LIST), LIST),
});

export const partsSchema = v.object({
  ...INSTANCE_PARTS,
  corrections: v.optional(v.array(correction, LIST)),
  criteria: v.optional(v.array(criterionSchema, LIST)),
  reviews: v.optional(v.array(scoreRowSchema, LIST)),
  decisions: v.optional(v.array(decision, LIST)),
  overrides: list,
  edits: v.optional(v.array(edit, LIST)),
  /** The plan's name. */
  title: text,
  log: v.optional(v.array(logEntrySchema, LIST)),
  successors: v.optional(successors),
});

export type Parts = v.InferOutput<typeof partsSchema>;
export type Correction = v.InferOutput<typeof correction>;
export type Decision = v.InferOutput<typeof decision>;
export type Successors = v.InferOutput<typeof successors>;
export type Edit = v.InferOutput<typeof edit>;

/** The parts that are lists of entries. */
export type PartKey = { [Key in keyof Parts]-?: Parts[Key] extends unknown[] | undefined ? Key : never }[keyof Parts];
