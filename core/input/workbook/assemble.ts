import { formatPath, type Locate, type NamedPlace, type Path, quote, type Where } from "../../instance/message.ts";
import { parseMark } from "../../setup/numbers.ts";
import { NO_OWN_SETUP } from "../../setup/own.ts";
import { placeOfSetting } from "../../setup/places.ts";
import { inForce, type Setup, type Statement } from "../../setup/setup.ts";
import { keyword, matcher } from "../../setup/text.ts";
import { NO_TABLE } from "../../setup/vocabulary.ts";
import { periodsOfSetup, periodsStated, type StatedPeriods } from "../layout/calendar.ts";
import { Corrections } from "../layout/corrections.ts";
import { periodsInRows, type Survey, type SurveyNotes, surveyTable } from "../layout/survey.ts";
import { refuseMisspelt } from "../misspelt.ts";
import { emptyNotes, type Notes } from "../notes.ts";
import { definedIn, type Entry, type Measures, setField } from "../projects/measures.ts";
import { type Projects, readProjects } from "../projects/projects.ts";
import { Refusal } from "../refusal.ts";
import { filledCells, placeOf, type Sheet } from "../sheet.ts";
import { suggestMark } from "../table/marks.ts";
import type { Sheets } from "./choose.ts";
import { readObjectives, readReferring, readResources, readShares } from "./list-sheets.ts";
import { addPast } from "./past-sheet.ts";
import { addWholeTableRows, readSettings } from "./settings.ts";

const idsOf = (entries: Entry[]): string[] => entries.map(({ fields }) => String(fields.id));

/** Notes that keep the objectives and resources as they are declared, so that they can be shown even after a refusal. */
export interface MeasureNotes extends SurveyNotes {
  measures?: Measures;
}

export interface Assembled {
  survey: Survey;
  measures: Measures;
  /** Absent where the table lacks a budget or an objective. */
  plan?: { data: Record<string, unknown>; locate: Locate; projects: Projects };
}

/** Builds from sheets the same data that JSON would give, with a way back from each path to its cell. */
export function assemble(given: Sheets, statement: Statement, notes: MeasureNotes): Assembled {
  // These few settings say how to find the table, so they cannot depend on it.
  const early = inForce(statement(NO_TABLE));
  const { joined = [], unread: _unread, ...own } = given;
  if (early.join?.length && joined.length === 0)
    throw new Refusal({
      message: "This file has only one table. Put both sheets in a workbook.",
      code: "unjoinable",
      where: placeOfSetting("join"),
    });
  // Reading changes the projects' sheet, and a proposal is tried by reading it again.
  const sheets = {
    ...own,
    Projects: copyOf(own.Projects),
  };
  const corrections = new Corrections(early, notes);
  corrections.applyToCells(sheets.Projects);
  settleMark(sheets, joined, notes);
  const settings = readSettings(sheets.Settings, notes);
  const ownPeriods = periodsOfSettings(settings);
  const objectives = readObjectives(sheets.Objectives, notes);
  // The resources cannot be read before the periods are known, but their likely ids help to find the projects' header.
  const likelyIds = sheets.Resources?.rows.slice(1, 200).map((row) => filledCells(row)[0].text) ?? [];
  const survey = surveyTable(
    sheets.Projects,
    { objectives: idsOf(objectives), resources: likelyIds, periods: periodsOfSetup(early) ?? ownPeriods, joined },
    corrections,
    statement,
    notes,
  );
  const { calendar, described, setup } = survey;
  if (!{ ...(settings.fields.search as Setup["search"]), ...setup.search }.roll) notes.toRoll = undefined;
  const measures = {
    objectives,
    resources: readResources(sheets.Resources, periodsOfLimits(sheets.Resources, survey, ownPeriods, notes), notes),
  };
  notes.measures = measures;
  // Where the setup names no periods, any that there are come from the file.
  const hasFixedPeriods = described.has("period");
  const periods = hasFixedPeriods || !setup.periods ? calendar?.periods : (ownPeriods ?? periodsInRows(survey))?.names;
  notes.own = { ...NO_OWN_SETUP, periods, hasFixedPeriods };
  refuseMisspelt(setup);
  const shares = readShares(sheets.Shares, notes);
  const sharedBy = [...shares.map(({ fields }) => fields), ...(setup.shares ?? [])].flatMap(({ by }) =>
    typeof by === "string" ? by : [],
  );
  const found = readProjects(survey, measures, sharedBy);
  if (!found) return { survey, measures };
  const { listed, spellings } = found;
  const projects = listed.map(({ entry }) => entry);
  shares.push(...found.shares);

  const [resourceId, grouping] = [idsOf(measures.resources), spellings.keys()].map(matcher);
  for (const { fields } of shares) {
    if (typeof fields.resource === "string") fields.resource = resourceId(fields.resource);
    if (typeof fields.by === "string") fields.by = grouping(fields.by);
    if (typeof fields.group === "string")
      fields.group = spellings.get(String(fields.by))?.(fields.group) ?? fields.group;
  }
  const referring = readReferring(
    sheets,
    measures,
    [...idsOf(projects), ...found.leftOut.map(({ id }) => String(id))],
    notes,
  );
  const lists: Record<string, Entry[]> = {
    ...measures,
    projects,
    shares,
    ...referring,
    rules: [...referring.rules, ...found.rules],
  };
  addPast(sheets["Record of the past"], lists, notes);
  addWholeTableRows(survey, settings);
  if (calendar) setField(settings, "periods", calendar.periods, calendar.where);
  if (found.rowIds) settings.fields.rowIds = found.rowIds;

  const entries = Object.entries(lists).map(
    ([key, list]) => [key, list.map(({ fields }) => definedIn(fields))] as const,
  );
  const data: Record<string, unknown> = { version: 1, ...settings.fields, ...Object.fromEntries(entries) };
  const locate: Locate = (path) => {
    const [section, index, ...rest] = path;
    if (!Object.hasOwn(lists, section)) return orPath(settings.place(path), path);
    return lists[section][Number(index)]?.place(rest) ?? orPath(placeOf(sheets.Projects), path);
  };
  return { survey, measures, plan: { data, locate, projects: found } };
}

function copyOf(sheet: Sheet): Sheet {
  return { ...sheet, rows: sheet.rows.map((row) => ({ ...row, cells: row.cells.slice() })) };
}

/**
 * The periods that head the limits of a Resources sheet. They are the plan's, unless the setup has named others than the
 * workbook's own, and has itself given every limit for those.
 */
function periodsOfLimits(
  sheet: Sheet | undefined,
  survey: Survey,
  own: StatedPeriods | undefined,
  notes: Notes,
): string[] {
  const { table, setup, calendar } = survey;
  const periods = calendar?.periods ?? [];
  if (!own || !setup.periods) return periods;
  const former = periodsStated(table.titles, own);
  const trial: Notes = { ...notes, ...emptyNotes() };
  const isReplaced = ({ fields }: Entry): boolean =>
    !Array.isArray(fields.min) &&
    (!Array.isArray(fields.max) ||
      (setup.resources ?? []).some(({ id, max }) => id === fields.id && max !== undefined));
  return readResources(sheet, former, trial).every(isReplaced) && trial.errors.length === 0 ? former : periods;
}

/** A CSV file as a whole has no words for its place. */
function orPath(place: NamedPlace, path: Path): Where | undefined {
  return place.words ? place : formatPath(path);
}

function periodsOfSettings({ fields, place }: Entry): StatedPeriods | undefined {
  return Array.isArray(fields.periods) ? { names: fields.periods, where: place(["periods"]) } : undefined;
}

/** A "decimal" row says what the mark is, unless a flag has. Failing both, the file's own numbers may suggest it. */
function settleMark(sheets: Omit<Sheets, "joined" | "unread">, joined: Sheet[], notes: Notes): void {
  for (const sheet of [sheets.Settings, sheets.Projects]) {
    const row = sheet?.rows.find(({ cells }) => keyword(cells.find(Boolean)?.text) === "decimal");
    const [, given] = row ? filledCells(row) : [];
    // In Settings the cell after a blank value is the note that explains it.
    const isBlank =
      !row || !given || (sheet === sheets.Settings && row.cells.indexOf(given) > row.cells.findIndex(Boolean) + 1);
    if (!sheet || isBlank) continue;
    const mark = parseMark(given.text);
    if (!mark)
      notes.errors.push({
        message: `${quote(given.text)} is no decimal mark. Write point or comma.`,
        where: placeOf(sheet, row.number, row.cells.indexOf(given)),
      });
    notes.mark ??= mark;
  }
  if (!notes.mark) suggestMark([...Object.values<Sheet>(sheets), ...joined], notes);
}
