import { periodFinder } from "../../../core/input/layout/periods.ts";
import { PLAIN_STEM } from "../../../core/input/layout/series.ts";
import type { PreviewColumn } from "../../../core/input/preview-columns.ts";
import { overAllPeriods } from "../../../core/instance/instance.ts";
import { isFields } from "../../../core/setup/apply/draft.ts";
import { type Amounts, type ColumnName, COUNT, type Guessable } from "../../../core/setup/entries.ts";
import { type Setup, tidied } from "../../../core/setup/setup.ts";
import { type Budget, budgetsOf, figuresOf, guessesAmong, isCapacity, isGuessAt, totalIdOf } from "./budgets.ts";
import { allPeriodsOf, passedIn } from "./calendar.ts";
import { columnCalled, seriesCalled } from "./columns.ts";
import { type Action, type Framing, inTurn, setting } from "./framing.ts";
import { aboutBudget, evenly, limitOn, oneOrList, removingBudget, withLimits, withMax } from "./limiting.ts";

/** Names the periods, or with none goes back to the file's own. Every list by period follows them. */
export function timing(periods: string[] | undefined): Action {
  return (framing) => {
    const { setup, own } = framing;
    if (own.hasFixedPeriods) return setting("periods", undefined)(framing);
    const [from, to] = [allPeriodsOf(framing), periods ?? own.periods ?? []];

    // A team goes by its place among the shares, which taking out a later one leaves as it is.
    const keys = budgetsOf(framing)
      .map(({ key }) => key)
      .toReversed();
    const fitted = inTurn(...keys.map((key) => aboutBudget(key, (budget, now) => withBudgetFitted(now, budget, to))))(
      framing,
    );
    const firstPeriod = to.includes(setup.firstPeriod ?? "") ? setup.firstPeriod : undefined;
    return tidied({ ...withListsFitted(fitted, from, to), periods, firstPeriod });
  };
}

/** For each new period, its place among the old ones: by its name, or where one name took another's place, by that. */
function placesOf(from: string[], to: string[]): number[] {
  return to.map((period, t) => {
    const isRenamed = !from.includes(period) && from.length === to.length && !to.includes(from[t]);
    return isRenamed ? t : from.indexOf(period);
  });
}

function withBudgetFitted(framing: Framing, budget: Budget, to: string[]): Setup {
  const { setup, columns } = framing;
  const { max, resource, name, sources } = budget;
  const from = allPeriodsOf(framing);
  const years = columns.filter((column) => column.series && column.resource === resource);
  if (!Array.isArray(max) && from.length !== 1) {
    const isItsOwnPeriod = periodFinder(to)(columnCalled(columns, name ?? "")?.title ?? "") >= 0;
    // A total would hold for all the periods together, which is seldom what someone who first names periods means.
    const isSpread = from.length === 0 && to.length > 1 && sources.length > 0 && resource !== COUNT && !isItsOwnPeriod;
    if (isSpread) return withMax(framing, budget, evenly(max, to.length), true);
    // Without periods, nothing is called by what the years' columns are together.
    const isOnSeries = name !== undefined && seriesCalled(columns, name) !== undefined;
    return to.length === 0 && isOnSeries ? withLimits(setup, budget, []) : setup;
  }
  const amounts = Array.isArray(max) ? figuresOf(framing, budget) : [max];
  if (to.length === 0 && years.length > 0 && sources.length > 0) return withYearsApart(framing, budget, years);
  if (to.length === 0)
    return withTotal(
      framing,
      budget,
      exactTotal(from.length > 0 ? amounts.slice(passedIn(framing)) : [max].flat()),
      budget.guessed && true,
    );
  const places = placesOf(from, to);
  const guesses = places.flatMap((at, t) => (amounts[at] === undefined || isGuessAt(budget.guessed, at) ? t : []));
  const usual = amounts.findLast((amount) => amount !== undefined) ?? 0;
  const [fitted, guessed] = [places.map((at) => amounts[at] ?? usual), guessesAmong(guesses, to.length)];
  if (to.length === 1 && years.length === 0) return withTotal(framing, budget, fitted[0], guessed);
  if (sources.length === 0 || resource === undefined) return withMax(framing, budget, fitted, guessed);
  return withLimits(setup, budget, [limitOn(nameUnder(setup, budget, years, to), fitted, guessed)]);
}

/** What will still call a budget's columns under the new periods. Columns that share no title are called by their first. */
function nameUnder({ firstPeriod }: Setup, { name = "" }: Budget, years: PreviewColumn[], to: string[]): ColumnName {
  const kept = years.find(({ series }) => to.includes(series?.period ?? ""));
  if (!kept?.series) return years.at(0)?.name ?? name;
  return kept.series.stem === PLAIN_STEM && firstPeriod === undefined ? kept.name : kept.series.stem;
}

/** Without periods, each year's column is a budget of its own. */
function withYearsApart(framing: Framing, budget: Budget, years: PreviewColumn[]): Setup {
  const [periods, amounts] = [allPeriodsOf(framing), figuresOf(framing, budget)];
  const limits = years.flatMap(({ name, series }) => {
    const t = periods.indexOf(series?.period ?? "");
    return amounts[t] === undefined ? [] : limitOn(name, amounts[t], isGuessAt(budget.guessed, t) || undefined);
  });
  return withLimits(framing.setup, budget, limits);
}

/** With one period or none, a list becomes one amount. */
function withTotal(framing: Framing, budget: Budget, total: number, guessed: Guessable["guessed"]): Setup {
  const { key, resource } = budget;
  // A team then leaves the grid for the fair shares, where nothing would show that its figure was made up.
  if (resource === undefined)
    return budget.guessed === true ? removingBudget(key)(framing) : withMax(framing, budget, total);
  const twin = budgetsOf(framing).find((each) => each.key === totalIdOf(resource));
  if (!twin) return withMax(framing, budget, total, guessed);
  // The two would be limits on one total, of which the lower holds.
  return inTurn(
    ({ setup }) => withLimits(setup, twin, []),
    aboutBudget(key, (each, now) => withMax(now, each, Math.min(total, Number(twin.max)), guessed)),
  )(framing);
}

function exactTotal(amounts: (number | undefined)[]): number {
  return Number(overAllPeriods(amounts).toPrecision(15));
}

/** The lists that are no row of the grid. A new period asks for no least amount, and allows what the last one did. */
function withListsFitted(setup: Setup, from: string[], to: string[]): Setup {
  const places = placesOf(from, to);
  function fitted<Given>(given: Given, side: "min" | "max"): Given | Amounts {
    if (!Array.isArray(given) || given.length !== from.length) return given;
    const list = given as number[];
    if (to.length === 0) return exactTotal(list);
    return oneOrList(places.map((at) => list[at] ?? (side === "min" ? 0 : list[list.length - 1])));
  }
  const withBounds = <Entry extends { min?: unknown; max?: unknown }>(entry: Entry): Entry => ({
    ...entry,
    ...(entry.min !== undefined && { min: fitted(entry.min, "min") }),
    ...(entry.max !== undefined && { max: fitted(entry.max, "max") }),
  });
  return {
    ...setup,
    share: setup.share?.map((share) => (isCapacity(share) ? share : withBounds(share))),
    atLeast: setup.atLeast?.map((limit) => ({ ...limit, amount: fitted(limit.amount, "min") })),
    shares: setup.shares?.map(withBounds),
    resources: setup.resources?.map((entry) =>
      entry.min === undefined ? entry : { ...entry, min: fitted(entry.min, "min") },
    ),
    scenarios: setup.scenarios?.map((scenario) => {
      const limits = Object.entries(isFields(scenario.limits) ? scenario.limits : {}).map(([id, max]) => [
        id,
        fitted(max, "max"),
      ]);
      return limits.length > 0 ? { ...scenario, limits: Object.fromEntries(limits) } : scenario;
    }),
  };
}
