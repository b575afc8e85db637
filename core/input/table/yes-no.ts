import { quote } from "../../instance/message.ts";
import { folded } from "../../setup/text.ts";
import type { Row } from "../sheet.ts";
import type { Table } from "./table.ts";

const YES = /^(yes|y|true|1|x|✓|✔|ja|oui|wahr|vrai|sí|si|sì|sim|tak|ano|da|да|так|kyllä|igen|evet|是|はい)$/;
const NO = /^(no|n|false|0|-|nein|non|falsch|faux|não|nee|nej|nei|nie|ne|нет|ні|ei|nem|hayır|否|いいえ)$/;

export function isYesOrNo(text: string): boolean {
  return YES.test(folded(text)) || NO.test(folded(text));
}

export function flagAt(table: Table, row: Row, column: number | undefined): boolean | undefined {
  const text = table.text(row, column);
  if (text === undefined) return undefined;
  if (!isYesOrNo(text)) {
    const advice = "Write one of those, or leave it blank.";
    table.error(row, column, `${quote(text)} is neither yes nor no.`, { code: "notYesOrNo", advice });
  }
  return isYes(text);
}

export function isYes(text: string): boolean {
  return YES.test(folded(text));
}
