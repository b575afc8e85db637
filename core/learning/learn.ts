import type { Instance } from "../instance/instance.ts";
import { type Criteria, criteriaOf } from "../preference/criteria.ts";
import { beats, dominates } from "../preference/relations.ts";
import { Random } from "../search/random.ts";
import type { Choice } from "./choices.ts";
import { criteriaAt, type Sample, sampleModels } from "./sampler.ts";

const WALKS = 6;
const STEPS = 6000;
const PROBES = 1200;
const REFINEMENTS = 1500;
const PULL = 0.1;
const MOST_EXPLAINED = 8;
/** Against missing a likely preference, the price of asserting an unlikely one. */
const BOLDNESS = 0.15;

export interface Learned {
  instance: Instance;
  /** Choices reproduced as strict preferences by the given instance, and by the learned one. */
  before: number;
  after: number;
  /** Each choice that is not reproduced, with the others that had to give way in a fit that did reproduce it. */
  conflicts: { choice: string; isDominated: boolean; with: string[] }[];
}

/**
 * Preference disaggregation: infers weights, thresholds and λ from choices. Many models reproduce a few dozen choices,
 * so it samples them, and of those that reproduce the most takes the one that best agrees with the rest.
 */
export function learn(instance: Instance, choices: Choice[]): Learned {
  const centre = criteriaOf(instance);
  const random = new Random(instance.search.seed);
  const even = choices.map(() => 1);
  const given = reproducedBy(centre, choices);
  const samples = Array.from({ length: WALKS }, () => sampleModels(centre, choices, even, STEPS, random)).flat();
  const most = Math.max(count(given), ...samples.map((sample) => sample.count));
  const fitting = samples.filter((sample) => sample.count === most);

  // Rounding for people to read may cost a choice, so more digits are kept until it does not.
  const fitted = fitting.length > 0 ? mostCentral(centre, fitting, samples, choices, random) : undefined;
  const versions = fitted ? [3, 6, 17].map((digits) => withCriteria(instance, fitted, digits)) : [];
  const learned =
    versions.find((version) => count(reproducedBy(criteriaOf(version), choices)) >= most) ??
    versions.at(-1) ??
    instance;
  const reproduced = reproducedBy(criteriaOf(learned), choices);

  let explained = 0;
  const conflicts = choices.flatMap((choice, i) => {
    if (reproduced[i]) return [];
    const isDominated = choice.prefer.every((total, k) => total <= choice.over[k]);
    const insisting =
      isDominated || explained++ >= MOST_EXPLAINED
        ? []
        : sampleModels(centre, choices, even.with(i, choices.length), STEPS, random);
    const [other] = insisting.filter((sample) => sample.reproduced[i]).sort((a, b) => b.count - a.count);
    const rivals = choices.filter((_, at) => other && reproduced[at] && !other.reproduced[at]);
    return { choice: choice.label, isDominated, with: rivals.map(({ label }) => label) };
  });
  return { instance: learned, before: count(given), after: count(reproduced), conflicts };
}

function reproducedBy(criteria: Criteria, choices: Choice[]): boolean[] {
  return choices.map(({ prefer, over }) => beats(criteria, prefer, over));
}

function count(flags: boolean[]): number {
  return flags.filter(Boolean).length;
}

/** Has the samples vote on new pairs of the chosen portfolios, and moves a fitting model towards that vote. */
function mostCentral(
  centre: Criteria,
  fitting: Sample[],
  samples: Sample[],
  choices: Choice[],
  random: Random,
): Criteria {
  const points = choices.flatMap(({ prefer, over }) => [prefer, over]);
  const pairs = Array.from({ length: PROBES }, () => [random.pick(points), random.pick(points)]).filter(
    ([x, y]) => x !== y && !dominates(centre, x, y),
  );
  const votes = pairs.map(([x, y]) => count(samples.map(({ criteria }) => beats(criteria, x, y))) / samples.length);
  const score = (criteria: Criteria): number =>
    pairs.reduce((sum, [x, y], at) => sum + (beats(criteria, x, y) ? votes[at] - BOLDNESS : 0), 0);
  // The pull towards the given model keeps what the choices say nothing about where it was.
  const assess = (draws: Float64Array): number =>
    score(criteriaAt(centre, draws)) - PULL * draws.reduce((sum, draw) => sum + draw * draw, 0);
  let [best] = fitting
    .slice(-100)
    .map(({ draws }) => ({ draws, value: assess(draws) }))
    .sort((a, b) => b.value - a.value);
  for (let step = 0; step < REFINEMENTS; step++) {
    const draws = best.draws.map((draw) => (random.next() < 3 / best.draws.length ? draw + 0.4 * random.bell() : draw));
    if (count(reproducedBy(criteriaAt(centre, draws), choices)) < fitting[0].count) continue;
    const value = assess(draws);
    if (value > best.value) best = { draws, value };
  }
  return criteriaAt(centre, best.draws);
}

function withCriteria(instance: Instance, criteria: Criteria, digits: number): Instance {
  const round = (amount: number): number => Number(amount.toPrecision(digits));
  const orNone = (amount: number): number | null => (amount === Infinity ? null : round(amount));
  const objectives = instance.objectives.map((objective, k) => ({
    ...objective,
    weight: round(100 * criteria.weight[k]),
    indifference: round(criteria.indifference[k]),
    preference: round(criteria.preference[k]),
    preVeto: orNone(criteria.preVeto[k]),
    veto: orNone(criteria.veto[k]),
  }));
  return {
    ...instance,
    objectives,
    preferences: { ...instance.preferences, lambda: Math.max(criteria.beta, round(criteria.lambda)) },
  };
}
