import { quote } from "../../instance/message.ts";
import type { Notes } from "../notes.ts";
import { type Entry, setField } from "../projects/measures.ts";
import type { Sheet } from "../sheet.ts";
import { readListIfOurs } from "./lists.ts";

/** The lists and the keys of an instance that rolling forward has a part in, and that have no column in any other sheet. */
export const ROLLED_LISTS = ["objectives", "resources", "projects", "shares", "interactions", "scenarios"] as const;
export const ROLLED_KEYS = ["past", "actual", "saved"];

/** Shares have no id, and go by their place. */
export function entryIdOf({ id }: { id?: unknown }, at: number): string {
  return typeof id === "string" ? id : String(at + 1);
}

/** Each row of the sheet has one such key of one entry, as JSON. It is added to that entry, unless that has been deleted since. */
export function addPast(sheet: Sheet | undefined, lists: Record<string, Entry[]>, notes: Notes): void {
  const asIs = (text: string): string => text;
  const rows = readListIfOurs(sheet, { list: asIs, id: asIs, key: asIs, record: asIs }, notes);
  if (rows.length === 0) return;
  const entries = new Map<string, Entry>(
    ROLLED_LISTS.flatMap((list) =>
      lists[list].map((entry, at) => [`${list} ${entryIdOf(entry.fields, at)}`, entry] as const),
    ),
  );
  for (const { fields, place } of rows) {
    const [list, id, key, text] = ["list", "id", "key", "record"].map((each) => String(fields[each]));
    const [entry, record, where] = [entries.get(`${list} ${id}`), parsed(text), place(["record"])];
    if (record === undefined || !ROLLED_KEYS.includes(key))
      notes.errors.push({
        message: "This record of the past is damaged. Save the workbook from its plan again.",
        where,
      });
    else if (entry) setField(entry, key, record, where);
    else
      notes.warnings.push({
        message: `None of the ${list} is ${quote(id)} any more, so its past no longer counts.`,
        where,
      });
  }
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
