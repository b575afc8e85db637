import { periodFinder, periodIn } from "../../../core/input/layout/periods.ts";
import { fundOf, PLAIN_STEM } from "../../../core/input/layout/series.ts";
import type { PreviewColumn } from "../../../core/input/preview-columns.ts";
import { overAllPeriods } from "../../../core/instance/instance.ts";
import { type ColumnName, COUNT, type Guessable, type Limit, limitOn } from "../../../core/setup/entries.ts";
import { entriesOf, type Setup } from "../../../core/setup/setup.ts";
import { type Budget, budgetsOf, figuresOf, guessesAmong, isGuessAt } from "./budgets.ts";
import { allPeriodsOf, passedIn } from "./calendar.ts";
import { columnCalled, seriesCalled, yearsOf } from "./columns.ts";
import { withFundRenamed } from "./fitting-prices.ts";
import { type Framing, inTurn } from "./framing.ts";
import { aboutBudget, evenly, removingBudget, withLimits, withMax } from "./limiting.ts";

/** For each new period, its place among the old ones: by its name, or where one name took another's place, by that. */
export function placesOf(from: string[], to: string[]): number[] {
  return to.map((period, t) => {
    const isRenamed = !from.includes(period) && from.length === to.length && !to.includes(from[t]);
    return isRenamed ? t : from.indexOf(period);
  });
}

/** The setup with one budget as it will be under the periods `to`. Each period keeps its figure, and a new one gets a guess. */
export function withBudgetFitted(framing: Framing, budget: Budget, to: string[]): Setup {
  const { setup, columns, own } = framing;
  const { max, resource, sources } = budget;
  const from = allPeriodsOf(framing);
  const years = sources.length > 0 ? yearsOf(columns, resource) : [];
  const kept = years.find(({ series }) => to.includes(series?.period ?? ""));
  // In a plan of one period a total is that period's, unless it is on the column of some other year.
  if (!Array.isArray(max) && (from.length !== 1 || (years.length === 0 && isOnAYear(framing, budget))))
    return withTotalFitted(framing, budget, max, to);
  const amounts = Array.isArray(max) ? figuresOf(framing, budget) : [max];
  if (years.length > 0 && !kept) return withYearsApart(framing, budget, years, amounts);
  if (to.length === 0) {
    const total = exactTotal(from.length > 0 ? amounts.slice(passedIn(framing)) : [max].flat());
    // Shares of a total that were rounded for a hint do not quite add up to it.
    return withTotal(
      framing,
      budget,
      budget.guessed === true ? Number(total.toPrecision(3)) : total,
      budget.guessed && true,
    );
  }

  const inFile = own.resources.find(({ id }) => id === resource)?.max;
  const usual = amounts.findLast((amount) => amount !== undefined) ?? 0;
  const cells = placesOf(from, to).map((at, t) => {
    const [given, isGuess] = [amounts[at], isGuessAt(budget.guessed, at)];
    // A period that comes back has what the file gives it, or what its column had as a budget of its own.
    const stated = Array.isArray(inFile)
      ? inFile[own.periods?.indexOf(to[t]) ?? -1]
      : kept && limitOfYear(framing, kept, to[t]);
    if (given !== undefined && !isGuess) return { amount: given, isGuess };
    return { amount: stated ?? given ?? usual, isGuess: stated === undefined };
  });
  const fitted = cells.map(({ amount }) => amount);
  const guessed = guessesAmong(
    cells.flatMap(({ isGuess }, t) => (isGuess ? t : [])),
    to.length,
  );
  if (to.length === 1 && !kept) return withTotal(framing, budget, fitted[0], guessed);
  if (sources.length === 0 || resource === undefined) return withMax(framing, budget, fitted, guessed);
  const name = kept ? nameOfYears(setup, kept) : (budget.name ?? "");
  return withLimits(withFundRenamed(framing, resource, [name]), budget, [limitOn(name, fitted, guessed)]);
}

function isOnAYear({ columns }: Framing, { name = "" }: Budget): boolean {
  return periodIn(columnCalled(columns, name)?.title ?? "") !== undefined;
}

/** The limit on a column that is for this period, and of the same fund as `like`. */
function limitOfYear({ setup, columns }: Framing, like: PreviewColumn, period: string): number | undefined {
  const isIt = ({ column, guessed }: Limit): boolean => {
    const title = columnCalled(columns, column)?.title ?? "";
    return (
      !guessed && periodIn(title) === period && fundOf(title.replace(period, "")) === fundOf(like.series?.stem ?? "")
    );
  };
  const { amount } = entriesOf(setup, "limit").findLast(isIt) ?? {};
  return Array.isArray(amount) ? undefined : amount;
}

/** A limit on the total of all periods stays one, unless it would lose its meaning or its columns. */
function withTotalFitted(framing: Framing, budget: Budget, total: number, to: string[]): Setup {
  const { setup, columns } = framing;
  const { resource, name = "", sources } = budget;
  const from = allPeriodsOf(framing);
  const series = seriesCalled(columns, name);
  if (series) {
    const years = yearsOf(columns, series.resource);
    if (years.some((column) => to.includes(column.series?.period ?? ""))) return setup;
    // Nothing will be called by what the years' columns are together.
    if (budget.totalOf === series.resource) return withLimits(setup, budget, []);
    return withYearsApart(framing, { ...budget, guessed: true }, years, evenly(total, from.length));
  }
  const isItsOwnPeriod = isOnAYear(framing, budget) || periodFinder(to)(columnCalled(columns, name)?.title ?? "") >= 0;
  // A total would hold for all the periods together, which is seldom what someone who first names periods means.
  const isSpread = from.length === 0 && to.length > 1 && sources.length > 0 && resource !== COUNT && !isItsOwnPeriod;
  return isSpread ? withMax(framing, budget, evenly(total, to.length), true) : setup;
}

/** What will still call a budget's columns, of which this one is `kept`. Columns that share no title are called by that one. */
function nameOfYears({ firstPeriod }: Setup, { name, series }: PreviewColumn): ColumnName {
  return !series || (series.stem === PLAIN_STEM && firstPeriod === undefined) ? name : series.stem;
}

/** Where no period is left for any of them, each year's column is a budget of its own, so that no cost goes uncounted. */
function withYearsApart(
  framing: Framing,
  budget: Budget,
  years: PreviewColumn[],
  amounts: (number | undefined)[],
): Setup {
  const periods = allPeriodsOf(framing);
  const limits = years.flatMap(({ name, series }) => {
    const t = periods.indexOf(series?.period ?? "");
    return amounts[t] === undefined ? [] : limitOn(name, amounts[t], isGuessAt(budget.guessed, t) || undefined);
  });
  const names = limits.map(({ column }) => column);
  return withLimits(withFundRenamed(framing, budget.resource ?? "", names), budget, limits);
}

/** With one period or none, a list becomes one amount. */
function withTotal(framing: Framing, budget: Budget, total: number, guessed: Guessable["guessed"]): Setup {
  const { key, resource } = budget;
  // A team then leaves the grid for the fair shares, where nothing would show that its figure was made up.
  if (resource === undefined)
    return budget.guessed === true ? removingBudget(key)(framing) : withMax(framing, budget, total);
  const twin = budgetsOf(framing).find((each) => each.totalOf === resource);
  if (!twin) return withMax(framing, budget, total, guessed);
  // The two would be limits on one total, of which the lower holds.
  return inTurn(
    ({ setup }) => withLimits(setup, twin, []),
    aboutBudget(key, (each, now) => withMax(now, each, Math.min(total, Number(twin.max)), guessed)),
  )(framing);
}

export function exactTotal(amounts: (number | undefined)[]): number {
  return Number(overAllPeriods(amounts).toPrecision(15));
}
