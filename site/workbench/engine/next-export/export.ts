import { emptyNotes } from "../../../../core/input/notes.ts";
import { parse, type Parsed, type ReadNotes } from "../../../../core/input/parse.ts";
import { Refusal } from "../../../../core/input/refusal.ts";
import type { Instance, Project } from "../../../../core/instance/instance.ts";
import type { Identified } from "../../../../core/instance/matching.ts";
import type { Finding, Where } from "../../../../core/instance/message.ts";
import type { Previous } from "../../../../core/instance/previous.ts";
import type { InstanceInput } from "../../../../core/instance/schema.ts";
import { checkShape } from "../../../../core/instance/shape.ts";
import { fillProjects, overlay } from "../../../../core/model/defaults.ts";
import { applySetup } from "../../../../core/setup/apply/apply.ts";
import { type Fields, isFields, listIn, objectsIn } from "../../../../core/setup/apply/draft.ts";
import type { OwnMeasure } from "../../../../core/setup/own.ts";
import type { Setup } from "../../../../core/setup/setup.ts";

/** Why a row's amounts are not known. A faulty one is among the projects, but must be mended before there is a plan. */
export type Lack = "filtered" | "incomplete" | "faulty";

/** What a file itself says, before any edit or rolling, and whether or not a plan can be made of it. */
export interface Export extends Identified {
  /** Each row that is a project, and then each that was left out, of which only the id and the name are known. */
  projects: Project[];
  lacks: Map<Project, Lack>;
  /** The figures are the file's own wherever it has one. */
  stated: InstanceInput;
  /** With the user's figures on top. */
  inForce: InstanceInput;
}

const LISTS = ["resources", "objectives", "shares", "interactions", "rules", "overrides", "scenarios", "stakeholders"];

/** Undefined if the file does not have the columns that the setup names. It need not have those of periods that `previous` is past. */
export async function exportOf(bytes: Uint8Array, setup: Setup, previous?: Previous): Promise<Export | undefined> {
  const notes: ReadNotes = { ...emptyNotes(), toRoll: previous };
  const parsed = await parse(bytes, () => setup, notes).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
  });
  if (!parsed) return undefined;
  if (previous) fillPastLimits(parsed.data, notes.own?.resources ?? [], previous.instance);
  const { draft, findings } = checkShape(parsed.data);
  const input = wellFormed(draft, findings);
  const listed = fillProjects(input);
  if (listed.length === 0) return undefined;

  const isFaulty = faultsIn(parsed, notes, findings);
  const faulty = new Set(draft.projects?.flatMap((project, j) => (isFaulty(j) ? [project?.id] : [])));
  const lacks = new Map(
    listed.flatMap((project): [Project, Lack][] => (faulty.has(project.id) ? [[project, "faulty"]] : [])),
  );
  const byId = new Map(listed.map((project) => [project.id, project]));
  for (const { id, label, isIncomplete } of parsed.leftOut ?? []) {
    const project: Project = { id: String(id), name: label, costs: {}, values: {}, status: "candidate" };
    if (byId.has(project.id)) continue;
    byId.set(project.id, project);
    lacks.set(project, isIncomplete ? "incomplete" : "filtered");
  }
  const { resources = [], objectives = [] } = notes.own ?? {};
  const stated = {
    ...input,
    periods: notes.own?.periods ?? input.periods,
    resources: withOwn(input.resources, resources),
    objectives: withOwn(input.objectives, objectives),
  };
  return { projects: [...byId.values()], rowIds: input.rowIds, lacks, stated, inForce: withParts(input, parsed) };
}

export function isLeftOut({ lacks }: Export, project: Project): boolean {
  return (lacks.get(project) ?? "faulty") !== "faulty";
}

/** A limit that a table has lost with its year is as the standing plan has it on record, and so has not changed. */
function fillPastLimits(data: unknown, own: OwnMeasure[], { resources, pastPeriods = [] }: Instance): void {
  if (!isFields(data)) return;
  const periods = listIn(data.periods);
  for (const resource of [...objectsIn(data.resources), ...own]) {
    const recorded = resources.find(({ id }) => id === resource.id)?.past?.max;
    const recordedIn = (t: number): number =>
      recorded?.at(pastPeriods.indexOf(String(periods[t])) - pastPeriods.length) ?? 0;
    if (Array.isArray(resource.max)) resource.max = Array.from(resource.max, (limit, t) => limit ?? recordedIn(t));
  }
}

/** Without each entry that is malformed. A project only loses the part that is, since it is still in the list. */
function wellFormed(draft: Fields, findings: Finding[]): InstanceInput {
  const malformed = new Set(findings.map(({ path: [list, at] }) => `${list} ${at}`));
  const lists = LISTS.map((list) => [
    list,
    objectsIn(Array.isArray(draft[list]) && draft[list].filter((_, at) => !malformed.has(`${list} ${at}`))),
  ]);
  const projects = objectsIn(draft.projects)
    .filter(({ id }) => id !== undefined)
    .map((project) => (project.options ? { ...project, options: objectsIn(project.options) } : project));
  return { ...draft, ...Object.fromEntries(lists), projects } as InstanceInput;
}

/** Tells by its place in the file's list whether one of a project's amounts was refused. */
function faultsIn({ locate }: Parsed, { errors }: ReadNotes, findings: Finding[]): (j: number) => boolean {
  const rowOf = (where: Where | undefined): string | undefined =>
    typeof where === "object" && where.row !== undefined ? `${where.sheet} ${where.row}` : undefined;
  const rows = new Set(errors.flatMap(({ where }) => rowOf(where) ?? []));
  const places = new Set(findings.flatMap(({ path: [list, j] }) => (list === "projects" ? j : [])));
  return (j) => places.has(j) || (rows.size > 0 && rows.has(rowOf(locate(["projects", j])) ?? ""));
}

function withOwn<Measure extends { id: string }>(measures: Measure[], own: OwnMeasure[]): Measure[] {
  return measures.map((measure) => overlay(measure, own.find(({ id }) => id === measure.id) as object | undefined));
}

function withParts(input: InstanceInput, { locate, setup }: Parsed): InstanceInput {
  const { resources, objectives, interactions, scenarios, stakeholders, preferences, rule, atLine } = setup;
  const data = structuredClone({ ...input, projects: [] });
  applySetup(
    data,
    locate,
    { resources, objectives, interactions, scenarios, stakeholders, preferences, rule, atLine },
    [],
    emptyNotes(),
  );
  return data;
}
