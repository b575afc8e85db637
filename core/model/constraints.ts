import { groupsOf, type Instance, own, profileOf, type Resource, type Rule } from "../instance/instance.ts";
import { type Amount, boundOf, type Decimal, decimalOf, exactSum, exceeds, nearestNumber, plus } from "./decimal.ts";
import { type Decisions, decisionsOf, decisionsOfProject, type Mode, projectIndex } from "./decisions.ts";
import { precedencesOf } from "./precedence.ts";

export type Source =
  /** Without a period it is the total. A cumulative one counts all periods up to that one's end, for carry-over. */
  | { kind: "resource"; index: number; period?: number; cumulative?: true }
  | { kind: "share"; index: number; group: string }
  | { kind: "rule"; index: number }
  /** A project takes at most one of its decisions, and a mandatory one exactly one. */
  | { kind: "project"; index: number };

/**
 * min ≤ Σ amount · [item is on] ≤ max. Items are numbered decisions first, then interactions; a decision is on when it
 * is taken, and an interaction when it is active.
 */
export interface Constraint {
  source: Source;
  items: number[];
  amounts: number[];
  /** By place in `amounts`: the sums of costs that have more digits than a number holds. */
  exact?: Map<number, Decimal>;
  min?: Decimal;
  max?: Decimal;
}

/** What spends a resource: a mode at each of its starts, or an interaction from the first period. */
interface Spender {
  first: number;
  starts: number[];
  /** By period from the start. */
  costs: Amount[];
}

/** Everything that a portfolio must meet, as linear constraints. First come the resources' totals, in their order. */
export function constraintsOf(instance: Instance, decisions: Decisions = decisionsOf(instance)): Constraint[] {
  const { resources, interactions, rules } = instance;
  const indexOf = projectIndex(instance);
  const spenders = resources.map(({ id }): Spender[] => [
    ...decisions.modes.map((mode) => ({ first: mode.first, starts: mode.starts, costs: costsOf(mode, id) })),
    ...interactions.flatMap(({ costs }, i) =>
      own(costs, id) ? { first: decisions.count + i, starts: [0], costs: profileOf(costs[id]) } : [],
    ),
  ]);
  return [
    ...resources.map((resource, index) => totalConstraint(resource, index, spenders[index])),
    ...resources.flatMap((resource, index) => periodConstraints(resource, index, spenders[index])),
    ...shareConstraints(instance, decisions, spenders),
    ...rules.flatMap((rule, index) => ruleConstraints(rule, { kind: "rule", index }, decisions, indexOf)),
    ...projectConstraints(instance, decisions),
  ];
}

export function activityOf({ items, amounts, exact }: Constraint, on: ArrayLike<number>): Decimal {
  const counted: Amount[] = [];
  for (let at = 0; at < items.length; at++) if (on[items[at]]) counted.push(exact?.get(at) ?? amounts[at]);
  return exactSum(counted);
}

export function isMet({ min, max }: Constraint, activity: Decimal): boolean {
  return !(min && exceeds(min, activity)) && !(max && exceeds(activity, max));
}

/** What a project costs under an option, by period from its start. */
export function costsOf({ project, option }: Pick<Mode, "project" | "option">, resource: string): Amount[] {
  const base = profileOf(project.costs[resource]);
  if (!option) return base;
  const more = profileOf(own(option.costs, resource));
  return Array.from({ length: Math.max(base.length, more.length) }, (_, t) => plus(base[t] ?? 0, more[t] ?? 0));
}

function addTerm(constraint: Constraint, item: number, amount: Amount): void {
  if (amount === 0) return;
  if (typeof amount !== "number") (constraint.exact ??= new Map()).set(constraint.items.length, amount);
  constraint.items.push(item);
  constraint.amounts.push(nearestNumber(amount));
}

function addTotal(constraint: Constraint, { first, starts, costs }: Spender): void {
  const total = costs.reduce(plus);
  for (let at = 0; at < starts.length; at++) addTerm(constraint, first + at, total);
}

/** A resource that is limited by period has no bound on its total, which is still reported and breaks ties. */
function totalConstraint({ min, max }: Resource, index: number, spenders: Spender[]): Constraint {
  const bounds = Array.isArray(max) || Array.isArray(min) ? {} : band(min, max, decimalOf(max));
  const constraint: Constraint = { source: { kind: "resource", index }, items: [], amounts: [], ...bounds };
  for (const spender of spenders) addTotal(constraint, spender);
  return constraint;
}

function periodConstraints({ min, max, carryOver }: Resource, index: number, spenders: Spender[]): Constraint[] {
  if (!Array.isArray(max)) return [];
  const within = max.map((limit, period): Constraint => ({
    source: { kind: "resource", index, period },
    items: [],
    amounts: [],
    ...band(Array.isArray(min) ? min[period] : min, carryOver ? undefined : limit, decimalOf(limit)),
  }));
  const soFar = max.map((_, period): Constraint => ({
    source: { kind: "resource", index, period, cumulative: true },
    items: [],
    amounts: [],
    max: exactSum(max.slice(0, period + 1)),
  }));
  const [isWithinBounded, isSoFarBounded] = [!carryOver || min !== undefined, carryOver];
  for (const { first, starts, costs } of spenders) {
    const running: Amount[] = [];
    for (const cost of isSoFarBounded ? costs : []) running.push(plus(running.at(-1) ?? 0, cost));
    starts.forEach((start, at) => {
      for (let t = start; t < max.length; t++) {
        if (isWithinBounded) addTerm(within[t], first + at, costs[t - start] ?? 0);
        if (isSoFarBounded) addTerm(soFar[t], first + at, running[Math.min(t - start, running.length - 1)]);
      }
    });
  }
  return [...(isSoFarBounded ? soFar : []), ...(isWithinBounded ? within : [])];
}

function shareConstraints(instance: Instance, { modes }: Decisions, spenders: Spender[][]): Constraint[] {
  const { shares, resources, projects } = instance;
  return shares.flatMap(({ resource, by, group: only, min, max }, index) => {
    const r = resources.findIndex(({ id }) => id === resource);
    const bounds = band(min, max, exactSum(profileOf(resources[r].max)));
    const byGroup = new Map<string | undefined, Constraint>();
    for (const group of only === undefined ? groupsOf(projects, by) : [only]) {
      byGroup.set(group, { source: { kind: "share", index, group }, items: [], amounts: [], ...bounds });
    }
    modes.forEach(({ project }, at) => {
      const constraint = byGroup.get(own(project.groups, by));
      if (constraint) addTotal(constraint, spenders[r][at]);
    });
    return [...byGroup.values()];
  });
}

const [ZERO, ONE] = [decimalOf(0), decimalOf(1)];

function ruleConstraints(
  rule: Rule,
  source: Source,
  decisions: Decisions,
  indexOf: (id: string) => number,
): Constraint[] {
  const members = rule.projects.map(indexOf);
  const waysOf = (project: number): number[] => decisionsOfProject(decisions, project);
  const difference = (these: number[], those: number[], min?: Decimal): Constraint => ({
    source,
    items: [...these, ...those],
    amounts: [...these.map(() => 1), ...those.map(() => -1)],
    min,
    max: ZERO,
  });
  const tie = (project: number, min?: Decimal): Constraint[] =>
    members.filter((other) => other !== project).map((other) => difference(waysOf(project), waysOf(other), min));
  if (rule.type === "requires") return tie(indexOf(rule.project));
  if (rule.type === "together") return tie(members[0], ZERO);
  if (rule.type === "after") {
    return members
      .flatMap((before) => precedencesOf(decisions, indexOf(rule.project), before, rule.lag ?? 0))
      .map(({ started, inTime }) => difference(started, inTime));
  }
  const count = decimalOf(rule.count);
  const [min, max] = [rule.type === "atMost" ? undefined : count, rule.type === "atLeast" ? undefined : count];
  const items = members.flatMap(waysOf);
  return [{ source, items, amounts: items.map(() => 1), min, max }];
}

function projectConstraints({ projects }: Instance, decisions: Decisions): Constraint[] {
  return projects.flatMap(({ status }, index): Constraint[] => {
    if (decisions.first[index + 1] - decisions.first[index] === 1) return [];
    const items = decisionsOfProject(decisions, index);
    const min = status === "mandatory" ? ONE : undefined;
    return [{ source: { kind: "project", index }, items, amounts: items.map(() => 1), min, max: ONE }];
  });
}

type Bound = number | string | undefined;

function band(min: Bound, max: Bound, whole: Decimal): Pick<Constraint, "min" | "max"> {
  return {
    min: min === undefined ? undefined : boundOf(min, whole),
    max: max === undefined ? undefined : boundOf(max, whole),
  };
}
