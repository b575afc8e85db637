// What a gap between two plans means, by the thresholds of the decision maker's preferences.
import { labelOf, type Objective } from "../instance/instance.ts";
import { resolveThresholds, THRESHOLD_ORDER } from "../instance/thresholds.ts";
import { thresholdScaleOf } from "../model/reach.ts";
import { changeOf, isGain } from "./effects.ts";
import { spoken } from "./format.ts";
import type { Totals } from "./plan.ts";
import type { ResultView } from "./result-view.ts";

export type ThresholdKind = (typeof THRESHOLD_ORDER)[number];

export interface Threshold {
  kind: ThresholdKind;
  /** In the objective's unit. Null where there is none. */
  amount: number | null;
  /** It is what Outrank takes where the file gives no threshold. */
  isDefault: boolean;
}

/** How one plan stands to another on one objective. */
export interface Gap {
  objective: Objective;
  /** The change in the total, going from the other plan to this one. */
  change: number;
  isWorse: boolean;
  /** Whether the gap counts at all, and the greatest threshold that it has reached. Else that which it has not. */
  counts: boolean;
  threshold: Threshold;
}

/** Each set of thresholds that a file could give, the smallest first. */
const GIVEN: ThresholdKind[][] = THRESHOLD_ORDER.reduce<ThresholdKind[][]>(
  (sets, kind) => [...sets, ...sets.map((set) => [...set, kind])],
  [[]],
).sort((a, b) => a.length - b.length);

/**
 * A result has every threshold as a number, and a default gives way to those that the file sets. So the file is taken to
 * have set the fewest from which the others follow.
 */
export function thresholdsOf({ data: { instance }, criteria }: ResultView, k: number): Threshold[] {
  const objective = instance.objectives[k];
  const reach = thresholdScaleOf(objective, () => criteria.reach[k]);
  const explains = (kinds: ThresholdKind[]): boolean => {
    const stated = Object.fromEntries(kinds.map((kind) => [kind, objective[kind]]));
    const resolved = resolveThresholds({ id: objective.id, ...stated }, reach, instance.preferences.model);
    return THRESHOLD_ORDER.every((kind) => isSameAmount(objective[kind], resolved[kind]));
  };
  const given: readonly ThresholdKind[] = GIVEN.find(explains) ?? THRESHOLD_ORDER;
  return THRESHOLD_ORDER.map((kind) => ({ kind, amount: objective[kind], isDefault: !given.includes(kind) }));
}

function isSameAmount(a: number | null, b: number | null): boolean {
  return a === null || b === null ? a === b : Math.abs(a - b) <= 1e-9 * b;
}

/** One for each objective, from the gap that counts most against the plan to that which counts most for it. */
export function gapsOf(view: ResultView, values: Totals, other: Totals): Gap[] {
  const [parts, others] = [values, other].map(view.scoreParts);
  return view.data.instance.objectives
    .map((objective, k) => {
      const change = changeOf(other[objective.id], values[objective.id]);
      const [indifference, preference, preVeto, veto] = thresholdsOf(view, k);
      const size = Math.abs(change);
      const counts = size > (indifference.amount ?? 0);
      const reached = [
        size >= (veto.amount ?? Infinity) && veto,
        size > (preVeto.amount ?? Infinity) && preVeto.amount !== preference.amount && preVeto,
        size >= (preference.amount ?? 0) && preference,
      ].find((threshold) => threshold !== false);
      const gap = { objective, change, isWorse: change !== 0 && !isGain(objective, change), counts };
      return { gap: { ...gap, threshold: (counts && reached) || indifference }, lead: parts[k] - others[k] };
    })
    .sort((a, b) => a.lead - b.lead)
    .map(({ gap }) => gap);
}

/** Such as "Jobs is 40 lower". */
export function gapInWords({ objective, change }: Gap): string {
  if (change === 0) return `${labelOf(objective)} is the same`;
  return `${labelOf(objective)} is ${spoken(Math.abs(change), objective.unit)} ${change > 0 ? "higher" : "lower"}`;
}

/** Such as "a gap clearly matters from 25 (Outrank's default)". */
export function thresholdInWords({ objective, counts, threshold }: Gap): string {
  const { kind, amount, isDefault } = threshold;
  const meaning = {
    indifference: counts ? "a gap starts to matter past" : "a gap does not matter up to",
    preference: "a gap clearly matters from",
    preVeto: "a gap raises an objection past",
    veto: "nothing makes up for a gap of",
  }[kind];
  return `${meaning} ${spoken(amount ?? 0, objective.unit)} (${sourceInWords(isDefault)})`;
}

export function sourceInWords(isDefault: boolean): string {
  return isDefault ? "Outrank's default" : "from your file";
}
