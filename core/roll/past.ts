import { sumOf } from "../instance/amounts.ts";
import { type Option, own, profileOf, progressOf, type Project } from "../instance/instance.ts";
import type { Previous } from "../instance/previous.ts";
import { lifeOf } from "../instance/timing.ts";
import { nearestNumber } from "../model/decimal.ts";
import { statedCosts } from "../model/ledger.ts";

/** What the previous recommendation had made of a project by the start of today's first period. */
export interface History {
  was: Project;
  option: Option | undefined;
  /** The periods that it has run, counted as its `elapsed` was then. */
  elapsed: number;
  isFinished: boolean;
}

/**
 * How many periods have gone by between an earlier plan's first and today's. Where they have none in common, periods that
 * are numbered in turn, such as "FY27" and "FY28", are counted on. Undefined if there is no telling.
 */
export function periodsPassed(before: string[] | undefined, today: string[] | undefined): number | undefined {
  if (!before || !today) return undefined;
  if (before.includes(today[0])) return before.indexOf(today[0]);
  const [first, ...rest] = [today[0], ...before].map((period) => /^(\D*)(\d{1,4})(\D*)$/.exec(period));
  const from = Number(rest[0]?.[2]);
  const isInTurn = rest.every(
    (parts, t) => parts && parts[1] === first?.[1] && parts[3] === first[3] && Number(parts[2]) === from + t,
  );
  return isInTurn && Number(first?.[2]) > from ? Number(first?.[2]) - from : undefined;
}

/** Tells the history of each of the previous instance's projects. One that has not begun has none. */
export function historian({ instance, recommended }: Previous, passed: number): (was: Project) => History | undefined {
  const funded = new Set(recommended.projects);
  return (was) => {
    if (was.status === "done") return { was, option: undefined, elapsed: 0, isFinished: true };
    const [progress, choice] = [
      progressOf(was),
      funded.has(was.id) ? (own(recommended.choices, was.id) ?? {}) : undefined,
    ];
    const start = choice ? Math.max(0, instance.periods?.indexOf(choice.start ?? "") ?? 0) : passed;
    if (!progress && start >= passed) return undefined;
    const option = was.options?.find(({ id }) => id === (choice ?? progress)?.option);
    const elapsed = (progress?.elapsed ?? 0) + passed - start;
    return { was, option, elapsed, isFinished: elapsed >= lifeOf(was, option) };
  };
}

/** What the previous recommendation spent of a resource in the periods that have passed. */
export function spentOf({ instance, recommended }: Previous, passed: number, resource: string): number {
  const [funded, active] = [new Set(recommended.projects), new Set(recommended.interactions)];
  const byProjects = instance.projects.flatMap((was) => {
    const choice = own(recommended.choices, was.id);
    const ran = funded.has(was.id) ? Math.max(0, passed - (instance.periods?.indexOf(choice?.start ?? "") ?? 0)) : 0;
    const option = was.options?.find(({ id }) => id === choice?.option);
    return statedCosts(was, option, resource).slice(0, ran).map(nearestNumber);
  });
  const shared = instance.interactions.flatMap(({ id, costs }) =>
    active.has(id) ? profileOf(own(costs, resource)).slice(0, passed) : [],
  );
  return sumOf([...byProjects, ...shared]);
}

/** What it left of those periods' limits, with what an earlier roll had carried into them. Floating point's last digits are cut off. */
export function savingsOf(previous: Previous, passed: number, resource: string): number {
  const { max, saved = 0 } = previous.instance.resources.find(({ id }) => id === resource) ?? {};
  if (passed === 0 || !Array.isArray(max)) return saved;
  const granted = sumOf(max.slice(0, passed));
  const places = Math.max(0, Math.min(20, 12 - Math.ceil(Math.log10(Math.abs(granted) + 1))));
  return Math.max(0, Number((granted - spentOf(previous, passed, resource)).toFixed(places)));
}
