import { capped, listOf, locateAll, type Message, quote } from "../instance/message.ts";
import { type Checked, type Reading, validate } from "../instance/validate.ts";
import { readCsv } from "./csv.ts";
import { decodeText } from "./encoding.ts";
import { containerOf, formatOfText, unfenced } from "./format.ts";
import { readJson } from "./json.ts";
import { sizeError } from "./limits.ts";
import { parseMark } from "./numbers.ts";
import { columnFlagsIn, type ReadOptions } from "./options.ts";
import { unquoteNumbers } from "./quoted-numbers.ts";
import { Refusal } from "./refusal.ts";
import { assemble } from "./sheets/assemble.ts";
import { chooseSheets } from "./sheets/choose.ts";
import type { Notes } from "./sheets/notes.ts";
import { unifySpelling } from "./spelling.ts";
import { openWorkbook } from "./xlsx/workbook.ts";
import { openZip } from "./xlsx/zip.ts";

type Parsed = ReturnType<typeof assemble> & Pick<Reading, "format" | "encoding" | "delimiter">;

/** Reads a file of any supported format, told by its content, and hands it to the one validator. */
export async function read(bytes: Uint8Array, options: ReadOptions = {}): Promise<Checked> {
  const notes: Notes = { errors: [], warnings: [], columns: [], skipped: [] };
  const limited = (messages: Message[]): Message[] => capped(messages, (message) => message);
  try {
    const { data, locate, ...format } = parse(bytes, options, notes);
    const checked = validate(data, locate);
    // A cell that the reader refused is not blamed a second time.
    const blamed = new Set(notes.errors.map(({ where }) => where));
    const errors = [...limited(notes.errors), ...checked.errors.filter(({ where }) => !where || !blamed.has(where))];
    const reading = { ...format, columns: notes.columns, skipped: limited(notes.skipped) };
    const warnings = limited(notes.warnings);
    return errors.length > 0
      ? { errors, warnings, reading }
      : { ...checked, warnings: [...warnings, ...checked.warnings], reading };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { errors: limited([...error.messages, ...notes.errors]), warnings: limited(notes.warnings) };
  }
}

function parse(bytes: Uint8Array, options: ReadOptions, notes: Notes): Parsed {
  const tooLarge = sizeError(bytes.length);
  if (tooLarge) throw new Refusal(tooLarge);
  if (options.decimal !== undefined) {
    notes.mark = parseMark(options.decimal);
    if (!notes.mark)
      throw new Refusal({
        message: `${quote(options.decimal)} is no decimal mark. Write point or comma.`,
        where: "--decimal",
      });
  }
  if (containerOf(bytes) === "zip")
    return {
      format: "xlsx",
      ...assemble(chooseSheets(openWorkbook(openZip(bytes)), options.sheet, notes), options, notes),
    };

  const { text: decoded, encoding, warning } = decodeText(bytes, options.encoding);
  const text = unfenced(decoded);
  if (warning) notes.warnings.push(warning);
  if (formatOfText(text) === "table") {
    const { sheet, delimiter } = readCsv(text);
    if (delimiter === ",") Object.assign(notes, { likelyMark: ".", isMarkAssumed: true });
    return { format: "csv", encoding, delimiter, ...assemble({ Projects: sheet }, options, notes) };
  }
  if (columnFlagsIn(options).length > 0)
    throw new Refusal({
      message: `This file is JSON, which has no columns. Leave out ${listOf(columnFlagsIn(options))}.`,
    });
  const { data, locate } = readJson(text);
  notes.errors.push(...locateAll(unquoteNumbers(data, notes.mark), locate));
  notes.warnings.push(...locateAll(unifySpelling(data), locate));
  return { format: "json", encoding, data, locate };
}
