import { formatPath, type Locate, type Path } from "../instance/message.ts";
import { isFields, type Overruled } from "../setup/apply/draft.ts";
import type { Gone } from "../setup/apply/removal.ts";
import { layered } from "../setup/merging.ts";
import type { Note } from "../setup/note.ts";
import { ownSetupIn } from "../setup/own.ts";
import { placedEntries, placeOfSetting } from "../setup/places.ts";
import { SETTING_KEYS, type SettingKey, settingOf } from "../setup/settings.ts";
import { inForce, type Setup, type Statement } from "../setup/setup.ts";
import { NO_TABLE } from "../setup/vocabulary.ts";
import { type Proposal, refusalWith } from "./advice/proposal-wording.ts";
import { propose } from "./advice/proposal.ts";
import { noteOutcome, openQuestions } from "./advice/questions/doubts.ts";
import { refusalWithSheet } from "./advice/sheet-proposal.ts";
import { readCsv } from "./files/csv.ts";
import { decodeText } from "./files/encoding.ts";
import { formatOfText, unfenced } from "./files/format.ts";
import { readJson } from "./files/json.ts";
import { isPabulib, readPabulib } from "./files/pabulib.ts";
import { unquoteNumbers } from "./files/quoted-numbers.ts";
import { workbookIn } from "./files/workbooks.ts";
import { periodsOfSetup, periodsStated } from "./layout/calendar.ts";
import { sizeError } from "./limits.ts";
import { refuseMisspelt } from "./misspelt.ts";
import { Refusal } from "./refusal.ts";
import { unifySpelling } from "./spelling.ts";
import { questionOf, type StoredResult, storedResultIn } from "./stored-result.ts";
import { assemble, type MeasureNotes } from "./workbook/assemble.ts";
import { chooseSheets, type Sheets, UnclearSheet } from "./workbook/choose.ts";

/** All that reading a file leaves behind, for its preview. */
export interface ReadNotes extends MeasureNotes {
  /** The settings that were found for a table without a budget or an objective. */
  proposal?: Proposal;
  /** The cells whose amounts an edit has replaced. */
  overruled?: Overruled[];
  /** The file is this result, and its instance is what is read. */
  stored?: StoredResult;
}

/** What a file gave, before the setup is laid over it. */
export interface Parsed {
  data: unknown;
  locate: Locate;
  /** What the user said, on top of what the file itself implies. */
  setup: Setup;
  /** The rows of a table that are not among the projects, though rules may name them. */
  leftOut?: Gone[];
}

/** Tells the format by the content, and gives what the file says in the shape of an instance. */
export async function parse(bytes: Uint8Array, statement: Statement, notes: ReadNotes): Promise<Parsed> {
  const tooLarge = sizeError(bytes.length, bytes);
  if (tooLarge) throw new Refusal(tooLarge);
  // These few settings say how to open the file, so they cannot depend on what is in it.
  const early = inForce(statement(NO_TABLE));
  notes.mark = early.decimal;
  const workbook = workbookIn(bytes);
  if (workbook) {
    notes.source = { format: workbook.format };
    const tabs = await workbook.open(early.encoding);
    notes.sheets = tabs.flatMap(({ name }) => name ?? []);
    try {
      return readSheets(chooseSheets(tabs, early, notes), statement, notes);
    } catch (error) {
      throw error instanceof UnclearSheet ? refusalWithSheet(error, tabs, statement, notes) : error;
    }
  }

  const { text: decoded, encoding, warning } = decodeText(bytes, early.encoding);
  const text = unfenced(decoded);
  if (warning) notes.warnings.push(warning);
  if (isPabulib(text)) {
    Object.assign(notes, { source: { format: "pb", encoding }, likelyMark: ".", isMarkAssumed: true });
    const { sheet, implied, about } = readPabulib(text, early, notes);
    const parsed = readSheets(
      { Projects: sheet },
      layered(() => implied, statement),
      notes,
    );
    notes.own = ownSetupIn({
      resources: implied.limit?.map(({ column, amount }) => ({ id: column, max: amount })),
      objectives: implied.maximize?.map(({ column }) => ({ id: column })),
    });
    return { ...parsed, data: { ...about, ...(parsed.data as object) } };
  }
  if (formatOfText(text) === "table") {
    const { sheet, delimiter } = readCsv(text);
    notes.source = { format: "csv", encoding, delimiter };
    if (delimiter === ",") Object.assign(notes, { likelyMark: ".", isMarkAssumed: true });
    return readSheets({ Projects: sheet }, statement, notes);
  }
  refuseColumnSettings(early);
  refuseMisspelt({ misspelt: early.misspelt?.filter(({ setting }) => settingOf(setting).ofAnyFile) });
  notes.source = { format: "json", encoding };
  notes.stored = storedResultIn(text);
  const { data, locate } = notes.stored ? readStored(notes.stored, notes) : readWritten(text, bytes.length, notes);
  notes.own = ownSetupIn(data);
  const periods = periodsOfSetup(early);
  if (periods && isFields(data)) data.periods = periodsStated([], periods);
  return { data, locate, setup: early };
}

/** A result's instance has been through the reader, so nothing in it is mended again. */
function readStored(stored: StoredResult, notes: ReadNotes): Pick<Parsed, "data" | "locate"> {
  notes.columns = structuredClone(stored.reading?.columns ?? []);
  notes.reviews = stored.reading?.reviews;
  return { data: structuredClone(questionOf(stored)), locate: (path) => formatPath(["instance", ...path]) };
}

function readWritten(text: string, size: number, notes: ReadNotes): Pick<Parsed, "data" | "locate"> {
  const tooLarge = sizeError(size);
  if (tooLarge) throw new Refusal(tooLarge);
  const { data, locate } = readJson(text);
  const located = (findings: (Note & { path: Path })[]): Note[] =>
    findings.map(({ path, ...note }) => ({ ...note, where: locate(path) }));
  notes.errors.push(...located(unquoteNumbers(data, notes.mark)));
  notes.warnings.push(...located(unifySpelling(data)));
  return { data, locate };
}

/** A blank says nothing, and is let pass. */
function refuseColumnSettings(setup: Setup): void {
  const isGiven = (key: SettingKey): boolean =>
    placedEntries(setup, key).some(([, { entry }]) => entry !== "") ||
    (setup.misspelt ?? []).some(({ setting, text }) => setting === key && text !== "");
  const keys = SETTING_KEYS.filter((key) => !settingOf(key).ofAnyFile && isGiven(key));
  const message = "This file is JSON, which has no columns. Leave this out.";
  if (keys.length > 0)
    throw new Refusal(...keys.map((key) => ({ message, code: "noColumns", where: placeOfSetting(key) })));
}

function readSheets(sheets: Sheets, statement: Statement, notes: ReadNotes): Parsed {
  const assembled = assemble(sheets, statement, notes);
  const { survey, measures, plan } = assembled;
  if (!plan) {
    const proposal = propose(sheets, assembled, statement);
    notes.proposal = proposal;
    if (proposal.trial) noteOutcome(proposal.trial, proposal.trial.questions, notes);
    throw refusalWith(proposal, assembled);
  }
  const { data, locate, projects } = plan;
  noteOutcome(assembled, openQuestions({ survey, measures, projects, unread: sheets.unread ?? [] }), notes);
  notes.reconciliation = projects.reconciliation;
  return { data, locate, setup: survey.setup, leftOut: projects.leftOut };
}
