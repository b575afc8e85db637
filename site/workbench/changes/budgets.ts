import { labelOf } from "../../../core/instance/instance.ts";
import {
  type ColumnName,
  type GroupShare,
  type Guessable,
  type Limit,
  totalIdOf,
} from "../../../core/setup/entries.ts";
import { entriesOf } from "../../../core/setup/setup.ts";
import { allPeriodsOf, passedIn } from "./calendar.ts";
import { columnCalled, resourceIdOf, seriesCalled, titleCalled, yearsOf } from "./columns.ts";
import type { Framing } from "./framing.ts";
import { targetTest } from "./objectives.ts";
import { fieldsOf, isSameId } from "./parts.ts";

/** A limit as the grid shows it. A period that has none yet is a hole in its list. */
export type Max = number | (number | undefined)[];

/** An entry of the setup that gives a budget, or a part of one. */
interface Source {
  key: "limit" | "atMost" | "share";
  at: number;
}

/** A fund or a team, and what it has: in all, or in each period. */
export interface Budget extends Guessable {
  /** Tells it from the other rows, and stays the same when its figures change. */
  key: string;
  title: string;
  /** Absent for a team that is a group of projects. */
  resource?: string;
  /** The resource whose total it limits, beside that one's limits by period. */
  totalOf?: string;
  /** What the setup calls its column, or its columns by year. Absent where only the file gives it. */
  name?: ColumnName;
  /** Over all the periods that the file is read over. */
  max: Max;
  /** None where the file gives it, or a key of the resource does. */
  sources: Source[];
  /** The file has this resource, so it cannot be taken away here. */
  isOwn: boolean;
}

/** A share that is only an upper limit for each period, as a team's capacity is. */
export function isCapacity({ min, max }: Pick<GroupShare, "min" | "max">): boolean {
  return min === undefined && Array.isArray(max);
}

/** Every limit that the plan will have, with the figure that the reader will give it. */
export function budgetsOf(framing: Framing): Budget[] {
  const { setup, own } = framing;
  const stated = statedBudgets(framing);
  const ids = [...own.resources, ...(setup.resources ?? [])].map(({ id }) => String(id));
  const others = ids
    .filter(
      (id, at) =>
        ids.findIndex((each) => isSameId(each, id)) === at && !stated.some(({ resource }) => isSameId(resource, id)),
    )
    .map((id) => {
      const given = own.resources.find((each) => each.id === id);
      return {
        key: id,
        title: labelOf(given ?? { id }),
        resource: id,
        totalOf: given?.totalOf,
        max: given?.max,
        sources: [],
        isOwn: given !== undefined,
      };
    });
  const withOwnKeys = (budget: Omit<Budget, "max"> & { max?: Max }): Budget[] => {
    const { max, guessed } = fieldsOf(setup, "resources", budget.resource ?? "") as Guessable & { max?: Max };
    if (max !== undefined) return [{ ...budget, max, guessed }];
    return budget.max === undefined ? [] : [{ ...budget, max: budget.max }];
  };
  return [...stated.flatMap(withOwnKeys), ...capacitiesOf(framing), ...others.flatMap(withOwnKeys)];
}

/** Those that the setup's `limit` and `atMost` give. Of two entries for one amount the later counts. */
function statedBudgets(framing: Framing): Budget[] {
  const { setup, columns, own } = framing;
  const periods = allPeriodsOf(framing);
  const isTarget = targetTest(framing);
  const entries = (["limit", "atMost"] as const).flatMap((key) =>
    entriesOf(setup, key).flatMap((limit, at) => {
      const yearColumn = seriesCalled(columns, limit.column) ? undefined : columnCalled(columns, limit.column);
      const t = periods.indexOf(yearColumn?.series?.period ?? "");
      const isYearly = Array.isArray(limit.amount) || t >= 0;
      return isTarget(key, limit)
        ? []
        : { ...limit, source: { key, at }, id: resourceIdOf(columns, limit.column), t, isYearly };
    }),
  );
  return [...new Set(entries.map(({ id }) => id))].flatMap((id) => {
    const given = own.resources.find((each) => each.id === id);
    const [yearly, totals] = [true, false].map((is) =>
      entries.filter((entry) => entry.id === id && entry.isYearly === is),
    );
    const isSeries = yearsOf(columns, id).length > 0;
    const rowOf = (key: string, from: typeof entries, max: Max, guessed: Guessable["guessed"]): Budget => {
      const title =
        key === id && !isSeries && !given?.name
          ? titleCalled(columns, from[0].column)
          : key === id
            ? labelOf(given ?? { id })
            : key;
      return {
        key,
        title,
        resource: key,
        totalOf: key === id ? given?.totalOf : id,
        // A name for all the years' columns together is also the resource's id, so it is the one to keep.
        name: (from.find(({ column }) => seriesCalled(columns, column)) ?? from[0]).column,
        max,
        guessed,
        sources: from.map(({ source }) => source),
        isOwn: given !== undefined && key === id,
      };
    };
    const total = totals.at(-1);
    const totalRow = total ? [rowOf(yearly.length > 0 ? totalIdOf(id) : id, totals, total.amount, total.guessed)] : [];
    if (yearly.length === 0) return totalRow;
    const { max, guessed } = byPeriod(yearly, Array.isArray(given?.max) ? given.max : periods.map(() => undefined));
    return [rowOf(id, yearly, max, guessed), ...totalRow];
  });
}

/** Lays lists, and amounts for the period at `t`, over what the file has. */
function byPeriod(entries: (Limit & { t: number })[], base: (number | undefined)[]): Guessable & { max: Max } {
  let cells = base.map((amount) => ({ amount, isGuess: false }));
  for (const { amount, guessed, t } of entries) {
    if (Array.isArray(amount)) cells = amount.map((each, at) => ({ amount: each, isGuess: isGuessAt(guessed, at) }));
    else cells[t] = { amount, isGuess: guessed !== undefined };
  }
  const guesses = cells.flatMap(({ isGuess }, at) => (isGuess ? at : []));
  return { max: Array.from(cells, (cell) => cell?.amount), guessed: guessesAmong(guesses, cells.length) };
}

export function isGuessAt(guessed: Guessable["guessed"], at: number): boolean {
  return guessed === true || (guessed?.includes(at) ?? false);
}

/** These places in a list of so many, as an entry marks them. */
export function guessesAmong(places: number[], length: number): Guessable["guessed"] {
  if (places.length === 0) return undefined;
  return places.length === length ? true : places;
}

function capacitiesOf({ setup, columns }: Framing): Budget[] {
  return entriesOf(setup, "share").flatMap((share, at): Budget[] => {
    const { column, group, of, max, guessed } = share;
    if (!isCapacity(share)) return [];
    const title = (group ?? `Each ${titleCalled(columns, column)}`) + (of === undefined ? "" : `: ${of}`);
    return [
      { key: `share ${at}`, title, max: max as number[], guessed, sources: [{ key: "share", at }], isOwn: false },
    ];
  });
}

/** A budget's list with a place for each period that the file is read over. One that is too short lacks those that have passed. */
export function figuresOf(framing: Framing, { max }: Budget): (number | undefined)[] {
  const [periods, list] = [allPeriodsOf(framing), Array.isArray(max) ? max : []];
  const lacking = list.length < periods.length ? passedIn(framing) : 0;
  return periods.map((_, t) => (t < lacking ? 0 : list.at(t - lacking)));
}
