import { sumOf } from "../instance/amounts.ts";
import type { Option, Resource } from "../instance/instance.ts";
import type { InstanceInput } from "../instance/schema.ts";
import { startsOf } from "../instance/timing.ts";
import { type Amount, nearestNumber, toNumber } from "../model/decimal.ts";
import { type Costed, Ledger } from "../model/ledger.ts";
import { limitsOf, spentWithin } from "../model/limits.ts";

/** Tells whether a project exceeds a resource under every option and start, even with all others' negative costs taken. */
export function overLimitAlone(input: InstanceInput, resource: Resource): (project: Costed) => boolean {
  const { periods, projects, interactions = [] } = input;
  const ledger = new Ledger(input, resource);
  const limits = limitsOf(input, resource).flatMap(({ max, ...span }) => (max ? { span, max: toNumber(max) } : []));
  const refundIn = (spending: Amount[]): number => -sumOf(spending.map(nearestNumber).filter((amount) => amount < 0));
  const mostRefund = (project: Costed): number => {
    if (project.status === "excluded") return 0;
    const refunds = (project.options ?? [undefined]).flatMap((option) => {
      if (project.status === "done") return refundIn(ledger.upkeepOf({ project, option, start: 0 }));
      const starts = ledger.isTimeless(project, option) ? [0] : startsOf(periods, project, option);
      return starts.map((start) => refundIn(ledger.spendingOf({ project, option, start })));
    });
    return Math.max(0, ...refunds);
  };
  const refunds = sumOf(projects.map(mostRefund)) + sumOf(interactions.map((each) => refundIn(ledger.sharedBy(each))));
  return (project) => {
    if (project.status === "excluded" || project.status === "done") return false;
    const others = refunds === 0 ? 0 : refunds - mostRefund(project);
    // Sums in floating point may be off in the last digit, which is no reason to warn.
    const isWithin = (cost: Amount, limit: number): boolean =>
      nearestNumber(cost) <= limit + others + 4 * Number.EPSILON * Math.max(Math.abs(limit), others);
    const fits = (option: Option | undefined, start: number): boolean => {
      const spending = ledger.spendingOf({ project, option, start });
      return limits.every(({ span, max }) => isWithin(spentWithin(span, spending, start), max));
    };
    return !(project.options ?? [undefined]).some((option) =>
      startsOf(periods, project, option).some((start) => fits(option, start)),
    );
  };
}
