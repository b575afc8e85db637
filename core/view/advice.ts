// The change in a project's own values that would reverse the decision on it, where someone could make that change.
import { type Instance, labelOf, type Objective } from "../instance/instance.ts";
import { listOf } from "../instance/message.ts";
import { estimateOf } from "../model/ledger.ts";
import { COUNT } from "../setup/entries.ts";
import { isGain } from "./effects.ts";
import { spoken } from "./format.ts";
import type { Reversal } from "./reversal.ts";

/** The tops of the scales on which projects are commonly rated. */
const TOPS = [1, 2, 3, 4, 5, 6, 7, 9, 10, 20, 25, 30, 40, 50, 100];
const RATING_UNIT = /^(points?|pts|stars?|score|%)?$/i;
/** A greater fall leaves nothing of a project to speak of. */
const GREATEST_FALL = 0.99;

export interface Advice {
  /** The part by which all of the project's benefits move. It is rounded up past a tie, so that it is enough as it is shown. */
  margin: number;
  /** What they would be at the tie, as the file states them: before any discount or chance. */
  needed: { objective: Objective; amount: number }[];
}

const known = new WeakMap<Instance, number[]>();

/**
 * The most that a project could have of each objective. No file says what its scale is, so values from 0 to 100 that have no
 * unit are taken for ratings, on the shortest common scale that holds them. A wrong guess only withholds advice.
 */
function ceilingsOf(instance: Instance): number[] {
  const ceilings =
    known.get(instance) ??
    instance.objectives.map(({ id, unit = "" }) => {
      const values = instance.projects.flatMap((project) =>
        (project.options ?? [undefined]).map((option) => estimateOf(project, option, "values", id)),
      );
      const holds = (top: number): boolean => values.every((value) => value >= 0 && value <= top);
      return (RATING_UNIT.test(unit) ? TOPS.find(holds) : undefined) ?? Infinity;
    });
  known.set(instance, ceilings);
  return ceilings;
}

/** Whether every objective looks like a rating, so that a sum of them rewards funding many cheap projects. */
export function areRatings(instance: Instance): boolean {
  return instance.objectives.every(({ id }, k) => id !== COUNT && ceilingsOf(instance)[k] < Infinity);
}

/** Undefined where no change would do, or only one that goes off the scale or takes away all that the project brings. */
export function adviceOf(instance: Instance, { margin: least, work }: Reversal, isFunded: boolean): Advice | undefined {
  const steps = least < 0.099 ? 1000 : 100;
  const margin = Math.floor(least * steps + 1.001) / steps;
  if (margin === Infinity || (isFunded && margin > GREATEST_FALL)) return undefined;
  const ceilings = ceilingsOf(instance);
  const needed = instance.objectives.flatMap((objective, k) => {
    const value = estimateOf(work.project, work.option, "values", objective.id);
    const amount = value * (isFunded ? 1 - least : 1 + least);
    return value !== 0 && isGain(objective, value) ? { objective, amount, isOffScale: amount > ceilings[k] } : [];
  });
  return needed.some(({ isOffScale }) => isOffScale) ? undefined : { margin, needed };
}

/** What it would take for a plan that reverses a decision to draw level with the recommendation. */
export function levelInWords(instance: Instance, reversal: Reversal, isFunded: boolean): string {
  if (reversal.margin === 0) return "This plan scores at least as much already.";
  const advice = adviceOf(instance, reversal, isFunded);
  if (!advice) return `No likely ${isFunded ? "fall" : "rise"} in the project's value would make this plan draw level.`;
  const amounts = advice.needed.map(
    ({ objective, amount }) => `${labelOf(objective)} ${spoken(amount, objective.unit)}`,
  );
  return `This plan would draw level if the project brought ${isFunded ? "only " : ""}${listOf(amounts)}.`;
}
