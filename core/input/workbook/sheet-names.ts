import { keyword } from "../../setup/text.ts";

export const LISTS = ["Objectives", "Resources", "Shares", "Interactions", "Rules", "Settings"] as const;

/** A workbook may have sheets of these names for its own ends, so they are read only if they fit. */
export const OPTIONAL_LISTS = ["Scenarios", "Stakeholders", "Overrides", "Record of the past"] as const;

/** Sheets that Outrank itself writes for people to read. */
export const UNREAD = ["Guide", "Decision log"].map(keyword);

/** Whether a full workbook has a sheet of this name for ends of its own. */
export function isOwnSheet(name: string): boolean {
  return [...LISTS, ...OPTIONAL_LISTS, ...UNREAD].some((each) => keyword(each) === keyword(name));
}
