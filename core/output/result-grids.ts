import { activationFrequency } from "../analysis/frequency.ts";
import { amountOf, type Instance, labelOf, own } from "../instance/instance.ts";
import { constraintsOf } from "../model/constraints.ts";
import { fundedOf } from "../model/decisions.ts";
import { usageRows } from "../model/describe.ts";
import { evaluatorOf } from "../model/evaluate.ts";
import type { Result } from "../run/result.ts";
import { reasonInWords } from "../run/wording.ts";
import type { Grid, Value } from "./grid.ts";

/** A result as sheets, the decisions first. A run with no recommendation gives its errors, so that no stale file is left. */
export function resultGrids(result: Result): Grid[] {
  const { instance, front, errors } = result;
  if (!instance || front.length === 0)
    return [{ name: "Errors", rows: [["error", "where"], ...errors.map(({ message, where }) => [message, where])] }];
  const measures = [...instance.resources, ...instance.objectives].map((measure) =>
    measure.unit ? `${labelOf(measure)} (${measure.unit})` : labelOf(measure),
  );
  const amountsOf = (costs: Record<string, number | number[]>, values: Record<string, number>): number[] => [
    ...instance.resources.map(({ id }) => amountOf(costs, id)),
    ...instance.objectives.map(({ id }) => amountOf(values, id)),
  ];
  const chosen = new Set(front[0].projects);
  const groupings = [...new Set(instance.projects.flatMap(({ groups }) => Object.keys(groups ?? {})))];
  const carried = result.reading?.columns.filter(({ cells }) => cells) ?? [];
  const decisions = instance.projects.map(({ id, name, status, groups, costs, values }, j): Value[] => [
    id,
    name,
    chosen.has(id) ? "yes" : "no",
    status,
    reasonInWords(result.analysis.projects[j]),
    result.analysis.projects[j].coreIndex,
    ...groupings.map((by) => own(groups, by)),
    ...amountsOf(costs, values),
    ...carried.map(({ cells }) => cells?.[j] ?? undefined),
  ]);
  const titles = [
    "id",
    "name",
    "funded",
    "status",
    "why",
    "part of the best plans that fund it",
    ...groupings,
    ...measures,
  ];
  const isTaken = (name: string): boolean => titles.some((title) => title.toLowerCase() === name.toLowerCase());
  const carriedTitles = carried.map(({ name }) => (isTaken(name) ? `${name} (as given)` : name));
  const plans = front.map(({ projects, usage, values }, at): Value[] => {
    const funded = new Set(projects);
    const changes = [projects.filter((id) => !chosen.has(id)), front[0].projects.filter((id) => !funded.has(id))];
    return [at + 1, projects.length, ...amountsOf(usage, values), ...changes.map((ids) => ids.join(", "))];
  });
  const frequency = activationFrequency(instance, front);
  const active = new Set(front[0].interactions);
  const interactions = instance.interactions.map(({ id, name, projects, costs, values }, i): Value[] => [
    id,
    name,
    projects.join(", "),
    active.has(id) ? "yes" : "no",
    frequency[i],
    ...amountsOf(costs, values),
  ]);
  return [
    {
      name: "Decisions",
      rows: [[...titles, ...carriedTitles], ...decisions],
    },
    { name: "Front", rows: [["plan", "projects", ...measures, "added to plan 1", "dropped from plan 1"], ...plans] },
    {
      name: "Resources",
      rows: [["resource", "by", "group", "used", "min", "max", "unit"], ...usage(instance, front[0].projects)],
    },
    {
      name: "Interactions",
      rows: [
        ["id", "name", "projects", "active", "part of the best plans in which it is active", ...measures],
        ...interactions,
      ],
    },
  ];
}

function usage(instance: Instance, ids: string[]): Value[][] {
  const constraints = constraintsOf(instance);
  const { activities } = evaluatorOf(instance, constraints)(fundedOf(instance, ids));
  return usageRows(instance, constraints, activities).map(({ resource, by, group, used, min, max }) => [
    labelOf(resource),
    by,
    group,
    used,
    min,
    max,
    resource.unit,
  ]);
}
