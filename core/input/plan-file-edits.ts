import { formatPath, listOf, type Locate, quote, suggest } from "../instance/message.ts";
import type { ReadOptions } from "../setup/options.ts";
import { projectsDecided } from "./decisions.ts";
import type { Notes } from "./notes.ts";
import { inSetup } from "./setup-file.ts";

export type Edit = NonNullable<ReadOptions["edits"]>[number];

/** What a reader gave. It has not been validated, so any key may hold anything. */
type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields => value instanceof Object && !Array.isArray(value);
const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** The keys of a project that an edit adds to, entry by entry. It replaces any other. */
const MERGED = ["costs", "values", "groups"];

/**
 * Makes the setup's edits to the projects that a file gave, in place. `overlayParts` adds the rest of the setup, which may name
 * an added project, and may not be left naming a removed one. Returns a way to each path's place, in the setup or the file.
 */
export function editProjects(data: unknown, options: ReadOptions, notes: Notes, overlayParts: () => Locate): Locate {
  const { edits = [], title } = options;
  const overlay = (): Locate => {
    const locate = overlayParts();
    beginWith(data, options, notes);
    return locate;
  };
  if (isFields(data) && title !== undefined) data.name = title;
  if (!isFields(data) || !Array.isArray(data.projects) || edits.length === 0) return overlay();
  const projects: unknown[] = data.projects;
  const ids = new Set(projects.map((project) => (project as Fields | null)?.id));
  for (const { id, add } of edits) {
    // Once an export has the project too, the two are one.
    if (!add || ids.has(id)) continue;
    ids.add(id);
    projects.push({ id });
    for (const { cells } of notes.columns) cells?.push(null);
  }
  const places = projectsDecided(projects, edits, "edits", notes);
  const editAt = new Map(places.map((place, from) => [place, from]));
  const edited = edits.flatMap((edit, from) => {
    const project = projects[places[from]];
    return isFields(project) ? { project, edit } : [];
  });
  // What else the setup says of a project goes by the name that the file gives it.
  const locate = overlay();
  for (const { project, edit } of edited) change(project, edit);
  const locateEdited: Locate = (path) => {
    const [list, place, ...rest] = path;
    const from = list === "projects" ? editAt.get(Number(place)) : undefined;
    const isEdits = from !== undefined && (edits[from].add || String(rest[0]) in (edits[from].set ?? {}));
    return isEdits ? inSetup(formatPath(["edits", from, "set", ...rest])) : locate(path);
  };
  const gone = edited.flatMap(({ project, edit }) => (edit.remove ? [project] : []));
  if (gone.length === 0) return locateEdited;
  const formerPlaces = removeProjects(data, gone, notes);
  return ([list, place, ...rest]) =>
    locateEdited([list, formerPlaces.get(list)?.[Number(place)] ?? place, ...rest].filter((key) => key !== undefined));
}

/**
 * Begins the plan with a later period, in place. A table with a column for each year must be read over all of them: a project
 * that has not begun still costs what stands under a year that has passed.
 */
function beginWith(data: unknown, { firstPeriod }: ReadOptions, notes: Notes): void {
  if (firstPeriod === undefined || !isFields(data)) return;
  const periods = listIn(data.periods);
  const passed = periods.indexOf(firstPeriod);
  if (passed < 0) {
    const message = `There is no period ${quote(firstPeriod)}. ${suggest(firstPeriod, periods.map(String))}`;
    notes.errors.push({ message, where: inSetup("firstPeriod") });
    return;
  }
  const limits = listIn(data.scenarios).map((scenario) => (scenario as Fields | null)?.limits);
  for (const holder of [...listIn(data.resources), ...listIn(data.shares), ...limits].filter(isFields))
    for (const [key, value] of Object.entries(holder))
      if (Array.isArray(value) && value.length === periods.length) holder[key] = value.slice(passed);
  data.periods = periods.slice(passed);
}

function change(project: Fields, { set = {} }: Edit): void {
  for (const [key, value] of Object.entries(structuredClone(set))) {
    const before = project[key];
    if (value === null) delete project[key];
    else if (key !== "id" && key !== "__proto__")
      project[key] = MERGED.includes(key) && isFields(before) && isFields(value) ? { ...before, ...value } : value;
  }
}

/**
 * Takes projects out, with all that names them. A prerequisite that is removed counts as met, as a filtered one does. Returns
 * for each list the places that its remaining entries had.
 */
export function removeProjects(data: Fields, gone: Fields[], notes: Notes): Map<unknown, number[]> {
  const projects = listIn(data.projects).filter(isFields);
  const labels = new Map(projects.map(({ id, name }) => [id, quote(typeof name === "string" ? name : String(id))]));
  const ids = new Set(gone.map(({ id }) => id));
  const stays = (id: unknown): boolean => !ids.has(id);
  const isStillOverridden = (override: unknown): boolean => !isFields(override) || stays(override.project);
  const survives: Record<string, (entry: Fields) => boolean> = {
    projects: ({ id }) => stays(id),
    overrides: isStillOverridden,
    scenarios(scenario) {
      for (const key of ["fund", "exclude", "overrides"].filter((each) => Array.isArray(scenario[each])))
        scenario[key] = listIn(scenario[key]).filter(key === "overrides" ? isStillOverridden : stays);
      return true;
    },
    interactions(interaction) {
      const members = listIn(interaction.projects);
      const left = members.filter(stays);
      if (left.length === members.length) return true;
      const least = Number(interaction.min ?? interaction.max ?? members.length);
      Object.assign(interaction, { projects: left, min: least });
      return left.length >= Math.max(1, least);
    },
    rules(rule) {
      const members = listIn(rule.projects);
      const left = members.filter(stays);
      if (!stays(rule.project) || left.length === members.length) return stays(rule.project);
      rule.projects = left;
      // Without its projects such a rule cannot be met, which the validator says.
      if (rule.type === "atLeast" || rule.type === "exactly") return true;
      if (rule.project === undefined) return left.length > Number(rule.count ?? 1);
      if (typeof rule.count === "number" && rule.count <= left.length) return true;
      delete rule.count;
      const lost = listOf(members.flatMap((id) => (stays(id) ? [] : (labels.get(id) ?? []))));
      const message = `${labels.get(rule.project)} needs ${lost}, which is no longer in the list, so that counts as met.`;
      notes.warnings.push({ message });
      return left.length > 0;
    },
  };
  const formerPlaces = new Map<unknown, number[]>();
  for (const [list, isKept] of Object.entries(survives)) {
    const entries = data[list];
    if (!Array.isArray(entries)) continue;
    const places = [...entries.keys()].filter((at) => !isFields(entries[at]) || isKept(entries[at]));
    formerPlaces.set(list, places);
    data[list] = places.map((at): unknown => entries[at]);
  }
  for (const column of notes.columns) {
    const { cells } = column;
    if (cells) column.cells = formerPlaces.get("projects")?.map((at) => cells[at]);
  }
  return formerPlaces;
}
