import { type Instance, labelOf, type Project } from "../instance/instance.ts";
import { givenIdsOf, matchProjects, unclearPairs } from "../instance/matching.ts";
import { type Finding, plural, quote } from "../instance/message.ts";
import type { Previous } from "../instance/previous.ts";
import { idsNamedIn, NAMING_PARTS } from "../instance/renumbering.ts";

const MOST_NAMED = 10;
const ADVICE = "To settle it, give each project an id, in a column called ID. That counts once both plans have it.";

/** Warns wherever the want of ids may have one project taken for another, or for two. */
export function doubtfulMatches({ instance: before }: Previous, today: Instance): Finding[] {
  return (before.rowIds ?? today.rowIds) ? [...unclearMatches(before, today), ...movedRows(before, today)] : [];
}

function* unclearMatches(before: Previous["instance"], today: Instance): Generator<Finding> {
  // Begun work that has left the file is still in the plan, where it would be found again in place of its likely successor.
  const pairs = unclearPairs(before, { ...today, projects: today.projects.filter(({ past }) => !past?.isUnlisted) });
  for (const [was, is] of pairs.slice(0, MOST_NAMED)) {
    const forNow = labelOf(was) === labelOf(is) ? "" : "If they are one, give it its former name for now. ";
    const message = `${named(is, was)} may be the previous plan's ${named(was, is)}, but is taken for another project. ${forNow}${ADVICE}`;
    yield { path: ["projects", today.projects.indexOf(is), "name"], message };
  }
  if (pairs.length > MOST_NAMED)
    yield { path: ["projects"], message: `The same goes for ${plural(pairs.length - MOST_NAMED, "other project")}.` };
}

/** A rule that still names a row by its number, as a saved setup does, though another project is in that row now. */
function* movedRows(before: Previous["instance"], today: Instance): Generator<Finding> {
  const [matches, isGiven] = [matchProjects(before, today), givenIdsOf(today)];
  const [were, are] = [before, today].map(({ projects }) => new Map(projects.map((each) => [each.id, each])));
  for (const part of NAMING_PARTS) {
    const unchanged = new Set(before[part]?.map((entry) => JSON.stringify(entry)));
    for (const [at, entry] of today[part]?.entries() ?? []) {
      for (const id of unchanged.has(JSON.stringify(entry)) ? idsNamedIn(entry) : []) {
        const [was, is] = [were.get(id), are.get(id)];
        if (!was || !is || isGiven(id) || matches.get(was) === is) continue;
        const message = `This names a project by its row, which was ${quote(labelOf(was))} in the previous plan and is now ${quote(labelOf(is))}. Check that it means that one. ${ADVICE}`;
        yield { path: [part, at], message };
        break;
      }
    }
  }
}

/** With its id, where the other has its name too. */
function named(project: Project, other: Project): string {
  return quote(labelOf(project)) + (labelOf(project) === labelOf(other) ? ` (id ${project.id})` : "");
}
