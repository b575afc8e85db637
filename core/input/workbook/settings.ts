import { AT_LINE, CHOICE_RULES } from "../../instance/choice-rule.ts";
import { quote, suggest } from "../../instance/message.ts";
import { EFFORTS, KNOWN_KEYS, SEARCH_PARTS } from "../../instance/schema.ts";
import { choiceOf, keyword, splitList } from "../../setup/text.ts";
import type { Survey } from "../layout/survey.ts";
import type { Notes } from "../notes.ts";
import type { Entry } from "../projects/measures.ts";
import type { Row, Sheet } from "../sheet.ts";
import { AmountColumn } from "../table/amounts.ts";
import { Table } from "../table/table.ts";
import { flagAt } from "../table/yes-no.ts";

const CHOICES: Record<string, readonly string[]> = {
  rule: CHOICE_RULES,
  atLine: AT_LINE,
  model: ["electre3", "fernandez"],
  effort: EFFORTS,
  algorithm: ["tuned", "published"],
};
const TOP = ["name", "description", "periods", "pastPeriods", "rowIds"];
const SETTINGS = [...TOP, "version", "decimal", ...KNOWN_KEYS.preferences, ...KNOWN_KEYS.search];

/** Reads the rows of "setting" and "value" into the instance's top keys, `preferences` and `search`. */
export function readSettings(sheet: Sheet | undefined, notes: Notes): Entry {
  const fields: Record<string, unknown> = {};
  if (!sheet || sheet.rows.length === 0) return { fields, place: () => ({ words: "" }) };
  const firstText = (row: Row): string => row.cells.find(Boolean)?.text ?? "";
  const isSetting = (row: Row): boolean => SETTINGS.includes(choiceOf(firstText(row), SETTINGS));
  const start = sheet.rows[0].cells.findIndex(Boolean);
  // The header may be left out.
  const header = { number: 0, cells: [...Array<undefined>(start), { text: "setting" }, { text: "value" }] };
  const table = new Table(
    isSetting(sheet.rows[0]) ? { ...sheet, rows: [header, ...sheet.rows] } : sheet,
    ["setting", "value"],
    notes,
    { isSpecial: isSetting },
  );
  const keyColumn = table.find("setting", "key") ?? start;
  const column = table.find("value") ?? keyColumn + 1;
  const rows = new Map<string, Row>();

  function valueOf(key: string, row: Row): unknown {
    if (["nightly", "steady", "roll"].includes(key)) return flagAt(table, row, column);
    if (key === "steadyWithin") return new AmountColumn(table, column, [row]).readBound(row);
    if (!TOP.includes(key) && key !== "without" && !(key in CHOICES))
      return new AmountColumn(table, column, [row]).read(row)?.value;
    const text = table.text(row, column) ?? "";
    if (key === "periods" || key === "pastPeriods") return splitList(text, () => false);
    if (key === "rowIds") return rowIdsIn(text);
    if (key === "without") return splitList(text, () => false).map((part) => choiceOf(part, SEARCH_PARTS));
    return key in CHOICES ? choiceOf(text, CHOICES[key]) : text;
  }

  for (const row of table.rows) {
    const key = choiceOf(table.text(row, keyColumn) ?? "", SETTINGS);
    if (!row.cells[column] || keyword(key) === "decimal") continue;
    if (!SETTINGS.includes(key))
      table.error(row, keyColumn, `Unknown setting ${quote(key)}. ${suggest(key, SETTINGS)}`);
    else if (rows.has(key)) table.error(row, keyColumn, `The setting ${quote(key)} is given twice. Keep one.`);
    else {
      putSetting(fields, key, valueOf(key, row));
      rows.set(key, row);
    }
  }
  return { fields, place: ([section, key = section]) => table.place(rows.get(String(key)), column) };
}

function putSetting(fields: Entry["fields"], key: string, value: unknown): void {
  const section = ["preferences", "search"].find((name) => KNOWN_KEYS[name].includes(key));
  if (section) fields[section] = { ...(fields[section] as object), [key]: value };
  else fields[key] = value;
}

/** Adds the settings that the table of projects gives, each in a describing row with one value. */
export function addWholeTableRows({ table, described, labelColumn }: Survey, settings: Entry): void {
  for (const key of ["steady", "rule", "atLine"]) {
    const row = described.get(keyword(key));
    if (!row) continue;
    const column = row.cells.findIndex((cell, at) => cell && at !== labelColumn);
    const value = key in CHOICES ? choiceOf(table.text(row, column) ?? "", CHOICES[key]) : flagAt(table, row, column);
    putSetting(settings.fields, key, value);
    const { place } = settings;
    settings.place = (path) => (path[1] === key ? table.place(row, column) : place(path));
  }
}

/** Yes for all of the ids, no for none, or a list of them. */
function rowIdsIn(text: string): true | string[] | undefined {
  if (["yes", "true"].includes(keyword(text))) return true;
  return ["no", "false"].includes(keyword(text)) ? undefined : splitList(text, () => false);
}
