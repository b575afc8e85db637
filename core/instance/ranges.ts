import { formatExact, resolveAmount } from "./amounts.ts";
import { DEFAULT_PREFERENCES } from "./defaults.ts";
import { type Finding, type Path, quote } from "./message.ts";
import type { Draft } from "./shape.ts";
import { reachOf } from "./reach.ts";
import { THRESHOLD_ORDER } from "./thresholds.ts";

type Bound = number | string | undefined;

/** Checks numbers that are each fine alone but wrong together. */
export function checkRanges(draft: Draft): Finding[] {
  return [...checkBands(draft), ...checkCounts(draft), ...checkObjectives(draft), ...checkPreferences(draft)];
}

function* checkBands({ resources = [], shares = [] }: Draft): Generator<Finding> {
  function* band(min: Bound, max: Bound, whole: number | undefined, path: Path): Generator<Finding> {
    if (min === undefined || max === undefined || whole === undefined) return;
    const [low, high] = [min, max].map((bound) => Number(resolveAmount(bound, whole).toPrecision(15)));
    if (low <= high) return;
    const message = `min (${formatExact(low)}) is above max (${formatExact(high)}). Lower min or raise max.`;
    yield { path: [...path, "min"], message };
  }
  for (const [i, item] of resources.entries()) yield* band(item?.min, item?.max, item?.max, ["resources", i]);
  for (const [i, share] of shares.entries()) {
    if (share && !("min" in share) && !("max" in share)) {
      yield { path: ["shares", i], message: "This share sets no bound. Give it a min, a max or both." };
    }
    const whole = resources.find((resource) => resource?.id === share?.resource)?.max;
    yield* band(share?.min, share?.max, whole, ["shares", i]);
  }
}

function* checkCounts({ interactions = [] }: Draft): Generator<Finding> {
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

function* checkObjectives(draft: Draft): Generator<Finding> {
  const { objectives = [] } = draft;
  if (objectives.length > 0 && objectives.every((objective) => objective?.weight === 0)) {
    yield { path: ["objectives", 0, "weight"], message: "Every weight is 0. Give at least one objective a weight." };
  }
  for (const [i, objective] of objectives.entries()) {
    if (objective?.id === undefined) continue;
    const given = THRESHOLD_ORDER.filter((key) => objective[key] !== undefined);
    if (given.length < 2) continue;
    const reach = reachOf(draft, objective.id);
    const sizes = given.map((key) => resolveAmount(objective[key] ?? Infinity, reach));
    const show = (at: number): string => `${given[at]} (${sizes[at] < Infinity ? formatExact(sizes[at]) : "none"})`;
    for (let at = 1; at < given.length; at++) {
      if (sizes[at] >= sizes[at - 1]) continue;
      const fault = `For ${quote(objective.id)}, ${show(at)} is below ${show(at - 1)}.`;
      yield { path: ["objectives", i, given[at]], message: `${fault} Keep the order ${THRESHOLD_ORDER.join(" ≤ ")}.` };
    }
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
