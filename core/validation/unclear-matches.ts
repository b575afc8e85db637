import { type Instance, labelOf, type Project } from "../instance/instance.ts";
import { unclearPairs } from "../instance/matching.ts";
import { type Finding, plural, quote } from "../instance/message.ts";
import type { Previous } from "../instance/previous.ts";

const MOST_NAMED = 10;
const ADVICE = "To settle it, give each project an id, in a column called ID.";

/** Warns of each project that may be one of the previous plan's, but is taken for another. */
export function* unclearMatches(
  { instance: before }: Previous,
  today: Pick<Instance, "projects" | "rowIds">,
): Generator<Finding> {
  const pairs = unclearPairs(before, today);
  for (const [was, is] of pairs.slice(0, MOST_NAMED)) {
    const message = `${named(is, was)} may be the previous plan's ${named(was, is)}, but is taken for another project. ${ADVICE}`;
    yield { path: ["projects", today.projects.indexOf(is), "name"], message };
  }
  if (pairs.length > MOST_NAMED)
    yield { path: ["projects"], message: `The same goes for ${plural(pairs.length - MOST_NAMED, "other project")}.` };
}

/** With its id, where the other has its name too. */
function named(project: Project, other: Project): string {
  return quote(labelOf(project)) + (labelOf(project) === labelOf(other) ? ` (id ${project.id})` : "");
}
