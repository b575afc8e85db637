import { isFields } from "../../../core/setup/apply/draft.ts";
import { type Amounts, oneOrList } from "../../../core/setup/entries.ts";
import { type Setup, tidied } from "../../../core/setup/setup.ts";
import { budgetsOf, isCapacity } from "./budgets.ts";
import { allPeriodsOf, passedIn } from "./calendar.ts";
import { exactTotal, placesOf, withBudgetFitted } from "./fitting.ts";
import { withPricesFitted } from "./fitting-prices.ts";
import { type Action, inTurn, setting } from "./framing.ts";
import { aboutBudget } from "./limiting.ts";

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
    const renamed = (period: string): string | undefined =>
      from.includes(period) ? to[placesOf(from, to).indexOf(from.indexOf(period))] : undefined;
    const fitted = inTurn(
      (now) => withPricesFitted(now, to, renamed),
      ...keys.map((key) => aboutBudget(key, (budget, now) => withBudgetFitted(now, budget, to))),
    )(framing);
    const firstPeriod = to.includes(setup.firstPeriod ?? "") ? setup.firstPeriod : undefined;
    return tidied({ ...withListsFitted(fitted, from, to), periods, firstPeriod });
  };
}

/** Names the plan's own periods. Once it has been rolled forward, the file is still read over those that come before them. */
export function planningOver(periods: string[]): Action {
  return (framing) => {
    const all = allPeriodsOf(framing);
    const passed = all.includes(periods[0]) ? all.indexOf(periods[0]) : passedIn(framing);
    const past =
      framing.setup.firstPeriod === undefined ? [] : all.slice(0, passed).filter((each) => !periods.includes(each));
    return inTurn(
      timing([...past, ...periods]),
      setting("firstPeriod", past.length > 0 ? periods[0] : undefined),
    )(framing);
  };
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
