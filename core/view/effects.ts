import { sumOf } from "../instance/amounts.ts";
import { labelOf, type Objective, own } from "../instance/instance.ts";
import { listOf } from "../instance/message.ts";
import { addedUp } from "../model/decimal.ts";
import { changeSize, spoken } from "./format.ts";
import type { Totals } from "./plan.ts";
import type { ResultView } from "./result-view.ts";

/** Totals this close, as a part of them, differ only by the rounding of their sums. */
const NOISE = 1e-12;

/** How far a total moves. It is 0 where the earlier one is not known. */
export function changeOf(from: number | undefined, to: number): number {
  const change = addedUp([to, -(from ?? to)]);
  return Math.abs(change) > NOISE * Math.abs(to) ? change : 0;
}

/** Such as "6.9% better". Undefined where the total stays as it is. */
export function changeInWords(
  objective: Pick<Objective, "goal" | "unit">,
  from: number,
  to: number,
): { text: string; verdict: "better" | "worse"; isRise: boolean } | undefined {
  const change = changeOf(from, to);
  if (change === 0) return undefined;
  const verdict = isGain(objective, change) ? "better" : "worse";
  const size = from === 0 ? spoken(Math.abs(to), objective.unit) : changeSize(change / from);
  return { text: `${size} ${verdict}`, verdict, isRise: change > 0 };
}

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
    const change = changeOf(own(from, objective.id), to[objective.id]);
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
  if (sumOf(gains) < 0) sides.reverse();
  const [main, against] = sides.filter(({ length }) => length > 0);
  return main && listOf(main.slice(0, most)) + (against ? `, but ${against[0]}` : "");
}
