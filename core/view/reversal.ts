import { own } from "../instance/instance.ts";
import { decisionFor } from "../model/decisions.ts";
import { decodeBits, fundedOnlyIn, isFunded } from "../model/portfolio.ts";
import { pointOf, weightedSum } from "../preference/criteria.ts";
import { marginOf } from "../preference/margin.ts";
import type { ResultView } from "./result-view.ts";
import { type Step, type Totals, valuesOf, workAt } from "./plan.ts";

/** A known plan, as changes to the recommendation. */
interface Rival extends Step {
  values: Totals;
  /** Its place among the report's plans, if it has one. */
  index?: number;
}

/** A known plan that decides otherwise on one project. */
export interface Reversal extends Rival {
  /**
   * The rise in a rejected project's benefits, or the fall in a funded one's, at which that plan draws level, as a part
   * of them. It is 0 if the plan is level already, and Infinity if no such change would do.
   */
  margin: number;
  /** The values that the margin is a part of: those of the start and option with which the project is funded. */
  brings: Totals;
}

/** The reversal of fewest changes, which shows what the project competes with, and the one of least margin. */
export interface Reversals {
  simplest: Reversal;
  closest: Reversal;
}

export type ReversalOf = (project: number) => Reversals | undefined;

/** A plan that differs in more decisions than this says little about any one of them. */
const MOST_CHANGES = 12;
/** Projects times plans. Up to about 100 projects, that is every plan for each; beyond, those of highest score. */
const MOST_WEIGHED = 35_000;

/** Weighs each project's `flipped` plan and near miss, and the report's other plans that decide otherwise on it. */
export function reversalsOf({ data, criteria, decisions, points, outlineAt }: ResultView): ReversalOf {
  const { instance, analysis } = data;
  const bits = data.plans.slice(0, data.rankedCount).map(({ funded }) => decodeBits(funded));
  const scores = points.map((point) => weightedSum(criteria, point));
  const bestFirst = [...bits.keys()].sort((a, b) => scores[b] - scores[a]);
  const onlyIn = (a: number, b: number): string[] => fundedOnlyIn(bits[a], bits[b]).map((j) => instance.projects[j].id);
  const rivals: Rival[] = [];
  const rivalAt = (index: number): Rival =>
    (rivals[index] ??= { index, add: onlyIn(index, 0), drop: onlyIn(0, index), values: data.plans[index].values });
  // With starts and options, a plan that funds nearly the same projects can still be quite another.
  const near = decisions.hasChoices ? [] : bestFirst.filter((index) => differIn(bits[index], bits[0]) <= MOST_CHANGES);
  const mostWeighed = Math.ceil(MOST_WEIGHED / instance.projects.length);

  const reversals = (j: number): Reversals[] => {
    const { id, flipped, nearMiss } = analysis.projects[j];
    const { funded, decisionOf } = outlineAt(0);
    const weigh = (rival: Rival): Reversal => {
      const decision =
        funded[j] || !decisions.hasChoices
          ? decisionOf[j]
          : rival.index === undefined
            ? decisionFor(instance, decisions, j, own(rival.choices, id))
            : outlineAt(rival.index).decisionOf[j];
      const brings = valuesOf(instance, workAt(instance, decisions, decision));
      const benefits = pointOf(instance, brings).map((value) => Math.max(0, value));
      const point = rival.index === undefined ? pointOf(instance, rival.values) : points[rival.index];
      return { ...rival, brings, margin: marginOf(criteria, points[0], point, benefits, funded[j] === 1) };
    };
    const reverses = (index: number): boolean => isFunded(bits[index], j) !== funded[j];
    const all = [flipped ?? [], nearMiss ?? [], near.filter(reverses).map(rivalAt)]
      .flat()
      .map(weigh)
      .sort((a, b) => a.margin - b.margin || sizeOf(a) - sizeOf(b));
    if (all.length === 0) return [];
    const [simplest] = all
      .filter(({ margin }, at) => at === 0 || margin < Infinity)
      .sort((a, b) => sizeOf(a) - sizeOf(b));
    let [closest] = all;
    let left = mostWeighed;
    for (const index of bestFirst) {
      if (left === 0 || closest.margin === 0) break;
      if (!reverses(index)) continue;
      const weighed = weigh({ index, add: [], drop: [], values: data.plans[index].values });
      if (weighed.margin < closest.margin) closest = { ...weighed, ...rivalAt(index) };
      left--;
    }
    return [{ simplest, closest }];
  };
  const found: Reversals[][] = [];
  return (project) => (found[project] ??= reversals(project)).at(0);
}

function differIn(a: Uint8Array, b: Uint8Array): number {
  let count = 0;
  for (let byte = 0; byte < a.length; byte++) for (let rest = a[byte] ^ b[byte]; rest > 0; rest &= rest - 1) count++;
  return count;
}

/** How many projects come in or go out. */
export function sizeOf({ add, drop }: Step): number {
  return add.length + drop.length;
}
