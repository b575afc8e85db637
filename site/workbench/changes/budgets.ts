import type { PreviewColumn } from "../../../core/input/preview.ts";
import { type Instance, labelOf, type Resource, totalOf } from "../../../core/instance/instance.ts";
import type { ReadOptions } from "../../../core/setup/options.ts";
import { amountsIn, inFlag } from "../controls/typed-amount.ts";
import type { Reading } from "../setup/editor.ts";
import { added, declares, entriesOf, type Flagged, removed, replaced, textsOf, titleOf } from "../setup/flags.ts";
import { withFields } from "../setup/parts.ts";
import type { State } from "../state.ts";

export type Limit = number | number[];

/** A fund or a team, and what it has: in all, or in each period. Its figures come from the options, so they never lag. */
export interface Budget {
  title: string;
  /** Absent for a team that is a group of projects. */
  resource?: string;
  unit?: string;
  /** What all the projects ask of it. */
  asked?: number;
  max: Limit | undefined;
  /** The flags that give it: one, or one for each period's column, or none where the file itself does. */
  entries: Flagged[];
  /** The options with another limit. */
  withMax: (max: Limit) => ReadOptions;
}

/** A share that is only an upper limit for each period, such as `Team:Web=..40/40 of Hours`. */
const CAPACITY = /^((?::(.*))?=\.\.)([^=]*?\/[^=]*?)( of .*)?$/s;

export function isCapacity({ sign, rest }: Flagged): boolean {
  return CAPACITY.test(sign + rest);
}

/** The periods that the file is read over, but that the plan has left behind. */
export function pastPeriodsOf({ periods = [], firstPeriod = "" }: ReadOptions): string[] {
  const all = periods.join().split(",");
  return all.slice(0, Math.max(0, all.indexOf(firstPeriod)));
}

/** Each list has the plan's own periods. In the options it also has those that have passed. */
export function budgetsOf(reading: Reading, instance: Instance | undefined): Budget[] {
  const { length: passed } = pastPeriodsOf(reading.options);
  return givenBudgets(reading, instance).map((budget) => {
    const { max, withMax } = budget;
    const isWhole = Array.isArray(max) && max.length >= passed + (instance?.periods?.length ?? 0);
    const past = isWhole ? max.slice(0, passed) : Array<number>(passed).fill(0);
    return {
      ...budget,
      max: isWhole ? max.slice(passed) : max,
      withMax: (limit) => withMax(Array.isArray(limit) ? [...past, ...limit] : limit),
    };
  });
}

function givenBudgets(reading: Reading, instance: Instance | undefined): Budget[] {
  const { options, columns } = reading;
  const { resources = [], projects = [] } = instance ?? {};
  const about = (resource: Resource | undefined): Partial<Budget> =>
    resource ? { resource: resource.id, unit: resource.unit, asked: totalOf(projects, "costs", resource.id) } : {};
  const entries = entriesOf(options, columns, "limit");
  const isYearly = ({ column, name }: Flagged): boolean =>
    column?.period !== undefined && !declares({ name }, column.resource ?? "");
  const yearly = [...new Set(entries.filter(isYearly).map(({ column }) => column?.resource))].map((id): Budget => {
    const resource = resources.find((each) => each.id === id);
    const own = entries.filter((entry) => isYearly(entry) && entry.column?.resource === id);
    const max = Array.isArray(resource?.max) ? [...resource.max] : [];
    for (const { column, rest } of own) max[column?.period ?? 0] = Number(amountsIn(rest) ?? max[column?.period ?? 0]);
    const withMax = (limit: Limit): ReadOptions => {
      const byColumn = [limit].flat().map((amount, t) => {
        const name = columns.find((column) => column.resource === id && column.period === t)?.flagName;
        return name && `${name}=${inFlag(amount)}`;
      });
      // Once time moves on, the next export may have other years' columns, so the limits go by what they all are.
      const texts =
        Array.isArray(limit) && options.firstPeriod === undefined && byColumn.every(Boolean)
          ? (byColumn as string[])
          : [`${id}=${inFlag(limit)}`];
      return { ...options, limit: (removed(options, ...own).limit ?? []).toSpliced(own[0].at, 0, ...texts) };
    };
    return { title: labelOf(resource ?? { id: String(id) }), ...about(resource), max, entries: own, withMax };
  });
  const whole = entries
    .filter((entry) => !isYearly(entry))
    .map((entry): Budget => {
      const max = amountsIn(entry.rest);
      const named = resources.find(({ id }) => declares(entry, id) || id === entry.column?.resource);
      const total = Array.isArray(max) ? undefined : resources.find(({ id }) => id === `${named?.id} in total`);
      const withMax = (limit: Limit): ReadOptions => replaced(options, entry, `${entry.name}=${inFlag(limit)}`);
      const title = total ? labelOf(total) : titleOf(entry);
      return {
        title,
        asked: entry.column?.total,
        ...about(total ?? named),
        max: max ?? (total ?? named)?.max,
        entries: [entry],
        withMax,
      };
    });
  const flagged = [...yearly, ...whole].sort((a, b) => a.entries[0].at - b.entries[0].at);
  return [
    ...flagged,
    ...teamsOf(reading),
    ...resources
      .filter(({ id, max }) => max !== undefined && !flagged.some(({ resource }) => resource === id))
      .map((resource): Budget => ({
        title: labelOf(resource),
        ...about(resource),
        max: (options.resources?.find(({ id }) => id === resource.id)?.max as Limit | undefined) ?? resource.max,
        entries: [],
        withMax: (max) => withFields(options, "resources", resource.id, { max }),
      })),
  ];
}

function teamsOf({ options, columns }: Reading): Budget[] {
  return entriesOf(options, columns, "share")
    .filter(isCapacity)
    .map((entry): Budget => {
      const [, before, group, amounts, after = ""] = CAPACITY.exec(entry.sign + entry.rest) ?? [];
      return {
        title: `${group ?? `Each ${titleOf(entry)}`}${after.replace(" of ", ": ")}`,
        max: amountsIn(amounts),
        entries: [entry],
        withMax: (max) => replaced(options, entry, `${entry.name}${before}${inFlag(max)}${after}`),
      };
    });
}

/** Gives each group of a column a capacity in each period, guessed as an equal part of the first resource. */
export function withTeams(
  options: ReadOptions,
  { flagName, words = [] }: PreviewColumn,
  { periods = [], resources, projects }: Instance,
): ReadOptions {
  const guess = Number(
    (totalOf(projects, "costs", resources[0].id) / 2 / words.length / periods.length).toPrecision(2),
  );
  return words.reduce(
    (all, { text }) => added(all, "share", `${flagName}:${text}=..${inFlag(periods.map(() => guess))}`),
    options,
  );
}

export function textOf(options: ReadOptions, { flag, at }: Flagged): string {
  return textsOf(options, flag)[at];
}

/** The guesses once the options are `edited`: any limit that is new, since the user did not type it. */
export function guessesAfter({ options, guesses }: State, edited: ReadOptions): string[] {
  const limitsIn = ({ limit = [], share = [] }: ReadOptions): string[] => [
    ...limit,
    ...share.filter((text) => /=\.\..*\//.test(text)),
  ];
  const known = new Set(limitsIn(options));
  return limitsIn(edited).filter((text) => guesses.includes(text) || !known.has(text));
}
