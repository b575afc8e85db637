import { type Choice, type Instance, labelOf, own, type Project } from "../instance/instance.ts";
import type { Previous } from "../instance/previous.ts";
import { amountsOf, matchProjects } from "../instance/matching.ts";
import { passageOf } from "./passage.ts";
import { PlannedPast } from "./planned.ts";

export type { Previous };

/** A funded project, by today's id, and how it was funded. */
export interface Funding {
  id: string;
  choice: Choice;
}

/** A previous recommendation in the terms of today's instance: all that a steady run needs of it. Plain JSON. */
export interface Carried {
  since: string;
  isSettled?: boolean;
  funded: Funding[];
  /** What it would have funded without its overrides, if it had any. */
  withoutOverrides?: Funding[];
  /** The ids of the projects that are new, and of those whose amounts are. */
  added: string[];
  edited: string[];
  /** The funded projects that have left the file before they were finished, by the ids that they had. */
  gone: (Funding & { label: string })[];
}

export function carryForward(previous: Previous, today: Instance): Carried {
  const { instance: before, recommended, withoutOverrides, startedAt, isSettled } = previous;
  const passage = passageOf(previous, today);
  const plan = passage && new PlannedPast(passage);
  const matches = matchProjects(before, today);
  const fundedIn = ({ projects, choices }: Previous["recommended"]): Funding[] => {
    const ids = new Set(projects);
    return [...matches].flatMap(([was, { id }]) => (ids.has(was.id) ? { id, choice: own(choices, was.id) ?? {} } : []));
  };
  const [funded, matched] = [new Set(recommended.projects), new Set(matches.values())];
  return {
    since: startedAt,
    ...(isSettled && { isSettled }),
    funded: fundedIn(recommended),
    ...(withoutOverrides && { withoutOverrides: fundedIn(withoutOverrides) }),
    added: today.projects.flatMap((is) => (matched.has(is) ? [] : is.id)),
    edited: [...matches].flatMap(([was, is]) => (amountsOf(was) === amountsOf(is) ? [] : is.id)),
    gone: before.projects.flatMap((was) =>
      funded.has(was.id) && !matches.has(was) && plan?.ofProject(was)?.doneBy === undefined
        ? { id: was.id, label: labelOf(was), choice: own(recommended.choices, was.id) ?? {} }
        : [],
    ),
  };
}

export function choicesById(funded: Funding[]): Map<string, Choice> {
  return new Map(funded.map(({ id, choice }) => [id, choice]));
}

/** The previous plan's projects that are finished once it runs over these periods. */
export function finishedBy(previous: Previous, periods: string[]): Project[] {
  const passage = passageOf(previous, { periods });
  const plan = passage && new PlannedPast(passage);
  return previous.instance.projects.filter((was) => plan?.ofProject(was)?.doneBy !== undefined);
}
