import * as v from "valibot";
import type { Instance } from "../instance/instance.ts";
import { type Finding, quote, suggest } from "../instance/message.ts";
import { fundedOf } from "../model/decisions.ts";
import { evaluatorOf } from "../model/evaluate.ts";
import { type Point, pointOf } from "../preference/criteria.ts";

const MOST_CHOICES = 500;
const ids = v.array(v.string("Use a project's id, in double quotes"), "Use a list of project ids");
const choicesSchema = v.object(
  {
    version: v.optional(v.literal(1, "This release reads version 1")),
    choices: v.pipe(
      v.array(
        v.strictObject(
          { prefer: ids, over: ids, name: v.optional(v.string()) },
          'A choice has "prefer" and "over", and may have a "name"',
        ),
        "Use a list of choices",
      ),
      v.minLength(1, "Add at least one choice"),
      v.maxLength(MOST_CHOICES, `Use at most ${MOST_CHOICES} choices`),
    ),
  },
  'Use the form { "choices": [{ "prefer": [ids], "over": [ids] }] }',
);

/** "This portfolio over that one", as the report saves it. */
export type ChoicesFile = v.InferOutput<typeof choicesSchema>;

export interface Choice {
  label: string;
  prefer: Point;
  over: Point;
}

/** The portfolios need not be feasible: a decision maker can compare plans that could not be carried out. */
export function readChoices(data: unknown, instance: Instance): { choices: Choice[]; errors: Finding[] } {
  const parsed = v.safeParse(choicesSchema, data);
  if (!parsed.success) {
    return {
      choices: [],
      errors: parsed.issues.map(({ path = [], message }) => ({
        path: path.map(({ key }) => key as string | number),
        message: `${message}.`,
      })),
    };
  }
  const known = new Set(instance.projects.map(({ id }) => id));
  const evaluate = evaluatorOf(instance);
  const errors: Finding[] = [];
  const choices = parsed.output.choices.map((choice, i) => {
    const [prefer, over] = (["prefer", "over"] as const).map((side) => {
      const unknown = choice[side].find((id) => !known.has(id));
      if (unknown !== undefined)
        errors.push({
          path: ["choices", i, side],
          message: `There is no project ${quote(unknown)}. ${suggest(unknown, known)}`,
        });
      return pointOf(instance, evaluate(fundedOf(instance, choice[side])).values);
    });
    return { label: `choice ${i + 1}${choice.name ? ` (${choice.name})` : ""}`, prefer, over };
  });
  return { choices, errors };
}
