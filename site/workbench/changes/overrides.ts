import { type Instance, labelOf, type Override } from "../../../core/instance/instance.ts";
import type { Setup } from "../../../core/setup/setup.ts";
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
export function canWithdraw(setup: Setup, instance: Instance, id: string): boolean {
  return withoutOverride(setup, instance, id).overrides?.length !== setup.overrides?.length;
}

export function withoutOverride(setup: Setup, instance: Instance, id: string): Setup {
  const isIt = isAbout(setup, instance, id);
  return { ...setup, overrides: setup.overrides?.filter(({ project, name }) => !isIt(project, name)) };
}

export function withOverride(setup: Setup, instance: Instance, override: Override): Setup {
  const { overrides = [] } = withoutOverride(setup, instance, override.project);
  const entry = Object.entries({ ...override, ...guardOf(setup, instance, override.project) });
  return {
    ...setup,
    overrides: [...overrides, Object.fromEntries(entry.filter(([, value]) => value !== undefined))],
  };
}
