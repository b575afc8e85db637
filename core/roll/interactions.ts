import { type Interaction, profileOf, progressOf, type Project } from "../instance/instance.ts";
import type { InstanceInput } from "../instance/schema.ts";
import { standingsOf } from "../instance/standing.ts";
import { type PastSpender, periodsSince } from "../model/past.ts";
import type { Passage } from "./passage.ts";
import type { PlannedPast } from "./planned.ts";
import { withoutUndefined } from "./projects.ts";

type InteractionInput = NonNullable<InstanceInput["interactions"]>[number];

/**
 * Gives each interaction that begun work keeps active its timetable. Any other runs from today's first period. One that has left
 * the file stays for what it spent. `idsToday` follows the previous plan's projects.
 */
export function withTimetables(
  passage: Passage,
  { interactions: listed, projects, overrides }: Pick<InstanceInput, "interactions" | "projects" | "overrides">,
  plan: PlannedPast,
  idsToday: Map<string, string>,
): InteractionInput[] | undefined {
  const byId = new Map(projects.map((project) => [project.id, project]));
  // Work that was stopped before it spent anything has set nothing going.
  const standings = standingsOf({ projects: projects as Project[], overrides });
  const begun = new Set(
    projects.flatMap((each, j) =>
      each.status === "done" || hasSpent(each) || (progressOf(each) && standings[j]?.fund) ? each.id : [],
    ),
  );
  const areBegun = (ids: string[], least: number): boolean => ids.filter((id) => begun.has(id)).length >= least;
  const membersOf = (was: Interaction): string[] => was.projects.flatMap((id) => idsToday.get(id) ?? []);
  const { formerOf, gone } = matchInteractions(passage.previous.instance.interactions, listed ?? [], membersOf);
  const rolled = (listed ?? []).map((interaction) => withTimetable(interaction, formerOf.get(interaction)));
  const taken = new Set(rolled.map(({ id }) => id));
  const kept = gone.flatMap((was) => {
    const members = membersOf(was);
    if (members.length < Math.max(1, was.min)) return [];
    let { id } = was;
    while (taken.has(id)) id = `former ${id}`;
    taken.add(id);
    const remnant = withTimetable(withoutUndefined({ id, name: was.name, projects: members, min: was.min }), was);
    return hasSpent(remnant) ? remnant : [];
  });
  return kept.length > 0 ? [...rolled, ...kept] : listed && rolled;

  function withTimetable({ past: _past, ...interaction }: InteractionInput, was?: Interaction): InteractionInput {
    const members = interaction.projects.flatMap((id) => byId.get(id) ?? []);
    const { max = members.length, min = Math.min(max, members.length), costs = {} } = interaction;
    const hasPast =
      was?.past ?? [...interaction.projects, ...(was ? membersOf(was) : [])].some((id) => byId.get(id)?.past);
    if (!passage.isRecorded || (min > 0 && !hasPast)) return interaction;

    const done = members.filter(({ status }) => status === "done");
    // It had its effect before any plan, by work that the user marked as done.
    const isSpent = done.filter(({ past }) => past?.start === undefined).length >= Math.max(1, min);
    const goesOn = areBegun(interaction.projects, min) && !isSpent;
    // What it spent goes by the interaction that it was, whatever has been edited since.
    const wentOn = was && areBegun(membersOf(was), was.min) && !isSpent;
    const asPlanned = was && plan.ofInteraction(was);
    const planned = wentOn ? asPlanned : was && plan.ofIdle(was);
    if (!goesOn) {
      const spent = hasSpent({ past: planned }) ? planned?.spent : undefined;
      return withoutUndefined({ ...interaction, past: asPlanned && { spent, planned: asPlanned } });
    }

    const { start = passage.periods[0], spent } = planned ?? {};
    const hasCosts = Object.values(costs).some((cost) =>
      profileOf(cost).slice(periodsSince(passage, start)).some(Boolean),
    );
    const isOver = done.length >= Math.max(1, min) && members.length <= max && !hasCosts;
    const doneBy = isOver ? (was?.past?.doneBy ?? passage.periods[0]) : undefined;
    return withoutUndefined({ ...interaction, past: { start, spent, doneBy, planned } });
  }
}

function hasSpent({ past }: PastSpender): boolean {
  return Object.keys(past?.spent ?? {}).length > 0;
}

/** Its members tell an interaction better than its id does, which may be only its place in a list. With other members and other costs it is another. */
function matchInteractions(
  were: Interaction[],
  are: InteractionInput[],
  membersOf: (was: Interaction) => string[],
): { formerOf: Map<InteractionInput, Interaction>; gone: Interaction[] } {
  const formerOf = new Map<InteractionInput, Interaction>();
  const gone = new Set(were);
  const likenesses: ((interaction: InteractionInput, members: string[]) => unknown)[] = [
    ({ id }, members) => [id, members.toSorted()],
    (_, members) => members.toSorted(),
    ({ id, costs = {} }) => [id, Object.entries(costs).map(String).sort()],
  ];
  for (const likeness of likenesses) {
    const alike = new Map<string, Interaction[]>();
    for (const was of gone) {
      const key = JSON.stringify(likeness(was, membersOf(was)));
      if (!alike.get(key)?.push(was)) alike.set(key, [was]);
    }
    for (const is of are.filter((each) => !formerOf.has(each))) {
      const was = alike.get(JSON.stringify(likeness(is, is.projects)))?.shift();
      if (was && gone.delete(was)) formerOf.set(is, was);
    }
  }
  return { formerOf, gone: [...gone] };
}
