import { formatPath, type Locate, quote } from "../../instance/message.ts";
import { correctCells } from "../corrections.ts";
import { parseMark } from "../numbers.ts";
import type { ReadOptions } from "../options.ts";
import { filledCells, keyword, placeOf, type Sheet } from "../sheet.ts";
import { choiceOf, matcher } from "../spelling.ts";
import type { Sheets } from "./choose.ts";
import { readList, splitList } from "./lists.ts";
import { suggestMark } from "./marks.ts";
import { type Entry, goalOf } from "./measures.ts";
import type { Notes } from "./notes.ts";
import { readProjects } from "./projects.ts";
import { readSettings } from "./settings.ts";

const RULE_TYPES = ["atMost", "atLeast", "exactly", "requires", "together"];
const asIs = (text: string): string => text;

/** Builds from sheets the same data that JSON would give, with a way back from each path to its cell. */
export function assemble(sheets: Sheets, options: ReadOptions, notes: Notes): { data: object; locate: Locate } {
  correctCells(sheets.Projects, options, notes);
  settleMark(sheets, notes);
  const labels = { id: asIs, name: asIs, unit: asIs };
  const thresholds = { indifference: "bound", preference: "bound", preVeto: "bound", veto: "bound" } as const;
  const measures = {
    objectives: readList(sheets.Objectives, { ...labels, goal: goalOf, weight: "number", ...thresholds }, notes),
    resources: readList(sheets.Resources, { ...labels, max: "number", min: "bound" }, notes),
  };
  const shares = readList(sheets.Shares, { resource: asIs, by: asIs, group: asIs, min: "bound", max: "bound" }, notes);
  const sharedBy = [...shares.map(({ fields }) => fields), ...(options.shares ?? [])].flatMap(({ by }) =>
    typeof by === "string" ? by : [],
  );
  const {
    entries: projects,
    shares: flagged,
    groupings,
  } = readProjects(sheets.Projects, measures, sharedBy, options, notes);
  shares.push(...flagged);

  const idsOf = (entries: Entry[]): string[] => entries.map(({ fields }) => String(fields.id));
  const [resourceId, grouping, projectId] = [idsOf(measures.resources), groupings.keys(), idsOf(projects)].map(matcher);
  for (const { fields } of shares) {
    if (typeof fields.resource === "string") fields.resource = resourceId(fields.resource);
    if (typeof fields.by === "string") fields.by = grouping(fields.by);
    if (typeof fields.group === "string")
      fields.group = groupings.get(String(fields.by))?.(fields.group) ?? fields.group;
  }
  const known = new Set(idsOf(projects));
  const members = (text: string): string[] => splitList(text, (part) => known.has(part)).map(projectId);
  const type = (text: string): string => choiceOf(text, RULE_TYPES);
  const lists: Record<string, Entry[]> = {
    ...measures,
    projects,
    shares,
    interactions: readList(
      sheets.Interactions,
      { id: asIs, name: asIs, projects: members, min: "number", max: "number" },
      notes,
      measures,
    ),
    rules: readList(sheets.Rules, { type, count: "number", project: projectId, projects: members, name: asIs }, notes),
  };
  const settings = readSettings(sheets.Settings, notes);

  const defined = ({ fields }: Entry): object =>
    Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
  const data = {
    version: 1,
    ...settings.fields,
    ...Object.fromEntries(Object.entries(lists).map(([key, entries]) => [key, entries.map(defined)])),
  };
  const locate: Locate = (path) => {
    const [section, index, ...rest] = path;
    if (!Object.hasOwn(lists, section)) return settings.place(path) || formatPath(path);
    return lists[section][Number(index)]?.place(rest) ?? (placeOf(sheets.Projects) || formatPath(path));
  };
  return { data, locate };
}

/** A "decimal" row says what the mark is, unless a flag has. Failing both, the file's own numbers may suggest it. */
function settleMark(sheets: Sheets, notes: Notes): void {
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
  if (!notes.mark) suggestMark(Object.values<Sheet>(sheets), notes);
}
