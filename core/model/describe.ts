import { formatExact, withFewerDigits } from "../instance/amounts.ts";
import { type Choice, type Instance, labelOf, type Project, type Resource, type Rule } from "../instance/instance.ts";
import { listOf, plural, quote } from "../instance/message.ts";
import { describeStanding } from "../instance/standing.ts";
import { asPercentage } from "../instance/uncertainty.ts";
import { type Constraint, type Source, usedIn } from "./constraint.ts";
import { type Decimal, decimalOf, toNumber } from "./decimal.ts";
import { lookbackOf } from "./past.ts";

export type Side = "min" | "max";

/** The resource that a resource or share constraint measures. */
export function resourceOf({ resources, shares }: Instance, source: Source): Resource | undefined {
  if (source.kind !== "resource" && source.kind !== "share") return undefined;
  return source.kind === "resource"
    ? resources[source.index]
    : resources.find(({ id }) => id === shares[source.index].resource);
}

/** The use of a resource, in all, by one group or in one period. */
export interface Usage {
  resource: Resource;
  by?: string;
  group?: string;
  /** One period's use. With `cumulative`, the use and the max are those of all periods up to its end. */
  period?: string;
  cumulative?: true;
  used: number;
  min?: number;
  max?: number;
}

export function usageRows(instance: Instance, constraints: Constraint[], activities: Decimal[]): Usage[] {
  return constraints.flatMap((constraint, row) => {
    const { source, min, max, confidence } = constraint;
    const resource = confidence ? undefined : resourceOf(instance, source);
    const share = source.kind === "share" && { by: instance.shares[source.index].by, group: source.group };
    const period = "period" in source &&
      source.period !== undefined && {
        period: instance.periods?.[source.period],
        ...("cumulative" in source && { cumulative: source.cumulative }),
      };
    // A floor that the past has already reached asks for nothing more.
    const floor = min && toNumber(usedIn(constraint, min));
    const isReached = constraint.used?.min && floor !== undefined && floor <= 0;
    return resource
      ? {
          resource,
          ...share,
          ...period,
          used: toNumber(usedIn(constraint, activities[row])),
          min: isReached ? undefined : floor,
          max: max && toNumber(usedIn(constraint, max)),
        }
      : [];
  });
}

/** Puts one side of a constraint in the user's own words, such as `Capital must not exceed $40m`. */
export function constraintWording(instance: Instance): (constraint: Constraint, side: Side) => string {
  const labels = new Map(instance.projects.map((project) => [project.id, quote(labelOf(project))]));
  return (constraint, side) => {
    const { source } = constraint;
    if (source.kind === "project") {
      const name = quote(labelOf(instance.projects[source.index]));
      return side === "min" ? describeStanding(instance, source.index) : `${name} can be funded only once`;
    }
    if (source.kind === "objective") {
      const { target = 0, unit, ...objective } = instance.objectives[source.index];
      const counting = lookbackOf(instance, objective, "target") > 0 ? ", counting what is done" : "";
      return `${labelOf(objective)} must ${side === "max" ? "not exceed" : "reach"} its target of ${formatExact(target, unit)}${counting}`;
    }
    const resource = resourceOf(instance, source);
    if (!resource) return describeRule(instance.rules[source.index], (id) => labels.get(id) ?? id);
    const bound = constraint[side];
    // Escalation gives digits that nobody wrote to what is spent, and so to what the past has left of a limit.
    const worked = (figure: number): string => formatExact(withFewerDigits(figure), resource.unit);
    const limit = bound ? toNumber(usedIn(constraint, bound)) : 0;
    const amount =
      resource.past && resource.escalation !== undefined ? worked(limit) : formatExact(limit, resource.unit);
    const scope = source.kind === "share" ? ` for ${instance.shares[source.index].by} ${quote(source.group)}` : "";
    const saved = source.kind === "resource" && source.cumulative ? ", counting earlier periods" : "";
    const upkeep = constraint.upkeep ? toNumber(constraint.upkeep) : 0;
    const running =
      upkeep === 0 ? "" : `, with ${worked(Math.abs(upkeep))} ${upkeep > 0 ? "for running" : "saved by"} what is done`;
    const used = toNumber(constraint.used?.[side] ?? decimalOf(0));
    const spent =
      used === 0
        ? ""
        : `, after the ${worked(Math.abs(used))} ${used > 0 ? "used" : "gained"} before ${instance.periods?.[0]}`;
    return `${labelOf(resource)}${scope}${periodIn(instance, source)} must ${side === "max" ? "not exceed" : "reach"} ${amount}${confidenceIn(instance, constraint)}${saved}${running}${spent}`;
  };
}

/** A short name for one side of a resource or share, such as `Capital` or `minimum Capital for North`. */
export function limitLabel(instance: Instance, constraint: Constraint, side: Side): string {
  const { source } = constraint;
  if (source.kind === "objective") return `the target for ${labelOf(instance.objectives[source.index])}`;
  const resource = labelOf(resourceOf(instance, source) ?? { id: "" });
  return `${side === "min" ? "minimum " : ""}${resource}${source.kind === "share" ? ` for ${source.group}` : ""}${periodIn(instance, source)}${confidenceIn(instance, constraint)}`;
}

function confidenceIn({ resources }: Instance, { source, confidence }: Constraint): string {
  return confidence ? ` with ${asPercentage(resources[source.index].confidence ?? 0)} confidence` : "";
}

function periodIn({ periods = [] }: Instance, source: Source): string {
  return "period" in source && source.period !== undefined ? ` in ${periods[source.period]}` : "";
}

/** Such as `"Renew", from 2028`. It is empty for a project that has no choice. */
export function describeChoice({ options }: Project, { option, start }: Choice = {}): string {
  const chosen = options?.find(({ id }) => id === option);
  return [chosen && quote(labelOf(chosen)), start !== undefined && `from ${start}`].filter(Boolean).join(", ");
}

/** Such as `moved from 2027 to 2029`, or `changed from "Patch" to "Renew"`. */
export function describeMove({ options }: Pick<Project, "options">, from: Choice, to: Choice): string {
  const [was, is] = [from, to].map(({ option }) =>
    option === undefined ? "no option" : quote(labelOf(options?.find(({ id }) => id === option) ?? { id: option })),
  );
  const moved = `moved from ${from.start ?? "no period"} to ${to.start ?? "no period"}`;
  return [from.option !== to.option && `changed from ${was} to ${is}`, from.start !== to.start && moved]
    .filter(Boolean)
    .join(" and ");
}

export function describeRule(rule: Rule, label: (id: string) => string): string {
  const members = listOf(rule.projects.map(label));
  const named = (text: string): string => (rule.name ? `${rule.name} (${text})` : text);
  if (rule.type === "requires") {
    const { count = rule.projects.length } = rule;
    return named(
      `${label(rule.project)} needs ${count < rule.projects.length ? `at least ${count} of ` : ""}${members}`,
    );
  }
  if (rule.type === "after") {
    const { lag = 0 } = rule;
    const gap =
      lag === 0
        ? ""
        : `, with ${lag > 0 ? "a gap of at least" : "an overlap of at most"} ${plural(Math.abs(lag), "period")}`;
    return named(`${label(rule.project)} comes after ${members}${gap}`);
  }
  if (rule.type === "together") return named(`${members} are funded together or not at all`);
  const quantity = { atMost: "at most", atLeast: "at least", exactly: "exactly" }[rule.type];
  return named(`${quantity} ${rule.count} of ${members} ${rule.type === "atMost" ? "may" : "must"} be funded`);
}
