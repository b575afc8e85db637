import { labelOf, own, progressOf } from "../instance/instance.ts";
import { type Finding, listOf, type Path, plural, quote } from "../instance/message.ts";
import { everyOverride } from "../instance/overrides.ts";
import type { InstanceInput } from "../instance/schema.ts";
import type { Draft } from "../instance/shape.ts";
import { durationOf, lifeLeftOf, lifeOf, orderWaits, startsOf, type Timed, type Wait } from "../instance/timing.ts";

const ADD_PERIODS = 'Add "periods" to the plan, such as ["2027", "2028", "2029"].';

/** Something that makes sense only in a plan with periods. */
function needingPeriods(path: Path, message: string): Finding {
  return { path, code: "noPeriods", message, advice: ADD_PERIODS };
}

/** Checks what is said about time: lists by period, start windows and `after` rules. */
export function checkPeriods(draft: Draft): Finding[] {
  // Periods that are malformed have been reported, and nothing can be measured against them.
  if ("periods" in draft && !draft.periods) return [];
  return [
    ...(draft.periods ? checkWindows(draft) : checkTimeless(draft)),
    ...checkProgress(draft),
    ...checkLimits(draft),
    ...checkCycles(draft),
  ];
}

function* checkTimeless(draft: Draft): Generator<Finding> {
  const { resources = [], projects = [], interactions = [], rules = [] } = draft;
  function* lists(
    item: (Pick<Timed, "costs"> & { recurring?: object }) | undefined,
    ...path: Path
  ): Generator<Finding> {
    for (const id of Object.keys(item?.recurring ?? {}))
      yield needingPeriods(
        [...path, "recurring", id],
        "A recurring amount is spent period after period, but the plan has no periods.",
      );
    for (const id in item?.costs) {
      if (!Array.isArray(item.costs[id])) continue;
      yield needingPeriods(
        [...path, "costs", id],
        "A list of costs runs by period, but the plan has none. One number would do.",
      );
    }
  }
  const named = (period: string, ...path: Path): Finding =>
    needingPeriods(path, `There is no period ${quote(period)}, as the plan has none.`);
  for (const [r, { escalation, pricesOf } = {}] of resources.entries()) {
    if (escalation !== undefined)
      yield needingPeriods(
        ["resources", r, "escalation"],
        "Escalation raises costs from period to period, but the plan has no periods.",
      );
    if (pricesOf !== undefined) yield named(pricesOf, "resources", r, "pricesOf");
  }
  for (const [j, project] of projects.entries()) {
    yield* lists(project, "projects", j);
    for (const [at, option] of project?.options?.entries() ?? []) yield* lists(option, "projects", j, "options", at);
    const { earliest, latest, baseline } = project ?? {};
    if (earliest !== undefined) yield named(earliest, "projects", j, "earliest");
    if (latest !== undefined) yield named(latest, "projects", j, "latest");
    if (typeof baseline === "object" && baseline.start) yield named(baseline.start, "projects", j, "baseline", "start");
  }
  for (const [{ start } = {}, path] of everyOverride(draft))
    if (start !== undefined) yield named(start, ...path, "start");
  for (const [i, interaction] of interactions.entries()) yield* lists(interaction, "interactions", i);
  for (const [i, rule] of rules.entries()) {
    if (rule?.type !== "after") continue;
    yield needingPeriods(["rules", i, "type"], 'An "after" rule needs periods, and a "requires" rule does not.');
  }
}

function* checkProgress({ projects = [] }: Draft): Generator<Finding> {
  for (const [j, project] of projects.entries()) {
    const progress = project && progressOf(project);
    if (!progress) continue;
    const [name, path] = [quote(labelOf({ id: "", ...project })), ["projects", j, "underway"]];
    const option = project.options?.find((each) => each?.id === progress.option);
    if (project.options && progress.option === undefined) {
      const example = `{ "option": ${quote(project.options[0]?.id ?? "")} }`;
      const advice = `Say which it goes on with, as in ${example}.`;
      yield { path, code: "noOptionUnderway", message: `${name} is under way and has options.`, advice };
    } else if ((option || !project.options) && lifeLeftOf(project, option) <= 0) {
      const fault = `${name} takes ${plural(lifeOf(project, option), "period")}, so after ${progress.elapsed} nothing is left of it.`;
      yield { path, message: `${fault} Give it the status "done", or add what it has still to spend.` };
    }
  }
}

function* checkLimits({ periods, resources = [], shares = [], scenarios = [] }: Draft): Generator<Finding> {
  function* oneEach(list: unknown, ...path: Path): Generator<Finding> {
    if (!Array.isArray(list) || list.length === periods?.length) return;
    if (!periods)
      yield needingPeriods(path, "A list gives an amount for each period, but the plan has none. One number would do.");
    else {
      const message = `This list has ${plural(list.length, "amount")}, but "periods" has ${periods.length}. Give one for each period.`;
      yield { path, code: "periodCount", message };
    }
  }
  for (const [t, period] of periods?.entries() ?? []) {
    if (period === undefined || periods?.indexOf(period) === t) continue;
    yield { path: ["periods", t], message: `Two periods are called ${quote(period)}. Give each its own name.` };
  }
  for (const [i, share] of shares.entries())
    for (const side of ["min", "max"] as const) yield* oneEach(share?.[side], "shares", i, side);
  for (const [r, resource] of resources.entries()) {
    const { id = "", min, max } = resource ?? {};
    yield* oneEach(max, "resources", r, "max");
    const message = "min is given for each period, so max must be too. Make max a list, or min one amount.";
    if (Array.isArray(min) && (typeof max === "number" || !("max" in (resource ?? {}))))
      yield { path: ["resources", r, "min"], message };
    else yield* oneEach(min, "resources", r, "min");
    for (const [i, scenario] of scenarios.entries()) {
      const [limit, path] = [own(scenario?.limits, id), ["scenarios", i, "limits", id]];
      yield* oneEach(limit, ...path);
      if (typeof limit !== "number" || !Array.isArray(min)) continue;
      yield { path, message: `${quote(id)} has a min for each period, so give a list or a percentage here.` };
    }
  }
}

function* checkWindows({ periods = [], projects = [] }: Draft): Generator<Finding> {
  for (const [j, project] of projects.entries()) {
    if (!project || project.underway) continue;
    const { earliest, latest, options = [undefined] } = project;
    if ([earliest, latest].some((period) => period !== undefined && !periods.includes(period))) continue;
    if (options.some((option) => startsOf(periods, project, option).length > 0)) continue;
    const name = quote(labelOf({ id: "", ...project }));
    if (latest !== undefined) {
      const message = `The latest start of ${name}, ${latest}, is before its earliest, ${earliest}. Move one of them.`;
      yield { path: ["projects", j, "latest"], message };
    } else {
      const shortest = Math.min(...options.map((option) => durationOf(project, option)));
      const path = ["projects", j, ...(earliest === undefined ? [] : ["earliest"])];
      yield { path, ...tooLong(name, shortest, periods, earliest) };
    }
  }
}

function tooLong(
  name: string,
  duration: number,
  periods: (string | undefined)[],
  earliest = periods[0],
): Omit<Finding, "path"> {
  const message = `${name} takes ${plural(duration, "period")}, so from ${earliest} it cannot end by ${periods.at(-1)}.`;
  return { code: "tooLong", message, advice: 'Set "latest" to let it run past the plan, or add periods.' };
}

function* checkCycles({ rules = [], projects = [] }: Draft): Generator<Finding> {
  const nameOf = (id: string): string => quote(labelOf({ id, ...projects.find((project) => project?.id === id) }));
  const { stuck } = orderWaits(rules as InstanceInput["rules"] & {});
  const next = new Map(stuck.map((wait) => [wait.project, wait]));
  const seen = new Set<Wait>();
  for (const first of next.values()) {
    const trail: Wait[] = [];
    let wait: Wait | undefined = first;
    for (; wait && !seen.has(wait); wait = next.get(wait.for)) {
      seen.add(wait);
      trail.push(wait);
    }
    if (!wait || !trail.includes(wait)) continue;
    const steps = trail.slice(trail.indexOf(wait)).map((step) => `${nameOf(step.project)} after ${nameOf(step.for)}`);
    yield {
      path: ["rules", wait.rule],
      code: "cycle",
      message: `These wait for one another in a cycle: ${listOf(steps)}. Remove one.`,
    };
  }
}

/** Warnings of what is said about time to no effect, or to another than was likely meant. */
export function* idleTiming(input: InstanceInput): Generator<Finding> {
  const { periods, objectives, resources, projects, scenarios = [] } = input;
  for (const [i, { limits }] of scenarios.entries()) {
    for (const { id, max } of resources) {
      if (!Array.isArray(max) || typeof own(limits, id) !== "number") continue;
      const message = `One amount limits the total of ${quote(id)}, and lifts its limits by period. To keep those, give a list or a percentage.`;
      yield { path: ["scenarios", i, "limits", id], message };
    }
  }
  for (const [r, { max, carryOver, escalation, pricesOf }] of resources.entries()) {
    if (pricesOf !== undefined && escalation === undefined)
      yield {
        path: ["resources", r, "pricesOf"],
        message: "Without an escalation, prices are the same in every period. Add one, or remove this.",
      };
    if (!carryOver || Array.isArray(max)) continue;
    const message =
      "Carrying over has no effect on a single amount, which limits the total. Give a limit for each period.";
    yield { path: ["resources", r, "carryOver"], message };
  }
  const unheeded =
    input.search?.roll && input.pastPeriods ? -1 : projects.findIndex(({ actual, past }) => actual && !past);
  if (unheeded >= 0) {
    const message =
      'What really happened counts only when a previous plan is rolled forward. Without one, give a "status" or "underway".';
    yield { path: ["projects", unheeded, "actual"], message };
  }
  if (!periods) {
    const k = objectives.findIndex(({ discount }) => discount !== undefined);
    const j = projects.findIndex((project) => [project, ...(project.options ?? [])].some(({ duration }) => duration));
    if (k >= 0) yield needingPeriods(["objectives", k, "discount"], "A discount has no effect yet.");
    if (j >= 0) yield needingPeriods(["projects", j], "A duration has no effect yet.");
    return;
  }
  for (const [j, project] of projects.entries()) {
    const { options = [], baseline, earliest } = project;
    if (project.underway || project.status === "done") continue;
    const name = quote(labelOf(project));
    for (const [at, option] of options.entries()) {
      if (startsOf(periods, project, option).length > 0) continue;
      const what = `The option ${quote(labelOf(option))} of ${name}`;
      yield {
        path: ["projects", j, "options", at],
        ...tooLong(what, durationOf(project, option), periods, earliest),
      };
    }
    if (typeof baseline !== "object" || baseline.start === undefined) continue;
    const starts = startsOf(periods, project, options.find(({ id }) => id === baseline.option) ?? options[0]);
    if (starts.includes(periods.indexOf(baseline.start))) continue;
    const message = `${name} may not start in ${baseline.start}, so today's plan is shown with its nearest allowed start. Check "earliest" and "latest".`;
    yield { path: ["projects", j, "baseline", "start"], message };
  }
}
