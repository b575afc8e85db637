import { formatPath, type Locate, type Path, quote, suggest } from "../instance/message.ts";
import { INSTANCE_PARTS, type ReadOptions } from "../setup/options.ts";
import { matcher } from "../setup/text.ts";
import { projectsDecided, withinThePlan } from "./decisions.ts";
import type { Notes } from "./notes.ts";
import { inSetup } from "./setup-file.ts";

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/**
 * Lays the setup's parts of an instance over what the file gave, in place. An entry whose id the file has adds to that
 * one, and any other joins its list. Returns a way to each path's place, in the setup or in the file.
 */
export function overlayParts(data: unknown, locate: Locate, options: ReadOptions, notes: Notes): Locate {
  if (!isFields(data)) return locate;
  const origins = new Map<string, Path>();
  const overlay = (target: Fields, given: Fields, at: Path, from: Path): void => {
    for (const [key, value] of Object.entries(given)) {
      if (key === "__proto__") continue;
      if (value === undefined) delete target[key];
      else target[key] = structuredClone(value);
      origins.set(JSON.stringify([...at, key]), [...from, key]);
    }
  };
  for (const key of Object.keys(INSTANCE_PARTS) as (keyof typeof INSTANCE_PARTS)[]) {
    const given = options[key];
    if (given === undefined || key === "overrides") continue;
    const part = (data[key] ??= Array.isArray(given) ? [] : {});
    if (isFields(part) && !Array.isArray(given)) overlay(part, given, [key], [key]);
    if (!Array.isArray(part) || !Array.isArray(given)) continue;
    const ids = part.map((entry: unknown) => (isFields(entry) && typeof entry.id === "string" ? entry.id : ""));
    const [idOf, indexOf] = [matcher(ids), new Map(ids.map((id, at) => [id, at]))];
    given.forEach((entry, from) => {
      const { id, ...rest } = entry;
      const at = typeof id === "string" && id !== "" ? indexOf.get(idOf(id)) : undefined;
      if (at !== undefined) overlay(part[at] as Fields, rest, [key, at], [key, from]);
      else if (key === "objectives" || key === "resources") {
        const wanted = typeof id === "string" ? id : "";
        const message = `None of the ${key} has the id ${quote(wanted)}. ${suggest(wanted, ids)}`;
        notes.errors.push({ message, where: inSetup(formatPath([key, from, "id"])) });
      } else origins.set(JSON.stringify([key, part.push(structuredClone(entry)) - 1]), [key, from]);
    });
  }
  const projects: unknown[] = Array.isArray(data.projects) ? data.projects : [];
  const addOverride = (override: Fields, from: Path): void => {
    const list = (data.overrides ??= []);
    if (Array.isArray(list)) origins.set(JSON.stringify(["overrides", list.push(structuredClone(override)) - 1]), from);
  };
  const { decisions = [], overrides = [] } = options;
  projectsDecided(projects, decisions, "decisions", notes).forEach((at, from) => {
    const project = projects[at];
    if (!isFields(project)) return;
    const { fields, start } = withinThePlan(
      project,
      decisions[from],
      data.periods,
      inSetup(`decisions[${from}]`),
      notes,
    );
    overlay(project, fields, ["projects", at], ["decisions", from]);
    if (start !== undefined) addOverride({ project: project.id, fund: true, start }, ["decisions", from]);
  });
  const named = overrides.map(({ project, name }) => ({
    id: String(project),
    name: typeof name === "string" ? name : undefined,
  }));
  projectsDecided(projects, named, "overrides", notes).forEach((at, from) => {
    const { name: _name, ...override } = overrides[from];
    const project = projects[at];
    if (isFields(project)) addOverride({ ...override, project: project.id }, ["overrides", from]);
  });
  return (path) => {
    for (let length = 2; origins.size > 0 && length <= 3; length++) {
      const origin = origins.get(JSON.stringify(path.slice(0, length)));
      if (origin) return inSetup(formatPath([...origin, ...path.slice(length)]));
    }
    return locate(path);
  };
}
