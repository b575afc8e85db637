import { type Choice, type Instance, labelOf, type Override, progressOf, type Project } from "./instance.ts";
import { quote } from "./message.ts";

/** What is settled about a project before any search: whether it is funded, why, and perhaps its start or option. */
export interface Standing extends Choice {
  cause: "done" | "overridden" | "excluded" | "underway" | "mandatory";
  fund: boolean;
  override?: Override;
}

type Listed = Pick<Instance, "projects" | "overrides">;

const known = new WeakMap<Listed, (Standing | undefined)[]>();

/** For each project. One that a plan is free to fund or not has none. */
export function standingsOf(instance: Listed): (Standing | undefined)[] {
  let standings = known.get(instance);
  if (!standings) {
    const last = new Map(instance.overrides?.map((override) => [override.project, override]));
    standings = instance.projects.map((project) => standingOf(project, last.get(project.id)));
    known.set(instance, standings);
  }
  return standings;
}

/** What is done cannot be decided again. Else an override comes before the status, and `excluded` cancels work under way. */
function standingOf(project: Project, override: Override | undefined): Standing | undefined {
  const { status } = project;
  if (status === "done") return { cause: "done", fund: false };
  if (override) {
    const { fund, start, option } = override;
    return { cause: "overridden", fund, override, ...(fund && { start, option }) };
  }
  if (status === "excluded") return { cause: "excluded", fund: false };
  if (progressOf(project)) return { cause: "underway", fund: true };
  return status === "mandatory" ? { cause: "mandatory", fund: true } : undefined;
}

/** The overrides that count, in the order of their projects. */
export function overridesInForce(instance: Listed): Override[] {
  return standingsOf(instance).flatMap((standing) => standing?.override ?? []);
}

/** Whether a standing lets its project be carried out this way, or with `undefined`, not at all. */
export function allows(standing: Standing | undefined, choice: Choice | undefined): boolean {
  if (!standing) return true;
  if (!choice) return !standing.fund;
  const { fund, start = choice.start, option = choice.option } = standing;
  return fund && start === choice.start && option === choice.option;
}

/** What follows a project's name and "is", such as `under way` or `funded from 2028 by an override`. */
export function standingInWords({ options, past }: Project, { cause, fund, start, option }: Standing): string {
  if (cause === "excluded" && past?.isUnlisted) return "no longer in the file";
  if (cause !== "overridden") return cause === "underway" ? "under way" : cause;
  if (!fund) return "left out by an override";
  const chosen = options?.find(({ id }) => id === option);
  return `funded${chosen ? ` as ${quote(labelOf(chosen))}` : ""}${start === undefined ? "" : ` from ${start}`} by an override`;
}

/** Such as `"Tram" is mandatory`. */
export function describeStanding(instance: Listed, project: number): string {
  const [subject, standing] = [instance.projects[project], standingsOf(instance)[project]];
  return `${quote(labelOf(subject))} is ${standing ? standingInWords(subject, standing) : "a candidate"}`;
}
