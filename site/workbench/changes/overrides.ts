import { type Instance, labelOf, type Override } from "../../../core/instance/instance.ts";
import type { ReadOptions } from "../../../core/setup/options.ts";
import { guardOf, isAbout } from "./edits.ts";

export type Ruling = Pick<Override, "project" | "fund" | "start" | "option">;

/** Such as "Start Gate in FY27". */
export function describeOverride({ projects }: Instance, { project: id, fund, start, option }: Ruling): string {
  const project = projects.find((each) => each.id === id);
  const chosen = project?.options?.find((each) => each.id === option);
  const name = labelOf(project ?? { id }) + (chosen ? ` (${labelOf(chosen)})` : "");
  return !fund ? `Leave out ${name}` : start === undefined ? `Fund ${name}` : `Start ${name} in ${start}`;
}

/** Whether the setup, and not the file itself, overrides a project. Only then can that be withdrawn here. */
export function canWithdraw(options: ReadOptions, instance: Instance, id: string): boolean {
  return withoutOverride(options, instance, id).overrides?.length !== options.overrides?.length;
}

export function withoutOverride(options: ReadOptions, instance: Instance, id: string): ReadOptions {
  const isIt = isAbout(options, instance, id);
  return { ...options, overrides: options.overrides?.filter(({ project, name }) => !isIt(project, name)) };
}

export function withOverride(options: ReadOptions, instance: Instance, override: Override): ReadOptions {
  const { overrides = [] } = withoutOverride(options, instance, override.project);
  const entry = Object.entries({ ...override, ...guardOf(options, instance, override.project) });
  return {
    ...options,
    overrides: [...overrides, Object.fromEntries(entry.filter(([, value]) => value !== undefined))],
  };
}
