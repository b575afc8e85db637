import { formatAmount, formatLimit, formatPart } from "../core/instance/amounts.ts";
import { amountOf, type Instance, labelOf, own, type Resource } from "../core/instance/instance.ts";
import { inFull, listOf, plural, quote } from "../core/instance/message.ts";
import type { PortfolioFacts } from "../core/model/evaluate.ts";
import { totalOf } from "../core/model/ledger.ts";
import { availableOf } from "../core/model/limits.ts";
import { describeScenario } from "../core/model/scenario.ts";
import type { Result } from "../core/run/result/result.ts";
import type { Reading } from "../core/validation/validate.ts";
import { assuranceOf } from "../core/view/assurance.ts";
import {
  escalationInWords,
  limitLeftInWords,
  runningInWords,
  statedNeedInWords,
  waitingInWords,
} from "../core/view/money-words.ts";
import { describeCounts, describeFormat } from "../core/view/reading.ts";
import { columns } from "./terminal.ts";

export function summariseResult({ instance, front, checks, reading }: Result): string[] {
  if (!instance || front.length === 0) return [];
  const [plan] = front;
  const { projects, values } = plan;
  return [
    `Fund ${projects.length.toLocaleString("en-US")} of ${plural(instance.projects.filter(({ status }) => status !== "done").length, "project")}.`,
    ...columns([
      ...instance.resources.map((resource): [string, string] => [
        labelOf(resource),
        useInWords(instance, plan, resource),
      ]),
      ...instance.objectives.map((objective): [string, string] => [
        labelOf(objective),
        formatAmount(values[objective.id], objective.unit),
      ]),
    ]),
    ...[runningInWords(instance, plan), waitingInWords(instance, plan)].flatMap((each) => (each ? inFull(each) : [])),
    assuranceOf(instance, checks, values).detail,
    ...summariseDoubts(reading, "This plan, and any proof of it, holds"),
    ...(front.length > 1 ? [`The report also shows ${plural(front.length - 1, "alternative")}.`] : []),
  ];
}

function useInWords(instance: Instance, { usage, usageByPeriod }: PortfolioFacts, resource: Resource): string {
  const { id, unit } = resource;
  const [available, byPeriod] = [availableOf(instance, resource), own(usageByPeriod, id)];
  const total = available === undefined ? formatAmount(usage[id], unit) : formatPart(usage[id], available, unit);
  if (byPeriod) return `${total}; by period ${formatLimit(byPeriod, unit)}`;
  const left = limitLeftInWords(instance, resource);
  return left ? `${total} (${left})` : total;
}

/** It stands beside a claim, and points to the questions that were printed in full with the warnings. */
export function summariseDoubts(reading: Reading | undefined, claim: string): string[] {
  const { doubts = [] } = reading ?? {};
  if (doubts.length === 0) return [];
  const subjects = listOf([...new Set(doubts.map(({ column }) => quote(column)))]);
  const open = `${plural(doubts.length, "question is", "questions are")} open, about ${subjects}`;
  return [`But ${open}. ${claim} only if ${doubts.length > 1 ? "each" : "the"} answer is no.`];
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
  const { resources, objectives } = instance;
  return [
    describeCounts(instance),
    ...describeChoices(instance),
    "Resources",
    ...columns(resources.map((resource) => [labelOf(resource), describeResource(instance, resource)])),
    ...summariseObjectives(instance),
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
