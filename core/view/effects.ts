import { labelOf, type Objective, own } from "../instance/instance.ts";
import { listOf } from "../instance/message.ts";
import { spoken } from "./format.ts";
import type { ResultView } from "./result-view.ts";
import type { Totals } from "./plan.ts";

export function isGain({ goal }: Pick<Objective, "goal">, change: number): boolean {
  return change > 0 === (goal === "max");
}

/** What an alternative is for. "Favours Risk" would say the opposite of what is meant. */
export function favouringInWords(objective: Objective): string {
  return `Better on ${labelOf(objective)}`;
}

/** The objectives that get better, or worse, each with its amount. */
export function effectsOf(objectives: Objective[], from: Totals, to: Totals, kind: "better" | "worse"): string[] {
  return objectives.flatMap((objective) => {
    const change = to[objective.id] - (own(from, objective.id) ?? NaN);
    const isWanted = change && isGain(objective, change) === (kind === "better");
    return isWanted
      ? `${labelOf(objective)} ${change > 0 ? "up" : "down"} ${spoken(Math.abs(change), objective.unit)}`
      : [];
  });
}

/**
 * What going from one plan to another does, in the objectives' own units: "Jobs up 40, but Risk up 9 points". It names the
 * `most` effects that count for most, and the largest one that goes the other way. Undefined if no total moves.
 */
export function tradeInWords(
  { data, scoreParts }: ResultView,
  from: Totals,
  to: Totals,
  most: number = 2,
): string | undefined {
  const [before, after] = [from, to].map(scoreParts);
  const gains = after.map((part, k) => part - before[k]);
  const { objectives } = data.instance;
  const weightiest = [...objectives.keys()]
    .sort((a, b) => Math.abs(gains[b]) - Math.abs(gains[a]))
    .map((k) => objectives[k]);
  const sides = (["better", "worse"] as const).map((kind) => effectsOf(weightiest, from, to, kind));
  if (gains.reduce((sum, gain) => sum + gain) < 0) sides.reverse();
  const [main, against] = sides.filter(({ length }) => length > 0);
  return main && listOf(main.slice(0, most)) + (against ? `, but ${against[0]}` : "");
}
