import { decodeBits, fundedOnlyIn } from "../../core/model/portfolio.ts";
import { credibility } from "../../core/preference/credibility.ts";
import { type Criteria, type Point, pointOf, weightedSum } from "../../core/preference/criteria.ts";
import { TOLERANCE } from "../../core/preference/relations.ts";
import type { Lookups } from "./lookups.ts";
import type { Step, Totals } from "./plan.ts";

/** A known plan, as changes to the recommendation. */
interface Rival extends Step {
  values: Totals;
}

/** A known plan that decides otherwise on one project. */
export interface Reversal extends Rival {
  /**
   * The rise in a rejected project's benefits, or the fall in a funded one's, at which that plan draws level, as a part
   * of them. It is 0 if the plan is level already, and Infinity if no such change would do.
   */
  margin: number;
}

/** The reversal of fewest changes, which shows what the project competes with, and the one of least margin. */
export interface Reversals {
  simplest: Reversal;
  closest: Reversal;
}

export type ReversalOf = (project: number) => Reversals | undefined;

/** A plan that differs in more decisions than this says little about any one of them. */
const MOST_CHANGES = 12;
const GREATEST_RISE = 100;

/**
 * The least part of `benefits` that must be added to the rival, or else taken from the leader, for the rival to draw
 * level: it then scores as much, and "it is at least as good" is as credible as the reverse. Both are monotone in it.
 */
export function marginOf(criteria: Criteria, leader: Point, rival: Point, benefits: Point, isFunded: boolean): number {
  const isCredible = (part: number): boolean => {
    // Credibility depends only on the gaps, so raising the rival is the same as lowering the leader.
    const raised = rival.map((total, k) => total + part * benefits[k]);
    return credibility(criteria, raised, leader) >= credibility(criteria, leader, raised) - TOLERANCE;
  };
  const shortfall = weightedSum(criteria, leader) - weightedSum(criteria, rival);
  let low = shortfall > 1e-13 ? shortfall / weightedSum(criteria, benefits) : 0;
  let high = isFunded ? 1 : GREATEST_RISE;
  if (low > high || !isCredible(high)) return Infinity;
  if (isCredible(low)) return low;
  for (let step = 0; step < 20; step++) {
    const middle = (low + high) / 2;
    if (isCredible(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** Weighs each project's `flipped` plan, and the report's other plans that are near enough to the recommendation. */
export function reversalsOf({ data, criteria, decisions, points, planAt }: Lookups): ReversalOf {
  const { instance, analysis, plans } = data;
  const near: Rival[][] = instance.projects.map(() => []);
  const leader = decodeBits(plans[0].funded);
  const idsOf = (indices: number[]): string[] => indices.map((j) => instance.projects[j].id);
  // With starts and options, a plan that funds nearly the same projects can still be quite another.
  for (const { funded, values } of decisions.hasChoices ? [] : plans.slice(1, data.rankedCount)) {
    const bits = decodeBits(funded);
    const [add, drop] = [fundedOnlyIn(bits, leader), fundedOnlyIn(leader, bits)];
    if (add.length + drop.length > MOST_CHANGES) continue;
    for (const j of [...add, ...drop]) near[j].push({ add: idsOf(add), drop: idsOf(drop), values });
  }
  const reversals = (j: number): Reversals[] => {
    const { flipped } = analysis.projects[j];
    const { amounts, funded } = planAt(0);
    const benefits = pointOf(instance, amounts[j].values).map((value) => Math.max(0, value));
    const all = [...(flipped ? [flipped] : []), ...near[j]]
      .map((rival) => ({
        ...rival,
        margin: marginOf(criteria, points[0], pointOf(instance, rival.values), benefits, funded[j] === 1),
      }))
      .sort((a, b) => a.margin - b.margin || sizeOf(a) - sizeOf(b));
    const [simplest] = all
      .filter(({ margin }, at) => at === 0 || margin < Infinity)
      .sort((a, b) => sizeOf(a) - sizeOf(b));
    return simplest ? [{ simplest, closest: all[0] }] : [];
  };
  const found: Reversals[][] = [];
  return (project) => (found[project] ??= reversals(project)).at(0);
}

/** How many projects come in or go out. */
export function sizeOf({ add, drop }: Step): number {
  return add.length + drop.length;
}

/** The margin that a project's reason quotes, for sorting. A decision with no known reversal comes last. */
export function closeness(
  { reversalOf, planAt }: Pick<Lookups, "planAt"> & { reversalOf: ReversalOf },
  project: number,
): number {
  const margin = reversalOf(project)?.[planAt(0).funded[project] ? "closest" : "simplest"].margin;
  return margin === undefined ? GREATEST_RISE + 2 : Math.min(margin, GREATEST_RISE + 1);
}
