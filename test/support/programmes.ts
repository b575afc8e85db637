import { Random } from "../../core/search/random.ts";
import { withMoney } from "./money.ts";
import { withStandings } from "./standings.ts";
import { withUncertainty } from "./uncertain.ts";

/**
 * A plan of four projects over three or four periods, as a file has it, with every feature that time can bear on. Its limits
 * are loose enough for most to be feasible. It may be invalid.
 */
export function programmeOf(seed) {
  const random = new Random(seed);
  const chance = (part) => random.next() < part;
  const oneOf = (...list) => list[Math.floor(random.next() * list.length)];
  const tenths = (min, max) => (min + Math.floor(random.next() * (max - min + 1))) / 10;
  const maybe = (part, value) => (chance(part) ? value : undefined);
  const periods = ["Y1", "Y2", "Y3", "Y4"].slice(0, oneOf(3, 3, 4));
  const ids = ["a", "b", "c", "d"];
  const some = (most = 3) =>
    ids
      .map((id) => [random.next(), id])
      .sort()
      .map(([, id]) => id)
      .slice(0, oneOf(1, 2, most));
  const objectiveIds = ["f", "g"].slice(0, oneOf(1, 2));
  const values = (least) => Object.fromEntries(objectiveIds.map((id) => [id, tenths(least, 12)]));
  const cost = () => oneOf(tenths(1, 8), tenths(-1, 8), [tenths(1, 6), tenths(0, 6)], [0.1, 0.3, tenths(0, 4)]);
  const costs = () => ({ r0: cost(), r1: oneOf(0, tenths(1, 5), cost()) });
  const limit = (id) =>
    chance(0.4)
      ? { id, max: tenths(12, 30), min: maybe(0.4, oneOf("30%", 0.6)) }
      : { id, max: periods.map(() => tenths(5, 16)), min: maybe(0.1, "10%"), carryOver: chance(0.5) };
  const resources = ["r0", "r1"].map(limit);
  const projects = ids.map((id) => ({
    id,
    values: values(0),
    costs: costs(),
    groups: { region: oneOf("North", "South") },
    status: maybe(0.1, "mandatory"),
    duration: maybe(0.2, oneOf(1, 2)),
    earliest: maybe(0.1, "Y2"),
    latest: maybe(0.25, oneOf(...periods.slice(1))),
    options: maybe(
      0.15,
      ["small", "large"].map((option) => ({ id: option, values: values(0), costs: costs() })),
    ),
  }));
  const interactions = Array.from({ length: oneOf(0, 1, 2) }, (_, at) => {
    const [members, hasCosts] = [some(), chance(0.5)];
    // One with costs stays active once it is. The whole plan would take back what a later project switched off.
    const band = hasCosts ? { min: oneOf(1, members.length) } : oneOf({}, { min: 1 }, { max: 1 }, { min: 0, max: 0 });
    return { id: `i${at}`, projects: members, ...band, values: values(-6), costs: hasCosts ? costs() : undefined };
  });
  const rules = Array.from({ length: oneOf(0, 1, 2) }, () => {
    const [project, ...others] = [...new Set([...some(), ...ids])].slice(0, oneOf(2, 2, 3));
    return oneOf(
      { type: "after", project, projects: others, lag: oneOf(0, 1, 1, -1, -2, -3) },
      { type: "after", project, projects: others.slice(0, 1), lag: oneOf(1, -2) },
      { type: "requires", project, projects: others },
      { type: "together", projects: [project, ...others] },
      { type: oneOf("atMost", "atLeast", "exactly"), count: 1, projects: [project, ...others] },
    );
  });
  const bounds = oneOf({ max: "40%" }, { max: 1.1 }, { group: "North", min: "10%" }, { min: 0.2, max: "60%" });
  const fresh = {
    version: 1,
    periods,
    objectives: objectiveIds.map((id) => ({ id, goal: oneOf("max", "max", "min"), discount: maybe(0.4, "10%") })),
    resources,
    projects,
    shares: chance(0.5) ? [{ resource: "r0", by: "region", ...bounds }] : [],
    interactions,
    rules,
  };
  const begun = chance(0.4) ? withStandings(fresh, random) : fresh;
  const unsure = chance(0.5) ? withUncertainty(begun, random) : begun;
  const input = chance(0.6) ? withMoney(unsure, random, [["4%"], [0.1, 1], ["-2.5%"]]) : unsure;
  // Nothing is cut from a period that may have passed, since the plan would then have broken the scenario's limits.
  const { max } = input.resources[0];
  const other = Array.isArray(max)
    ? max.map((amount) => Math.round(10 * (amount + tenths(0, 4))) / 10)
    : tenths(10, 30);
  const scenarios = [{ id: "other", limits: { r0: other }, weights: { f: 2 } }];
  return JSON.parse(JSON.stringify({ ...input, scenarios: max === undefined ? [] : scenarios }));
}
