import { listOf, type Locate, locateAll, quote } from "../instance/message.ts";
import { parseMark } from "../setup/numbers.ts";
import { columnFlagsIn, type ReadOptions } from "../setup/options.ts";
import { raiseDoubts } from "./advice/doubts.ts";
import { refusalWith } from "./advice/proposal-wording.ts";
import { propose } from "./advice/proposal.ts";
import { refusalWithSheet } from "./advice/sheet-proposal.ts";
import { readCsv } from "./files/csv.ts";
import { decodeText } from "./files/encoding.ts";
import { containerOf, formatOfText, unfenced } from "./files/format.ts";
import { readJson } from "./files/json.ts";
import { openOds, openXls } from "./files/other-workbooks.ts";
import { isPabulib, readPabulib } from "./files/pabulib.ts";
import { unquoteNumbers } from "./files/quoted-numbers.ts";
import { openWorkbook } from "./files/xlsx/workbook.ts";
import { openZip } from "./files/xlsx/zip.ts";
import { periodsOfFlag, periodsStated } from "./layout/calendar.ts";
import type { SurveyNotes } from "./layout/survey.ts";
import { sizeError } from "./limits.ts";
import type { Notes } from "./notes.ts";
import type { Measures } from "./projects/measures.ts";
import { Refusal } from "./refusal.ts";
import { unifySpelling } from "./spelling.ts";
import { assemble } from "./workbook/assemble.ts";
import { chooseSheets, type Sheets, UnclearSheet } from "./workbook/choose.ts";

/** All that reading a table leaves behind, for its preview. */
export interface ReadNotes extends SurveyNotes {
  measures?: Measures;
  /** The flags that were found for a table without a budget or an objective. */
  proposal?: ReadOptions;
}

/** What a file gave, before the setup is laid over it. */
export interface Parsed {
  data: unknown;
  locate: Locate;
  /** Where the file itself implies some. */
  options?: ReadOptions;
}

/** Tells the format by the content, and gives what the file says in the shape of an instance. */
export async function parse(bytes: Uint8Array, options: ReadOptions, notes: Notes): Promise<Parsed> {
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
  const container = containerOf(bytes);
  if (container !== "text") {
    const zip = container === "zip" ? openZip(bytes) : undefined;
    const isOds = zip?.names.includes("content.xml");
    notes.source = { format: !zip ? "xls" : isOds ? "ods" : "xlsx" };
    const tabs = !zip ? await openXls(bytes, options.encoding) : isOds ? await openOds(bytes, zip) : openWorkbook(zip);
    notes.sheets = tabs.flatMap(({ name }) => name ?? []);
    try {
      return readSheets(chooseSheets(tabs, options, notes), options, notes);
    } catch (error) {
      throw error instanceof UnclearSheet ? refusalWithSheet(error, tabs, options, notes) : error;
    }
  }

  const { text: decoded, encoding, warning } = decodeText(bytes, options.encoding);
  const text = unfenced(decoded);
  if (warning) notes.warnings.push(warning);
  if (isPabulib(text)) {
    Object.assign(notes, { source: { format: "pb", encoding }, likelyMark: ".", isMarkAssumed: true });
    const { sheet, options: implied, about } = readPabulib(text, options, notes);
    const { data, locate } = readSheets({ Projects: sheet }, implied, notes);
    return { data: { ...about, ...(data as object) }, locate, options: implied };
  }
  if (formatOfText(text) === "table") {
    const { sheet, delimiter } = readCsv(text);
    notes.source = { format: "csv", encoding, delimiter };
    if (delimiter === ",") Object.assign(notes, { likelyMark: ".", isMarkAssumed: true });
    return readSheets({ Projects: sheet }, options, notes);
  }
  const { periods, ...others } = options;
  const flags = columnFlagsIn(others);
  if (flags.length > 0)
    throw new Refusal({ message: `This file is JSON, which has no columns. Leave out ${listOf(flags)}.` });
  notes.source = { format: "json", encoding };
  const { data, locate } = readJson(text);
  if (periods?.length && data instanceof Object)
    Object.assign(data, { periods: periodsStated([], periodsOfFlag(periods)) });
  notes.errors.push(...locateAll(unquoteNumbers(data, notes.mark), locate));
  notes.warnings.push(...locateAll(unifySpelling(data), locate));
  return { data, locate };
}

function readSheets(sheets: Sheets, options: ReadOptions, notes: ReadNotes): Parsed {
  const assembled = assemble(sheets, options, notes);
  const { survey, measures, plan } = assembled;
  notes.measures = measures;
  if (!plan) {
    const proposal = propose(sheets, assembled, options);
    notes.proposal = proposal.options;
    throw refusalWith(proposal, assembled, options);
  }
  notes.doubts = raiseDoubts({ survey, measures, projects: plan.projects, options, unread: sheets.unread ?? [] });
  return plan;
}
