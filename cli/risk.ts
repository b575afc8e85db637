import { formatAmount } from "../core/instance/amounts.ts";
import { labelOf } from "../core/instance/instance.ts";
import { plural } from "../core/instance/message.ts";
import type { Result } from "../core/run/result/result.ts";
import { riskInWords, shortfallsInWords } from "../core/view/risk-words.ts";

/** What may come of the recommendation, what its targets cost, or how near a plan can come to them. */
export function summariseRisk({ instance, front: [plan], risk, nearest, analysis }: Result): string[] {
  if (!instance) return [];
  if (nearest)
    return [
      `The plan that comes nearest to the targets funds ${plural(nearest.projects.length, "project")}.`,
      ...shortfallsInWords(instance, nearest),
    ];
  const prices = (analysis.withoutTarget ?? []).flatMap(({ id, portfolio }) => {
    if (!portfolio) return [];
    const moved = instance.objectives
      .filter((objective) => portfolio.values[objective.id] !== plan.values[objective.id])
      .map((objective) => `${labelOf(objective)} ${formatAmount(portfolio.values[objective.id], objective.unit)}`);
    const name = labelOf(instance.objectives.find((objective) => objective.id === id) ?? { id });
    return moved.length > 0
      ? `Without the target for ${name}: ${moved.join(", ")}.`
      : `No clearly better plan was found without the target for ${name}.`;
  });
  return [...(risk ? riskInWords(instance, plan, risk) : []), ...prices];
}
