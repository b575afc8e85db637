import * as fc from "fast-check";
import { validate } from "../../core/validation/validate.ts";
import { pointOf } from "../../core/preference/criteria.ts";
import { Random } from "../../core/search/random.ts";
import { withMoney } from "./money.ts";
import { withStandings } from "./standings.ts";
import { preferences, thresholds } from "./instances.ts";

const tenths = (min, max) => fc.integer({ min, max }).map((count) => count / 10);
const sometimes = (arbitrary, odds = 3) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: odds }, { arbitrary, weight: 1 });
const byId = (ids, amount) => fc.record(Object.fromEntries(ids.map((id) => [id, amount])));
const named = (prefix, count) => Array.from({ length: count }, (_, at) => `${prefix}${at}`);
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** Up to five projects over up to three periods, with every feature of plans. Amounts are tenths, so ties are common. */
const planInputs = fc
  .tuple(fc.constantFrom(3, 4, 4, 5), fc.constantFrom(0, 2, 3, 3, 3), fc.constantFrom(1, 2, 3), fc.constantFrom(1, 2))
  .chain(([size, periodCount, objectiveCount, resourceCount]) => {
    const [ids, objectives, resources] = [named("p", size), named("f", objectiveCount), named("r", resourceCount)];
    const periods = periodCount > 0 ? named("Y", periodCount) : undefined;
    const timed = (arbitrary, odds) => (periods ? sometimes(arbitrary, odds) : fc.constant(undefined));
    const period = fc.constantFrom(...(periods ?? [""]));
    const eachPeriod = (amount) => fc.array(amount, { minLength: periodCount, maxLength: periodCount });
    const cost = (amount) => (periods ? fc.oneof(amount, fc.array(amount, { minLength: 1, maxLength: 2 })) : amount);
    const duration = timed(fc.constantFrom(1, 2), 5);
    const some = fc.shuffledSubarray(ids, { minLength: 1, maxLength: 3 });
    const each = (list, fields) => fc.tuple(...list.map((id) => fc.record({ id: fc.constant(id), ...fields })));
    const total = { max: tenths(2 * size, 7 * size), min: sometimes(fc.constant("30%")) };
    const yearly = {
      max: eachPeriod(tenths(3, 16)),
      min: sometimes(fc.oneof(fc.constant("10%"), eachPeriod(fc.constantFrom(0, 0.2, "20%"))), 6),
      carryOver: fc.boolean(),
    };
    const after = fc
      .tuple(fc.shuffledSubarray(ids, { minLength: 2, maxLength: 3 }), fc.constantFrom(undefined, -2, -1, -1, 1))
      .map(([[project, ...projects], lag]) => ({ type: "after", project, projects, lag }));
    const options = each(["small", "large"], {
      values: byId(objectives, tenths(-2, 9)),
      costs: byId(resources, cost(tenths(-1, 5))),
      duration,
    });
    return fc.record({
      version: fc.constant(1),
      periods: fc.constant(periods),
      objectives: each(objectives, {
        goal: fc.constantFrom("max", "max", "max", "min"),
        weight: fc.integer({ min: 1, max: 4 }),
        discount: timed(fc.constantFrom("10%", 0.25), 1),
        rest: thresholds,
      }).map((list) => list.map(({ rest, ...objective }) => ({ ...objective, ...rest }))),
      resources: fc.tuple(
        ...resources.map((id) => {
          const [once, byPeriod] = [total, yearly].map((limits) => fc.record({ id: fc.constant(id), ...limits }));
          return periods ? fc.oneof(once, byPeriod, byPeriod) : once;
        }),
      ),
      projects: each(ids, {
        values: byId(objectives, tenths(-2, 12)),
        costs: byId(resources, cost(tenths(-1, 8))),
        groups: fc.record({ region: fc.constantFrom("North", "South") }),
        status: sometimes(fc.constantFrom("mandatory", "mandatory", "excluded"), 6),
        baseline: sometimes(fc.oneof(fc.constant(true), fc.record({ start: timed(period, 0) }))),
        duration,
        earliest: timed(period, 6),
        latest: timed(period, 4),
        options: sometimes(options, periods ? 3 : 1),
      }),
      shares: fc.subarray([{ resource: "r0", by: "region", max: "60%" }]),
      interactions: fc
        .array(
          fc.record({
            projects: some,
            min: sometimes(fc.constant(1), 1),
            max: sometimes(fc.constant(1)),
            values: byId(objectives, tenths(-8, 8)),
            costs: sometimes(byId(resources, cost(tenths(-3, 3))), 1),
          }),
          { maxLength: 2 },
        )
        .map((list) => list.map((interaction, at) => ({ id: `i${at}`, ...interaction }))),
      rules: fc.array(
        fc.oneof(
          ...(periods ? [after, after, after] : []),
          fc.record({ type: fc.constantFrom("atMost", "atLeast", "exactly"), count: fc.constant(1), projects: some }),
          fc.record({ type: fc.constant("requires"), project: fc.constantFrom(...ids), projects: some }),
          fc.record({ type: fc.constant("together"), projects: some }),
        ),
        { maxLength: 3 },
      ),
      preferences,
    });
  });

const validOnly = (inputs) =>
  inputs.map((input) => validate(JSON.parse(JSON.stringify(input))).instance).filter(Boolean);

export const smallPlans = validOnly(planInputs);

/** Two in three of these have work done or under way, or overrides. */
export const smallReplans = validOnly(
  fc
    .tuple(planInputs, fc.noBias(fc.nat()))
    .map(([input, seed]) => (seed % 3 ? withStandings(input, new Random(seed)) : input)),
);

/** The same, and half of them have escalation and recurring amounts. */
export const smallProgrammes = validOnly(
  fc.tuple(planInputs, fc.noBias(fc.nat())).map(([input, seed]) => {
    const random = new Random(seed);
    const begun = seed % 3 ? withStandings(input, random) : input;
    return seed % 2 ? withMoney(begun, random) : begun;
  }),
);

/** Amounts in thousandths, which every amount and percentage of the small plans is a whole number of. */
const whole = (amount) => Math.round(1000 * amount);
const listOf = (given) => [given ?? 0].flat().map(whole);
const boundOf = (given, all) => (typeof given === "string" ? (parseFloat(given) * all) / 100 : whole(given));
const isWithin = (amount, min, max, all) =>
  (min === undefined || amount >= boundOf(min, all)) && (max === undefined || amount <= boundOf(max, all));

/** No small plan spends later than this. */
const EVERY_PERIOD = [0, 1, 2, 3];

function waysOf({ periods }, project) {
  const { underway, status } = project;
  const elapsed = underway?.elapsed ?? 0;
  return (project.options ?? [undefined]).flatMap((option) => {
    if (status === "done" || (underway && underway.option !== option?.id)) return [];
    const parts = [project, option ?? {}];
    const longest = Math.max(
      1,
      ...parts.flatMap(({ costs = {} }) => Object.values(costs).map((cost) => cost.length ?? 1)),
    );
    const duration = (option?.duration ?? project.duration ?? longest) - elapsed;
    const isAllowed = (start) =>
      underway
        ? start === 0
        : start >= periods.indexOf(project.earliest) &&
          (project.latest ? start <= periods.indexOf(project.latest) : start + duration <= periods.length);
    return (periods ? [...periods.keys()].filter(isAllowed) : [0]).map((start) => {
      const choice = { ...(option && { option: option.id }), ...(periods && { start: periods[start] }) };
      return { project, parts, start, duration, elapsed, choice };
    });
  });
}

function assess(instance, ways) {
  const { periods, resources } = instance;
  const wayOf = (id) => ways.find(({ project }) => project.id === id);
  const isDone = (id) => instance.projects.some((project) => project.id === id && project.status === "done");
  const count = (ids) => ids.filter((id) => wayOf(id) || isDone(id)).length;
  const active = instance.interactions.filter(({ projects, min, max }) => {
    const [isActive, settled] = [(present) => present >= min && present <= max, projects.filter(isDone).length];
    return isActive(count(projects)) && !(settled > 0 && isActive(settled));
  });
  const items = [...ways, ...active.map((interaction) => ({ parts: [interaction], start: 0 }))];
  const running = instance.projects
    .filter(({ id }) => isDone(id))
    .map((project) => ({ project, parts: [{ recurring: project.recurring }], start: 0, duration: 0 }));
  const spentIn = ({ parts, start, duration, elapsed = 0 }, id, t) => {
    const { escalation = 0, pricesOf } = resources.find((resource) => resource.id === id);
    const isRunning = t >= start + duration && t < periods?.length;
    const amounts = parts.map(
      ({ costs, recurring }) =>
        (t < start ? 0 : (listOf(costs?.[id])[t - start + elapsed] ?? 0)) +
        (isRunning ? whole(recurring?.[id] ?? 0) : 0),
    );
    return sum(amounts) * (1 + boundOf(escalation, 1000) / 1000) ** (t - (pricesOf ? periods.indexOf(pricesOf) : 0));
  };
  const spent = (some, id, period) =>
    sum((period === undefined ? EVERY_PERIOD : [period]).flatMap((t) => some.map((item) => spentIn(item, id, t))));
  const spenders = [...items, ...running];
  const limitsHold = resources.every(({ id, min, max, carryOver }) => {
    if (!Array.isArray(max)) return isWithin(spent(spenders, id), min, max, whole(max));
    let saved = 0;
    return max.every((limit, t) => {
      saved = (carryOver ? saved : 0) + whole(limit) - spent(spenders, id, t);
      return saved >= 0 && isWithin(spent(spenders, id, t), Array.isArray(min) ? min[t] : min, undefined, whole(limit));
    });
  });
  const sharesHold = instance.shares.every(({ resource, by, min, max }) =>
    instance.projects.every(({ groups }) => {
      const members = [...ways, ...running].filter(({ project }) => project.groups[by] === groups[by]);
      if (Array.isArray(max)) return max.every((limit, t) => isWithin(spent(members, resource, t), undefined, limit));
      return isWithin(spent(members, resource), min, max, sum(listOf(resources.find(({ id }) => id === resource).max)));
    }),
  );
  const rulesHold = instance.rules.every(({ type, project, projects, count: wanted, lag = 0 }) => {
    const [funded, own] = [count(projects), wayOf(project)];
    if (type === "requires") return !own || funded >= (wanted ?? projects.length);
    if (type === "after")
      return (
        !own ||
        projects
          .filter((id) => !isDone(id))
          .map(wayOf)
          .every((way) => way && (own.project.underway || way.start + way.duration + lag <= own.start))
      );
    if (type === "together") return funded === 0 || funded === projects.length;
    return { atMost: funded <= wanted, atLeast: funded >= wanted, exactly: funded === wanted }[type];
  });
  const statusesHold = instance.projects.every(({ id, status, underway }) => {
    const [way, override] = [wayOf(id), instance.overrides?.findLast(({ project }) => project === id)];
    if (status === "done") return true;
    if (!override) return way ? status !== "excluded" : status === "excluded" || (status !== "mandatory" && !underway);
    return way
      ? override.fund && ["start", "option"].every((key) => (override[key] ?? way.choice[key]) === way.choice[key])
      : !override.fund;
  });
  const values = Object.fromEntries(
    instance.objectives.map(({ id, discount = 0 }) => {
      const [growth, last] = [100 + boundOf(discount, 1000) / 10, (periods?.length ?? 1) - 1];
      const worth = ({ parts, start }) =>
        sum(parts.map((part) => whole(part.values?.[id] ?? 0))) * 100 ** start * growth ** (last - start);
      return [id, sum(items.map(worth)) / (1000 * growth ** last) + 0];
    }),
  );
  const byPeriod = resources.filter(({ max }) => Array.isArray(max));
  return {
    feasible: limitsHold && sharesHold && rulesHold && statusesHold,
    projects: ways.map(({ project }) => project.id),
    choices: Object.fromEntries(
      ways.filter(({ choice }) => Object.keys(choice).length > 0).map(({ project, choice }) => [project.id, choice]),
    ),
    values,
    usage: Object.fromEntries(resources.map(({ id }) => [id, spent(spenders, id) / 1000])),
    usageByPeriod:
      periods &&
      Object.fromEntries(byPeriod.map(({ id }) => [id, periods.map((_, t) => spent(spenders, id, t) / 1000)])),
    lateness: sum(ways.map(({ start }) => start)),
    point: pointOf(instance, values),
  };
}

/** Every portfolio of a small plan, feasible or not, straight from the format's definitions and not from `core/model`. */
export function allSchedules(instance) {
  return instance.projects
    .reduce(
      (partial, project) =>
        partial.flatMap((ways) => [ways, ...waysOf(instance, project).map((way) => [...ways, way])]),
      [[]],
    )
    .map((ways) => assess(instance, ways));
}

/** Identifies a portfolio of a result, or of `allSchedules`. */
export function keyOf({ projects, choices = {} }) {
  return JSON.stringify(projects.toSorted().map((id) => [id, choices[id]?.option, choices[id]?.start]));
}

/** Three years of one budget; each project is [id, cost, value, more keys]. */
export function threeYears(max, projects, more = {}) {
  return {
    version: 1,
    periods: ["2027", "2028", "2029"],
    objectives: [{ id: "value", discount: "10%" }],
    resources: [{ id: "capital", name: "Capital", max }],
    projects: projects.map(([id, cost, value, rest]) => ({ id, costs: { capital: cost }, values: { value }, ...rest })),
    ...more,
  };
}
