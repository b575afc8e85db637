import type { Choices } from "../instance/instance.ts";
import { choicesOf } from "./decisions.ts";
import { fundedOnlyIn } from "./portfolio.ts";
import type { Problem } from "./problem.ts";

/** How one portfolio differs from another, by project id. */
export interface Difference {
  add: string[];
  drop: string[];
  /** In a plan with periods or options: those of the added projects, and of any that get another start or option. */
  choices?: Choices;
}

export function differenceOf(
  { instance, decisions }: Pick<Problem, "instance" | "decisions">,
  from: Uint8Array,
  to: Uint8Array,
): Difference {
  const taken = fundedOnlyIn(to, from);
  const [gained, lost] = [taken, fundedOnlyIn(from, to)].map(
    (some) => new Set(some.map((decision) => instance.projects[decisions.projectOf[decision]].id)),
  );
  return {
    add: [...gained].filter((id) => !lost.has(id)),
    drop: [...lost].filter((id) => !gained.has(id)),
    ...(decisions.hasChoices && { choices: choicesOf(instance, decisions, taken) }),
  };
}
