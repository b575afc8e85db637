import { sumOf } from "../instance/amounts.ts";
import { leftToSpend, own, profileOf, type Resource } from "../instance/instance.ts";
import type { InstanceInput } from "../instance/schema.ts";
import { startsOf } from "../instance/timing.ts";

type ProjectInput = InstanceInput["projects"][number];
type Costly = Pick<ProjectInput, "costs"> | undefined;

/** Tells whether a project exceeds a resource under every option and start, even with all others' negative costs taken. */
export function overLimitAlone(
  { periods, projects, interactions = [] }: InstanceInput,
  { id, max = Infinity, carryOver }: Resource,
): (project: ProjectInput) => boolean {
  const costsOf = (item: Costly): number[] => profileOf(own(item?.costs, id));
  const refundOf = (item: Costly): number => -sumOf(costsOf(item).filter((cost) => cost < 0));
  const mostRefund = (project: ProjectInput): number =>
    project.status === "excluded" ? 0 : refundOf(project) + Math.max(0, ...(project.options ?? []).map(refundOf));
  const refunds = sumOf(projects.map(mostRefund)) + sumOf(interactions.map(refundOf));
  return (project) => {
    const others = refunds - mostRefund(project);
    // Sums in floating point may be off in the last digit, which is no reason to warn.
    const isWithin = (cost: number, limit: number): boolean =>
      cost <= limit + others + 4 * Number.EPSILON * Math.max(Math.abs(limit), others);
    const fits = (option: Costly, start: number): boolean => {
      const lists = [project, option].map((item) => leftToSpend(project, costsOf(item)));
      if (!Array.isArray(max)) return isWithin(sumOf(lists.flat()), max);
      let [cost, limit] = [0, 0];
      return max.every((granted, t) => {
        cost = (carryOver ? cost : 0) + sumOf(lists.map((list) => list[t - start] ?? 0));
        limit = (carryOver ? limit : 0) + granted;
        return isWithin(cost, limit);
      });
    };
    return (
      project.status !== "excluded" &&
      project.status !== "done" &&
      !(project.options ?? [undefined]).some((option) =>
        startsOf(periods, project, option).some((start) => fits(option, start)),
      )
    );
  };
}
