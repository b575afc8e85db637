import { labelOf } from "../instance/instance.ts";
import { type Finding, listOf, type Path, plural, quote } from "../instance/message.ts";
import type { InstanceInput } from "../instance/schema.ts";
import type { Passage } from "./passage.ts";
import type { Marked, ProjectInput } from "./projects.ts";

/** By the guess: what was done with a project's costs, and how to settle it. */
const GUESSES: Record<NonNullable<Marked["guess"]>, (names: string) => string> = {
  whole: (names) =>
    `The costs of ${names} have changed since the work began. What the file gives is read as its whole cost, period by period. For the periods that have passed, the plan's spending counts and the file's figures do not.`,
  left: (names) =>
    `The costs of ${names} have changed since the work began. What the file gives is read as what is left to spend.`,
  again: (names) =>
    `The file now marks ${names} as under way, and gives the same costs as before. All of that is read as left to spend, on top of what the plan has spent.`,
  finished: (names) =>
    `The costs of ${names} have changed since the work began. It is taken as finished, for what the plan had it spend.`,
  early: (names) =>
    `The file marks ${names} as done, though the plan had more to spend on that. Only what it had spent by now is counted.`,
  unplanned: (names) =>
    `Work on ${names} began though it was not planned. Its whole cost is read as left to spend, on top of what it has spent.`,
  passed: (names) =>
    `The file now marks ${names} as under way. Its costs in the periods that have passed, and any that have no period, are taken as no longer to be paid.`,
  unused: (names) => `The costs of ${names} have changed in the file, but what you said is left comes first.`,
};

export const MOST_NAMED = 20;

export function namesOf({ projects }: InstanceInput, places: number[]): string {
  return listOf(
    places.map((j) => quote(labelOf(projects[j]))),
    MOST_NAMED,
  );
}

/** Work under way goes on with its option, so the file must still have that. */
export function lostOptions({ projects }: InstanceInput, readings: Marked[]): Finding[] {
  return readings.flatMap(({ lostOption }, j) =>
    lostOption === undefined || projects[j].past?.doneBy !== undefined
      ? []
      : optionGone(projects[j], j, lostOption, ""),
  );
}

function optionGone(project: ProjectInput, j: number, option: string, outcome: string): Finding {
  const fact = `${quote(labelOf(project))} was begun with the option ${quote(option)}, which it no longer has${outcome}.`;
  return {
    path: ["projects", j, "options"],
    message: `${fact} Put that back, or give today's name for it as "option" under the project's "actual".`,
    plain: { message: `${fact} Put that back.` },
  };
}

/** What a roll took for granted about projects. The `readings` go by the file's own projects. */
export function* cautionsOfWork(
  passage: Passage,
  rolled: InstanceInput,
  readings: Marked[],
  lapsed: number[],
): Generator<Finding> {
  const { passed, periods } = passage;
  const where = (test: (project: ProjectInput, j: number) => unknown): number[] =>
    rolled.projects.flatMap((project, j) => (test(project, j) ? j : []));
  const done = where(({ past, status }) => past?.start !== undefined && status === "done");
  const underway = where(({ past, underway: isBegun, status }) => past?.planned && isBegun && status !== "excluded");
  if (passed > 0 && done.length + underway.length > 0) {
    const counts = `${plural(done.length, "project is", "projects are")} done and ${plural(underway.length, "is", "are")} under way`;
    yield settling(["periods"], `The previous plan is taken as carried out until ${periods[0]}: ${counts}.`);
  }
  for (const [guess, inWords] of Object.entries(GUESSES)) {
    const guessed = where((_, j) => readings.at(j)?.guess === guess);
    if (guessed.length > 0) yield settling(["projects", guessed[0], "costs"], inWords(namesOf(rolled, guessed)));
  }
  const stopped = where(({ past, underway: isBegun, status }) => past?.isUnlisted && isBegun && status === "excluded");
  if (stopped.length > 0) {
    const message = `Work on ${namesOf(rolled, stopped)} has begun, but is no longer in the list. It is taken as stopped, and what it has spent still counts. If it goes on, put it back.`;
    yield { path: [], message };
  }
  const uncosted = where(({ past, underway: isBegun, status }) => past?.isUnlisted && isBegun && status !== "excluded");
  if (uncosted.length > 0) {
    const message = `Work on ${namesOf(rolled, uncosted)} has begun, so it goes on at its last known cost until the file has one again.`;
    yield { path: [], message };
  }
  const postponed = where((_, j) => readings.at(j)?.isPostponed);
  if (postponed.length > 0) {
    const fact = `The file has moved the start of ${namesOf(rolled, postponed)} to ${periods[0]} or later, but that work is taken to have begun as planned.`;
    yield settling(["projects", postponed[0]], fact);
  }
  const excluded = where(
    (project) =>
      project.status === "excluded" &&
      project.past?.planned &&
      !project.past.isUnlisted &&
      (project.underway || hasRunningCosts(project)),
  );
  if (excluded.length > 0) {
    const message = `Work on ${namesOf(rolled, excluded)} has begun, but is excluded. It is taken as stopped, and spends nothing more, even to run. If it goes on, take the exclusion away.`;
    yield { path: ["projects", excluded[0], "status"], message };
  }
  for (const [j, { project, lostOption }] of readings.entries())
    if (lostOption !== undefined && project.status === "done")
      yield optionGone(project, j, lostOption, ", so no option's running costs count");
  const running = where((project) => project.past?.isUnlisted && project.status === "done" && hasRunningCosts(project));
  if (running.length > 0) {
    const message = `The running costs of ${namesOf(rolled, running)} still count, though that work is done and no longer in the list. To end them, list it with none.`;
    yield { path: [], message };
  }
  if (lapsed.length > 0) {
    const message = `It is too late to start ${namesOf(rolled, lapsed)}, so the plan excludes ${lapsed.length > 1 ? "them" : "it"}. To keep the choice open, give the original file more periods or a later last start.`;
    yield { path: ["projects", lapsed[0]], message };
  }
}

function settling(path: Path, fact: string): Finding {
  const plain = { message: `${fact} Where that is not so, say what really happened.` };
  return {
    path,
    message: `${fact} Where that is not so, say what really happened under the project's "actual".`,
    plain,
  };
}

function hasRunningCosts({ recurring, options, past }: ProjectInput): boolean {
  const option = options?.find(({ id }) => id === past?.option);
  return [recurring, option?.recurring].some((amounts) => Object.values(amounts ?? {}).some(Boolean));
}
