import { sumOf } from "../instance/amounts.ts";
import { withoutLaterKeys } from "../instance/compat/later-keys.ts";
import { type Instance, type Objective, overAllPeriods, own } from "../instance/instance.ts";
import { fill, capacitiesOf, type Measurable } from "../model/reach.ts";

/**
 * Reach as release 0.1.0 measured it, to the last digit: with projects that can never be funded, and without
 * interactions. The instances that it stored have their thresholds resolved against this.
 */
export function formerReachOf(instance: Measurable, objective: string): number {
  const sizeOf = (item?: { values?: Record<string, number | undefined> }): number =>
    Math.abs(own(item?.values, objective) ?? 0);
  const projects = (instance.projects ?? []).filter((project) => project?.status !== "excluded");
  const sizes = projects.map(sizeOf);
  const packed = capacitiesOf(instance).map(({ id, max }) => {
    const costs = projects.map((project) => overAllPeriods(own(project?.costs, id)));
    const priced = [...costs.keys()].filter((j) => costs[j] > 0);
    priced.sort((a, b) => sizes[b] / costs[b] - sizes[a] / costs[a]);
    return fill(sumOf(sizes.filter((_, j) => costs[j] <= 0)), priced, sizes, costs, max);
  });
  const reach = Math.min(...packed);
  return reach > 0 && reach < Infinity ? reach : sumOf((instance.interactions ?? []).map(sizeOf)) || 1;
}

/** Whether a stored instance came from the file that was just checked, whichever release resolved its thresholds. */
export function isUnchanged(
  stored: Instance,
  { instance, formerObjectives }: { instance?: Instance; formerObjectives?: Objective[] },
): boolean {
  if (!instance) return false;
  const text = JSON.stringify(withoutLaterKeys(stored));
  const versions = [instance.objectives, ...(formerObjectives ? [formerObjectives] : [])];
  return versions.some((objectives) => JSON.stringify({ ...withoutLaterKeys(instance), objectives }) === text);
}
