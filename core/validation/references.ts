import { own } from "../instance/instance.ts";
import { type Finding, type Path, quote, suggest } from "../instance/message.ts";
import { everyOverride } from "../instance/overrides.ts";
import type { Draft } from "../instance/shape.ts";

/** Names that JavaScript objects cannot safely hold as keys; valibot drops them without a word. */
const RESERVED = new Set(["__proto__", "constructor", "prototype"]);
const MOST_SUGGESTIONS = 100;

/** Checks that ids are unique and that everything named exists. */
export function checkReferences(draft: Draft): Finding[] {
  const findings: Finding[] = [];

  function declared(items: ({ id?: string } | undefined)[] | undefined, ...place: Path): Set<string> | undefined {
    const section = place.at(-1);
    const ids = new Set<string>();
    items?.forEach((item, i) => {
      if (item?.id === undefined) return;
      const path = [...place, i, "id"];
      if (ids.has(item.id)) {
        findings.push({ path, message: `Two ${section} have the id ${quote(item.id)}. Give each its own id.` });
      }
      if (section === "objectives" || section === "resources") refuseReserved(item.id, path);
      ids.add(item.id);
    });
    return items && ids;
  }

  function refuseReserved(name: string, path: Path): boolean {
    if (RESERVED.has(name)) findings.push({ path, message: `${quote(name)} is a reserved word. Use another name.` });
    return RESERVED.has(name);
  }

  function refer(noun: string, id: string | undefined, known: Set<string> | undefined, path: Path): void {
    if (id === undefined || !known || known.has(id)) return;
    const advice = findings.length < MOST_SUGGESTIONS ? suggest(id, known) : "";
    const code = noun === "period" ? "unknownPeriod" : "unknownName";
    findings.push({ path, code, message: `There is no ${noun} ${quote(id)}. ${advice}` });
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

  function referToAmounts(
    item: Partial<Record<"values" | "costs" | "recurring" | "valueRanges" | "costRanges", object>> | undefined,
    ...path: Path
  ): void {
    for (const key of ["values", "valueRanges"] as const)
      for (const id in item?.[key]) refer("objective", id, objectives, [...path, key, id]);
    for (const key of ["costs", "recurring", "costRanges"] as const)
      for (const id in item?.[key]) refer("resource", id, resources, [...path, key, id]);
  }

  const objectives = declared(draft.objectives, "objectives");
  const resources = declared(draft.resources, "resources");
  const projects = declared(draft.projects, "projects");
  const periods = draft.periods && new Set(draft.periods.filter((period) => period !== undefined));
  for (const section of ["interactions", "scenarios", "stakeholders"] as const) declared(draft[section], section);

  const calendar = periods && new Set([...(draft.pastPeriods ?? []).filter((each) => each !== undefined), ...periods]);
  draft.resources?.forEach((resource, r) => {
    refer("period", resource?.pricesOf, calendar, ["resources", r, "pricesOf"]);
    refer("resource", resource?.totalOf, resources, ["resources", r, "totalOf"]);
  });
  draft.projects?.forEach((project, j) => {
    referToAmounts(project, "projects", j);
    const options = declared(project?.options, "projects", j, "options");
    project?.options?.forEach((option, at) => referToAmounts(option, "projects", j, "options", at));
    for (const key of ["earliest", "latest"] as const) refer("period", project?.[key], periods, ["projects", j, key]);
    refer("period", project?.actual?.asOf, calendar, ["projects", j, "actual", "asOf"]);
    const { option: begunWith, asOf } = typeof project?.underway === "object" ? project.underway : {};
    refer("period", asOf, calendar, ["projects", j, "underway", "asOf"]);
    refer("option of this project called", begunWith, options ?? new Set(), ["projects", j, "underway", "option"]);
    if (typeof project?.baseline !== "object") return;
    const { option, start } = project.baseline;
    refer("period", start, periods, ["projects", j, "baseline", "start"]);
    refer("option of this project called", option, options ?? new Set(), ["projects", j, "baseline", "option"]);
  });
  draft.interactions?.forEach((item, i) => referToAmounts(item, "interactions", i));
  for (const section of ["scenarios", "stakeholders"] as const) {
    draft[section]?.forEach((item, i) => {
      for (const id in item?.weights) refer("objective", id, objectives, [section, i, "weights", id]);
    });
  }
  draft.scenarios?.forEach((scenario, i) => {
    for (const id in scenario?.limits) refer("resource", id, resources, ["scenarios", i, "limits", id]);
    for (const key of ["fund", "exclude"] as const) referToProjects(scenario?.[key], ["scenarios", i, key]);
    const funded = new Set(scenario?.fund);
    scenario?.exclude?.forEach((id, at) => {
      if (id === undefined || !funded.has(id)) return;
      const message = `This scenario both funds and excludes ${quote(id)}. Remove it from one of the lists.`;
      findings.push({ path: ["scenarios", i, "exclude", at], message });
    });
  });
  const optionsOf = new Map(draft.projects?.map((project) => [project?.id, project?.options ?? []]));
  for (const [{ project, start, option } = {}, path] of everyOverride(draft)) {
    const options = optionsOf.get(project)?.flatMap((each) => each?.id ?? []);
    refer("project", project, projects, [...path, "project"]);
    refer("period", start, periods, [...path, "start"]);
    refer("option of this project called", option, options && new Set(options), [...path, "option"]);
  }
  draft.interactions?.forEach((item, i) => referToProjects(item?.projects, ["interactions", i, "projects"]));
  draft.rules?.forEach((rule, i) => {
    referToProjects(rule?.projects, ["rules", i, "projects"]);
    if (rule?.type === "requires" || rule?.type === "after")
      refer("project", rule.project, projects, ["rules", i, "project"]);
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
