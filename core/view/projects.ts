// How a plan treats each project.
import { formatAmount } from "../instance/amounts.ts";
import { labelOf, own, progressOf } from "../instance/instance.ts";
import { standingsOf } from "../instance/standing.ts";
import { addedUp } from "../model/decimal.ts";
import { choiceOf } from "../model/decisions.ts";
import { spentResources } from "../model/outlays.ts";
import type { PlanView } from "./plan.ts";
import type { ResultView } from "./result-view.ts";
import { costResourceOf, measuredAmounts } from "./totals.ts";

export interface Treatment {
  state: "done" | "underway" | "funded" | "unfunded";
  /** Such as "Under way". */
  label: string;
  isOverridden: boolean;
  /** Such as "Renew, 2028". Empty where there is nothing to choose, or the project is not funded. */
  choice: string;
  /** Where the file marks today's plan: whether this one decides otherwise, and today's start and option if those differ. */
  isChange: boolean;
  today?: string;
}

const LABELS = { done: "Done", underway: "Under way", funded: "Funded", unfunded: "Not funded" };

export function treatmentOf({ data, choiceInWords }: ResultView, plan: PlanView, project: number): Treatment {
  const subject = plan.instance.projects[project];
  const { id, baseline, status } = subject;
  const isFunded = plan.funded[project] === 1;
  const state = status === "done" ? "done" : !isFunded ? "unfunded" : progressOf(subject) ? "underway" : "funded";
  const made = own(plan.choices, id);
  const choice = choiceInWords(id, made);
  const today = typeof baseline === "object" && made ? choiceInWords(id, { ...made, ...baseline }) : choice;
  return {
    state,
    label: LABELS[state],
    isOverridden: standingsOf(plan.instance)[project]?.cause === "overridden",
    choice,
    isChange: Boolean(data.analysis.baseline) && state !== "done" && isFunded !== Boolean(baseline),
    ...(today !== choice && { today }),
  };
}

export interface PricedProject {
  project: number;
  /** In the resource that `costResourceOf` gives. */
  cost: number;
}

/** The projects that a plan funds, or those that it leaves out. What is done is neither. */
export function dearestFirst(plan: PlanView, side: "funded" | "unfunded"): PricedProject[] {
  const { id } = costResourceOf(plan.instance);
  return plan.instance.projects
    .flatMap(({ status }, project) =>
      status !== "done" && (plan.funded[project] === 1) === (side === "funded")
        ? { project, cost: plan.amounts[project].costs[id] }
        : [],
    )
    .sort((a, b) => b.cost - a.cost);
}

/** The start and option that a project's figures are for, even where it is not funded. */
export function figuresChoiceOf({ decisions, choiceInWords }: ResultView, plan: PlanView, project: number): string {
  const { instance } = plan;
  return choiceInWords(instance.projects[project].id, choiceOf(instance, decisions, plan.decisionOf[project]));
}

/** A project's own costs and values in full, by name, as the plan counts them. */
export function projectFiguresOf({ instance, amounts }: PlanView, project: number): [name: string, figure: string][] {
  const { costs, values } = amounts[project];
  return [
    ...spentResources(instance).map((each): [string, string] => [
      labelOf(each),
      formatAmount(costs[each.id], each.unit),
    ]),
    ...instance.objectives.map((each): [string, string] => [labelOf(each), formatAmount(values[each.id], each.unit)]),
  ];
}

/** As the file states them, with the option that the plan chooses. A project whose options were all passed over has none. */
export function statedAmountsOf({ instance, funded, work }: PlanView, j: number): (number | undefined)[] {
  const { project, option } = work[j];
  const amounts = measuredAmounts(instance, project.costs, project.values);
  if (!project.options) return amounts;
  if (!funded[j] || !option) return amounts.map(() => undefined);
  return measuredAmounts(instance, option.costs, option.values).map((added, at) => addedUp([amounts[at], added]));
}
