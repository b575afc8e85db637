import { listOf, type NamedPlace, quote, suggest } from "../../instance/message.ts";
import type { Condition } from "../../setup/entries.ts";
import { markShownBy, numberIn, shifted } from "../../setup/numbers.ts";
import { placedEntries } from "../../setup/places.ts";
import type { ConditionKey } from "../../setup/settings.ts";
import type { Setup } from "../../setup/setup.ts";
import { folded } from "../../setup/text.ts";
import type { Cell, Row } from "../sheet.ts";
import { typedOf } from "./cells.ts";
import { columnsNamedBy } from "./named-columns.ts";
import { Table } from "./table.ts";

/** A condition of the setup, as it applies to a table. */
export interface RowTest {
  columns: number[];
  /** It lists the values to keep, and not those to leave out. */
  isList: boolean;
  holds: (row: Row) => boolean;
}

const COMPARISONS = {
  "<": (cell: number, bound: number): boolean => cell < bound,
  "<=": (cell: number, bound: number): boolean => cell <= bound,
  ">": (cell: number, bound: number): boolean => cell > bound,
  ">=": (cell: number, bound: number): boolean => cell >= bound,
};

export function rowTestsOf(table: Table, setup: Setup, key: ConditionKey): RowTest[] {
  return placedEntries(setup, key).map(([condition, where]) => rowTestOf(table, condition, where));
}

/** A tracker repeats a column for each label, and any of those counts. */
function rowTestOf(table: Table, condition: Condition, where: NamedPlace): RowTest {
  const { notes } = table;
  const columns = columnsNamedBy(table, condition.column, where);
  const cellsOf = (row: Row): Cell[] => columns.flatMap((column) => row.cells[column] ?? []);
  const numberOf = (cell: Cell): number => {
    const typed = typedOf(cell);
    const number = typed?.readings[markShownBy(typed) ?? notes.mark ?? notes.likelyMark ?? "."];
    return cell.number ?? (typed?.isPercentage ? shifted(number ?? 0, -2) : number) ?? NaN;
  };
  if (!("values" in condition)) {
    const { sign, bound = NaN } = condition;
    return {
      columns,
      isList: false,
      holds: (row) => cellsOf(row).some((cell) => COMPARISONS[sign](numberOf(cell), bound)),
    };
  }

  const { sign, values } = condition;
  const present = new Map(table.rows.flatMap(cellsOf).map(({ text }) => [folded(text), text]));
  const texts = new Set(values.map(folded));
  const numbers = new Set(values.flatMap((text) => numberIn(text, notes) ?? []));
  const unknown = values.filter((text) => text && !present.has(folded(text)) && numberIn(text, notes) === undefined);
  if (unknown.length > 0) {
    const message = `No row has ${listOf(unknown.map(quote), 8, "or")} under ${quote(table.label(columns[0]))}.`;
    notes.warnings.push({ message, code: "unknownValue", advice: suggest(unknown[0], present.values()), where });
  }
  const isListed = (cell: Cell): boolean =>
    texts.has(folded(cell.text)) || (numbers.size > 0 && numbers.has(numberOf(cell)));
  const matches = (row: Row): boolean => (cellsOf(row).length === 0 ? texts.has("") : cellsOf(row).some(isListed));
  return { columns, isList: sign === "=", holds: (row) => matches(row) === (sign === "=") };
}
