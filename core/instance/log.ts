import * as v from "valibot";
import { formatAmount } from "./amounts.ts";
import { listOf } from "./message.ts";

const LIST = "Use a list in square brackets";
const text = v.string("Use text in double quotes");
const amount = v.pipe(v.number("Use a number"), v.finite("Use a number"));

/** It names its objective in full, because it must still read once that has left the plan. */
const effect = v.object({ objective: text, unit: v.optional(text), change: amount });

export const logEntrySchema = v.object({
  kind: v.picklist(["override", "withdrawal", "adoption"], "Use override, withdrawal or adoption"),
  /** Such as "Fund Harbour wall". */
  what: text,
  /** The id of the project that an override or its withdrawal is about. */
  project: v.optional(text),
  by: v.optional(text),
  on: v.pipe(text, v.isoDate("Use a date such as 2027-03-14")),
  why: v.optional(text),
  /** How each total moved from the plan before it. Absent where that is not known, or another entry has it. */
  price: v.optional(v.array(effect, LIST)),
  /** The price is that of these decisions too, which were planned together with this one. */
  sharedWith: v.optional(v.array(text, LIST)),
  /** The `what` of the entry whose price includes this one's. */
  countedIn: v.optional(text),
  /** Why the totals' moves are not its price: more was changed at once, or a better plan was taken that was open before too. */
  unpriced: v.optional(v.picklist(["otherChanges", "betterPlan"], "Use otherChanges or betterPlan")),
});

/** One decision that people took on a plan. The log is a record, and changes no plan. */
export type LogEntry = v.InferOutput<typeof logEntrySchema>;

const UNPRICED: Record<NonNullable<LogEntry["unpriced"]>, string> = {
  otherChanges: "Not known: other changes were made at the same time",
  betterPlan: "Not known: planning again gave a better plan, which was possible before too",
};
const MOST_NAMED = 3;

/** Such as "Jobs down 12; Emissions up 40 t". */
export function priceInWords(entry: LogEntry, format: typeof formatAmount = formatAmount): string {
  const { price, sharedWith = [], countedIn, unpriced } = entry;
  if (countedIn !== undefined) return `Counted in the price of “${countedIn}”`;
  if (!price) return unpriced ? UNPRICED[unpriced] : "Not worked out";
  const moves = price.map(
    ({ objective, unit, change }) => `${objective} ${change > 0 ? "up" : "down"} ${format(Math.abs(change), unit)}`,
  );
  const words = moves.join("; ") || "No total changed";
  const others = sharedWith.map((what) => `“${what}”`);
  return others.length > 0 ? `Together with ${listOf(others, MOST_NAMED)}: ${words}` : words;
}
