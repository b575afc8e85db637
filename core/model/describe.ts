import { formatExact } from "../instance/amounts.ts";
import { type Instance, labelOf, type Resource, type Rule } from "../instance/instance.ts";
import { listOf, quote } from "../instance/message.ts";
import type { Constraint, Source } from "./constraints.ts";
import { type Decimal, toNumber } from "./decimal.ts";

export type Side = "min" | "max";

/** The resource that a resource or share constraint measures. */
export function resourceOf({ resources, shares }: Instance, source: Source): Resource | undefined {
  if (source.kind === "rule") return undefined;
  return source.kind === "resource"
    ? resources[source.index]
    : resources.find(({ id }) => id === shares[source.index].resource);
}

/** The use of a resource, in all or by one group. */
export interface Usage {
  resource: Resource;
  by?: string;
  group?: string;
  used: number;
  min?: number;
  max?: number;
}

export function usageRows(instance: Instance, constraints: Constraint[], activities: Decimal[]): Usage[] {
  return constraints.flatMap(({ source, min, max }, row) => {
    const resource = resourceOf(instance, source);
    const share = source.kind === "share" && { by: instance.shares[source.index].by, group: source.group };
    return resource
      ? { resource, ...share, used: toNumber(activities[row]), min: min && toNumber(min), max: max && toNumber(max) }
      : [];
  });
}

/** Puts one side of a constraint in the user's own words, such as `Capital must not exceed $40m`. */
export function constraintWording(instance: Instance): (constraint: Constraint, side: Side) => string {
  const labels = new Map(instance.projects.map((project) => [project.id, quote(labelOf(project))]));
  return (constraint, side) => {
    const { source } = constraint;
    const resource = resourceOf(instance, source);
    if (!resource) return describeRule(instance.rules[source.index], (id) => labels.get(id) ?? id);
    const bound = constraint[side];
    const amount = formatExact(bound ? toNumber(bound) : 0, resource.unit);
    const scope = source.kind === "share" ? ` for ${instance.shares[source.index].by} ${quote(source.group)}` : "";
    return `${labelOf(resource)}${scope} must ${side === "max" ? "not exceed" : "reach"} ${amount}`;
  };
}

/** A short name for one side of a resource or share, such as `Capital` or `minimum Capital for North`. */
export function limitLabel(instance: Instance, { source }: Constraint, side: Side): string {
  const resource = labelOf(resourceOf(instance, source) ?? { id: "" });
  return `${side === "min" ? "minimum " : ""}${resource}${source.kind === "share" ? ` for ${source.group}` : ""}`;
}

export function describeRule(rule: Rule, label: (id: string) => string): string {
  const members = listOf(rule.projects.map(label));
  const named = (text: string): string => (rule.name ? `${rule.name} (${text})` : text);
  if (rule.type === "requires") return named(`${label(rule.project)} needs ${members}`);
  if (rule.type === "together") return named(`${members} are funded together or not at all`);
  const quantity = { atMost: "at most", atLeast: "at least", exactly: "exactly" }[rule.type];
  return named(`${quantity} ${rule.count} of ${members} ${rule.type === "atMost" ? "may" : "must"} be funded`);
}
