import { formatPath, quote } from "../instance/message.ts";
import { durationOf, type Timed } from "../instance/timing.ts";
import type { ReadOptions } from "../setup/options.ts";
import type { Notes } from "./notes.ts";
import { inSetup } from "./setup-file.ts";

type Named = { id?: unknown; name?: unknown } | null;

/**
 * The place among `projects` of the one that each entry of the setup's list `key` is about, or -1. Ids may be row numbers, which
 * move from one export to the next, so a decision that also has a name holds only for a project of that name.
 */
export function projectsDecided(
  projects: unknown[],
  decisions: { id: string; name?: string }[],
  key: string,
  notes: Notes,
): number[] {
  return decisions.map(({ id, name }, at) => {
    const named = [...projects.keys()].filter((j) => name === undefined || (projects[j] as Named)?.name === name);
    const sole = name !== undefined && named.length === 1 ? named[0] : -1;
    const found = named.find((j) => (projects[j] as Named)?.id === id) ?? sole;
    if (found < 0) {
      const message = `No one project is ${quote(name ?? id)}, so this decision was not applied. Remove it if the project has gone.`;
      notes.warnings.push({ message, where: inSetup(formatPath([key, at])) });
    }
    return found;
  });
}

/**
 * The keys that a decision sets on its project. It fixes a start as both `earliest` and `latest`, but a `latest` also
 * lets a project run past the plan's end, where its costs are not counted. So where only some options would end in time,
 * the start is returned for an override, which allows just those. Where none would, the start is not applied.
 */
export function withinThePlan(
  project: Timed & { options?: unknown },
  { id, name, ...fields }: NonNullable<ReadOptions["decisions"]>[number],
  periods: unknown,
  where: string,
  notes: Notes,
): { fields: Record<string, unknown>; start?: string } {
  const { earliest, latest, ...rest } = fields;
  const t = Array.isArray(periods) && earliest === latest ? periods.indexOf(latest) : -1;
  if (!Array.isArray(periods) || t < 0 || periods.indexOf(project.latest) >= t) return { fields };
  const options: (Timed | undefined)[] = Array.isArray(project.options) ? project.options : [undefined];
  const fitting = options.filter((option) => t + durationOf(project, option) <= periods.length);
  if (fitting.length === options.length) return { fields };
  if (fitting.length > 0 && rest.status === "mandatory")
    return { fields: { ...rest, earliest, latest: undefined }, start: latest };
  const message = `From ${latest}, ${quote(name ?? id)} would run past the plan's end, so that start was not applied. Choose an earlier one.`;
  notes.warnings.push({ message, where });
  return { fields: rest };
}
