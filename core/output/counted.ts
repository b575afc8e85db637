import { amountOf, chanceOf, type Instance, own } from "../instance/instance.ts";
import { resolveAmount } from "../instance/amounts.ts";
import { interactionChances } from "../model/chances.ts";
import { nearestNumber } from "../model/decimal.ts";
import type { PortfolioFacts } from "../model/evaluate.ts";
import { amountUnder } from "../model/ledger.ts";
import { tidied, titleOf } from "./measure-columns.ts";

export interface Counted {
  title: string;
  /** By project. */
  cells: (number | undefined)[];
}

/**
 * Columns that add up to a plan's totals, for each resource and objective whose own column would not: without what has been
 * spent, by its chance, discounted to the project's start, and with each active interaction divided equally among its funded members.
 */
export function countedColumns(instance: Instance, plan: PortfolioFacts): Counted[] {
  const { projects, periods = [], resources, objectives } = instance;
  const [funded, active] = [new Set(plan.projects), new Set(plan.interactions)];
  const chances = interactionChances(instance);
  const interactions = [...instance.interactions.entries()].filter(([, { id }]) => active.has(id));
  const hasChances = projects.some((project) => funded.has(project.id) && chanceOf(project) < 1);
  const measures = [
    ...resources.map((measure) => ({ measure, field: "costs" as const, rate: 0 })),
    ...objectives.map((measure) => ({
      measure,
      field: "values" as const,
      rate: resolveAmount(measure.discount ?? 0, 1),
    })),
  ];
  return measures.flatMap(({ measure, field, rate }) => {
    const shared = new Map<string, number>();
    for (const [i, interaction] of interactions) {
      const amount = amountOf(interaction[field], measure.id) * (field === "values" ? nearestNumber(chances[i]) : 1);
      const members = interaction.projects.some((id) => funded.has(id))
        ? interaction.projects.filter((id) => funded.has(id))
        : interaction.projects;
      if (amount !== 0) for (const id of members) shared.set(id, (shared.get(id) ?? 0) + amount / members.length);
    }
    let hasSpent = false;
    const cells = projects.map((project) => {
      if (!funded.has(project.id)) return shared.get(project.id);
      const choice = own(plan.choices, project.id);
      const option = project.options?.find(({ id }) => id === choice?.option);
      const left = amountUnder(project, option, field, measure.id);
      hasSpent ||=
        field === "costs" && left !== amountOf(project.costs, measure.id) + amountOf(option?.costs, measure.id);
      const start = Math.max(0, periods.indexOf(choice?.start ?? ""));
      return tidied(left / (1 + rate) ** start + (shared.get(project.id) ?? 0));
    });
    const notes = [
      hasSpent && "left to spend",
      rate > 0 && periods.length > 0 && "discounted, where its own column is undiscounted",
      field === "values" && hasChances && "times its chance",
      shared.size > 0 && "with interactions",
    ].filter(Boolean);
    return notes.length > 0 ? { title: `${titleOf(measure)} as the plan counts it (${notes.join("; ")})`, cells } : [];
  });
}
