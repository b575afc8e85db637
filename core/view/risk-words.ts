import type { Risk } from "../analysis/risk/types.ts";
import { formatAmount } from "../instance/amounts.ts";
import { type Instance, labelOf, own } from "../instance/instance.ts";
import { asPercentage } from "../instance/uncertainty.ts";
import type { PortfolioFacts } from "../model/evaluate.ts";
import { targetLeft } from "../model/targets.ts";
import { targetInWords } from "./money-words.ts";
import type { Nearest } from "../run/result/result.ts";

/** A simulation can show neither certainty nor its opposite. */
export function chanceInWords(chance: number): string {
  return chance > 0.99 ? "over 99%" : chance < 0.01 ? "under 1%" : `${Math.round(100 * chance)}%`;
}

/** A sentence for each resource and objective that is uncertain in this plan. */
export function riskInWords(
  { resources, objectives }: Instance,
  { usage }: Pick<PortfolioFacts, "usage">,
  risk: Risk,
): string[] {
  const about = (amount: number, unit?: string): string => formatAmount(Number(amount.toPrecision(3)), unit);
  return [
    ...resources.flatMap((resource) => {
      const { id, unit, max, confidence } = resource;
      const { chance, chanceByPeriod, p10, p80, p90 } = risk.resources[id];
      if (p10 === p90) return [];
      const each =
        chanceByPeriod &&
        ` in every period, and at least ${chanceInWords(Math.min(...chanceByPeriod)).replace(/^(over|under) /, "about ")} in any one`;
      const asked = confidence === undefined ? "" : ` (${asPercentage(confidence)} was asked)`;
      const within =
        max === undefined
          ? ""
          : `The chance of staying within ${labelOf(resource)} is ${chanceInWords(chance)}${each ?? ""}${asked}. `;
      return `${within}Four times in five, ${max === undefined ? labelOf(resource) : "it"} comes to no more than ${about(p80, unit)}, against estimates of ${about(usage[id], unit)}.`;
    }),
    ...objectives.flatMap((objective) => {
      const { p10, p90, chance } = risk.objectives[objective.id];
      if (p10 === p90) return [];
      const target = chance === undefined ? "" : ` The chance of meeting its target is ${chanceInWords(chance)}.`;
      return `Four times in five, ${labelOf(objective)} comes to between ${about(p10, objective.unit)} and ${about(p90, objective.unit)}.${target}`;
    }),
  ];
}

/** How the nearest plan stands against each target, and how sure it is that none comes nearer. */
export function shortfallsInWords(instance: Instance, nearest: Nearest): string[] {
  const { values, shortfalls, proved } = nearest;
  const each = instance.objectives.flatMap((objective) => {
    const { id, unit, goal, target } = objective;
    if (target === undefined) return [];
    const part =
      targetLeft(instance, objective, nearest.interactions) === 0
        ? ""
        : `${formatAmount(Number((100 * (own(shortfalls, id) ?? 0)).toPrecision(3)))}% `;
    const verdict = own(shortfalls, id) ? `${part}${goal === "min" ? "over" : "short of"}` : "which meets";
    return `${labelOf(objective)} comes to ${formatAmount(values[id], unit)}, ${verdict} its target of ${targetInWords(instance, objective, nearest)}.`;
  });
  return [
    ...each,
    proved
      ? "It is proved that no plan misses its worst target by less."
      : "No plan was found that misses its worst target by less, which is not a proof.",
  ];
}

export function targetsVerdictOf(status: string): string {
  return status === "infeasible" ? "No plan can meet every target" : "No plan was found that meets every target";
}
