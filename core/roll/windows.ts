// What the passing of time does to starts: those that projects may have, and those that overrides ask for.
import { labelOf, type Override, progressOf } from "../instance/instance.ts";
import { type Finding, quote } from "../instance/message.ts";
import type { InstanceInput } from "../instance/schema.ts";
import { startsOf } from "../instance/timing.ts";
import { hasPassed, type Passage } from "./passage.ts";
import type { ProjectInput } from "./projects.ts";

export interface Windows {
  projects: ProjectInput[];
  /** The places of those that it is too late to start, and that are now excluded. */
  lapsed: number[];
  /** The plan or a scenario asks for one of those. */
  errors: Finding[];
}

/** Takes the periods that have passed out of each project's window. One that is reported to have slipped may start late. */
export function withWindows(passage: Passage, marked: ProjectInput[], input: InstanceInput): Windows {
  const { periods } = passage;
  const inForce = new Map(input.overrides?.map(({ project, fund }) => [project, fund]));
  const [lapsed, errors]: [number[], Finding[]] = [[], []];
  const projects = marked.map((given, j): ProjectInput => {
    const project = withoutThePast(passage, given);
    const isLate = hasPassed(passage, given.latest) && given.actual?.state !== "notBegun";
    const canStart = (project.options ?? [undefined]).some((option) => startsOf(periods, project, option).length > 0);
    if (hasBegun(project) || (canStart && !isLate)) return project;
    if (inForce.get(project.id) ?? project.status === "mandatory") {
      const message = `${quote(labelOf(project))} is to be funded, but has not begun, and its latest start, ${given.latest}, has passed. Give it a later one, or mark it as under way.`;
      if (isLate) errors.push({ path: ["projects", j, "latest"], message });
      return project;
    }
    if (project.latest !== undefined) return project;
    if (project.status !== "excluded") lapsed.push(j);
    errors.push(...scenariosFunding(input, project));
    // Every project needs a start, though this one's is never taken.
    return { ...project, status: "excluded", latest: project.earliest ?? periods[0] };
  });
  return { projects, lapsed, errors };
}

function scenariosFunding({ scenarios = [] }: InstanceInput, project: ProjectInput): Finding[] {
  const message = `It is too late to start ${quote(labelOf(project))}. Take it out of this scenario.`;
  return scenarios.flatMap(({ fund = [], overrides = [] }, i) =>
    fund.includes(project.id) || overrides.some((each) => each.project === project.id && each.fund)
      ? { path: ["scenarios", i], message }
      : [],
  );
}

/**
 * An override that has been carried out is now a fact. One that cancels work under way stands, and so does one that asks for
 * another start or option than the work has, so that the conflict is reported. One whose project has slipped loses its start.
 */
export function unspent(passage: Passage, overrides: Override[], projects: Map<string, ProjectInput>): Override[] {
  const inForce = new Map(overrides.map((override) => [override.project, override]));
  return [...inForce.values()].flatMap((override) => {
    const { start, ...rest } = override;
    const [project, isPast] = [projects.get(override.project), hasPassed(passage, start)];
    if (!project || !hasBegun(project)) return isPast && project?.actual?.state === "notBegun" ? rest : override;
    const option = progressOf(project)?.option;
    const isCarriedOut =
      rest.fund &&
      (project.status !== "excluded" || project.past?.isUnlisted) &&
      (start === undefined || isPast) &&
      (rest.option ?? option) === option;
    return project.status === "done" || isCarriedOut ? [] : isPast ? rest : override;
  });
}

function hasBegun({ status, underway }: ProjectInput): boolean {
  return status === "done" || Boolean(underway);
}

function withoutThePast(passage: Passage, project: ProjectInput): ProjectInput {
  const rest = { ...project };
  for (const key of ["earliest", "latest"] as const) if (hasPassed(passage, rest[key])) delete rest[key];
  if (typeof rest.baseline === "object" && hasPassed(passage, rest.baseline.start))
    rest.baseline = rest.baseline.option === undefined || { option: rest.baseline.option };
  if (rest.status === "done") delete rest.underway;
  return rest;
}
