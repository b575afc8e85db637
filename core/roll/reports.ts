// Checks what a user says really happened, so that none of it is passed over in silence.
import { labelOf, own, type Project } from "../instance/instance.ts";
import { type Finding, quote, suggest } from "../instance/message.ts";
import type { InstanceInput } from "../instance/schema.ts";
import { hasAmount } from "./marks.ts";
import { hasPassed, type Passage } from "./passage.ts";
import type { ProjectInput } from "./projects.ts";

type Actual = NonNullable<Project["actual"]>;

export interface Reports {
  /** Without the reports whose time went by before any run took them, so that they never pass for taken. */
  projects: ProjectInput[];
  errors: Finding[];
  warnings: Finding[];
}

/** `were` has each project as the previous run had it. */
export function checkReports(passage: Passage, input: InstanceInput, were: (Project | undefined)[]): Reports {
  const [first] = passage.periods;
  const [errors, warnings]: Finding[][] = [[], []];
  const projects = input.projects.map((project, j): ProjectInput => {
    const { actual, ...unreported } = project;
    if (!actual || passage.pastPeriods.length === 0) return project;
    if (actual.asOf === first) errors.push(...faultsOf(input, j, actual, were[j]?.actual));
    const isPast = hasPassed(passage, actual.asOf);
    const isIdle = isPast ? !wasTaken(passage, actual, were[j]?.actual) : passage.periods.indexOf(actual.asOf) > 0;
    if (!isIdle) return project;
    const message = `What is said of ${quote(labelOf(project))} is as of ${actual.asOf}, but the plan begins in ${first}, so it does not count. Say how it stands as of ${first}.`;
    warnings.push({ path: ["projects", j, "actual", "asOf"], message });
    return isPast ? unreported : project;
  });
  return { projects, errors, warnings };
}

function wasTaken({ former }: Passage, actual: Actual, was: Actual | undefined): boolean {
  const wordsOf = ({ asOf, state, option, spent, left }: Actual): string =>
    JSON.stringify([
      asOf,
      state,
      option,
      ...[spent, left].map((amounts = {}) => Object.entries(amounts).map(String).sort()),
    ]);
  return was !== undefined && former.indexOf(actual.asOf) <= 0 && wordsOf(actual) === wordsOf(was);
}

/** A resource that the previous run took a report of may since have gone. */
function* faultsOf(input: InstanceInput, j: number, actual: Actual, was: Actual | undefined): Generator<Finding> {
  const { state, option, spent, left } = actual;
  const [project, path] = [input.projects[j], ["projects", j, "actual"]];
  const resources = input.resources.map(({ id }) => id);
  for (const key of ["spent", "left"] as const) {
    for (const id of Object.keys(actual[key] ?? {})) {
      const { totalOf } = input.resources.find((each) => each.id === id) ?? {};
      if (totalOf !== undefined) {
        const message = `${quote(id)} only limits the total of ${quote(totalOf)}. Give the amount under that.`;
        yield { path: [...path, key, id], message };
      }
      if (resources.includes(id) || own<unknown>(was?.[key], id) !== undefined) continue;
      const message = `There is no resource ${quote(id)}. ${suggest(id, resources)}`;
      yield { path: [...path, key, id], code: "unknownName", message };
    }
  }
  const options = project.options?.map(({ id }) => id) ?? [];
  if (option !== undefined && !options.includes(option)) {
    const message = `There is no option of this project called ${quote(option)}. ${suggest(option, options)}`;
    yield { path: [...path, "option"], code: "unknownName", message };
  }
  const name = quote(labelOf(project));
  if (state === "notBegun" && hasAmount(spent)) {
    const message = `${name} has not begun, so it has spent nothing. Remove this, or make its state "underway".`;
    yield { path: [...path, "spent"], message };
  }
  if (state !== undefined && state !== "underway" && hasAmount(left)) {
    const message = `Only work that is under way has something left, and ${name} is not. Remove this, or make its state "underway".`;
    yield { path: [...path, "left"], message };
  }
}
