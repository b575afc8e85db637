import { formatAmount, formatLimit } from "../instance/amounts.ts";
import { type Instance, labelOf, own, type Project, type Resource, type Scenario } from "../instance/instance.ts";
import { listOf, quote } from "../instance/message.ts";
import { describeStanding } from "../instance/standing.ts";
import { boundOf, decimalOf, toNumber } from "./decimal.ts";
import { projectIndex } from "./decisions.ts";
import { grantedBy, withSavings } from "./limits.ts";

/** What a question of "what if" changes: all that a scenario can, and some things that only Outrank asks. */
export interface Change extends Omit<Scenario, "id"> {
  withoutOverrides?: boolean;
  /** By the ids of their objectives. */
  withoutTargets?: string[];
  /** For every resource. With null, the estimates alone count. */
  confidence?: string | null;
}

/**
 * A resource under a scenario's limit. Savings carry on: those of the scenario's own past limits where it has such, and else the
 * plan's. A percentage of limits by period is of those that are left, since the past has had its money.
 */
function limited(
  instance: Instance,
  resource: Resource,
  limit: number | number[] | string,
  past: Change["past"],
): Resource {
  const { id, max, saved: _saved, ...rest } = resource;
  const scale = (amount: number): number => toNumber(boundOf(String(limit), decimalOf(amount)));
  if (typeof limit === "string")
    return Array.isArray(max)
      ? withSavings(instance, resource, grantedBy(resource).map(scale))
      : { ...resource, max: max && scale(max) };
  if (!resource.past)
    return Array.isArray(limit) ? withSavings(instance, resource, limit) : { id, ...rest, max: limit };
  const { since, max: granted = [] } = resource.past;
  if (typeof limit === "number") {
    const from = own(past?.since, id);
    return { id, ...rest, max: limit, past: { since: from === undefined ? since : { ...since, max: from } } };
  }
  const stated = own(past?.max, id) ?? [];
  const earlier = [...granted.slice(0, Math.max(0, granted.length - stated.length)), ...stated];
  return withSavings(instance, { ...resource, past: { since, max: earlier } }, limit);
}

/**
 * The instance with a change made. Percentage bounds follow the limits, and the thresholds stay. What the change says of a
 * project takes the place of the plan's overrides of it, but what is done stays done.
 */
export function underScenario(instance: Instance, change: Change): Instance {
  const { scenarios: _scenarios, stakeholders: _stakeholders, overrides: standing = [], ...plain } = instance;
  const { limits, weights, fund, exclude, withoutTargets = [], confidence } = change;
  const [funded, excluded] = [new Set(fund), new Set(exclude)];
  const withStatus = (project: Project): Project => {
    if (project.status === "done") return project;
    if (funded.has(project.id)) return { ...project, status: "mandatory" };
    return excluded.has(project.id) ? { ...project, status: "excluded" } : project;
  };
  const overrides = [
    ...standing.filter(({ project }) => !change.withoutOverrides && !funded.has(project) && !excluded.has(project)),
    ...(change.overrides ?? []),
  ];
  return {
    ...plain,
    objectives: instance.objectives.map((each) => ({
      ...each,
      weight: own(weights, each.id) ?? each.weight,
      ...(withoutTargets.includes(each.id) && { target: undefined }),
    })),
    resources: instance.resources.map((given) => {
      const resource = confidence === undefined ? given : { ...given, confidence: confidence ?? undefined };
      const limit = own(limits, resource.id);
      return limit === undefined ? resource : limited(instance, resource, limit, change.past);
    }),
    projects: instance.projects.map(withStatus),
    ...(overrides.length > 0 && { overrides }),
  };
}

/** What a scenario changes, such as `Capital limited to $85.5m; "Tram" is not funded`. */
export function describeScenario(instance: Instance, scenario: Scenario): string {
  const { limits, weights, fund = [], exclude = [] } = scenario;
  const changed = underScenario(instance, scenario);
  const { resources, objectives } = changed;
  const overridden = [...new Set(scenario.overrides?.map(({ project }) => project))].map(projectIndex(instance));
  const labels = new Map(instance.projects.map((project) => [project.id, quote(labelOf(project))]));
  const forced = (ids: string[], outcome: string): string[] =>
    ids.length > 0
      ? [
          `${listOf(
            ids.map((id) => labels.get(id) ?? id),
            5,
          )} ${outcome}`,
        ]
      : [];
  const parts = [
    ...resources
      .filter(({ id }) => own(limits, id) !== undefined)
      .map((resource) => `${labelOf(resource)} is limited to ${formatLimit(resource.max, resource.unit)}`),
    ...objectives
      .filter(({ id }) => own(weights, id) !== undefined)
      .map((objective) => `${labelOf(objective)} has weight ${formatAmount(objective.weight)}`),
    ...forced(fund, "must be funded"),
    ...forced(exclude, "cannot be funded"),
    ...overridden.map((project) => describeStanding(changed, project)),
  ];
  return parts.join("; ") || "Nothing is changed";
}
