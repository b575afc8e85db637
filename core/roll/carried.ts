import { type Choice, type Instance, labelOf, own, type Project } from "../instance/instance.ts";
import type { Previous } from "../instance/previous.ts";
import { matchProjects } from "../instance/matching.ts";
import { passageOf } from "./passage.ts";
import { PlannedPast } from "./planned.ts";

export type { Previous };

/** A previous recommendation in the terms of today's instance. */
export interface Carried {
  since: string;
  isSettled?: boolean;
  /** By today's id: the project as it was, and how it was funded if it was. A new project has no entry. */
  projects: Map<string, { was: Project; choice: Choice | undefined }>;
  /** The funded projects that have left the file before they were finished. */
  gone: { id: string; label: string; choice: Choice }[];
}

export function carryForward(previous: Previous, today: Instance): Carried {
  const { instance: before, recommended, startedAt, isSettled } = previous;
  const passage = passageOf(previous, today);
  const plan = passage && new PlannedPast(passage);
  const funded = new Set(recommended.projects);
  const choiceOf = ({ id }: Project): Choice | undefined =>
    funded.has(id) ? (own(recommended.choices, id) ?? {}) : undefined;
  const matches = matchProjects(before, today);
  return {
    since: startedAt,
    isSettled,
    projects: new Map([...matches].map(([was, is]) => [is.id, { was, choice: choiceOf(was) }])),
    gone: before.projects.flatMap((was) => {
      const choice = choiceOf(was);
      return choice && !matches.has(was) && plan?.ofProject(was)?.doneBy === undefined
        ? { id: was.id, label: labelOf(was), choice }
        : [];
    }),
  };
}

/** The previous plan's projects that are finished once it runs over these periods. */
export function finishedBy(previous: Previous, periods: string[]): Project[] {
  const passage = passageOf(previous, { periods });
  const plan = passage && new PlannedPast(passage);
  return previous.instance.projects.filter((was) => plan?.ofProject(was)?.doneBy !== undefined);
}
