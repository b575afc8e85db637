import { type Begun, progressOf, restOf } from "./instance.ts";
import type { InstanceInput } from "./schema.ts";

type Rules = NonNullable<InstanceInput["rules"]>;

/** What the timing of a project, or of an option, depends on. */
export interface Timed extends Begun {
  id?: string;
  costs?: Record<string, unknown>;
  duration?: number;
  earliest?: string;
  latest?: string;
}

/** The periods that a project takes, or that it has still to run. */
export function durationOf(project: Timed, option?: Timed): number {
  const whole = option?.duration ?? project.duration ?? spendingSpan(project, option);
  return restOf(project)?.duration ?? whole - (progressOf(project)?.elapsed ?? 0);
}

/** The periods from a project's start until it has both ended and paid its last cost. */
export function lifeOf(project: Timed, option?: Timed): number {
  return Math.max(option?.duration ?? project.duration ?? 1, spendingSpan(project, option));
}

/** The same for what is left of it. */
export function lifeLeftOf(project: Timed, option?: Timed): number {
  const rest = restOf(project);
  return rest ? lifeOf(rest) : lifeOf(project, option) - (progressOf(project)?.elapsed ?? 0);
}

function spendingSpan(project: Timed, option?: Timed): number {
  const lists = [project, option].flatMap((item) => Object.values(item?.costs ?? {})).filter(Array.isArray);
  return Math.max(1, ...lists.map(({ length }) => length));
}

/**
 * The periods in which a project may start with this option, by number. A plan without periods has just period 0. So
 * has work under way, with its own option alone, and work that is done, though no plan takes that up.
 */
export function startsOf(periods: (string | undefined)[] | undefined, project: Timed, option?: Timed): number[] {
  const progress = progressOf(project);
  if (progress && progress.option !== option?.id) return [];
  if (!periods || progress || project.status === "done") return [0];
  const { earliest, latest } = project;
  const first = earliest === undefined ? 0 : periods.indexOf(earliest);
  const last = latest === undefined ? periods.length - durationOf(project, option) : periods.indexOf(latest);
  return Array.from({ length: last - first + 1 }, (_, at) => first + at);
}

/** An `after` rule for one pair of projects. */
export interface Wait {
  rule: number;
  project: string;
  for: string;
  lag: number;
}

/** Every wait, each after those of the project that it waits for. Those in a cycle, or behind one, are `stuck`. */
export function orderWaits(rules: (Partial<Rules[number]> | undefined)[]): { ordered: Wait[]; stuck: Wait[] } {
  const waits = rules.flatMap((rule, index) => {
    if (rule?.type !== "after" || rule.project === undefined) return [];
    const { project, projects = [], lag = 0 } = rule;
    return projects.map((id): Wait => ({ rule: index, project, for: id, lag }));
  });
  const pending = new Map<string, number>();
  const waitingFor = new Map<string, Wait[]>(waits.map((wait) => [wait.for, []]));
  for (const wait of waits) {
    pending.set(wait.project, (pending.get(wait.project) ?? 0) + 1);
    waitingFor.get(wait.for)?.push(wait);
  }
  const ordered = waits.filter((wait) => !pending.has(wait.for));
  for (const { project } of ordered) {
    pending.set(project, (pending.get(project) ?? 0) - 1);
    if (pending.get(project) === 0) for (const wait of waitingFor.get(project) ?? []) ordered.push(wait);
  }
  return { ordered, stuck: waits.filter((wait) => pending.get(wait.for)) };
}
