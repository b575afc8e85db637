import type { Tab } from "../sheet.ts";
import { containerOf } from "./format.ts";
import { openOds, openXls } from "./other-workbooks.ts";
import { openWorkbook } from "./xlsx/workbook.ts";
import { openZip } from "./xlsx/zip.ts";

export interface Workbook {
  format: "xlsx" | "xls" | "ods";
  /** Only the oldest format leaves its letters to an encoding. */
  open: (encoding?: string) => Promise<Tab[]> | Tab[];
}

/** Undefined for a file of text. */
export function workbookIn(bytes: Uint8Array): Workbook | undefined {
  const container = containerOf(bytes);
  if (container === "text") return undefined;
  if (container !== "zip") return { format: "xls", open: (encoding) => openXls(bytes, encoding) };
  const zip = openZip(bytes);
  return zip.names.includes("content.xml")
    ? { format: "ods", open: () => openOds(bytes, zip) }
    : { format: "xlsx", open: () => openWorkbook(zip) };
}
