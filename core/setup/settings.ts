// Each setting is declared here, once. Its flag, its key in a setup file, its type and its line of help all follow from that.
import {
  anyText,
  CHOICE_RULE,
  CLASS_RANGE,
  COLUMN,
  COLUMN_RANGE,
  COLUMN_RATE,
  COMPUTED,
  CONDITION,
  CONFIDENCE,
  GOAL,
  JOINED_COLUMNS,
  KINDED_LINKS,
  LIMIT,
  LINE,
  LINK_KIND,
  MARK,
  OUTLINE,
  PERIODS,
  RANGE_SOURCE,
  RATE,
  RECURRENCE,
  SCALE,
  SHARE,
  type Syntax,
  UNITS,
} from "./flags/syntax.ts";
import type { RowLabel } from "./rows.ts";

interface About {
  /** What a page calls it. */
  title: string;
  /** Its line in `outrank --help`. */
  help: string;
  /** The word that starts a table's describing row, if one can say the same. */
  row?: RowLabel;
  /** The titles under which a table's column has this role without being named. */
  titles?: string[];
  /** It applies to JSON too, which has no columns. */
  ofAnyFile?: boolean;
}

/** A flag is given once, or once for each entry, or in parts that make one sequence, or with no value. */
type Kind = "one" | "many" | "sequence" | "tick";

export interface Setting<Given extends Kind = Kind, Value = unknown> extends About {
  kind: Given;
  /** Absent for a tick. */
  syntax?: Syntax<Value>;
}

function one<Value>(syntax: Syntax<Value>, about: About): Setting<"one", Value> {
  return { kind: "one", syntax, ...about };
}

function many<Value>(syntax: Syntax<Value>, about: About): Setting<"many", Value> {
  return { kind: "many", syntax, ...about };
}

function sequence<Item>(syntax: Syntax<Item[]>, about: About): Setting<"sequence", Item[]> {
  return { kind: "sequence", syntax, ...about };
}

function tick(about: About): Setting<"tick", boolean> {
  return { kind: "tick", ...about };
}

/** What the columns and rows of a table mean. */
const READING = {
  limit: many(LIMIT, {
    title: "Budget",
    help: "this column is a cost, with this budget; a year's column has that year's, and 100/120/90 gives each year's",
    row: "limit",
  }),
  maximize: many(GOAL, { title: "More is better", help: "this column is an objective" }),
  minimize: many(GOAL, { title: "Less is better", help: "an objective of which less is better" }),
  rank: many(GOAL, { title: "1 is best", help: "an objective where 1 is best" }),
  scale: many(SCALE, { title: "Numbers for words", help: "numbers for words" }),
  units: many(UNITS, { title: "Units in the cells", help: "what each unit after a number multiplies it by" }),
  negate: many(COLUMN, {
    title: "Outlays are negative",
    help: "this cost is a cash flow: negative amounts are spent, and positive ones come back",
  }),
  timesCost: many(GOAL, { title: "Multiplied by the cost", help: "an objective, multiplied by the project's cost" }),
  id: one(COLUMN, { title: "ID", help: 'the projects\' ids; "row" numbers them', titles: ["id", "project id"] }),
  name: one(JOINED_COLUMNS, { title: "Name", help: "the projects' names; A+B joins two columns", titles: ["name"] }),
  where: many(CONDITION, { title: "Consider only", help: "keep only these rows (also !=, <, <=, > and >=)" }),
  skipRow: many(anyText("NAME"), { title: "No project", help: 'the row called so, or "row 7", is no project' }),
  keepRow: many(anyText("NAME"), { title: "A project", help: "the row called so is a project, though it seems not" }),
  skipIncomplete: tick({
    title: "Leave out rows without a cost",
    help: "leave out, and list, the rows without a usable cost",
  }),
  merge: one(COLUMN, { title: "Rows to merge", help: "rows that agree here are one project, and their amounts add" }),
  reviewer: one(COLUMN, {
    title: "Reviewer",
    help: 'with --merge or --join, each row is one review: scores are averaged, and a cost counts once; "row" if no column says whose',
  }),
  snapshot: one(COLUMN, {
    title: "Date of the row",
    help: "with --merge, only each project's latest rows by this column count",
  }),
  outline: one(OUTLINE, {
    title: "Rows to use of the outline",
    help: "which rows of an outline are the projects (default: its tasks)",
  }),
  compute: many(COMPUTED, {
    title: "A column that is worked out",
    help: "a new column, from columns and numbers with + - * /, brackets, and mean, median, min and max, which pass over blanks",
  }),
  share: many(SHARE, {
    title: "Fair shares",
    help: 'bounds for each group, or with COLUMN:GROUP for one; ..40/40 gives them by period. They are on the first budget, unless " of COLUMN" follows',
  }),
  overlap: many(COLUMN, {
    title: "Counts in full in each group",
    help: 'a cell such as "North, South" counts in full against the share of each',
  }),
  divide: many(COLUMN, { title: "Divided among its groups", help: "the same, but in equal parts" }),
  mandatory: many(CONDITION, { title: "Must be funded", help: "these rows must be funded" }),
  excluded: many(CONDITION, { title: "Must not be funded", help: "these rows must not be funded" }),
  done: many(CONDITION, { title: "Done", help: "these rows are finished" }),
  underway: many(CONDITION, { title: "Under way", help: "these rows have begun, and go on", titles: ["underway"] }),
  baseline: many(CONDITION, {
    title: "In today's plan",
    help: "these rows are today's plan, for comparison",
    titles: ["baseline"],
  }),
  requires: many(COLUMN, {
    title: "Needs",
    help: 'the ids or names of the projects that each needs; "A or B" for either',
    titles: ["requires"],
  }),
  conflicts: many(COLUMN, { title: "Cannot go with", help: "those that it cannot go with", titles: ["conflicts"] }),
  links: many(KINDED_LINKS, {
    title: "Links of several kinds",
    help: "a column of links, and the one that says which kind each is",
  }),
  linkKind: many(LINK_KIND, {
    title: "A kind of link",
    help: "what a word of that column means: requires, after, before, conflicts or none",
  }),
  taskNumbers: tick({
    title: "Links number the projects from 1",
    help: "a number in a link is a place in the list, from 1, and no row of the sheet",
  }),
  skipUnknownLinks: tick({
    title: "Links to missing rows count as met",
    help: "a link to a project that is not in the list counts as met",
  }),
  dismiss: many(anyText("COLUMN"), { title: "Not to be asked about", help: "ask no more about this column" }),
  sheet: one(anyText("NAME"), { title: "Sheet", help: "the sheet that holds the projects", ofAnyFile: true }),
  join: many(anyText("SHEET"), {
    title: "Adds the columns of the sheet",
    help: "add that sheet's columns, matched by id or name",
  }),
  decimal: one(MARK, {
    title: "Decimal mark",
    help: "the decimal mark, where 1,234 could be read both ways",
    row: "decimal",
    ofAnyFile: true,
  }),
  encoding: one(anyText("NAME"), {
    title: "Letters",
    help: "such as windows-1250 or gbk, where the guess is wrong",
    ofAnyFile: true,
  }),
};

/** Planning over years, and with options. */
const YEARS = {
  periods: sequence(PERIODS, {
    title: "Periods",
    help: "columns with these in their titles are spending by year, and starts may move",
    row: "period",
    ofAnyFile: true,
  }),
  byPeriod: one(COLUMN, {
    title: "Period of the row",
    help: "with --merge: each row is the spending of the period in this column",
  }),
  firstPeriod: one(anyText("FY28"), {
    title: "First period",
    help: "the plan begins here, though the table is read over all of its periods",
    ofAnyFile: true,
  }),
  carryOver: tick({
    title: "What a period leaves unspent adds to the next",
    help: "what a year leaves unspent adds to the next",
    row: "carryover",
  }),
  discount: one(RATE, {
    title: "Value lost for each period of waiting",
    help: "such as 6%, for each year that a project waits",
    row: "discount",
  }),
  escalation: many(COLUMN_RATE, {
    title: "Price rise",
    help: "what this cost rises by in each period; its limits are as given",
    row: "escalation",
  }),
  pricesOf: one(anyText("FY27"), {
    title: "Costs are in the prices of",
    help: "the period in whose prices the rising costs are given (default: the first)",
    row: "pricesof",
  }),
  inflated: tick({
    title: "Amounts by year are already in each year's prices",
    help: "year columns are already in each year's prices, so only moving a project changes them",
  }),
  recurring: many(RECURRENCE, {
    title: "Running cost",
    help: "this limited column is spent in every period once a project has ended; with =COST, from that cost's budget",
    row: "recurring",
  }),
  saving: many(RECURRENCE, {
    title: "Saving",
    help: "the same for a column of savings, which come off what that budget spends",
  }),
  option: one(COLUMN, {
    title: "Option",
    help: "rows with the same id are one project's options, and this names them",
    titles: ["option"],
  }),
  earliest: one(COLUMN, {
    title: "Earliest start",
    help: "the first year in which it may start",
    titles: ["earliest", "earliest start"],
  }),
  latest: one(COLUMN, {
    title: "Latest start",
    help: "the last year in which it may start",
    titles: ["latest", "latest start"],
  }),
  duration: one(COLUMN, {
    title: "Duration",
    help: "how many periods it takes",
    titles: ["duration", "duration start"],
  }),
  after: many(COLUMN, {
    title: "Comes after",
    help: "the projects that must end first; codes such as 3FS+2d work",
    titles: ["after", "after start"],
  }),
  before: many(COLUMN, { title: "Comes before", help: "the projects that must wait for this one" }),
  lag: one(COLUMN, {
    title: "Periods to wait",
    help: "the periods to wait after those of --after have ended",
    titles: ["lag", "lag start"],
  }),
};

/** Targets and uncertain estimates. */
const RISK = {
  atLeast: many(LIMIT, { title: "At least", help: "an objective's target, or a floor on any other column" }),
  atMost: many(LIMIT, { title: "At most", help: "a minimised objective's target, or a limit on any other column" }),
  range: many(COLUMN_RANGE, {
    title: "The range of every project",
    help: "every project's range; one in ten lies beyond each end",
    row: "range",
  }),
  low: many(RANGE_SOURCE, { title: "Low estimates", help: "each project's own low, as in --low Cost=Minimum" }),
  high: many(RANGE_SOURCE, { title: "High estimates", help: "each project's own high" }),
  classes: many(RANGE_SOURCE, {
    title: "Estimate classes",
    help: "each project's class of estimate, as in --classes Cost=Class",
  }),
  classRange: many(CLASS_RANGE, {
    title: "The range of a class",
    help: "a class's range (default: AACE's widest, for classes 1 to 5)",
  }),
  confidence: one(CONFIDENCE, {
    title: "Confidence",
    help: "how sure it must be that each limit with ranges is kept",
    row: "confidence",
  }),
  chance: one(COLUMN, {
    title: "Chance of success",
    help: "the chance of success, by which a project's values count",
    titles: ["risk:chance"],
  }),
};

/** The rule of choice. */
const CHOOSING = {
  rule: one(CHOICE_RULE, {
    title: "How to choose",
    help: "outranking (default); score, for the plan of highest score; or merit or valueForMoney, to fund down a ranked list",
    row: "rule",
    ofAnyFile: true,
  }),
  atLine: one(LINE, {
    title: "At the first project that there is no money for",
    help: "down a ranked list: pass over a project that there is no money for (default), or stop there",
    row: "atline",
    ofAnyFile: true,
  }),
  minAward: one(COLUMN, {
    title: "Least useful award",
    help: "the least that is of use to each project, as an amount or a percentage; the first reserve may be offered a part award",
    titles: ["min award", "minimum award"],
  }),
};

/** As the help groups them. */
export const SECTIONS = { reading: READING, years: YEARS, risk: RISK, choosing: CHOOSING };

export const SETTINGS = { ...READING, ...YEARS, ...RISK, ...CHOOSING };

export type SettingKey = keyof typeof SETTINGS;

export const SETTING_KEYS = Object.keys(SETTINGS) as SettingKey[];

/** One entry of a setting that takes many, or the whole value of any other. */
export type EntryOf<Key extends SettingKey> = (typeof SETTINGS)[Key] extends Setting<Kind, infer Value> ? Value : never;

/** The settings of this kind whose entries are of this type. */
export type KeyOf<Given extends Kind, Value = unknown> = {
  [Key in SettingKey]: (typeof SETTINGS)[Key]["kind"] extends Given
    ? EntryOf<Key> extends Value
      ? Key
      : never
    : never;
}[SettingKey];

/** For code that treats all settings alike. */
export function settingOf(key: SettingKey): Setting {
  return SETTINGS[key];
}

export function isSettingKey(key: string): key is SettingKey {
  return Object.hasOwn(SETTINGS, key);
}

/** The settings that make a column an objective, and say what is better in it. */
export const GOALS = ["maximize", "minimize", "rank"] as const;

export type GoalKey = (typeof GOALS)[number];

/** The settings that name a column whose amounts recur. */
export const RECURRENCES = ["recurring", "saving"] as const;

export type RecurrenceKey = (typeof RECURRENCES)[number];

/** The settings that test each row: to keep it, or to mark it. */
export const CONDITIONS = ["where", "mandatory", "excluded", "underway", "done", "baseline"] as const;

export type ConditionKey = (typeof CONDITIONS)[number];

/** The titles under which a table's column has a role without being named. */
export function titlesOf(key: SettingKey): string[] {
  return settingOf(key).titles ?? [];
}
