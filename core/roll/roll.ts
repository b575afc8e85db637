import { fillProjects } from "../model/defaults.ts";
import { labelOf, type Override, progressOf, type Project } from "../instance/instance.ts";
import { matchProjects } from "../instance/matching.ts";
import { type Finding, listOf, quote } from "../instance/message.ts";
import { everyOverride } from "../instance/overrides.ts";
import type { Previous } from "../instance/previous.ts";
import type { InstanceInput } from "../instance/schema.ts";
import { startsOf } from "../instance/timing.ts";
import { cautionsOf, unrolled } from "./cautions.ts";
import { historian, periodsPassed, savingsOf } from "./past.ts";
import { inPercentages, marksOf } from "./progress.ts";

type ProjectInput = InstanceInput["projects"][number];

export interface Rolled {
  input: InstanceInput;
  errors: Finding[];
  warnings: Finding[];
}

/**
 * With `search.roll`, takes the previous recommendation as carried out up to today's first period. The file may still speak
 * of the periods that have passed. Without it, nothing changes, but work that has begun unmarked gets a warning.
 */
export function rollForward(input: InstanceInput, previous: Previous): Rolled {
  const { periods, search } = input;
  const passed = periodsPassed(previous.instance.periods, periods);
  if (passed === undefined || !periods)
    return { input, errors: search?.roll ? [untold(input, previous)] : [], warnings: [] };
  const projects = fillProjects(input);
  const historyOf = historian(previous, passed);
  const formerOf = new Map([...matchProjects(previous.instance, { ...input, projects })].map(([was, is]) => [is, was]));
  const histories = projects.map((project) =>
    formerOf.has(project) ? historyOf(formerOf.get(project) as Project) : undefined,
  );
  if (!search?.roll) return { input, errors: [], warnings: unrolled(input, histories) };

  const { pastPeriods = [], periods: former = [] } = previous.instance;
  const past = [...pastPeriods, ...former.slice(0, passed)];
  const hasPassed = (period: string | undefined): boolean =>
    period !== undefined && past.includes(period) && !periods.includes(period);
  // A project that was excluded, and funded all the same by an override, is not cancelled once that override is spent.
  const overrideOf = new Map(input.overrides?.map((override) => [override.project, override]));
  const revived = <Given extends ProjectInput>(project: Given, j: number): Given =>
    histories[j] && project.status === "excluded" && overrideOf.get(project.id)?.fund
      ? { ...project, status: "candidate" }
      : project;
  const readings = projects.map((project, j) => histories[j] && marksOf(revived(project, j), histories[j]));
  const wanted = new Set([
    ...[...everyOverride<Override>(input)].flatMap(([{ project, fund }]) => (fund ? project : [])),
    ...(input.scenarios ?? []).flatMap(({ fund = [] }) => fund),
  ]);
  const [lapsed, errors]: [number[], Finding[]] = [[], []];
  const marked = input.projects.map(revived).map((given, j): ProjectInput => {
    const marks = readings[j]?.marks;
    const project = withoutThePast(
      { ...(marks?.underway ? inPercentages(given, marks.underway) : given), ...marks },
      hasPassed,
    );
    const canStart = (project.options ?? [undefined]).some((option) => startsOf(periods, project, option).length > 0);
    if (hasBegun(project) || (canStart && !hasPassed(given.latest))) return project;
    if (project.status === "mandatory" || wanted.has(project.id)) {
      const message = `${quote(labelOf(project))} is to be funded, but has not begun, and its latest start, ${given.latest}, has passed. Give it a later one, or mark it as under way.`;
      if (hasPassed(given.latest)) errors.push({ path: ["projects", j, "latest"], message });
      return project;
    }
    if (project.latest !== undefined) return project;
    if (project.status !== "excluded") lapsed.push(j);
    // Every project needs a start, though this one's is never taken.
    return { ...project, status: "excluded", latest: project.earliest ?? periods[0] };
  });

  const byId = new Map(marked.map((project) => [project.id, project]));
  const current = <Holder extends object>(holder: Holder): Holder =>
    Object.fromEntries(
      Object.entries(holder).map(([key, value]: [string, unknown]) => {
        const isWhole = Array.isArray(value) && value.length === past.length + periods.length;
        return [key, isWhole ? value.slice(past.length) : value];
      }),
    ) as Holder;
  const rolled: InstanceInput = {
    ...input,
    ...(past.length > 0 && { pastPeriods: past }),
    resources: input.resources.map((resource) => {
      const now = current(resource);
      // A file that still has the limits of the past, and carries over, says that what they left is there.
      const saved = resource.carryOver && now.max !== resource.max ? savingsOf(previous, passed, resource.id) : 0;
      return saved > 0 && Array.isArray(now.max)
        ? { ...now, max: now.max.with(0, Number((now.max[0] + saved).toPrecision(15))), saved }
        : now;
    }),
    projects: marked,
    shares: input.shares?.map(current),
    overrides: input.overrides && unspent(input.overrides, byId, hasPassed),
    scenarios: input.scenarios?.map((scenario) => ({
      ...scenario,
      ...(scenario.limits && { limits: current(scenario.limits) }),
      ...(scenario.overrides && { overrides: unspent(scenario.overrides, byId, hasPassed) }),
    })),
  };
  return {
    input: rolled,
    errors,
    warnings: [...cautionsOf({ given: input, rolled, previous, passed, histories, readings, lapsed })],
  };
}

/**
 * An override that has been carried out is now a fact. One that cancels work under way stands, and so does one that asks for
 * another start or option than the work has, so that the conflict is reported.
 */
function unspent(
  overrides: Override[],
  projects: Map<string, ProjectInput>,
  hasPassed: (period: string | undefined) => boolean,
): Override[] {
  const inForce = new Map(overrides.map((override) => [override.project, override]));
  return [...inForce.values()].flatMap((override) => {
    const { start, ...rest } = override;
    const project = projects.get(override.project);
    if (!project || !hasBegun(project)) return override;
    const option = progressOf(project)?.option;
    const isCarriedOut =
      rest.fund &&
      project.status !== "excluded" &&
      (start === undefined || hasPassed(start)) &&
      (rest.option ?? option) === option;
    return project.status === "done" || isCarriedOut ? [] : hasPassed(start) ? rest : override;
  });
}

function hasBegun({ status, underway }: ProjectInput): boolean {
  return status === "done" || Boolean(underway);
}

function withoutThePast(project: ProjectInput, hasPassed: (period: string | undefined) => boolean): ProjectInput {
  const rest = { ...project };
  for (const key of ["earliest", "latest"] as const) if (hasPassed(rest[key])) delete rest[key];
  if (typeof rest.baseline === "object" && hasPassed(rest.baseline.start))
    rest.baseline = rest.baseline.option === undefined || { option: rest.baseline.option };
  if (rest.status === "done") delete rest.underway;
  return rest;
}

function untold({ periods }: InstanceInput, { instance: { periods: former } }: Previous): Finding {
  const message =
    periods && former
      ? `The previous plan has the periods ${listOf(former, 6)}, so there is no telling how many have passed before ${periods[0]}. Begin this plan with one of them, or mark the work that is done or under way yourself.`
      : "Rolling forward needs periods, in this plan and in the previous one. Without them, mark the work that is done or under way yourself.";
  return { path: periods ? ["periods"] : ["search", "roll"], message };
}
