// The record that rolling forward keeps of the periods that have passed, each part beside what it is about. Users do not write
// it. Its lists by period end with the last of `pastPeriods`, and may begin later than the first.
import * as v from "valibot";

const period = v.optional(v.string());
const flag = v.optional(v.boolean());
const count = v.optional(v.pipe(v.number(), v.integer()));
const amounts = v.array(v.number());
/** By resource id. */
const lists = v.optional(v.record(v.string(), amounts));
/** By a figure's key, such as "max": the period from which it counts. What was used before that does not come off it. */
const since = v.optional(v.record(v.string(), v.string()));

const history = {
  /** Absent where no plan began the work. */
  start: period,
  /** The user said that it was under way, so it waited for nothing. */
  wasUnderway: flag,
  option: v.optional(v.string()),
  /** In each period's own prices, with its running costs. */
  spent: lists,
  /** The first period in which it was done. */
  doneBy: period,
  /** So many periods have passed since it ended. Only work that a plan carried out has this, and its rules still bind. */
  endedAgo: count,
  /** What the user said is left of it, in the place of its costs and duration. These lists run from the plan's first period. */
  rest: v.optional(v.strictObject({ costs: v.record(v.string(), amounts), duration: v.number() })),
};

/** What the previous plan made of a project. It stays as it is until the next roll, so that any correction can be taken back. */
const planned = v.strictObject({
  ...history,
  /** The periods that it has run. Absent once it was done at an earlier roll. */
  elapsed: count,
  /** Its costs as the file gave them then, with its option's. */
  costs: lists,
  /** How the file marked it then. The same mark again is no news. */
  said: v.string(),
});

export const projectPast = v.strictObject({
  ...history,
  planned: v.optional(planned),
  /** How the file marks it, and how the roll did. */
  says: v.string(),
  marked: v.string(),
  /** The file's costs are what is left from this period on. */
  leftAsOf: period,
  /** It has left the file, and is kept for what it spent, what it costs to run and the rules that name it. */
  isUnlisted: flag,
});

const timetable = { start: period, spent: lists };

/** It has a `start` while begun work keeps it active, and a `doneBy` once nothing is left of it. */
export const interactionPast = v.strictObject({
  ...timetable,
  doneBy: period,
  planned: v.optional(v.strictObject(timetable)),
});

/** `max` has the limits of the past. Besides its figures, `since` has "saved" for carry-over. */
export const resourcePast = v.strictObject({ since, max: v.optional(amounts) });

export const sharePast = v.strictObject({ since });

/** Percentage thresholds are of `reach`, which is the whole plan's. */
export const objectivePast = v.strictObject({ since, reach: v.optional(v.number()) });

/** Both go by resource id. */
export const scenarioPast = v.strictObject({ since, max: lists });
