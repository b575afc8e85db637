import type { Project } from "../../../../core/instance/instance.ts";
import { type Identified, matchProjects } from "../../../../core/instance/matching.ts";
import type { Successors } from "../../../../core/setup/parts.ts";
import type { Export } from "./export.ts";

/** What the next export makes of the standing plan's projects. */
export interface Fates {
  successors: Successors["ids"];
  /** The rows whose projects the plan still has, though the former export did not. */
  returned: Set<Project>;
}

export const NO_FATES: Fates = { successors: [], returned: new Set() };

/**
 * Follows each project through the former export into the next. One that the former lacks is looked for among the new rows,
 * unless the user `added` it: that one keeps its id, or has the row that takes its place.
 */
export function fatesOf(
  standing: Identified,
  [before, after]: [Export, Export],
  matches: Map<Project, Project>,
  added: Map<string, string>,
): Fates {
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
  return {
    successors: standing.projects.map((project) => [project.id, successorOf(project) ?? null]),
    returned: new Set(back.values()),
  };
}
