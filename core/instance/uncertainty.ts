import { resolveAmount } from "./amounts.ts";
import { type Instance, type Option, own, type Project } from "./instance.ts";
import { normalQuantile, ROOT_TWO_PI } from "./normal.ts";

export type Field = "costs" | "values";
export type Range = (number | string)[];

/** A resource or an objective. */
export interface Uncertain {
  id: string;
  range?: Range;
  correlation?: number;
}

/** What an estimate turns out to be multiplied by: median + Z · (Z < 0 ? below : above), for a standard normal Z. */
export interface Factor {
  median: number;
  below: number;
  above: number;
}

export const DEFAULT_CORRELATION = 0.3;
export const RANGES_KEY = { costs: "costRanges", values: "valueRanges" } as const;
/** A range's ends lie this many deviations from its median. */
const Z90 = normalQuantile(0.9);

type Ranged = Pick<Project, "costRanges" | "valueRanges">;

/** An option's range comes before its project's, and that before the resource's or the objective's. */
export function rangeOf(
  project: Ranged,
  option: Ranged | undefined,
  field: Field,
  measure: Uncertain,
): Range | undefined {
  const key = RANGES_KEY[field];
  return own(option?.[key], measure.id) ?? own(project[key], measure.id) ?? measure.range;
}

/** A range's low, median and high as multiples of the estimate. */
export function multiplesOf(range: Range, estimate: number): number[] {
  const points = range.map((point) => (typeof point === "string" ? 1 + resolveAmount(point, 1) : point / estimate));
  return points.length === 3 ? points : [points[0], 1, points[1]];
}

/**
 * Undefined where the amount is certain. A range in amounts is about the `estimate`. For a project that is done it was about
 * the building, which is over, so only a range in percentages goes on to its running costs.
 */
export function factorOf(
  { project, option }: { project: Project; option: Option | undefined },
  field: Field,
  measure: Uncertain,
  estimate: () => number,
): Factor | undefined {
  const range = rangeOf(project, option, field, measure);
  if (!range || (project.status === "done" && isInAmounts(range))) return undefined;
  const [low, median, high] = multiplesOf(range, isInAmounts(range) ? estimate() : 1);
  return Number.isFinite(low + median + high)
    ? { median, below: (median - low) / Z90, above: (high - median) / Z90 }
    : undefined;
}

export function isInAmounts(range: Range): boolean {
  return range.some((point) => typeof point === "number");
}

export function momentsOf({ median, below, above }: Factor): { mean: number; deviation: number } {
  const shift = (above - below) / ROOT_TWO_PI;
  return { mean: median + shift, deviation: Math.sqrt((below * below + above * above) / 2 - shift * shift) };
}

export function hasRanges(
  { projects }: { projects: (Ranged & { options?: Ranged[] })[] },
  field: Field,
  measure: Uncertain,
): boolean {
  return projects.some((project) =>
    (project.options ?? [undefined]).some((option) => rangeOf(project, option, field, measure)),
  );
}

/** Whether anything in the instance has a range or a chance. */
export function isUncertain(instance: Instance): boolean {
  return (
    instance.projects.some(({ chance }) => chance !== undefined) ||
    instance.resources.some((resource) => hasRanges(instance, "costs", resource)) ||
    instance.objectives.some((objective) => hasRanges(instance, "values", objective))
  );
}

/** A confidence or a chance as a percentage, such as "80%". */
export function asPercentage(part: number | string): string {
  return typeof part === "string" ? part : `${Number((100 * part).toPrecision(12))}%`;
}
