// Scores for a list that has none: the criteria that the user names, and what each reviewer gave each project.
import * as v from "valibot";
import { formatAmount } from "../instance/amounts.ts";

const text = v.string("Use text in double quotes");
const number = v.pipe(v.number("Use a number"), v.finite("Use a number"));

/** It becomes an objective of which more is better. */
export const criterionSchema = v.pipe(
  v.object({ id: text, min: number, max: number, guide: v.optional(text) }),
  v.check(({ min, max }) => min < max, 'Use a "max" above the "min"'),
);

/** One row of a filled score sheet. Its `name` guards an id that is only a row's number. */
export const scoreRowSchema = v.object({
  reviewer: text,
  project: text,
  name: v.optional(text),
  /** By criterion. What is off the scale is kept as it came, until someone corrects it. */
  scores: v.record(v.string(), v.union([number, text], "Use a number")),
  /** The reviewer has a conflict of interest, so no score of theirs counts for this project. */
  recused: v.optional(v.boolean("Use true or false")),
});

export type Criterion = v.InferOutput<typeof criterionSchema>;
export type ScoreRow = v.InferOutput<typeof scoreRowSchema>;

/** The titles of a score sheet's own columns. */
export const SHEET_TITLES = { reviewer: "Reviewer", id: "ID", name: "Project", recused: "Conflict of interest" };

export function scaleInWords({ min, max }: Criterion): string {
  return `${formatAmount(min)} to ${formatAmount(max)}`;
}

export function isOnScale({ min, max }: Criterion, score: number | string): score is number {
  return typeof score === "number" && score >= min && score <= max;
}
