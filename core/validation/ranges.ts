import { formatExact, resolveAmount } from "../instance/amounts.ts";
import { DEFAULT_PREFERENCES } from "../model/defaults.ts";
import { formerReachOf } from "./former-reach.ts";
import { type ObjectiveInput, overAllPeriods, own } from "../instance/instance.ts";
import { type Finding, type Path, quote } from "../instance/message.ts";
import type { Draft } from "../instance/shape.ts";
import { reachesOf } from "../model/reach.ts";
import { THRESHOLD_ORDER } from "../instance/thresholds.ts";

type Bound = number | string | undefined;

/** Checks numbers that are each fine alone but wrong together. */
export function checkRanges(draft: Draft): Finding[] {
  return [
    ...checkUnlimited(draft),
    ...checkBands(draft),
    ...checkCounts(draft),
    ...checkObjectives(draft),
    ...checkWeights(draft),
    ...checkPreferences(draft),
  ];
}

/** A resource may go without a max if something else bounds it. There is then nothing for a percentage to be of. */
function* checkUnlimited({ resources = [], shares = [], scenarios = [], objectives = [] }: Draft): Generator<Finding> {
  for (const [r, resource] of resources.entries()) {
    if (resource?.id === undefined || "max" in resource) continue;
    const { id } = resource;
    const bounds: [unknown, Path][] = [[resource.min, ["resources", r, "min"]]];
    for (const [i, share] of shares.entries())
      if (share?.resource === id) bounds.push([share.min, ["shares", i, "min"]], [share.max, ["shares", i, "max"]]);
    if (bounds.length === 1 && !("min" in resource) && objectives.every((objective) => objective?.target === undefined))
      yield {
        path: ["resources", r, "max"],
        message: '"max" is missing. Add it, or give this resource a min or a share, or an objective a target.',
      };
    for (const [i, scenario] of scenarios.entries())
      bounds.push([own(scenario?.limits, id), ["scenarios", i, "limits", id]]);
    const message = `${quote(id)} has no max for this to be a percentage of. Give an amount.`;
    for (const [bound, path] of bounds) if (typeof bound === "string") yield { path, message };
  }
}

function* checkBands({ periods = [], resources = [], shares = [] }: Draft): Generator<Finding> {
  function* band(min: Bound, max: Bound, whole: number | undefined, path: Path): Generator<Finding> {
    if (min === undefined || max === undefined || whole === undefined) return;
    const [low, high] = [min, max].map((bound) => Number(resolveAmount(bound, whole).toPrecision(15)));
    if (low <= high) return;
    const message = `min (${formatExact(low)}) is above max (${formatExact(high)}). Lower min or raise max.`;
    yield { path, message };
  }
  const inPeriod = ({ path, message }: Finding, t: number): Finding => ({
    path,
    message: `In ${periods[t] ?? `period ${t + 1}`}, ${message}`,
  });
  for (const [i, resource] of resources.entries()) {
    const { min, max } = resource ?? {};
    if (!Array.isArray(max)) {
      if (!Array.isArray(min)) yield* band(min, max, max, ["resources", i, "min"]);
      continue;
    }
    for (const [t, limit] of max.entries()) {
      // With carry-over, a period may have more than its own limit to spend.
      const most = resource?.carryOver ? overAllPeriods(max.slice(0, t + 1)) : limit;
      if (Array.isArray(min)) yield* band(min[t], most, limit, ["resources", i, "min", t]);
      else yield* [...band(min, most, limit, ["resources", i, "min"])].map((finding) => inPeriod(finding, t));
    }
  }
  for (const [i, share] of shares.entries()) {
    if (share && !("min" in share) && !("max" in share)) {
      yield { path: ["shares", i], message: "This share sets no bound. Give it a min, a max or both." };
    }
    const limit = resources.find((resource) => resource?.id === share?.resource)?.max;
    const { min, max } = share ?? {};
    if (Array.isArray(min) && Array.isArray(max)) {
      for (const t of min.keys()) yield* band(min[t], max[t], 0, ["shares", i, "min", t]);
    } else if (!Array.isArray(min) && !Array.isArray(max)) {
      const isInAmounts = typeof min === "number" && typeof max === "number";
      // After a roll a percentage is of the past's limits too, so the limits that are left cannot set it against an amount.
      const isComparable = limit !== undefined && (!share?.past || typeof min === typeof max);
      if (isComparable || isInAmounts) yield* band(min, max, overAllPeriods(limit), ["shares", i, "min"]);
    }
  }
}

function* checkCounts({ interactions = [], rules = [] }: Draft): Generator<Finding> {
  for (const [i, rule] of rules.entries()) {
    if (rule?.type !== "requires" || !rule.projects || (rule.count ?? 0) <= rule.projects.length) continue;
    const message = `This rule asks for ${rule.count} projects, but lists ${rule.projects.length}. Lower the count.`;
    yield { path: ["rules", i, "count"], message };
  }
  for (const [i, interaction] of interactions.entries()) {
    const members = interaction?.projects?.length;
    if (!interaction || members === undefined) continue;
    const most = Math.min(interaction.max ?? members, members);
    const least = interaction.min ?? interaction.max ?? members;
    if (least <= most) continue;
    const key = interaction.min === undefined ? "max" : "min";
    const message = `This interaction can never be active: it needs ${least} funded members but allows ${most}. Lower ${key}.`;
    yield { path: ["interactions", i, key], message };
  }
}

/** An order that held under the first release's reach is no error: the percentages give way, with a warning. */
function* checkObjectives(draft: Draft): Generator<Finding> {
  for (const [i, objective] of (draft.objectives ?? []).entries()) {
    if (objective?.id === undefined) continue;
    const { id } = objective;
    const faults = thresholdsOutOfOrder(objective, () => reachesOf(draft)(id));
    if (faults.length === 0 || thresholdsOutOfOrder(objective, () => formerReachOf(draft, id)).length === 0) continue;
    for (const { key, fault } of faults)
      yield { path: ["objectives", i, key], message: `${fault} Keep the order ${THRESHOLD_ORDER.join(" ≤ ")}.` };
  }
}

export function thresholdsOutOfOrder(
  objective: Partial<Omit<ObjectiveInput, "range" | "past">>,
  findReach: () => number,
): { key: string; fault: string }[] {
  const given = THRESHOLD_ORDER.filter((key) => objective[key] !== undefined);
  if (given.length < 2) return [];
  const reach = given.some((key) => typeof objective[key] === "string") ? findReach() : 0;
  const sizes = given.map((key) => resolveAmount(objective[key] ?? Infinity, reach));
  const show = (at: number): string => `${given[at]} (${sizes[at] < Infinity ? formatExact(sizes[at]) : "none"})`;
  return given.flatMap((key, at) =>
    sizes[at] < sizes[at - 1]
      ? { key, fault: `For ${quote(objective.id ?? "")}, ${show(at)} is below ${show(at - 1)}.` }
      : [],
  );
}

function* checkWeights({ objectives = [], scenarios = [], stakeholders = [] }: Draft): Generator<Finding> {
  if (objectives.length === 0) return;
  const message = "Every weight is 0. Give at least one objective a weight.";
  if (objectives.every((objective) => objective?.weight === 0)) {
    yield { path: ["objectives", 0, "weight"], message };
    return;
  }
  for (const [i, stakeholder] of stakeholders.entries()) {
    if (stakeholder?.weights && Object.values(stakeholder.weights).every((weight) => weight === 0))
      yield { path: ["stakeholders", i, "weights"], message };
  }
  const isMean = stakeholders.length > 0 && objectives.every((objective) => objective?.weight === undefined);
  const usual = (id: string, weight: number = 1): number =>
    isMean ? Math.max(...stakeholders.map((stakeholder) => own(stakeholder?.weights, id) ?? 0)) : weight;
  for (const [i, scenario] of scenarios.entries()) {
    const weights = scenario?.weights;
    const weightOf = ({ id = "", weight }: { id?: string; weight?: number } = {}): number =>
      own(weights, id) ?? usual(id, weight);
    if (weights && objectives.every((objective) => weightOf(objective) === 0))
      yield { path: ["scenarios", i, "weights"], message };
  }
}

function* checkPreferences({ preferences: given = {} }: Draft): Generator<Finding> {
  const lambda = given.lambda ?? DEFAULT_PREFERENCES.lambda;
  const beta = given.beta ?? DEFAULT_PREFERENCES.beta;
  const epsilon = given.epsilon ?? DEFAULT_PREFERENCES.epsilon;
  if (lambda === 0.5) yield { path: ["preferences", "lambda"], message: "lambda must be above 0.5. Try 0.67." };
  if (beta > lambda) {
    yield { path: ["preferences", "beta"], message: `beta (${beta}) is above lambda (${lambda}). Lower beta.` };
  }
  if (epsilon > beta) {
    const message = `epsilon (${epsilon}) is above beta (${beta}). Set epsilon to ${beta} or less.`;
    yield { path: ["preferences", given.epsilon === undefined ? "beta" : "epsilon"], message };
  }
}
