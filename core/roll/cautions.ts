import { labelOf } from "../instance/instance.ts";
import { type Finding, listOf, quote } from "../instance/message.ts";
import type { InstanceInput } from "../instance/schema.ts";
import { grantedBy } from "../model/limits.ts";
import type { Passage } from "./passage.ts";
import type { Planned } from "./planned.ts";
import { MOST_NAMED, namesOf } from "./work-cautions.ts";

/** Without rolling, work that has begun would be chosen, and paid for, all over again, and what it spent would be forgotten. */
export function unrolled({ previous }: Passage, input: InstanceInput, planned: (Planned | undefined)[]): Finding[] {
  const unmarked = input.projects.flatMap(({ status, underway }, j) =>
    planned[j] && underway === undefined && status !== "done" && status !== "excluded" ? j : [],
  );
  const hasRecord = ({ projects }: Pick<InstanceInput, "projects">): boolean =>
    projects.some(({ past }) => past?.start !== undefined);
  if (unmarked.length === 0 && (!hasRecord(previous.instance) || hasRecord(input))) return [];
  const [message, label] =
    unmarked.length > 0
      ? [
          `The previous plan began ${namesOf(input, unmarked)} before ${input.periods?.[0]}, but here that work is chosen and paid for anew.`,
          "Mark it as done or under way",
        ]
      : [
          `The previous plan was rolled forward, but this one is not, so nothing that was spent before ${input.periods?.[0]} counts here.`,
          "Keep the record of the past",
        ];
  const fix = { label, setting: "search", options: { search: { roll: true } } };
  const advice = `Add --roll, or set search.roll, to ${label.toLowerCase()}.`;
  return [{ path: ["periods"], code: "unrolled", message, advice, plain: { message }, fixes: [fix] }];
}

/** What a roll took for granted about anything but projects. */
export function* cautionsOf(passage: Passage, rolled: InstanceInput): Generator<Finding> {
  yield* lostResources(passage, rolled);
  yield* movedCosts(passage, rolled);
  yield* unmovedLists(passage, rolled);
}

/** A resource is known by its id, so one with a new id has no past. */
function* lostResources({ previous, periods }: Passage, { resources, projects }: InstanceInput): Generator<Finding> {
  const spending = new Set(projects.flatMap(({ past }) => Object.keys(past?.spent ?? {})));
  const [were, are] = [previous.instance.resources, resources].map((list) => new Set(list.map(({ id }) => id)));
  const gone = [...were].filter((id) => spending.has(id) && !are.has(id));
  const r = resources.findIndex(({ id }) => !were.has(id) && !spending.has(id));
  if (gone.length === 0 || r < 0) return;
  const [name, former] = [quote(resources[r].id), listOf(gone.map(quote), MOST_NAMED, "or")];
  const message = `${name} is new, so nothing that was spent or saved before ${periods[0]} counts for it. If it is the previous plan's ${former}, give it that name again, and roll from the same result.`;
  yield { path: ["resources", r], message };
}

/** This alone can make a plan break a limit when nothing but time has passed. */
function* movedCosts({ previous, passed, periods }: Passage, { interactions = [] }: InstanceInput): Generator<Finding> {
  const counted = new Set(passed > 0 ? previous.recommended.interactions : []);
  const moved = interactions.filter(
    ({ id, costs = {}, past }) =>
      counted.has(id) && past?.start === undefined && Object.values(costs).flat().some(Boolean),
  );
  if (moved.length === 0) return;
  const names = listOf(moved.map(labelOf).map(quote), MOST_NAMED);
  const message = `Not enough has begun for ${names} to take effect, so those shared costs or savings now run from ${periods[0]}.`;
  yield { path: ["interactions", interactions.indexOf(moved[0]), "costs"], message };
}

function* unmovedLists({ previous, passed }: Passage, { resources }: InstanceInput): Generator<Finding> {
  for (const [r, resource] of passed > 0 ? resources.entries() : []) {
    const [limits, was] = [grantedBy(resource), previous.instance.resources.find(({ id }) => id === resource.id)];
    if (!was || String(limits) !== String(grantedBy(was)) || new Set(limits).size < 2) continue;
    const message = `The periods have moved on, but the list of limits of ${quote(labelOf(resource))} has not. Check that each is in its own period.`;
    yield { path: ["resources", r, "max"], message };
  }
}
