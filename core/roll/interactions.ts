import { type Interaction, profileOf, progressOf } from "../instance/instance.ts";
import type { InstanceInput } from "../instance/schema.ts";
import { periodsSince } from "../model/past.ts";
import type { Passage } from "./passage.ts";
import type { PlannedPast } from "./planned.ts";
import { type ProjectInput, withoutUndefined } from "./projects.ts";

type InteractionInput = NonNullable<InstanceInput["interactions"]>[number];

/** Gives each interaction that begun work keeps active its timetable. Any other runs from today's first period. */
export function withTimetables(
  passage: Passage,
  interactions: InteractionInput[],
  projects: ProjectInput[],
  plan: PlannedPast,
): InteractionInput[] {
  const former = new Map<string, Interaction>(passage.previous.instance.interactions.map((was) => [was.id, was]));
  const byId = new Map(projects.map((project) => [project.id, project]));
  return interactions.map(({ past: _past, ...interaction }) => {
    const was = former.get(interaction.id);
    const members = interaction.projects.flatMap((id) => byId.get(id) ?? []);
    const { max = members.length, min = Math.min(max, members.length), costs = {} } = interaction;
    if (!passage.isRecorded || (min > 0 && !members.some(({ past }) => past))) return interaction;

    const planned = was && plan.ofInteraction(was);
    const done = members.filter(({ status }) => status === "done");
    const begun = done.length + members.filter(progressOf).length;
    // It had its effect before any plan, by work that the user marked as done.
    const isSpent = done.filter(({ past }) => past?.start === undefined).length >= Math.max(1, min);
    if (begun < min || isSpent) return withoutUndefined({ ...interaction, past: planned && { planned } });

    const { start = passage.periods[0], spent } = planned ?? {};
    const hasCosts = Object.values(costs).some((cost) =>
      profileOf(cost).slice(periodsSince(passage, start)).some(Boolean),
    );
    const isOver = done.length >= Math.max(1, min) && members.length <= max && !hasCosts;
    const doneBy = isOver ? (was?.past?.doneBy ?? passage.periods[0]) : undefined;
    return withoutUndefined({ ...interaction, past: { start, spent, doneBy, planned } });
  });
}
