// What the setup says of rising prices and running costs, when the periods or the budgets that those rest on change.
import { type Fields, isFields, objectsIn } from "../../../core/setup/apply/draft.ts";
import type { ColumnName } from "../../../core/setup/entries.ts";
import { RECURRENCES } from "../../../core/setup/settings.ts";
import { entriesOf, type Setup, tidied, withEach, withEntries } from "../../../core/setup/setup.ts";
import { resourceIdOf } from "./columns.ts";
import type { Framing } from "./framing.ts";
import { isSameId, withFields } from "./parts.ts";
import { fundsOf, pricesIn, withoutRise } from "./prices.ts";

/** A budget's columns by year go by other names under other periods. Where they come apart each rises, and the first pays. */
export function withFundRenamed({ setup, columns }: Framing, id: string, names: ColumnName[]): Setup {
  const isIts = (name: ColumnName | undefined): boolean => name !== undefined && resourceIdOf(columns, name) === id;
  const rises = entriesOf(setup, "escalation").flatMap((entry) =>
    isIts(entry.column) ? names.map((column) => ({ ...entry, column })) : entry,
  );
  return RECURRENCES.reduce(
    (all, key) => withEach(all, key, (entry) => (isIts(entry.budget) ? { ...entry, budget: names[0] } : entry)),
    withEntries(setup, "escalation", rises),
  );
}

/** Without the rise of a budget that has gone, or the recurring amounts that it counted. */
export function withoutFund(framing: Framing, id: string): Setup {
  const isPaidByIt = (name: ColumnName): boolean => resourceIdOf(framing.columns, name) === id;
  const setup = RECURRENCES.reduce(
    (all, key) => withEach(all, key, (entry) => (isPaidByIt(entry.budget ?? entry.column) ? undefined : entry)),
    withoutRise(framing, id),
  );
  return withRecurringEdits(setup, (each) => !isSameId(each, id));
}

/** `renamed` gives a period's new name, if it stays. The prices of one that goes are taken for the first period's. */
export function withPricesFitted(
  framing: Framing,
  to: string[],
  renamed: (period: string) => string | undefined,
): Setup {
  const { setup, own } = framing;
  if (to.length === 0) {
    const timeless = { escalation: undefined, pricesOf: undefined };
    const settings = tidied({ ...setup, ...timeless, inflated: undefined, recurring: undefined, saving: undefined });
    const parts = (setup.resources ?? []).reduce(
      (all, { id }) => withFields(all, "resources", String(id), timeless),
      settings,
    );
    return withRecurringEdits(parts, () => false);
  }
  const fitted = { ...setup, pricesOf: setup.pricesOf && renamed(setup.pricesOf) };
  return fundsOf(framing).reduce((all: Setup, { resource }) => {
    const { pricesOf } = pricesIn({ ...framing, setup: all }, resource);
    if (pricesOf === undefined || to.includes(pricesOf)) return all;
    const inFile = own.resources.find(({ id }) => id === resource)?.pricesOf;
    // A file that was rolled forward may have the prices of a period that lies before all of its own.
    if (pricesOf === inFile && !own.periods?.includes(inFile)) return all;
    return withFields(all, "resources", resource, { pricesOf: renamed(pricesOf) ?? to[0] });
  }, fitted);
}

/** The edits with only their recurring amounts of these resources. */
function withRecurringEdits(setup: Setup, isKept: (id: string) => boolean): Setup {
  function fitted({ recurring, ...part }: Fields): Fields {
    const { options } = part;
    const amounts = Object.entries(isFields(recurring) ? recurring : {}).filter(([id]) => isKept(id));
    return {
      ...part,
      ...(amounts.length > 0 && { recurring: Object.fromEntries(amounts) }),
      ...(recurring === null && { recurring }),
      ...(Array.isArray(options) && { options: objectsIn(options).map(fitted) }),
    };
  }
  return tidied({
    ...setup,
    edits: setup.edits?.map((edit) => (edit.set ? { ...edit, set: fitted(edit.set) } : edit)),
  });
}
