// A rolled plan is the whole plan with its past fixed. These tests roll random plans to their end, and hold each step to that.
import { expect, test } from "vitest";

import { pack } from "../../core/model/portfolio.ts";
import { FREE } from "../../core/model/problem.ts";
import { provable } from "../../core/model/risk-rows.ts";
import { underScenario } from "../../core/model/scenario.ts";
import { State } from "../../core/model/state.ts";
import { targetLeft } from "../../core/model/targets.ts";
import { criteriaOf } from "../../core/preference/criteria.ts";
import { beats } from "../../core/preference/relations.ts";
import { compiled } from "../../core/run/compiled.ts";
import { runInProcess } from "../../core/run/hosts/in-process.ts";
import { plan } from "../../core/run/stages/plan.ts";
import { Random } from "../../core/search/random.ts";
import { validate } from "../../core/validation/validate.ts";
import { everyPortfolio } from "../support/claims.ts";
import { keyOf } from "../support/plans.ts";
import { programmeOf } from "../support/programmes.ts";

const CASES = Number(process.env.PROPERTY_RUNS ?? 120);
const FIRST = Number(process.env.PROPERTY_SEED ?? 1);
/** A superseded override, two ranges in amounts beside running costs, and stopped work in an interaction. */
const RARE = [5427, 5510, 6921, 7149];
const SEEDS = [...RARE, ...Array.from({ length: CASES }, (_, at) => FIRST + at)];
const stored = (data) => JSON.parse(JSON.stringify(data));
const rounded = (amounts) => amounts.map((amount) => Number(amount.toFixed(9)) + 0);

/** The file as it is given in period `t`. It may have lost the limits of the past, and projects that are finished. */
function fileAt(file, t, { isCut = false, gone = [] } = {}) {
  const cut = (limit) => (isCut && Array.isArray(limit) ? limit.slice(t) : limit);
  return {
    ...file,
    periods: file.periods.slice(t),
    resources: file.resources.map((resource) => ({ ...resource, ...(resource.max && { max: cut(resource.max) }) })),
    projects: file.projects.filter(({ id }) => !gone.includes(id)),
    search: { roll: true, shards: 1, effort: "quick" },
  };
}

/** The whole plan, in which an interaction's costs have waited for as long as begun work did not keep it active. */
function wholeOf(file, delays) {
  const interactions = file.interactions.map((interaction, i) => {
    const later = Object.entries(interaction.costs ?? {}).map(([id, cost]) => [
      id,
      [Array(delays[i]).fill(0), cost].flat(),
    ]);
    return { ...interaction, costs: Object.fromEntries(later) };
  });
  return validate({ ...file, interactions }).instance;
}

/** A period that has passed may have missed its floor, in a scenario or because an interaction's costs have since moved. */
function withoutPastFloors(whole, t) {
  const floorsOf = (max) => max.map((limit, period) => (period < t ? -99 : Number((limit / 10).toFixed(9))));
  const resources = whole.resources.map((each) =>
    Array.isArray(each.max) && each.min === "10%" ? { ...each, min: floorsOf(each.max) } : each,
  );
  return { ...whole, resources };
}

/** The feasible plans of the whole that agree with what was `begun`, and begin nothing else before `t`. */
function continuationsOf(whole, begun, t) {
  const agrees = ({ id }, choice) =>
    begun[id]
      ? JSON.stringify(choice) === JSON.stringify(begun[id])
      : !choice || whole.periods.indexOf(choice.start) >= t;
  return everyPortfolio(withoutPastFloors(whole, t), agrees).filter(({ feasible }) => feasible);
}

const joined = ({ choices }, begun) =>
  keyOf({ projects: Object.keys({ ...choices, ...begun }), choices: { ...choices, ...begun } });

/** Rolls a file to its end along the plans that `pick` takes, and shows each step to `visit`. Returns how many there were. */
async function rollToTheEnd(seed, pick, visit) {
  const [file, random] = [programmeOf(seed), new Random(seed)];
  const isCut = random.next() < 0.3;
  let [previous, begun, gone] = [undefined, {}, []];
  const delays = file.interactions.map(() => 0);
  for (const t of file.periods.keys()) {
    const today = fileAt(file, t, { isCut, gone });
    const { instance, errors } = validate(stored(today), undefined, previous);
    if (t === 0 && !instance) return 0;
    expect(errors, `seed ${seed}, period ${t}`).toEqual([]);
    const all = everyPortfolio(instance);
    try {
      if (t > 0) await visit({ file, today, t, instance, all, previous, begun, delays });
    } catch (error) {
      throw new Error(`It fails for PROPERTY_SEED=${seed}, in period ${t}.`, { cause: error });
    }
    const chosen = pick(
      all.filter(({ feasible }) => feasible),
      instance,
      random,
    );
    if (!chosen) return t;
    const { projects, choices } = chosen;
    previous = { instance: validate(stored(instance)).instance, recommended: { projects, choices }, startedAt: "then" };
    begun = {
      ...Object.fromEntries(Object.entries(choices).filter(([, { start }]) => start === file.periods[t])),
      ...begun,
    };
    const hasBegun = (id) => id in begun || file.projects.some((each) => each.id === id && each.status === "done");
    file.interactions.forEach(({ projects: members, min }, i) => (delays[i] += members.filter(hasBegun).length < min));
    const finished = instance.projects.filter(({ id, status }) => status === "done" && id in begun);
    if (finished.length > 0 && gone.length === 0 && random.next() < 0.5) gone = [finished[0].id];
  }
  return file.periods.length - 1;
}

/** Of two at random, the one that begins more at once. */
function anyPlan(feasible, { periods }, random) {
  const [a, b] = [0, 1].map(() => feasible[Math.floor(random.next() * feasible.length)]);
  const haste = ({ choices }) => Object.values(choices).filter(({ start }) => start === periods[0]).length;
  return a && (haste(a) > haste(b) ? a : b);
}

function expectTheSamePlans(whole, rolled, all, begun, t) {
  const expected = new Map(continuationsOf(whole, begun, t).map((each) => [keyOf(each), each]));
  const feasible = all.filter((each) => each.feasible);
  expect(feasible.map((each) => joined(each, begun)).sort()).toEqual([...expected.keys()].sort());
  for (const each of feasible) {
    const inWhole = expected.get(joined(each, begun));
    for (const [id, used] of Object.entries(each.usageByPeriod))
      expect(rounded(used)).toEqual(rounded(inWhole.usageByPeriod[id].slice(t)));
    // What a plan has to spare over its target is what the whole has, discounted from today.
    for (const objective of rolled.objectives.filter(({ target }) => target !== undefined)) {
      const spare = (inWhole.values[objective.id] - objective.target) * (objective.discount ? 1.1 ** t : 1);
      expect(each.values[objective.id] - targetLeft(rolled, objective, each.interactions)).toBeCloseTo(spare, 9);
    }
  }
}

test(
  "a plan is feasible after a roll exactly when, with what was begun, it is for the whole plan",
  { timeout: 1e3 * CASES },
  async () => {
    let steps = 0;
    for (const each of SEEDS) {
      steps += await rollToTheEnd(each, anyPlan, ({ file, today, t, instance, all, previous, begun, delays }) => {
        const whole = wholeOf(file, delays);
        expectTheSamePlans(whole, instance, all, begun, t);
        for (const [at, scenario] of whole.scenarios?.entries() ?? []) {
          const rolled = underScenario(instance, instance.scenarios[at]);
          expectTheSamePlans(underScenario(whole, scenario), rolled, everyPortfolio(rolled), begun, t);
        }

        // The search and the proofs have the same feasible set.
        const { problem } = compiled(instance);
        const [state, relaxed] = [new State(problem), new State(provable(problem))];
        for (const { funded, feasible } of all.filter((one) =>
          problem.fixed.every((value, j) => value === FREE || value === one.funded[j]),
        )) {
          for (const one of [state, relaxed]) one.load(pack(funded));
          expect([state.isFeasible(), feasible && relaxed.brokenRows > 0]).toEqual([feasible, false]);
        }

        // Neither another run in the same period, nor one on the result's own instance, takes anything off again.
        const again = {
          ...previous,
          instance: stored(instance),
          recommended: all.find(({ feasible }) => feasible) ?? { projects: [] },
        };
        for (const given of [today, instance])
          expect(validate(stored(given), undefined, again).instance).toEqual(instance);
      });
    }
    expect(steps).toBeGreaterThan(CASES);
  },
);

function unbeatenAmong(feasible, instance) {
  const criteria = criteriaOf(instance);
  return feasible.filter(({ point }) => !feasible.some((other) => beats(criteria, other.point, point)));
}

/**
 * Two things that the format says do change with time alone. An interaction's costs move until begun work keeps it active, and
 * its values are not discounted, so beside values that are they weigh less after each roll.
 */
const isTimeless = ({ interactions, objectives }, delays) =>
  interactions.every(({ costs }, i) => !costs || delays[i] === 0) &&
  (interactions.length === 0 || objectives.every(({ discount }) => !discount));

test("if only time has passed, an unbeaten plan does not change", { timeout: 1e3 * CASES }, async () => {
  const pick = (feasible, instance, random) => anyPlan(unbeatenAmong(feasible, instance), instance, random);
  let steps = 0;
  for (const each of SEEDS) {
    await rollToTheEnd(each, pick, async ({ file, instance, all, previous, begun, delays }) => {
      if (!isTimeless(file, delays)) return;
      const before = joined(previous.recommended, begun);
      const unbeaten = unbeatenAmong(
        all.filter(({ feasible }) => feasible),
        instance,
      );
      expect(unbeaten.map((one) => joined(one, begun))).toContain(before);
      if (steps++ % 8 > 0) return;
      const { result } = await runInProcess(plan({ instance, previous, errors: [], warnings: [] }));
      expect([joined(result.front[0], begun), result.steady.previous]).toEqual([before, "kept"]);
    });
  }
  expect(steps).toBeGreaterThan(CASES / 3);
});
