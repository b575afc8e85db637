import { type Choice, type Choices, own } from "../instance/instance.ts";
import { choicesOf } from "./decisions.ts";
import type { Chosen } from "./outlays.ts";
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

/** The same of plans as a result gives them, whose instances may differ. */
export function differenceBetween(from: Chosen, to: Chosen): Difference {
  const [before, after] = [new Set(from.projects), new Set(to.projects)];
  const changed = to.projects.flatMap((id): [string, Choice][] => {
    const [was, is] = [own(from.choices, id), own(to.choices, id)];
    const isChanged = before.has(id) ? was?.start !== is?.start || was?.option !== is?.option : is !== undefined;
    return isChanged ? [[id, is ?? {}]] : [];
  });
  return {
    add: to.projects.filter((id) => !before.has(id)),
    drop: from.projects.filter((id) => !after.has(id)),
    ...((to.choices ?? from.choices) && { choices: Object.fromEntries(changed) }),
  };
}

/** The plan that comes of making these changes. What they add comes last, and `choices` may name what they drop. */
export function withDifference(from: Chosen, { add, drop, choices }: Difference): Chosen {
  const dropped = new Set(drop);
  return {
    projects: [...from.projects.filter((id) => !dropped.has(id)), ...add],
    ...(from.choices && { choices: { ...from.choices, ...choices } }),
  };
}

/** The projects that stay funded, with another start or option. */
export function movedIn({ add, choices = {} }: Difference): string[] {
  const added = new Set(add);
  return Object.keys(choices).filter((id) => !added.has(id));
}

/** How many projects come in, go out or move. */
export function sizeOf(difference: Difference): number {
  return difference.add.length + difference.drop.length + movedIn(difference).length;
}

export function isStill(difference: Difference): boolean {
  return sizeOf(difference) === 0;
}
