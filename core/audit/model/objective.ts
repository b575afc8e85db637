import { sumOf } from "../../instance/amounts.ts";
import { type Instance, labelOf, type Objective } from "../../instance/instance.ts";
import { expectedValues } from "../../model/chances.ts";
import { decimalOf, exactSum } from "../../model/decimal.ts";
import type { Decisions } from "../../model/decisions.ts";
import { discountFactors, presentValue } from "../../model/discount.ts";
import { criteriaOf, weightedSum } from "../../preference/criteria.ts";
import { scaledObjective } from "./scaling.ts";
import type { NamedObjective, Terms } from "./types.ts";

/** The score, or with one objective that objective's total. Every interaction has a column, so neither has a constant. */
export function objectiveOf(instance: Instance, decisions: Decisions): NamedObjective {
  const { objectives } = instance;
  const worths = objectives.map((objective) => worthsOf(instance, decisions, objective));
  if (objectives.length === 1) {
    const [only] = objectives;
    const meaning = `${only.goal === "min" ? "Minimise" : "Maximise"} the total of ${labelOf(only)}`;
    return scaledObjective({ name: "total", meaning, sense: only.goal, ...termsOf(worths[0]) });
  }
  const criteria = criteriaOf(instance);
  const signs = objectives.map(({ goal }) => (goal === "min" ? -1 : 1));
  const scores = worths[0].map((_, item) =>
    weightedSum(
      criteria,
      Float64Array.from(signs, (sign, k) => sign * worths[k][item]),
    ),
  );
  const parts = objectives.map(
    (each, k) => `${signs[k] < 0 ? "−" : "+"} ${each.weight} × ${labelOf(each)} / ${criteria.reach[k]}`,
  );
  const meaning = `Maximise the score: (${parts.join(" ").replace(/^\+ /, "")}) / ${sumOf(objectives.map(({ weight }) => weight))}`;
  return { name: "score", meaning, sense: "max", ...termsOf(scores) };
}

/** What each decision and interaction adds to an objective's total, after its chance and its discount. */
function worthsOf(instance: Instance, decisions: Decisions, objective: Objective): number[] {
  const factors = discountFactors(objective, instance.periods?.length ?? 1);
  return expectedValues(instance, decisions.modes, objective.id).map((value, item) =>
    presentValue([decimalOf(0), exactSum([value])], [factors[0], factors[decisions.startOf[item] ?? 0]]),
  );
}

function termsOf(amounts: number[]): Terms {
  return { columns: [...amounts.keys()], values: amounts };
}
