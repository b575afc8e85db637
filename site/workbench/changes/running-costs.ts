import type { PreviewColumn } from "../../../core/input/preview-columns.ts";
import type { RecurrenceKey } from "../../../core/setup/settings.ts";
import { withEach, withEntry } from "../../../core/setup/setup.ts";
import { allPeriodsOf } from "./calendar.ts";
import { isNameOf } from "./columns.ts";
import { type Action, type Framing, inTurn } from "./framing.ts";
import { aboutBudget, addingBudget, removingBudget, withMax } from "./limiting.ts";
import { type Fund, fundsOf } from "./prices.ts";

function ownFundOf(framing: Framing, column: PreviewColumn): Fund | undefined {
  return fundsOf(framing).find(({ resource }) => resource === column.resource);
}

/** Makes a column's amounts recur: within its own budget if it has one, and else within the first. */
export function recurring(column: PreviewColumn, key: RecurrenceKey): Action {
  return (framing) => {
    const payer = ownFundOf(framing, column) ? undefined : fundsOf(framing).at(0);
    return charging(column, key, payer)(framing);
  };
}

/** Says which budget counts a column's recurring amounts. Without one, the column has a budget of its own. */
export function charging(column: PreviewColumn, key: RecurrenceKey, payer: Fund | undefined): Action {
  const stating: Action = ({ setup, columns }) =>
    withEntry(
      withEach(setup, key, (entry) => (isNameOf(columns, entry.column, column) ? undefined : entry)),
      key,
      { column: column.name, ...(payer && { budget: payer.name ?? payer.resource }) },
    );
  return (framing) => {
    const own = ownFundOf(framing, column);
    if (payer) return inTurn(...(own?.isOwn === false ? [removingBudget(own.key)] : []), stating)(framing);
    return inTurn(...(own ? [] : [addingBudget(column.name), inEachPeriod(column.resource)]), stating)(framing);
  };
}

/** The amounts come again in each period, so the guess for their sum is a guess for each. */
function inEachPeriod(key: string): Action {
  return aboutBudget(key, (budget, framing) => {
    const { max } = budget;
    const periods = allPeriodsOf(framing);
    if (Array.isArray(max) || periods.length < 2) return framing.setup;
    return withMax(framing, budget, Array<number>(periods.length).fill(max), true);
  });
}
