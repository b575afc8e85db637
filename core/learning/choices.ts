import * as v from "valibot";
import { type Choices, type Instance, own } from "../instance/instance.ts";
import { type Finding, quote, suggest } from "../instance/message.ts";
import { choiceOf, decisionFor, type Decisions, decisionsOf, fundedOf, projectIndex } from "../model/decisions.ts";
import { evaluatorOf } from "../model/evaluate.ts";
import { type Point, pointOf } from "../preference/criteria.ts";

const MOST_CHOICES = 500;
const ids = v.array(v.string("Use a project's id, in double quotes"), "Use a list of project ids");
const made = v.optional(
  v.record(
    v.string(),
    v.strictObject(
      { option: v.optional(v.string()), start: v.optional(v.string()) },
      'Use "option" and "start", as text',
    ),
    "Use an object with each project's id as a key",
  ),
);
const choicesSchema = v.object(
  {
    version: v.optional(v.literal(1, "This release reads version 1")),
    choices: v.pipe(
      v.array(
        v.strictObject(
          { prefer: ids, over: ids, preferChoices: made, overChoices: made, name: v.optional(v.string()) },
          'A choice has "prefer" and "over", and may have "preferChoices", "overChoices" and a "name"',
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
  const decisions = decisionsOf(instance);
  const indexOf = projectIndex(instance);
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
      const wanted = choice[`${side}Choices`] ?? {};
      for (const id of choice[side].filter((each) => known.has(each))) {
        const fault = faultOfChoice(instance, decisions, indexOf(id), own(wanted, id));
        if (fault) errors.push({ path: ["choices", i, `${side}Choices`, id], message: fault });
      }
      return pointOf(instance, evaluate(fundedOf(instance, choice[side], wanted, decisions)).values);
    });
    return { label: `choice ${i + 1}${choice.name ? ` (${choice.name})` : ""}`, prefer, over };
  });
  return { choices, errors };
}

/** A start that is left out is the earliest. An option is never guessed, as it may change the totals severalfold. */
function faultOfChoice(
  instance: Instance,
  decisions: Decisions,
  project: number,
  wanted: Choices[string] = {},
): string | undefined {
  const { id, options = [] } = instance.projects[project];
  const { option, start } = choiceOf(instance, decisions, decisionFor(instance, decisions, project, wanted));
  if (option !== wanted.option && (wanted.option !== undefined || options.length > 1))
    return `Name an option of ${quote(id)}. ${suggest(
      wanted.option ?? "",
      options.map((each) => each.id),
    )}`;
  if (wanted.start === undefined || start === wanted.start) return undefined;
  return `${quote(id)} cannot start in ${quote(wanted.start)}. ${start === undefined ? "The plan has no periods." : `Try ${quote(start)}.`}`;
}
