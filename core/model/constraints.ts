import { amountOf, groupsOf, type Instance, own, type Rule } from "../instance/instance.ts";
import { boundOf, type Decimal, decimalOf, exactSum, exceeds } from "./decimal.ts";

export type Source =
  | { kind: "resource"; index: number }
  | { kind: "share"; index: number; group: string }
  | { kind: "rule"; index: number };

/**
 * min ≤ Σ amount · [item is on] ≤ max. Items are numbered projects first, then interactions; a project is on when it
 * is funded, and an interaction when it is active.
 */
export interface Constraint {
  source: Source;
  items: number[];
  amounts: number[];
  min?: Decimal;
  max?: Decimal;
}

export function projectIndex(instance: Instance): (id: string) => number {
  const index = new Map(instance.projects.map(({ id }, j) => [id, j]));
  return (id) => index.get(id) ?? -1;
}

/** 1 or 0 for each project. */
export function fundedOf({ projects }: Instance, ids: string[]): Uint8Array {
  const chosen = new Set(ids);
  return Uint8Array.from(projects, ({ id }) => Number(chosen.has(id)));
}

/** Every resource, share and rule as linear constraints. The resources come first, in the instance's order. */
export function constraintsOf(instance: Instance): Constraint[] {
  const indexOf = projectIndex(instance);
  return [
    ...resourceConstraints(instance),
    ...shareConstraints(instance),
    ...instance.rules.flatMap((rule, index) => ruleConstraints(rule, { kind: "rule", index }, indexOf)),
  ];
}

export function activityOf({ items, amounts }: Constraint, on: ArrayLike<number>): Decimal {
  return exactSum(amounts.filter((_, at) => on[items[at]]));
}

export function isMet({ min, max }: Constraint, activity: Decimal): boolean {
  return !(min && exceeds(min, activity)) && !(max && exceeds(activity, max));
}

function resourceConstraints({ resources, projects, interactions }: Instance): Constraint[] {
  const all = [...projects, ...interactions];
  return resources.map(({ id, min, max }, index) => {
    const items = [...all.keys()].filter((item) => amountOf(all[item].costs, id) !== 0);
    const amounts = items.map((item) => amountOf(all[item].costs, id));
    return { source: { kind: "resource", index }, items, amounts, ...band(min, max, max) };
  });
}

function shareConstraints({ shares, resources, projects }: Instance): Constraint[] {
  return shares.flatMap(({ resource, by, group: only, min, max }, index) => {
    const bounds = band(min, max, resources.find(({ id }) => id === resource)?.max ?? 0);
    const byGroup = new Map<string | undefined, Constraint>();
    for (const group of only === undefined ? groupsOf(projects, by) : [only]) {
      byGroup.set(group, { source: { kind: "share", index, group }, items: [], amounts: [], ...bounds });
    }
    projects.forEach(({ groups, costs }, j) => {
      const constraint = byGroup.get(own(groups, by));
      if (!constraint || costs[resource] === 0) return;
      constraint.items.push(j);
      constraint.amounts.push(costs[resource]);
    });
    return [...byGroup.values()];
  });
}

function ruleConstraints(rule: Rule, source: Source, indexOf: (id: string) => number): Constraint[] {
  const items = rule.projects.map(indexOf);
  const difference = (first: number, min: number | undefined): Constraint[] =>
    items
      .filter((other) => other !== first)
      .map((other) => ({ source, items: [first, other], amounts: [1, -1], ...band(min, 0, 0) }));
  if (rule.type === "requires") return difference(indexOf(rule.project), undefined);
  if (rule.type === "together") return difference(items[0], 0);
  const count = decimalOf(rule.count);
  const [min, max] = [rule.type === "atMost" ? undefined : count, rule.type === "atLeast" ? undefined : count];
  return [{ source, items, amounts: items.map(() => 1), min, max }];
}

type Bound = number | string | undefined;

function band(min: Bound, max: Bound, whole: number): Pick<Constraint, "min" | "max"> {
  return {
    min: min === undefined ? undefined : boundOf(min, whole),
    max: max === undefined ? undefined : boundOf(max, whole),
  };
}
