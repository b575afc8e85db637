import { own } from "./instance.ts";
import { type Finding, type Path, quote, suggest } from "./message.ts";
import type { Draft } from "./shape.ts";

/** Names that JavaScript objects cannot safely hold as keys; valibot drops them without a word. */
const RESERVED = new Set(["__proto__", "constructor", "prototype"]);
const MOST_SUGGESTIONS = 100;

/** Checks that ids are unique and that everything named exists. */
export function checkReferences(draft: Draft): Finding[] {
  const findings: Finding[] = [];

  function declared(section: "objectives" | "resources" | "projects" | "interactions"): Set<string> | undefined {
    const ids = new Set<string>();
    draft[section]?.forEach((item, i) => {
      if (item?.id === undefined) return;
      const path = [section, i, "id"];
      if (ids.has(item.id)) {
        findings.push({ path, message: `Two ${section} have the id ${quote(item.id)}. Give each its own id.` });
      }
      if (section === "objectives" || section === "resources") refuseReserved(item.id, path);
      ids.add(item.id);
    });
    return draft[section] && ids;
  }

  function refuseReserved(name: string, path: Path): boolean {
    if (RESERVED.has(name)) findings.push({ path, message: `${quote(name)} is a reserved word. Use another name.` });
    return RESERVED.has(name);
  }

  function refer(noun: string, id: string | undefined, known: Set<string> | undefined, path: Path): void {
    if (id === undefined || !known || known.has(id)) return;
    const advice = findings.length < MOST_SUGGESTIONS ? suggest(id, known) : "";
    findings.push({ path, message: `There is no ${noun} ${quote(id)}. ${advice}` });
  }

  function referToProjects(ids: (string | undefined)[] | undefined, path: Path): void {
    const seen = new Set<string | undefined>();
    ids?.forEach((id, i) => {
      refer("project", id, projects, [...path, i]);
      if (id !== undefined && seen.has(id)) {
        findings.push({ path: [...path, i], message: `Project ${quote(id)} is listed twice. Remove one.` });
      }
      seen.add(id);
    });
  }

  const objectives = declared("objectives");
  const resources = declared("resources");
  const projects = declared("projects");
  declared("interactions");

  for (const section of ["projects", "interactions"] as const) {
    draft[section]?.forEach((item, i) => {
      for (const id in item?.values) refer("objective", id, objectives, [section, i, "values", id]);
      for (const id in item?.costs) refer("resource", id, resources, [section, i, "costs", id]);
    });
  }
  draft.interactions?.forEach((item, i) => referToProjects(item?.projects, ["interactions", i, "projects"]));
  draft.rules?.forEach((rule, i) => {
    referToProjects(rule?.projects, ["rules", i, "projects"]);
    if (rule?.type === "requires") refer("project", rule.project, projects, ["rules", i, "project"]);
  });

  const groupings = draft.projects && new Set(draft.projects.flatMap((item) => Object.keys(item?.groups ?? {})));
  draft.shares?.forEach((share, i) => {
    refer("resource", share?.resource, resources, ["shares", i, "resource"]);
    const by = share?.by;
    if (by === undefined || refuseReserved(by, ["shares", i, "by"])) return;
    refer("grouping of projects called", by, groupings, ["shares", i, "by"]);
    if (!groupings?.has(by) || share?.group === undefined) return;
    const groups = new Set(draft.projects?.map((item) => own(item?.groups, by) ?? "").filter(Boolean));
    refer(`project whose ${by} is`, share.group, groups, ["shares", i, "group"]);
  });
  return findings;
}
