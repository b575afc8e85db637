// What was read from a file, for the terminal.
import { formatAmount, formatLimit } from "../core/instance/amounts.ts";
import { ruleInWords } from "../core/instance/choice-rule.ts";
import { amountOf, type Instance, labelOf, type Resource } from "../core/instance/instance.ts";
import { listOf, plural, quote } from "../core/instance/message.ts";
import { describeScenario } from "../core/model/scenario.ts";
import { otherTotalInWords } from "../core/validation/reconciliation.ts";
import type { Reading } from "../core/validation/validate.ts";
import { limitLeftInWords } from "../core/view/money-words.ts";
import {
  describeCounts,
  describeFormat,
  describeRows,
  escalationInWords,
  statedNeedInWords,
  statedValueInWords,
} from "../core/view/reading.ts";
import { columns } from "./terminal.ts";

/** It stands beside a claim, and points to the questions that were printed in full with the warnings. */
export function summariseDoubts(reading: Reading | undefined, claim: string): string[] {
  const { doubts = [] } = reading ?? {};
  if (doubts.length === 0) return [];
  const subjects = listOf([...new Set(doubts.map(({ column }) => quote(column)))]);
  const open = `${plural(doubts.length, "question is", "questions are")} open, about ${subjects}`;
  return [`But ${open}. ${claim} only if ${doubts.length > 1 ? "each" : "the"} answer is no.`];
}

/** Its figures were printed with the warnings. */
export function summariseOtherTotal(reading: Reading | undefined): string[] {
  const other = otherTotalInWords(reading?.reconciliation);
  return other ? [`${other.label}.`] : [];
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

export function summariseInstance(instance: Instance, reading: Reading | undefined): string[] {
  const { resources, objectives } = instance;
  return [
    ...[describeRows(instance, reading) ?? []].flat(),
    describeCounts(instance),
    ...describeChoices(instance),
    "Resources",
    ...columns(resources.map((resource) => [labelOf(resource), describeResource(instance, resource)])),
    ...summariseObjectives(instance),
    ...(instance.preferences.rule ? [ruleInWords(instance)] : []),
    ...titled(
      "Scenarios",
      instance.scenarios?.map((each) => [labelOf(each), describeScenario(instance, each)]),
    ),
    ...titled(
      "Stakeholders",
      instance.stakeholders?.map((each) => [
        labelOf(each),
        objectives.map((objective) => `${labelOf(objective)} ${amountOf(each.weights, objective.id)}`).join(", "),
      ]),
    ),
  ];
}

function describeResource(instance: Instance, resource: Resource): string {
  const { unit, max, carryOver } = resource;
  const limit = limitLeftInWords(instance, resource) ?? formatLimit(max, unit);
  const escalation = escalationInWords(instance, resource);
  return [
    `limit ${limit}${carryOver ? ", carried over" : ""}`,
    `all projects together need ${statedNeedInWords(instance, resource)}`,
    ...(escalation ? [`each cost ${escalation}`] : []),
  ].join("; ");
}

function titled(title: string, rows: [string, string][] = []): string[] {
  return rows.length > 0 ? [title, ...columns(rows)] : [];
}

function describeChoices({ periods, projects }: Instance): string[] {
  const count = projects.filter(({ options }) => options).length;
  return [
    ...(periods ? [`${plural(periods.length, "period")}: ${listOf(periods, 12)}.`] : []),
    ...(count > 0
      ? [`${plural(count, "project has", "projects have")} options. The totals below count the largest.`]
      : []),
  ];
}

export function summariseObjectives(instance: Instance): string[] {
  return [
    "Objectives",
    ...columns(
      instance.objectives.map((objective) => {
        const show = (amount: number | null): string =>
          amount === null ? "none" : formatAmount(amount, objective.unit);
        const { goal, weight, indifference, preference, veto } = objective;
        const thresholds = `indifference ${show(indifference)}, preference ${show(preference)}, veto ${show(veto)}`;
        return [
          labelOf(objective),
          `${goal}imise, weight ${weight}; total ${statedValueInWords(instance, objective)}; ${thresholds}`,
        ];
      }),
    ),
  ];
}
