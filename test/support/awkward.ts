import * as fc from "fast-check";
import { validate } from "../../core/validation/validate.ts";
import { Random } from "../../core/search/random.ts";
import { withMoney } from "./money.ts";
import { withStandings } from "./standings.ts";
import { withUncertainty } from "./uncertain.ts";

const named = (prefix, count) => Array.from({ length: count }, (_, at) => `${prefix}${at}`);

/**
 * A small instance whose numbers and rules are hard on a solver: cents beside billions, thirds, negative amounts, a
 * minimum equal to its maximum, cycles of rules, and identical projects. Some have periods and options,
 * some work that has begun and overrides, and some ranges, confidence, chances and targets.
 */
export function awkwardInstance(seed, { hasChoices = seed % 5 === 0 } = {}) {
  const random = new Random(seed);
  const whole = (min, max) => min + Math.floor(random.next() * (max - min + 1));
  const chance = (part) => random.next() < part;
  const oneOf = (...list) => list[whole(0, list.length - 1)];
  const tidy = (amount) => Number(amount.toFixed(2));
  const column = () => {
    const large = oneOf(1e8, 1e9, 1e9, 1e12, 1e14);
    const size = oneOf(
      () => whole(0, 4),
      () => whole(1, 15) / 10,
      () => whole(100_000, 9_000_000) / 100,
      () => tidy(chance(0.5) ? whole(1, 3) * large + whole(0, 3) / 100 : whole(1, 40) / 100),
      () => whole(1, 9) / 3,
    );
    const negative = oneOf(0, 0.1, 0.3);
    return () => (chance(negative) ? 0 - size() : size());
  };
  const columns = (ids) => {
    const draws = ids.map(column);
    return () => Object.fromEntries(ids.map((id, at) => [id, draws[at]()]));
  };
  const ids = named("p", hasChoices ? whole(3, 5) : oneOf(4, 6, 7, 8, 8, 9, 9, 10));
  const some = (most = 4) => [...new Set(Array.from({ length: whole(1, most) }, () => oneOf(...ids)))];
  const [objectiveIds, resourceIds] = [named("f", oneOf(1, 1, 2, 3, 4, 5)), named("r", oneOf(1, 1, 2))];
  const [values, costs] = [columns(objectiveIds), columns(resourceIds)];

  const projects = [];
  for (const id of ids) {
    const status = chance(0.1) ? oneOf("mandatory", "excluded") : "candidate";
    const options =
      hasChoices && chance(0.3) ? named("o", 2).map((o) => ({ id: o, values: values(), costs: costs() })) : undefined;
    const fresh = { values: values(), costs: costs(), groups: { region: oneOf("North", "South") }, status, options };
    projects.push({ ...(projects.length > 0 && chance(0.15) ? projects.at(-1) : fresh), id });
  }
  const periods = hasChoices && chance(0.7) ? ["2030", "2031"] : undefined;
  // A limit is the cost of some projects, so that exact fits and near misses are common.
  const limit = (id, part) => {
    const total = Math.abs(projects.reduce((sum, project) => sum + (chance(part) ? project.costs[id] : 0), 0));
    return (chance(0.7) ? tidy(total) : total) || 1;
  };
  const resources = resourceIds.map((id) => {
    if (periods && chance(0.7))
      return { id, max: periods.map(() => limit(id, 0.4)), carryOver: chance(0.3) || undefined };
    const max = limit(id, 0.6);
    return { id, max, min: chance(0.35) ? oneOf(max, "50%", "90%") : undefined };
  });
  const objectives = objectiveIds.map((id) => ({
    id,
    goal: oneOf("max", "max", "min"),
    weight: whole(1, 4),
    discount: periods && oneOf(undefined, "6%", 0.0333),
    ...oneOf(
      {},
      {},
      { veto: null },
      { indifference: 0, preference: 0, veto: null },
      { indifference: "5%", preference: "20%", veto: "60%" },
    ),
  }));
  const interactions = named("i", oneOf(0, 0, 1, 2, 3)).map((id) => {
    const members = some();
    const min = whole(0, members.length);
    return {
      id,
      projects: members,
      min,
      max: whole(min, members.length),
      values: values(),
      costs: chance(0.4) ? costs() : {},
    };
  });
  const cycle = () =>
    some().map((project, at, all) => ({ type: "requires", project, projects: [all[(at + 1) % all.length]] }));
  const rules = Array.from({ length: oneOf(0, 1, 2, 3) }).flatMap(() =>
    oneOf(
      () => ({ type: oneOf("atMost", "atLeast", "exactly"), count: 1, projects: some() }),
      () => ({ type: periods && chance(0.5) ? "after" : "requires", project: oneOf(...ids), projects: some(2) }),
      () => ({ type: "together", projects: some(3) }),
      cycle,
    )(),
  );
  const shares = chance(0.2) ? [{ resource: "r0", by: "region", ...oneOf({ min: "15%" }, { max: "70%" }) }] : [];
  const preferences = {
    model: oneOf("electre3", "fernandez"),
    lambda: oneOf(0.51, 0.67, 0.67, 0.8, 1),
    beta: oneOf(0.1, 0.2, 0.5),
  };
  const fresh = { version: 1, periods, objectives, resources, projects, shares, interactions, rules, preferences };
  const begun = chance(0.35) ? withStandings(fresh, random) : fresh;
  const unsure = chance(0.4) ? withUncertainty(begun, random) : begun;
  const input = chance(0.5) ? withMoney(unsure, random, [["4%"], [0.0333, 1], ["50%"], ["-2.5%"]]) : unsure;
  // The few that are refused, such as a project that must start after itself, give way to another.
  return validate(JSON.parse(JSON.stringify(input))).instance ?? awkwardInstance(whole(1, 2 ** 30), { hasChoices });
}

export const awkwardInstances = fc
  .noShrink(fc.noBias(fc.integer({ min: 1, max: 2 ** 30 })))
  .map((seed) => awkwardInstance(seed));
