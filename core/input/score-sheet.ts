// Reads a score sheet that a reviewer has filled in, however they have sorted or saved it.
import { type Instance, labelOf, type Project } from "../instance/instance.ts";
import { givenIdsOf } from "../instance/matching.ts";
import { type Message, quote } from "../instance/message.ts";
import { numberIn } from "../setup/numbers.ts";
import { type Criterion, type ScoreRow, SHEET_TITLES } from "../setup/scoring.ts";
import { folded, keyword, tidy } from "../setup/text.ts";
import { readCsv } from "./files/csv.ts";
import { decodeText } from "./files/encoding.ts";
import { workbookIn } from "./files/workbooks.ts";
import { sizeError } from "./limits.ts";
import { Refusal } from "./refusal.ts";
import { type Cell, placeOf, type Row, type Sheet } from "./sheet.ts";
import { isUnscored } from "./table/cells.ts";
import { isYes, isYesOrNo } from "./table/yes-no.ts";

export interface FilledSheet {
  /** The reviewer is "" where the sheet names none. */
  rows: ScoreRow[];
  /** With any of these, the sheet is not to be taken. */
  errors: Message[];
  /** The rows that have scores for a project which is not in the list. */
  strays: string[];
}

type Listed = Pick<Instance, "projects" | "rowIds">;
type Columns = Record<keyof typeof SHEET_TITLES, number> & { criteria: [Criterion, number][] };

/** A reviewer may put a title and a few notes above the header. */
const MOST_ABOVE = 20;
const RECUSAL = /^(recus|conflict|coi$|abstain)/i;

/** Undefined where the file has no column for any of the criteria, and so is no score sheet. */
export async function readScoreSheet(
  bytes: Uint8Array,
  criteria: Criterion[],
  list: Listed,
): Promise<FilledSheet | undefined> {
  try {
    for (const sheet of await sheetsIn(bytes)) {
      const at = sheet.rows.slice(0, MOST_ABOVE).findIndex((row) => columnsIn(row, criteria).criteria.length > 0);
      if (at >= 0) return filled(sheet, at, criteria, list);
    }
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

async function sheetsIn(bytes: Uint8Array): Promise<Sheet[]> {
  if (sizeError(bytes.length, bytes)) return [];
  const tabs = await workbookIn(bytes)?.open();
  return tabs?.map((tab) => tab.read()) ?? [readCsv(decodeText(bytes, undefined).text).sheet];
}

/** A criterion's title ends in its scale, which tells it from a column of a list that has the same name. */
function columnsIn({ cells }: Row, criteria: Criterion[]): Columns {
  const titles = Array.from(cells, (cell) => cell?.text ?? "");
  const scored = titles.map((title) => /^(.*\S)\s*\([^()]*\d to [^()]*\)$/is.exec(tidy(title.normalize("NFKC")))?.[1]);
  const columnOf = (title: string): number => titles.findIndex((each) => keyword(each) === keyword(title));
  return {
    reviewer: columnOf(SHEET_TITLES.reviewer),
    id: columnOf(SHEET_TITLES.id),
    name: columnOf(SHEET_TITLES.name),
    recused: columnOf(SHEET_TITLES.recused),
    criteria: criteria.flatMap((criterion): [Criterion, number][] => {
      const column = scored.findIndex((title) => title !== undefined && folded(title) === folded(criterion.id));
      return column < 0 ? [] : [[criterion, column]];
    }),
  };
}

function filled(sheet: Sheet, headerAt: number, criteria: Criterion[], list: Listed): FilledSheet {
  const header = sheet.rows[headerAt];
  const columns = columnsIn(header, criteria);
  const found: FilledSheet = { rows: [], errors: [], strays: [] };
  const refuse = (row: Row, message: string): void =>
    void found.errors.push({ message, where: placeOf(sheet, row.number).words });
  if (columns.id < 0 && columns.name < 0) {
    refuse(
      header,
      `No column is called ${quote(SHEET_TITLES.id)} or ${quote(SHEET_TITLES.name)}. Put those titles back.`,
    );
    return found;
  }
  const body = sheet.rows.slice(headerAt + 1).filter((row) => columnsIn(row, criteria).criteria.length === 0);
  const [find, isGiven] = [finderIn(list), givenIdsOf(list)];
  const seen = new Map<string, Row>();
  let reviewer = body.map(({ cells }) => cells[columns.reviewer]?.text).find(Boolean) ?? "";
  for (const row of body) {
    const [id, name] = [columns.id, columns.name].map((column) => row.cells[column]?.text);
    reviewer = tidy(row.cells[columns.reviewer]?.text ?? reviewer);
    const said = saidIn(row, columns);
    if (!said.recused && Object.keys(said.scores).length === 0) continue;
    const project = find(id, name);
    if (!project) {
      found.strays.push(name ?? id ?? `row ${row.number}`);
      continue;
    }
    const key = JSON.stringify([folded(reviewer), project.id]);
    const earlier = seen.get(key);
    if (earlier) refuse(row, `Row ${earlier.number} scores ${quote(labelOf(project))} too. Keep one of them.`);
    seen.set(key, row);
    const guard = !isGiven(project.id) && project.name !== undefined && { name: project.name };
    found.rows.push({ reviewer, project: project.id, ...guard, ...said });
  }
  return found;
}

function saidIn({ cells }: Row, columns: Columns): Pick<ScoreRow, "scores" | "recused"> {
  const given = columns.criteria.flatMap(([{ id }, column]): [string, Cell][] => {
    const cell = cells[column];
    return cell && !isUnscored(cell) ? [[id, cell]] : [];
  });
  const interest = cells[columns.recused];
  const hasInterest =
    interest && !/^(n\/?a|none|\p{Pd})$/iu.test(interest.text) && (isYes(interest.text) || !isYesOrNo(interest.text));
  if (hasInterest || columns.criteria.some(([, column]) => RECUSAL.test(cells[column]?.text ?? "")))
    return { scores: {}, recused: true };
  return { scores: Object.fromEntries(given.map(([id, cell]) => [id, scoreOf(cell)])) };
}

/** What is no plain number stays as text, to be shown. */
function scoreOf({ text, number, isPercentage }: Cell): number | string {
  if (isPercentage || text.includes("%")) return text;
  return number ?? numberIn(text, {}) ?? text;
}

/** A row's number may since have passed to another project, and a spreadsheet may have made 7 of "007". So a name is asked too. */
function finderIn(list: Listed): (id: string | undefined, name: string | undefined) => Project | undefined {
  const exact = new Map(list.projects.map((project) => [project.id, project]));
  const byId = new Map(list.projects.map((project) => [folded(project.id), project]));
  const byName = new Map<string, Project | undefined>();
  for (const project of list.projects)
    byName.set(folded(labelOf(project)), byName.has(folded(labelOf(project))) ? undefined : project);
  const isGiven = givenIdsOf(list);
  return (id = "", name) => {
    const numbered = exact.get(id) ?? byId.get(folded(id));
    if (numbered && (name === undefined || isGiven(numbered.id) || folded(labelOf(numbered)) === folded(name)))
      return numbered;
    return byName.get(folded(name ?? ""));
  };
}
