import { formatAmount, formatPart } from "../core/instance/amounts.ts";
import { type Instance, labelOf, overAllPeriods, totalOf } from "../core/instance/instance.ts";
import { plural } from "../core/instance/message.ts";
import type { Reading } from "../core/instance/validate.ts";
import type { Result } from "../core/run/result.ts";
import { assuranceOf, describeCounts, describeFormat } from "../core/run/wording.ts";
import { columns } from "./terminal.ts";

export function summariseResult({ instance, front, checks }: Result): string[] {
  if (!instance || front.length === 0) return [];
  const [{ projects, values, usage }] = front;
  return [
    `Fund ${projects.length.toLocaleString("en-US")} of ${plural(instance.projects.length, "project")}.`,
    ...columns([
      ...instance.resources.map((resource): [string, string] => [
        labelOf(resource),
        formatPart(usage[resource.id], overAllPeriods(resource.max), resource.unit),
      ]),
      ...instance.objectives.map((objective): [string, string] => [
        labelOf(objective),
        formatAmount(values[objective.id], objective.unit),
      ]),
    ]),
    assuranceOf(instance, checks, values).detail,
    ...(front.length > 1 ? [`The report also shows ${plural(front.length - 1, "alternative")}.`] : []),
  ];
}

export function summariseReading(reading: Reading | undefined): string[] {
  if (!reading) return [];
  const { columns: found, skipped } = reading;
  return [
    `Read as ${describeFormat(reading)}.`,
    ...(found.length > 0 ? ["Columns", ...columns(found.map(({ name, role }) => [name, role]))] : []),
    ...(skipped.length > 0 ? ["Skipped", ...columns(skipped.map(({ where = "", message }) => [where, message]))] : []),
  ];
}

export function summariseInstance(instance: Instance): string[] {
  const { projects, resources } = instance;
  return [
    describeCounts(instance),
    "Resources",
    ...columns(
      resources.map(({ id, name, unit, max }) => [
        labelOf({ id, name }),
        `limit ${formatAmount(overAllPeriods(max), unit)}; all projects together need ${formatAmount(totalOf(projects, "costs", id), unit)}`,
      ]),
    ),
    ...summariseObjectives(instance),
  ];
}

export function summariseObjectives({ objectives, projects }: Instance): string[] {
  return [
    "Objectives",
    ...columns(
      objectives.map((objective) => {
        const show = (amount: number | null): string =>
          amount === null ? "none" : formatAmount(amount, objective.unit);
        const { goal, weight, indifference, preference, veto, id } = objective;
        const thresholds = `indifference ${show(indifference)}, preference ${show(preference)}, veto ${show(veto)}`;
        return [
          labelOf(objective),
          `${goal}imise, weight ${weight}; total ${show(totalOf(projects, "values", id))}; ${thresholds}`,
        ];
      }),
    ),
  ];
}
