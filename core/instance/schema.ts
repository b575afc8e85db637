import * as v from "valibot";
import { AT_LINE, CHOICE_RULES } from "./choice-rule.ts";
import { interactionPast, objectivePast, projectPast, resourcePast, scenarioPast, sharePast } from "./past-schema.ts";

export const MOST_PROJECTS = 25_000;
export const MOST_INTERACTIONS = 200_000;
export const MOST_OPTIONS = 50;
/** A decision is a project with one of its options and one of its starts. */
export const MOST_DECISIONS = 200_000;
const MOST_PERIODS = 60;
/** How many entries each list may have. They are counted before anything slower is done. */
export const LONGEST_LISTS: Record<string, number> = {
  periods: MOST_PERIODS,
  objectives: 32,
  resources: 100,
  projects: MOST_PROJECTS,
  shares: 1000,
  interactions: MOST_INTERACTIONS,
  rules: MOST_INTERACTIONS,
  overrides: MOST_PROJECTS,
  scenarios: 20,
  stakeholders: 50,
};

const LARGEST = 1e15;
export const MARGIN_PATTERN = /^(100(\.0+)?|\d?\d(\.\d+)?)%$/;
const PERCENTAGE = /^\d+(\.\d+)?%$/;

/** Unlike `strictObject`, this reports every unknown key and not only the first. */
function closed<const Entries extends v.ObjectEntries>(entries: Entries): v.StrictObjectSchema<Entries, undefined> {
  return v.objectWithRest(entries, v.never()) as unknown as v.StrictObjectSchema<Entries, undefined>;
}

function described<Schema extends v.GenericSchema>(schema: Schema, text: string): Schema {
  return v.pipe(schema, v.description(text)) as unknown as Schema;
}

function recorded<Schema extends v.GenericSchema>(schema: Schema): v.OptionalSchema<Schema, undefined> {
  return v.optional(described(schema, "Set by rolling forward: what the periods that have passed mean for it."));
}

function between(min: number, max: number): v.GenericSchema<number> {
  const advice = `Use a number from ${min} to ${max}`;
  return v.pipe(v.number(advice), v.minValue(min, advice), v.maxValue(max, advice));
}

function whole(min: number, max: number): v.GenericSchema<number> {
  const advice = `Use a whole number from ${min} to ${max}`;
  return v.pipe(v.number(advice), v.integer(advice), v.minValue(min, advice), v.maxValue(max, advice));
}

function perPeriod<Item>(item: v.GenericSchema<Item>): v.GenericSchema<Item[]> {
  const advice = "Use a list of 1 to 1,000 amounts";
  return v.pipe(v.array(item), v.minLength(1, advice), v.maxLength(1000, advice));
}

const TOO_LARGE = "Use a larger unit, such as millions, to keep amounts within ±10^15";
const NOT_NEGATIVE = "Use 0 or more";
const AMOUNT_OR_PERCENTAGE = 'Use a number, or a percentage such as "5%"';

const RATE = 'Use a percentage such as "6%", or a fraction such as 0.06';
const MARGIN = 'Use a percentage up to 100, such as "1%"';
const LIMIT = "Use a number, or a list with a number for each period";

const text = v.string("Use text in double quotes");
const id = v.pipe(text, v.regex(/\S/, "Use an id that is not blank"));
const flag = v.boolean("Use true or false");
const amount = v.pipe(v.number("Use a number"), v.minValue(-LARGEST, TOO_LARGE), v.maxValue(LARGEST, TOO_LARGE));
const size = v.pipe(v.number("Use a number"), v.minValue(0, NOT_NEGATIVE), v.maxValue(LARGEST, TOO_LARGE));
const percentage = v.pipe(v.string(), v.regex(PERCENTAGE, AMOUNT_OR_PERCENTAGE));
const bound = v.union([amount, percentage], AMOUNT_OR_PERCENTAGE);
const threshold = v.union([size, percentage], AMOUNT_OR_PERCENTAGE);
const vetoThreshold = v.union([size, percentage, v.null()], `${AMOUNT_OR_PERCENTAGE}, or null for none`);
const rate = v.union([v.pipe(v.number(), v.minValue(0, RATE), v.maxValue(1, RATE)), percentage], RATE);
const RISE = 'Use a percentage above "-50%" and up to "100%", such as "4%", or a fraction such as 0.04';
const rise = v.union(
  [
    v.pipe(v.number(), v.gtValue(-0.5, RISE), v.maxValue(1, RISE)),
    v.pipe(v.string(), v.regex(/^(\+?100(\.0+)?|(\+?\d?|-[0-4]?)\d(\.\d+)?)%$/, RISE)),
  ],
  RISE,
);
const amounts = v.record(v.string(), amount);
const weights = v.record(v.string(), size);
const duration = described(whole(1, 1000), "In periods. Default: the longest list of costs.");
const costs = v.record(v.string(), v.union([amount, perPeriod(amount)], "Use a number, or a list of numbers"));
const projectIds = v.pipe(v.array(id), v.minLength(1, "Name at least one project"));
const count = whole(0, 1_000_000);

const CHANGE = 'Use a percentage of the estimate, such as "-10%" or "+30%"';
const RANGE = 'Use [low, high] or [low, median, high], such as ["-10%", "+30%"]';
const change = v.pipe(v.string(CHANGE), v.regex(/^[-+]?\d{1,9}(\.\d+)?%$/, CHANGE));
const rangeOf = <Point>(point: v.GenericSchema<Point>): v.GenericSchema<Point[]> =>
  v.pipe(v.array(point), v.minLength(2, RANGE), v.maxLength(3, RANGE));
const ranges = v.record(v.string(), rangeOf(v.union([amount, change], `${CHANGE}, or an amount`)));
const ownRanges = {
  costRanges: v.optional(
    described(ranges, "By resource id: [low, high] or [low, median, high], as amounts or percentages."),
  ),
  valueRanges: v.optional(described(ranges, "The same by objective id.")),
};
const uncertainty = {
  range: v.optional(
    described(rangeOf(change), "For the projects without one of their own. One in ten lies beyond each end."),
  ),
  correlation: v.optional(described(between(0, 1), "How far the projects' errors move together. Default 0.3.")),
};
const part = (advice: string): v.GenericSchema<number | string> =>
  v.union([v.number(), v.pipe(v.string(), v.regex(PERCENTAGE, advice))], advice);

const objective = closed({
  id,
  name: v.optional(text),
  unit: v.optional(text),
  goal: v.optional(v.picklist(["max", "min"])),
  weight: v.optional(described(size, "Voting power against the other objectives. Default 1.")),
  reach: v.optional(
    described(
      v.pipe(v.number("Use a number"), v.gtValue(0, "Use more than 0"), v.maxValue(1e20, TOO_LARGE)),
      "What its total is divided by in a score. Default: about the most that the limits could buy.",
    ),
  ),
  indifference: v.optional(described(threshold, "A shortfall up to this does not matter. Default 1% of reach.")),
  preference: v.optional(described(threshold, "A shortfall from this up is clearly worse. Default 5% of reach.")),
  preVeto: v.optional(described(vetoThreshold, "A shortfall from this up starts to count as an objection.")),
  veto: v.optional(described(vetoThreshold, "Nothing makes up for a shortfall this large. Default 20% of reach.")),
  discount: v.optional(described(rate, "A value is divided by 1 + this for each period that its project waits.")),
  target: v.optional(described(amount, 'The total must reach this, or with "goal": "min" must not pass it.')),
  ...uncertainty,
  past: recorded(objectivePast),
});

const resource = closed({
  id,
  name: v.optional(text),
  unit: v.optional(text),
  max: v.optional(
    described(
      v.union([amount, perPeriod(amount)], LIMIT),
      "The most that may be used: in all, or in each period. It may be left out where there is a min or a share.",
    ),
  ),
  min: v.optional(
    described(
      v.union([amount, percentage, perPeriod(bound)], AMOUNT_OR_PERCENTAGE),
      "The least that must be used: an amount, or a percentage of max.",
    ),
  ),
  carryOver: v.optional(described(flag, "What a period leaves unspent adds to the next one's limit.")),
  escalation: v.optional(described(rise, "What its costs rise by in each period. Its limits are as given.")),
  pricesOf: v.optional(described(id, "The period in whose prices its costs are given. Default: the first.")),
  totalOf: v.optional(described(id, "It limits the total of this other resource, whose spending it shares.")),
  saved: v.optional(
    described(amount, "Set by rolling forward: the part of the first limit that earlier periods left."),
  ),
  ...uncertainty,
  confidence: v.optional(
    described(part('Use a percentage such as "80%"'), "How sure it must be that each max is kept: 50% to 99.9%."),
  ),
  past: recorded(resourcePast),
});

const option = closed({
  id,
  name: v.optional(text),
  values: v.optional(described(amounts, "Added to the project's own values.")),
  costs: v.optional(described(costs, "Added to the project's own costs.")),
  recurring: v.optional(described(amounts, "Added to the project's own recurring amounts.")),
  duration: v.optional(duration),
  ...ownRanges,
});

const choice = closed({ option: v.optional(id), start: v.optional(id) });

const progress = closed({
  elapsed: v.optional(described(whole(0, 1000), "The periods that it has run, which are taken off its costs.")),
  option: v.optional(described(id, "The option that it goes on with.")),
  asOf: v.optional(described(id, "For rolling forward: its costs are what is left from this period on.")),
  stated: v.optional(described(whole(0, 1000), "Set by rolling forward: what the file itself gave as elapsed.")),
});

const actual = closed({
  asOf: described(id, "The plan's first period at the time. A later roll goes on from what is said here."),
  state: v.optional(v.picklist(["done", "underway", "notBegun"])),
  option: v.optional(described(id, "The option that it was begun with. Default: the plan's.")),
  spent: v.optional(described(amounts, "All that it had spent before that period, by resource id.")),
  left: v.optional(described(costs, "What it has still to spend from that period on. No escalation is added.")),
});

const project = closed({
  id,
  name: v.optional(text),
  description: v.optional(text),
  values: v.optional(described(amounts, "What the project adds to each objective, by objective id.")),
  costs: v.optional(described(costs, "What it uses of each resource, by id. A list runs by period from its start.")),
  recurring: v.optional(described(amounts, "What it uses of each resource in every period once it has ended.")),
  ...ownRanges,
  chance: v.optional(
    described(
      part('Use a percentage such as "60%", or a fraction such as 0.6'),
      "Of success. Its values count by this, and its costs in full.",
    ),
  ),
  minAward: v.optional(
    described(
      threshold,
      "The least of the first resource that is of use to it: an amount, or a percentage of its cost.",
    ),
  ),
  groups: v.optional(described(v.record(v.string(), text), 'For example { "region": "North" }.')),
  status: v.optional(v.picklist(["candidate", "mandatory", "excluded", "done"])),
  underway: v.optional(
    described(
      v.union([flag, progress], 'Use true, or an object with "elapsed" or "option"'),
      "It has begun, and goes on from the first period. With true, its costs are what is left to spend.",
    ),
  ),
  baseline: v.optional(
    described(
      v.union([flag, choice], 'Use true, false, or an object with "start" or "option"'),
      "Part of today's plan, with its start and option if it has a choice. For comparison only.",
    ),
  ),
  duration: v.optional(duration),
  earliest: v.optional(described(id, "The first period in which it may start.")),
  latest: v.optional(described(id, "The last period in which it may start. Default: so that it ends within the plan.")),
  options: v.optional(
    described(
      v.pipe(
        v.array(option),
        v.minLength(1, "Add an option, or remove the list"),
        v.maxLength(MOST_OPTIONS, `Give a project at most ${MOST_OPTIONS} options`),
      ),
      "A funded project gets exactly one of these.",
    ),
  ),
  actual: v.optional(
    described(actual, "For rolling forward: what really happened, where that is not what was planned."),
  ),
  past: recorded(projectPast),
});

const shareBound = v.union([amount, percentage, perPeriod(amount)], `${AMOUNT_OR_PERCENTAGE}, or a list by period`);

const share = closed({
  resource: id,
  by: described(id, "A key of the projects' groups, such as region."),
  group: v.optional(described(id, "One group. Without it, the bounds hold for each group.")),
  min: v.optional(shareBound),
  max: v.optional(shareBound),
  past: recorded(sharePast),
});

const interaction = closed({
  id,
  name: v.optional(text),
  projects: projectIds,
  min: v.optional(described(count, "Active from this many funded members. Default: max.")),
  max: v.optional(described(count, "Active up to this many funded members. Default: all.")),
  values: v.optional(amounts),
  costs: v.optional(described(costs, "A list runs from the first period.")),
  past: recorded(interactionPast),
});

const ruleName = v.optional(text);
const rule = v.variant("type", [
  closed({ type: v.picklist(["atMost", "atLeast", "exactly"]), count, projects: projectIds, name: ruleName }),
  closed({
    type: v.literal("requires"),
    project: id,
    projects: projectIds,
    count: v.optional(described(count, "It needs at least so many of them. Default: all.")),
    name: ruleName,
  }),
  closed({ type: v.literal("together"), projects: projectIds, name: ruleName }),
  closed({
    type: v.literal("after"),
    project: id,
    projects: projectIds,
    lag: v.optional(described(whole(-1000, 1000), "Periods to wait after they end. Below 0 allows an overlap.")),
    name: ruleName,
  }),
]);

const DATE = 'Use a date such as "2027-03-14"';

const override = closed({
  project: id,
  fund: flag,
  start: v.optional(described(id, "The period in which it must start, within its own window.")),
  option: v.optional(id),
  why: v.optional(text),
  by: v.optional(text),
  on: v.optional(v.pipe(v.string(DATE), v.isoDate(DATE))),
});
const overrides = described(v.array(override), "People's decisions, which come before the projects' statuses.");

const scenario = closed({
  id,
  name: v.optional(text),
  limits: v.optional(
    described(
      v.record(v.string(), v.union([amount, percentage, perPeriod(amount)], `${LIMIT}, or a percentage such as "90%"`)),
      "A new max, or a percentage of the usual one, by resource id.",
    ),
  ),
  weights: v.optional(described(weights, "New weights by objective id. The other objectives keep theirs.")),
  fund: v.optional(described(v.array(id), "Projects that are mandatory in this scenario.")),
  exclude: v.optional(described(v.array(id), "Projects that are excluded in this scenario.")),
  overrides: v.optional(overrides),
  past: recorded(scenarioPast),
});

const stakeholder = closed({
  id,
  name: v.optional(text),
  weights: described(weights, "By objective id. An objective that is left out has no weight."),
});

const preferences = closed({
  rule: v.optional(described(v.picklist(CHOICE_RULES), "How the recommendation is chosen. Default: outranking.")),
  atLine: v.optional(
    described(v.picklist(AT_LINE), "In order of merit: what to do at the first project that there is no money for."),
  ),
  model: v.optional(v.picklist(["electre3", "fernandez"])),
  lambda: v.optional(described(between(0.5, 1), "Credibility needed to call a portfolio at least as good.")),
  beta: v.optional(described(between(0, 1), "Lead in credibility needed for a strict preference.")),
  epsilon: v.optional(described(between(0, 1), "Difference in credibility that still counts as a draw.")),
});

export const EFFORTS = ["quick", "normal", "thorough"] as const;
export const MAX_SHARDS = 512;
export const MAX_SEED = 4_294_967_295;
export const SEARCH_PARTS = [
  "swarm",
  "jump",
  "cluster",
  "ageing",
  "localSearch",
  "core",
  "annealing",
  "highs",
  "tree",
  "challenge",
  "proofs",
  "enumeration",
] as const;

const search = closed({
  seed: v.optional(whole(0, MAX_SEED)),
  shards: v.optional(whole(1, MAX_SHARDS)),
  effort: v.optional(v.picklist(EFFORTS)),
  nightly: v.optional(flag),
  steady: v.optional(described(flag, "On AWS: change as little of the last run's recommendation as possible.")),
  steadyWithin: v.optional(
    described(
      v.pipe(v.string(MARGIN), v.regex(MARGIN_PATTERN, MARGIN)),
      "A steady run may give up this part of the best score, to change less.",
    ),
  ),
  roll: v.optional(described(flag, "Mark what the previous recommendation has begun or finished by the first period.")),
  algorithm: v.optional(described(v.picklist(["tuned", "published"]), "published: the paper's NO-PSO alone.")),
  without: v.optional(described(v.array(v.picklist(SEARCH_PARTS)), "Parts of the search to switch off.")),
  swarmSize: v.optional(whole(2, 1000)),
  inertia: v.optional(between(0, 1)),
  c1: v.optional(between(0, 10)),
  c2: v.optional(between(0, 10)),
  maxVelocity: v.optional(between(0.01, 1)),
  maxAge: v.optional(described(whole(1, 1_000_000), "Generations that a portfolio may stay in the local front.")),
  repMax: v.optional(described(whole(1, 1_000_000), "Stop after this many generations without a change.")),
  iterMax: v.optional(described(whole(1, 100_000_000), "Stop after this many generations.")),
});

export const instanceSchema = closed({
  $schema: v.optional(text),
  version: v.literal(1, "This release reads version 1"),
  name: v.optional(text),
  description: v.optional(text),
  periods: v.optional(v.pipe(v.array(id), v.minLength(1, "Name at least one period, or remove the list"))),
  pastPeriods: v.optional(described(v.array(id), "Set by rolling forward: the periods that have passed.")),
  rowIds: v.optional(
    described(
      v.union([v.literal(true), v.array(id)], "Use true, or a list of ids"),
      "Set by the reader of tables: the projects' ids, or these of them, depend on the order of the rows.",
    ),
  ),
  objectives: v.pipe(v.array(objective), v.minLength(1, "Add at least one objective")),
  resources: v.pipe(v.array(resource), v.minLength(1, "Add at least one resource, such as a budget")),
  projects: v.pipe(v.array(project), v.minLength(1, "Add at least one project")),
  shares: v.optional(v.array(share)),
  interactions: v.optional(v.array(interaction)),
  rules: v.optional(v.array(rule)),
  overrides: v.optional(overrides),
  scenarios: v.optional(v.array(scenario)),
  stakeholders: v.optional(v.array(stakeholder)),
  preferences: v.optional(preferences),
  search: v.optional(search),
});

/** An instance as a user writes it. */
export type InstanceInput = v.InferOutput<typeof instanceSchema>;
export type Effort = (typeof EFFORTS)[number];
export type SearchPart = (typeof SEARCH_PARTS)[number];

/** The keys allowed in each section, for suggestions. */
export const KNOWN_KEYS: Record<string, string[]> = {
  "": Object.keys(instanceSchema.entries),
  objectives: Object.keys(objective.entries),
  resources: Object.keys(resource.entries),
  projects: Object.keys(project.entries),
  shares: Object.keys(share.entries),
  interactions: Object.keys(interaction.entries),
  rules: ["type", "count", "project", "projects", "lag", "name"],
  options: Object.keys(option.entries),
  baseline: Object.keys(choice.entries),
  underway: Object.keys(progress.entries),
  actual: Object.keys(actual.entries),
  overrides: Object.keys(override.entries),
  scenarios: Object.keys(scenario.entries),
  stakeholders: Object.keys(stakeholder.entries),
  preferences: Object.keys(preferences.entries),
  search: Object.keys(search.entries),
};
