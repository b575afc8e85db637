import { type Begun, own, progressOf } from "../instance/instance.ts";
import { nearestNumber } from "../model/decimal.ts";
import { type Costed, statedCosts } from "../model/ledger.ts";

export const [DONE, NOT_BEGUN, UNMARKED] = ["done", "not begun", ""];

/** What a project's `status` and `underway` say of its progress, as text that can be kept and compared. */
export function markOf(project: Begun): string {
  if (project.status === "done") return DONE;
  if (project.underway === false) return NOT_BEGUN;
  const progress = progressOf(project);
  return progress ? `under way ${progress.elapsed} ${progress.option ?? ""}`.trim() : UNMARKED;
}

/** The mark that the user gave. A file that a roll wrote has that roll's marks, and remembers the user's. */
export function usersMarkOf(project: Costed): string {
  const mark = markOf(project);
  return project.past?.marked === mark ? project.past.says : mark;
}

/** A project's whole costs with those of one option, by resource and then by period from its start. */
export function costsOf({ costs = {}, options }: Costed, option: string | undefined): Record<string, number[]> {
  const chosen = options?.find(({ id }) => id === option);
  const ids = Object.keys({ ...costs, ...chosen?.costs }).filter((id) => own(costs, id) || own(chosen?.costs, id));
  return Object.fromEntries(ids.map((id) => [id, statedCosts({ costs }, chosen, id).map(nearestNumber)]));
}

/** The period from which the file's costs are what is left, where the file says so. */
export function leftAsOf({ underway }: Costed): string | undefined {
  return typeof underway === "object" ? underway.asOf : undefined;
}

/** That is today's first period. A file that a roll wrote has this on record, and it holds for that one period. */
export function isLeftFrom(period: string, project: Costed): boolean {
  return (leftAsOf(project) ?? project.past?.leftAsOf) === period;
}

export function hasAmount(amounts: Record<string, number | number[]> = {}): boolean {
  return Object.values(amounts).flat().some(Boolean);
}
