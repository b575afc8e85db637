import { amountOf, type Instance, isCarriedOut, type Option, type Project } from "../instance/instance.ts";
import { type Amount, boundOf, decimalOf, plus, times } from "./decimal.ts";

/** What the user marks as done has succeeded. Of what a plan carried out, no more is known than was before. */
function exactChance(project: Project): Amount {
  const { chance, status } = project;
  return chance === undefined || (status === "done" && !isCarriedOut(project)) ? 1 : boundOf(chance, decimalOf(1));
}

/** What a project adds to an objective under an option, by its chance of success and before any discount. */
export function expectedValue(project: Project, option: Option | undefined, objective: string): Amount {
  return times(plus(project.values[objective], amountOf(option?.values, objective)), exactChance(project));
}

/** For each interaction: the product of its members' chances if it needs them all, and else 1. */
export function interactionChances({ projects, interactions }: Instance): Amount[] {
  const chances = new Map(
    projects.flatMap((project) => (project.chance === undefined ? [] : [[project.id, exactChance(project)]])),
  );
  return interactions.map(({ projects: members, min }) =>
    chances.size > 0 && min === members.length
      ? members.reduce<Amount>((all, id) => times(all, chances.get(id) ?? 1), 1)
      : 1,
  );
}

/** Each item's expected value: the decisions', and then the interactions'. */
export function expectedValues(
  instance: Instance,
  modes: { project: Project; option?: Option; starts: number[] }[],
  objective: string,
): Amount[] {
  const values: Amount[] = [];
  for (const { project, option, starts } of modes) {
    const value = expectedValue(project, option, objective);
    for (let at = 0; at < starts.length; at++) values.push(value);
  }
  const chances = interactionChances(instance);
  instance.interactions.forEach((interaction, i) =>
    values.push(times(amountOf(interaction.values, objective), chances[i])),
  );
  return values;
}
