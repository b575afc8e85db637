import { formatAmount } from "../instance/amounts.ts";
import { labelOf } from "../instance/instance.ts";
import { type Finding, listOf, plural, quote } from "../instance/message.ts";
import type { Previous } from "../instance/previous.ts";
import type { InstanceInput } from "../instance/schema.ts";
import { durationOf } from "../instance/timing.ts";
import { type History, savingsOf, spentOf } from "./past.ts";
import type { Marks } from "./progress.ts";

/** One roll forward. The lists go by today's projects. */
export interface Roll {
  given: InstanceInput;
  rolled: InstanceInput;
  previous: Previous;
  passed: number;
  histories: (History | undefined)[];
  readings: (Marks | undefined)[];
  lapsed: number[];
}

const MOST_NAMED = 20;

function namesOf({ projects }: InstanceInput, places: number[]): string {
  return listOf(
    places.map((j) => quote(labelOf(projects[j]))),
    MOST_NAMED,
  );
}

/** Without rolling, work that has begun would be chosen, and paid for, all over again. */
export function unrolled(input: InstanceInput, histories: (History | undefined)[]): Finding[] {
  const unmarked = input.projects.flatMap(({ status, underway }, j) =>
    histories[j] && underway === undefined && status !== "done" && status !== "excluded" ? j : [],
  );
  if (unmarked.length === 0) return [];
  const message = `The previous plan began ${namesOf(input, unmarked)} before ${input.periods?.[0]}, but here that work is chosen and paid for anew.`;
  const fix = { label: "Mark it as done or under way", setting: "search", options: { search: { roll: true } } };
  const advice = "Add --roll, or set search.roll, to mark it as done or under way.";
  return [{ path: ["periods"], code: "unrolled", message, advice, plain: { message }, fixes: [fix] }];
}

/** What a roll took for granted, and what it could not carry over for the user. */
export function* cautionsOf(roll: Roll): Generator<Finding> {
  const { given, rolled, readings, lapsed, passed } = roll;
  const where = (test: (reading: Marks, j: number) => unknown): number[] =>
    readings.flatMap((reading, j) => (reading && test(reading, j) ? j : []));
  const [done, underway] = [where(({ marks }) => marks.status), where(({ marks }) => marks.underway)];
  if (passed > 0 && done.length + underway.length > 0) {
    const counts = `${plural(done.length, "project is", "projects are")} done and ${plural(underway.length, "is", "are")} under way`;
    const message = `The previous plan is taken as carried out until ${given.periods?.[0]}: ${counts}. Where that is not so, say how the project stands in the file.`;
    yield { path: ["periods"], message };
  }
  for (const [guess, meaning] of [
    ["whole", "its whole cost, and what was spent is taken off"],
    ["left", "what is left to spend"],
  ]) {
    const guessed = where((reading) => reading.guess === guess);
    if (guessed.length === 0) continue;
    const message = `The costs of ${namesOf(given, guessed)} have changed since the work began. What the file gives is read as ${meaning}. To settle that, set "underway" yourself.`;
    yield { path: ["projects", guessed[0], "costs"], message };
  }
  if (lapsed.length > 0) {
    const message = `It is too late to start ${namesOf(rolled, lapsed)}, so the plan leaves ${lapsed.length > 1 ? "them" : "it"} out. To keep the choice open, add periods or set a later "latest".`;
    yield { path: ["projects", lapsed[0]], message };
  }
  if (passed > 0) yield* [...staleLimits(roll), ...sharedCosts(roll), ...waits(roll)];
}

function* staleLimits({ given, previous, passed }: Roll): Generator<Finding> {
  for (const [r, resource] of given.resources.entries()) {
    const { id, max, unit, carryOver } = resource;
    const former = previous.instance.resources.find((each) => each.id === id)?.max;
    const [spent, saved] = [spentOf(previous, passed, id), savingsOf(previous, passed, id)];
    const [name, path] = [quote(labelOf(resource)), ["resources", r, "max"]];
    if (typeof max === "number" && max === former && spent > 0)
      yield {
        path,
        message: `The limit of ${name} is as it was, though ${formatAmount(spent, unit)} of it has been spent. If it is a total for the whole programme, lower it by that.`,
      };
    if (!Array.isArray(max) || !Array.isArray(former) || max.length !== given.periods?.length) continue;
    if (String(max) === String(former) && new Set(max).size > 1)
      yield {
        path,
        message: `The periods have moved on, but the list of limits of ${name} has not. Check that each is in its own period.`,
      };
    if (carryOver && saved > 0 && max[0] === former[passed])
      yield {
        path,
        message: `The previous plan had saved ${formatAmount(saved, unit)} of ${name} by ${given.periods[0]}. If it is still there, add it to that period's limit.`,
      };
  }
}

/** An interaction's costs run from the first period, whichever that is. */
function* sharedCosts({ rolled, previous: { instance: before } }: Roll): Generator<Finding> {
  const byId = new Map(rolled.projects.map((project) => [project.id, project]));
  const former = new Map(before.interactions.map(({ id, costs }) => [id, JSON.stringify(costs)]));
  for (const [i, interaction] of (rolled.interactions ?? []).entries()) {
    const { id, projects, costs = {}, max = projects.length, min = max } = interaction;
    const done = projects.filter((member) => byId.get(member)?.status === "done").length;
    const begun = done + projects.filter((member) => byId.get(member)?.underway).length;
    if (begun < Math.max(1, min) || begun > max || (done > 0 && done >= min)) continue;
    if (!Object.values(costs).flat().some(Boolean) || former.get(id) !== JSON.stringify(costs)) continue;
    const message = `Work under way makes ${quote(labelOf(interaction))} active, and its costs count again from ${rolled.periods?.[0]}. Take off what has been paid or saved.`;
    yield { path: ["interactions", i, "costs"], message };
  }
}

/** Nothing waits for a project that is done, though a rule's gap may not be over. */
function* waits({ rolled: { rules = [], projects, periods = [] }, histories }: Roll): Generator<Finding> {
  const placeOf = new Map(projects.map(({ id }, j) => [id, j]));
  for (const [i, rule] of rules.entries()) {
    const waiting = rule.type === "after" ? projects[placeOf.get(rule.project) ?? -1] : undefined;
    if (
      rule.type !== "after" ||
      !waiting ||
      waiting.underway ||
      waiting.status === "done" ||
      waiting.status === "excluded"
    )
      continue;
    const left = Math.max(
      ...rule.projects.map((id) => {
        const j = placeOf.get(id) ?? -1;
        const history = projects[j]?.status === "done" ? histories[j] : undefined;
        if (!history || history.was.status === "done") return 0;
        return durationOf({ ...history.was, underway: false }, history.option) + (rule.lag ?? 0) - history.elapsed;
      }),
    );
    if (left <= Math.max(0, periods.indexOf(waiting.earliest ?? ""))) continue;
    const advice = left < periods.length ? `set its "earliest" to ${periods[left]}` : "exclude it";
    const message = `What ${quote(labelOf(waiting))} comes after is done, so it may start at once, though the rule's gap has ${plural(left, "period")} to run. To keep the gap, ${advice}.`;
    yield { path: ["rules", i], message };
  }
}
