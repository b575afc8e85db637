import { matchProjects } from "../instance/matching.ts";
import { type Finding, listOf } from "../instance/message.ts";
import type { Previous } from "../instance/previous.ts";
import type { InstanceInput } from "../instance/schema.ts";
import { fillProjects } from "../model/defaults.ts";
import { cautionsOf, unrolled } from "./cautions.ts";
import { rolledObjective, rolledResource, rolledScenario, rolledShare, withPrices } from "./figures.ts";
import { withTimetables } from "./interactions.ts";
import { passageOf } from "./passage.ts";
import { PlannedPast } from "./planned.ts";
import { isPostponed, type Marked, marked, reviverOf, unlisted } from "./projects.ts";
import { bothReadings } from "./readings.ts";
import { checkReports } from "./reports.ts";
import { withLastingRules } from "./rules.ts";
import { unspent, withWindows } from "./windows.ts";
import { cautionsOfWork, lostOptions } from "./work-cautions.ts";

export interface Rolled {
  input: InstanceInput;
  errors: Finding[];
  warnings: Finding[];
}

/**
 * With `search.roll`, takes the previous recommendation as carried out up to today's first period. It marks the work that has
 * begun and records what that spent, and the model then holds every limit and rule against that past. The file may still speak
 * of the periods that have passed. Without `search.roll` nothing changes, but work that has begun unmarked gets a warning.
 */
export function rollForward(given: InstanceInput, previous: Previous): Rolled {
  const passage = passageOf(previous, given);
  if (!passage) return { input: given, errors: given.search?.roll ? [untold(given, previous)] : [], warnings: [] };
  const plan = new PlannedPast(passage);
  const listed = fillProjects(given);
  const matches = matchProjects(previous.instance, { ...given, projects: listed });
  const formerOf = new Map([...matches].map(([was, is]) => [is, was]));
  const were = listed.map((project) => formerOf.get(project));
  const planned = were.map((was) => was && plan.ofProject(was));
  if (!given.search?.roll) return { input: given, errors: [], warnings: unrolled(passage, given, planned) };

  const { pastPeriods } = passage;
  const reports = checkReports(passage, given, were);
  const input = {
    ...given,
    projects: reports.projects,
    resources: given.resources.map((resource) => withPrices(passage, resource)),
  };
  const revived = reviverOf(input);
  const readings = input.projects.map((project, j): Marked => ({
    ...marked(passage, input.resources, revived(project, planned[j]), planned[j]),
    isPostponed: planned[j]?.start !== undefined && isPostponed(passage, were[j], project),
  }));
  const gone = previous.instance.projects.filter((was) => !matches.has(was));
  const { kept, ...ids } = unlisted(passage, input, gone, plan);
  const { projects, lapsed, errors } = withWindows(
    passage,
    [...readings.map(({ project }) => project), ...kept.values()],
    input,
  );

  const idsToday = new Map([...matches, ...kept].map(([was, is]) => [was.id, is.id]));
  const interactions = withTimetables(passage, { ...input, projects }, plan, idsToday);
  const { rules, warnings: lasting } = withLastingRules(passage, { ...input, projects }, idsToday);
  const resources = input.resources.map((each) =>
    rolledResource(passage, { pastPeriods, projects, interactions }, each),
  );
  const byId = new Map(projects.map((project) => [project.id, project]));
  const rolled: InstanceInput = {
    ...input,
    ...ids,
    ...(pastPeriods.length > 0 && { pastPeriods }),
    objectives: input.objectives.map((objective) => rolledObjective(passage, objective, matches)),
    resources,
    projects,
    interactions,
    rules,
    shares: input.shares?.map((share) => rolledShare(passage, share)),
    overrides: input.overrides && unspent(passage, input.overrides, byId),
    scenarios: input.scenarios?.map((scenario) => ({
      ...rolledScenario(passage, scenario, resources),
      ...(scenario.overrides && { overrides: unspent(passage, scenario.overrides, byId) }),
    })),
  };
  return {
    input: rolled,
    errors: [...reports.errors, ...lostOptions(rolled, readings), ...errors],
    warnings: [
      ...cautionsOfWork(passage, rolled, readings, lapsed),
      ...cautionsOf(passage, rolled),
      ...lasting,
      ...reports.warnings,
      ...bothReadings(passage, given, rolled),
    ],
  };
}

function untold({ periods }: InstanceInput, { instance: { periods: former } }: Previous): Finding {
  const message =
    periods && former
      ? `The previous plan has the periods ${listOf(former, 6)}, so there is no telling how many have passed before ${periods[0]}. Begin this plan with one of them, or mark the work that is done or under way yourself.`
      : "Rolling forward needs periods, in this plan and in the previous one. Without them, mark the work that is done or under way yourself.";
  return { path: periods ? ["periods"] : ["search", "roll"], message };
}
