import { resolveAmount } from "../instance/amounts.ts";
import {
  type Instance,
  type Interaction,
  type Option,
  own,
  progressOf,
  type Project,
  type Resource,
  restOf,
} from "../instance/instance.ts";
import { durationOf } from "../instance/timing.ts";
import { type Amount, exactSum, toNumber } from "./decimal.ts";

interface Funded {
  project: Project;
  option: Option | undefined;
  start: number;
}

/**
 * Each period's use of a resource, straight from the format's definitions and one period at a time. It owes nothing to the
 * ledger, from which the constraints come, so that each is a check on the other.
 */
export function plainUsage(instance: Instance, resource: Resource, funded: Funded[], active: Interaction[]): number[] {
  const { periods = [], pastPeriods = [], projects, resources } = instance;
  const {
    id,
    escalation = 0,
    pricesOf = periods[0],
  } = resources.find((each) => each.id === resource.totalOf) ?? resource;
  const rate = resolveAmount(escalation, 1);
  const calendar = [...pastPeriods, ...periods];
  const costIn = (holder: Pick<Option, "costs"> | undefined, step: number): number => {
    const cost = own(holder?.costs, id) ?? 0;
    return Array.isArray(cost) ? (cost[step] ?? 0) : step === 0 ? cost : 0;
  };
  const recurring = (...holders: (Pick<Option, "recurring"> | undefined)[]): number[] =>
    holders.map((holder) => own(holder?.recurring, id) ?? 0);
  const done = projects.filter(({ status }) => status === "done");

  return periods.map((period, t) => {
    const rise = (1 + rate) ** (calendar.lastIndexOf(period) - calendar.lastIndexOf(pricesOf));
    const priced = (parts: number[]): Amount[] =>
      rate === 0 ? parts : [Number((toNumber(exactSum(parts)) * rise).toPrecision(12))];
    const byFunded = funded.flatMap(({ project, option, start }) => {
      if (t < start || project.status === "done") return [];
      const isBuilt = (project.recurring ?? option?.recurring) && t - start >= durationOf(project, option);
      const running = isBuilt ? recurring(project, option) : [];
      const rest = restOf(project);
      if (rest) return [costIn(rest, t), ...priced(running)];
      const step = t - start + (progressOf(project)?.elapsed ?? 0);
      return priced([costIn(project, step), costIn(option, step), ...running]);
    });
    const byDone = done.flatMap((project) =>
      priced(
        recurring(
          project,
          project.options?.find((each) => each.id === project.past?.option),
        ),
      ),
    );
    const byInteractions = active.flatMap((interaction) => {
      const start = interaction.past?.start ?? periods[0];
      return priced([costIn(interaction, calendar.lastIndexOf(period) - calendar.lastIndexOf(start))]);
    });
    return toNumber(exactSum([...byFunded, ...byDone, ...byInteractions]));
  });
}
