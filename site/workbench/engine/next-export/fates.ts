import { labelOf, own, type Project } from "../../../../core/instance/instance.ts";
import { matchProjects } from "../../../../core/instance/matching.ts";
import { quote } from "../../../../core/instance/message.ts";
import type { Previous } from "../../../../core/instance/previous.ts";
import { idOnceUnlisted } from "../../../../core/roll/projects.ts";
import type { Successors } from "../../../../core/setup/parts.ts";
import type { Export } from "./export.ts";

/** What the next export makes of the standing plan's projects. */
export interface Fates {
  successors: Successors["ids"];
  /** The rows whose projects the plan still has, though the former export did not. */
  returned: Set<Project>;
  /** For begun work that either export lacks, which rules may still name: by its id in the setup, its next id. */
  lasting: Map<string, string>;
  notes: string[];
}

export const NO_FATES: Fates = { successors: [], returned: new Set(), lasting: new Map(), notes: [] };

/**
 * Follows each project through the former export into the next. One that the former lacks is looked for among the new rows,
 * unless the user `added` it: that one keeps its id, or has the row that takes its place.
 */
export function fatesOf(
  previous: Previous,
  [before, after]: [Export, Export],
  matches: Map<Project, Project>,
  added: Map<string, string>,
): Fates {
  const { instance: standing } = previous;
  const ofFile = standing.projects.filter(({ id }) => !added.has(id));
  const formerly = matchProjects({ ...standing, projects: ofFile }, before);
  const [matched, taken] = [new Set(matches.values()), new Set(added.values())];
  const back = matchProjects(
    { rowIds: standing.rowIds, projects: ofFile.filter((project) => !formerly.has(project)) },
    { rowIds: after.rowIds, projects: after.projects.filter((is) => !matched.has(is) && !taken.has(is.id)) },
  );
  const successorOf = (project: Project): string | undefined => {
    const was = formerly.get(project);
    return added.get(project.id) ?? (was ? matches.get(was) : back.get(project))?.id;
  };
  const gone = ofFile.filter((project) => successorOf(project) === undefined);
  const nextIdOf = idOnceUnlisted(standing);
  const begun = gone.filter(({ past }) => standing.search.roll && past?.start !== undefined);
  return {
    successors: standing.projects.map((project) => [project.id, successorOf(project) ?? null]),
    returned: new Set(back.values()),
    lasting: new Map([
      ...begun.map((project) => [(formerly.get(project) ?? project).id, nextIdOf(project)] as const),
      ...[...back].map(([project, is]) => [project.id, is.id] as const),
    ]),
    notes: [
      ...gone.flatMap((project) => (project.past?.start === undefined ? unrolled(previous, project) : [])),
      ...begun.flatMap((project) => (project.past?.isUnlisted ? [] : stillCounting(project))),
    ],
  };
}

/** Work that is finished often leaves the file. If it does so before the plan is rolled, what it spent is never recorded. */
function unrolled({ instance: { periods = [] }, recommended }: Previous, project: Project): string[] {
  const { start } = own(recommended.choices, project.id) ?? {};
  if (start === undefined || start !== periods[0]) return [];
  return [
    `${quote(labelOf(project))} has gone, and the plan has it in ${start}. If that work was done, roll forward before you take this export, so that it still counts.`,
  ];
}

function stillCounting(project: Project): string {
  const outcome =
    project.status === "done"
      ? "It is done, so what it spent, what it costs to run and its rules still count."
      : "It is taken as stopped, and what it spent still counts.";
  return `${quote(labelOf(project))} has gone. ${outcome}`;
}
