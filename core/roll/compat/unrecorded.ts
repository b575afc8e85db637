// Release 01b5a87 marked the work that a roll found begun, and kept no record of what it had spent.
import { type Instance, progressOf, type Project, type ProjectPast } from "../../instance/instance.ts";
import { costsOf, markOf } from "../marks.ts";

/** Where that release took work as done, it did not keep the file's mark of under way. So such a mark is no news. */
export const MARK_NOT_KEPT = "not kept";

/** How the file marked a project then. */
export function saidOf({ search, resources }: Instance, was: Project): string {
  const isUnrecorded = was.status === "done" && search.roll && !resources.some(({ past }) => past);
  return isUnrecorded ? MARK_NOT_KEPT : (statedMarkOf(was) ?? markOf(was));
}

/** All that its marks tell of a project. No plan is known to have begun it, so it means what those marks have always meant. */
export function plannedIn01b5a87(instance: Instance, was: Project): ProjectPast["planned"] {
  const [progress, said] = [progressOf(was), saidOf(instance, was)];
  if (progress) return { ...progress, costs: costsOf(was, progress.option), said };
  return was.status === "done" ? { said } : undefined;
}

/** The file's own mark, where that release put another in its place. */
function statedMarkOf({ underway }: Project): string | undefined {
  return typeof underway === "object" && underway.stated !== undefined
    ? markOf({ underway: { ...underway, elapsed: underway.stated } })
    : undefined;
}
