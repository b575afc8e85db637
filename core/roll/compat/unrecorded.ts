// Release 01b5a87 marked the work that a roll found begun, and kept no record of what it had spent.
import { progressOf, type Project, type ProjectPast } from "../../instance/instance.ts";
import { costsOf, markOf } from "../marks.ts";

/** All that its marks tell of a project. No plan is known to have begun it, so it means what those marks have always meant. */
export function plannedIn01b5a87(was: Project): ProjectPast["planned"] {
  const [progress, said] = [progressOf(was), statedMarkOf(was) ?? markOf(was)];
  if (progress) return { ...progress, costs: costsOf(was, progress.option), said };
  return was.status === "done" ? { said } : undefined;
}

/** The file's own mark, where that release put another in its place. */
export function statedMarkOf({ underway }: Project): string | undefined {
  return typeof underway === "object" && underway.stated !== undefined
    ? markOf({ underway: { ...underway, elapsed: underway.stated } })
    : undefined;
}
