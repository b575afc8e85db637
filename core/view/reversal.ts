import type { Variant } from "../analysis/types.ts";
import { own } from "../instance/instance.ts";
import { decisionFor } from "../model/decisions.ts";
import type { Difference } from "../model/difference.ts";
import type { Work } from "../model/ledger.ts";
import { decodeBits, isFunded } from "../model/portfolio.ts";
import { pointOf, weightedSum } from "../preference/criteria.ts";
import { marginOf } from "../preference/margin.ts";
import { type KnownPlans, type Totals, valuesOf, workAt } from "./plan.ts";

/** A known plan that decides otherwise on one project, as changes to the recommendation. */
export interface Reversal extends Difference {
  values: Totals;
  /**
   * The rise in a rejected project's benefits, or the fall in a funded one's, at which that plan draws level, as a part
   * of them. It is 0 if the plan is level already, and Infinity if no such change would do.
   */
  margin: number;
  /** The start and option with which the project is funded, whose values the margin is a part of. */
  work: Work;
}

export interface Reversals {
  /** Of fewest changes, which shows what the project competes with. */
  simplest: Reversal;
  /** Of least margin. */
  closest: Reversal;
  /** Of the front, the one that funds most nearly the same projects. */
  amongBest?: Reversal;
}

export type ReversalOf = (project: number) => Reversals | undefined;

/** A plan is given as changes to the recommendation, or by its place among the result's plans. */
type Rival = Omit<Variant, "usage"> | number;

interface Weighed extends Pick<Reversal, "margin" | "work"> {
  rival: Rival;
  size: number;
}

/** A plan that differs in more decisions than this says little about any one of them. */
const MOST_CHANGES = 12;
/** Projects times plans. Up to about 100 projects, that is every plan for each; beyond, those of highest score. */
const MOST_WEIGHED = 35_000;
/** The search's own totals are good to this part of the reach. */
const NOISE = 1e-11;

/** Weighs each project's `flipped` plan and near miss, and the result's other plans that decide otherwise on it. */
export function reversalsOf({ data, criteria, decisions, points, outlineAt, differenceAt }: KnownPlans): ReversalOf {
  const { instance, analysis } = data;
  // A ranked list decides on each project at its turn, and no other plan has a bearing on that.
  if (data.merit) return () => undefined;
  const bits = data.plans.slice(0, data.rankedCount).map(({ funded }) => decodeBits(funded));
  const scores = points.map((point) => weightedSum(criteria, point));
  const distances = bits.map((each) => differIn(each, bits[0]));
  const bestFirst = [...bits.keys()].sort((a, b) => scores[b] - scores[a]);
  const frontNearestFirst = [...bits.keys()].slice(0, data.frontCount).sort((a, b) => distances[a] - distances[b]);
  // With starts and options, a plan that funds nearly the same projects can still be quite another.
  const near = decisions.hasChoices ? [] : bestFirst.filter((index) => distances[index] <= MOST_CHANGES);
  const mostWeighed = Math.ceil(MOST_WEIGHED / instance.projects.length);

  const weigh = (j: number, rival: Rival): Weighed => {
    const { funded, decisionOf } = outlineAt(0);
    const isRanked = typeof rival === "number";
    const decisionInRival = (): number =>
      isRanked
        ? outlineAt(rival).decisionOf[j]
        : decisionFor(instance, decisions, j, own(rival.choices, instance.projects[j].id));
    const work = workAt(instance, decisions, funded[j] || !decisions.hasChoices ? decisionOf[j] : decisionInRival());
    const benefits = pointOf(instance, valuesOf(instance, work)).map((value) => Math.max(0, value));
    const point = isRanked ? points[rival] : pointOf(instance, rival.values);
    const margin = marginOf(criteria, points[0], point, benefits, funded[j] === 1);
    return { rival, work, margin, size: isRanked ? distances[rival] : rival.add.length + rival.drop.length };
  };

  const withoutNoise = (values: Totals): Totals =>
    Object.fromEntries(
      instance.objectives.map(({ id }, k) => {
        const standing = data.plans[0].values[id];
        return [id, Math.abs(values[id] - standing) > NOISE * criteria.reach[k] ? values[id] : standing];
      }),
    );

  const stated = ({ rival, margin, work }: Weighed): Reversal =>
    typeof rival === "number"
      ? { ...differenceAt(rival), values: data.plans[rival].values, margin, work }
      : { ...rival, values: withoutNoise(rival.values), margin, work };

  const reversals = (j: number): Reversals[] => {
    const { flipped, nearMiss } = analysis.projects[j];
    const reverses = (index: number): boolean => isFunded(bits[index], j) !== isFunded(bits[0], j);
    const all = [flipped ?? [], nearMiss ?? [], near.filter(reverses)]
      .flat()
      .map((rival) => weigh(j, rival))
      .sort((a, b) => a.margin - b.margin || a.size - b.size);
    if (all.length === 0) return [];
    const [simplest] = all.filter(({ margin }, at) => at === 0 || margin < Infinity).sort((a, b) => a.size - b.size);
    let [closest] = all;
    let left = mostWeighed;
    for (const index of bestFirst) {
      if (left === 0 || closest.margin === 0) break;
      if (!reverses(index)) continue;
      const weighed = weigh(j, index);
      if (weighed.margin < closest.margin) closest = weighed;
      left--;
    }
    const best = frontNearestFirst.find(reverses);
    const amongBest = best === undefined ? undefined : stated(weigh(j, best));
    return [{ simplest: stated(simplest), closest: stated(closest), amongBest }];
  };
  const found: Reversals[][] = [];
  return (project) => (found[project] ??= reversals(project)).at(0);
}

function differIn(a: Uint8Array, b: Uint8Array): number {
  let count = 0;
  for (let byte = 0; byte < a.length; byte++) for (let rest = a[byte] ^ b[byte]; rest > 0; rest &= rest - 1) count++;
  return count;
}
