import type { Resource } from "../../../core/instance/instance.ts";
import { COUNT } from "../../../core/setup/entries.ts";
import { entriesOf, type Setup, tidied, withEach, withEntry } from "../../../core/setup/setup.ts";
import { type Budget, budgetsOf } from "./budgets.ts";
import { resourceIdOf } from "./columns.ts";
import { type Action, type Framing, setting } from "./framing.ts";
import { fieldsOf, isSameId, withFields } from "./parts.ts";

/** A budget that projects spend from, with its resource's id. */
export type Fund = Budget & { resource: string };

type Prices = Pick<Resource, "escalation" | "pricesOf">;

/** The budgets whose costs can rise or recur. A team's capacity and a total only limit another's spending. */
export function fundsOf(framing: Framing): Fund[] {
  return budgetsOf(framing).filter(
    (budget): budget is Fund => budget.resource !== undefined && budget.resource !== COUNT && !budget.totalOf,
  );
}

/** What the reader will give a resource: by the setup's `resources`, or else by its settings, or else by the file. */
export function pricesIn({ setup, columns, own }: Framing, id: string): Prices {
  const part = fieldsOf(setup, "resources", id) as Prices;
  const stated = entriesOf(setup, "escalation").findLast(({ column }) => isSameId(resourceIdOf(columns, column), id));
  const inFile = own.resources.find((each) => each.id === id);
  const escalation = part.escalation ?? stated?.rate ?? inFile?.escalation;
  return escalation === undefined ? {} : { escalation, pricesOf: part.pricesOf ?? setup.pricesOf ?? inFile?.pricesOf };
}

export function risingFunds(framing: Framing): Fund[] {
  return fundsOf(framing).filter(({ resource }) => pricesIn(framing, resource).escalation !== undefined);
}

/** Without the setup's rise for one resource. Once nothing rises, what qualified the rise goes too. */
export function withoutRise(framing: Framing, id: string): Setup {
  const isIts = (name: string): boolean => isSameId(resourceIdOf(framing.columns, name), id);
  const unstated = withEach(framing.setup, "escalation", (entry) => (isIts(entry.column) ? undefined : entry));
  const setup = withFields(unstated, "resources", id, { escalation: undefined, pricesOf: undefined });
  const isAnyRising = risingFunds({ ...framing, setup }).length > 0;
  return isAnyRising ? setup : tidied({ ...setup, inflated: undefined, pricesOf: undefined });
}

/** Sets what a budget's costs rise by in each period. Undefined gives that back to the file. */
export function escalating({ resource, name = resource }: Fund, rate: string | undefined): Action {
  return (framing) => {
    const { setup, columns } = framing;
    const without = withoutRise(framing, resource);
    if (rate === undefined) return without;
    // The year of prices is chosen once for all budgets, so this one takes what the setup has for any.
    const pricesOf = setup.resources?.find((part) => part.pricesOf !== undefined)?.pricesOf;
    const priced = withFields(
      { ...without, inflated: setup.inflated, pricesOf: setup.pricesOf },
      "resources",
      resource,
      { pricesOf },
    );
    return columns.length > 0
      ? withEntry(priced, "escalation", { column: name, rate })
      : withFields(priced, "resources", resource, { escalation: rate });
  };
}

/** Says in which period's prices all rising costs are given. JSON takes no settings, so there each resource gets the key. */
export function pricingIn(period: string | undefined): Action {
  return (framing) => {
    const isTable = framing.columns.length > 0;
    return risingFunds(framing).reduce(
      (all, { resource }) => withFields(all, "resources", resource, { pricesOf: isTable ? undefined : period }),
      setting("pricesOf", isTable ? period : undefined)(framing),
    );
  };
}
