import { resolveAmount } from "./amounts.ts";
import type { ObjectiveInput, Preferences, Thresholds } from "./instance.ts";

export const THRESHOLD_ORDER = ["indifference", "preference", "preVeto", "veto"] as const;

/** A percentage gives way to the thresholds that are given as numbers, to keep the order. */
function givenThresholds(objective: ObjectiveInput, reach: number): (number | undefined)[] {
  const given = THRESHOLD_ORDER.map((key) => (objective[key] === null ? Infinity : objective[key]));
  const numbers = (from: number, to?: number): number[] =>
    given.slice(from, to).filter((threshold) => typeof threshold === "number");
  return given.map((threshold, at) =>
    typeof threshold === "string"
      ? Math.min(Math.max(resolveAmount(threshold, reach), ...numbers(0, at)), ...numbers(at + 1))
      : threshold,
  );
}

/** Turns percentages into numbers and fills in defaults, which give way to keep the thresholds in order. */
export function resolveThresholds(objective: ObjectiveInput, reach: number, model: Preferences["model"]): Thresholds {
  const [givenIndifference, givenPreference, givenPreVeto, givenVeto] = givenThresholds(objective, reach);
  const crisp = model === "fernandez";
  const ceiling = Math.min(givenPreVeto ?? Infinity, givenVeto ?? Infinity);
  const indifference = givenIndifference ?? Math.min(0.01 * reach, givenPreference ?? Infinity, ceiling);
  const graded = givenPreference ?? Math.min(Math.max(0.05 * reach, indifference), ceiling);
  const preference = crisp ? indifference : graded;
  const veto = givenVeto ?? Math.max(0.2 * reach, givenPreVeto ?? preference);
  const preVeto = givenPreVeto ?? (crisp ? (indifference + veto) / 2 : preference);
  const orNone = (threshold: number): number | null => (threshold === Infinity ? null : threshold);
  return { indifference, preference, preVeto: orNone(preVeto), veto: orNone(veto) };
}
