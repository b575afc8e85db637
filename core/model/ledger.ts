// What a decision spends and gives in each period. `limits.ts` has the limits on that, and `evaluate.ts` checks both.
import { resolveAmount } from "../instance/amounts.ts";
import {
  amountOf,
  type Begun,
  chanceOf,
  type Choice,
  type Instance,
  type Interaction,
  type Objective,
  type Option,
  overAllPeriods,
  own,
  profileOf,
  progressOf,
  type Project,
  type Resource,
  restOf,
} from "../instance/instance.ts";
import { durationOf } from "../instance/timing.ts";
import { type Factor, factorOf } from "../instance/uncertainty.ts";
import { addedUp, type Amount, nearestNumber, plus, times } from "./decimal.ts";
import { periodsSince } from "./past.ts";

/** The part of an instance that says when things are spent. */
export type Timetable = Pick<Instance, "periods" | "pastPeriods">;

/** A project as a file gives it, before its defaults are filled in. */
export type Costed = Partial<Project>;

/** One way to carry a project out. The start is a period's number, and 0 in a plan without periods. */
export interface Work<Subject extends Costed = Project> {
  project: Subject;
  option: Option | undefined;
  start: number;
}

/** So many digits of an escalated amount are kept, so that 100 at 10% is 110 and fits a limit of 110. */
const ESCALATED_DIGITS = 12;

/** One resource's spending, in the prices of the periods in which it falls. A list may run past the plan's end. */
export class Ledger {
  readonly resource: Resource;
  /** The id under which projects give their amounts. A limit on another resource's total shares that one's. */
  readonly id: string;
  private readonly pastPeriods: string[];
  private readonly periodCount: number;
  private readonly growth: number;
  /** How many periods the plan's first lies after that of the prices. */
  private readonly age: number;

  constructor({ periods = [], pastPeriods = [], resources }: Timetable & Pick<Instance, "resources">, given: Resource) {
    const { id, escalation = 0, pricesOf } = resources.find((each) => each.id === given.totalOf) ?? given;
    this.resource = given;
    this.id = id;
    this.pastPeriods = pastPeriods;
    this.periodCount = periods.length;
    this.growth = 1 + resolveAmount(escalation, 1);
    this.age = pricesOf === undefined ? 0 : pastPeriods.length - [...pastPeriods, ...periods].lastIndexOf(pricesOf);
  }

  /** Whether a project's spending is the same list from whichever period it starts. */
  isTimeless(project: Costed, option: Option | undefined): boolean {
    return this.growth === 1 && this.recurringOf(project, option) === 0;
  }

  /** All that the work spends, by period from its start. Work that is done spends nothing: see `upkeepOf`. */
  spendingOf(work: Work<Costed>): Amount[] {
    const { project, option, start } = work;
    const costs = statedCosts(project, option, this.id);
    if (this.isTimeless(project, option) || project.status === "done") return costs;
    const running = this.recurrencesOf(work);
    // What the user says is left is in the prices in which it will be paid.
    const isPriced = restOf(project) !== undefined;
    return Array.from({ length: Math.max(costs.length, running.length) }, (_, t) => {
      const [cost, recurring] = [costs[t] ?? 0, running[t] ?? 0];
      return isPriced ? plus(cost, this.escalated(recurring, t)) : this.escalated(plus(cost, recurring), start + t);
    });
  }

  /** The same in two parts, which add up to it: what building costs, and what running costs once that is over. */
  partsOf(work: Work<Costed>): { building: Amount[]; running: Amount[] } {
    const recurrences = work.project.status === "done" ? [] : this.recurrencesOf(work);
    const spending = this.spendingOf(work);
    const running = spending.map((_, t) => this.escalated(recurrences[t] ?? 0, work.start + t));
    return { building: spending.map((amount, t) => plus(amount, times(running[t], -1))), running };
  }

  /** The work's spending over all periods. */
  totalOf(work: Work<Costed>): number {
    return nearestNumber(this.spendingOf(work).reduce(plus));
  }

  /** How far its spending may turn out from that. Undefined where it is certain. */
  factorOf(work: Work): Factor | undefined {
    return factorOf(work, "costs", this.resource, () => this.totalOf(work));
  }

  /** What an active interaction spends, by period from the plan's first. One that begun work keeps active keeps its timetable. */
  sharedBy({ costs, past }: Partial<Interaction>): Amount[] {
    const elapsed = periodsSince({ pastPeriods: this.pastPeriods }, past?.start);
    return profileOf(own(costs, this.id))
      .slice(elapsed)
      .map((cost, t) => this.escalated(cost, t));
  }

  /** What a project that is done costs to run, by period from the plan's first. It is empty if that is nothing. */
  upkeepOf({ project, option }: Work<Costed>): Amount[] {
    const recurring = this.recurringOf(project, option);
    return recurring === 0 ? [] : Array.from({ length: this.periodCount }, (_, t) => this.escalated(recurring, t));
  }

  /** What a project costs to run for one period once it is built, in the prices of the period with this number. */
  runningCostOf(project: Costed, option: Option | undefined, period: number): Amount {
    return this.escalated(this.recurringOf(project, option), period);
  }

  private recurringOf({ recurring }: Costed, option: Option | undefined): Amount {
    return plus(own(recurring, this.id) ?? 0, own(option?.recurring, this.id) ?? 0);
  }

  /** Before escalation, by period from the work's start until the plan's last. */
  private recurrencesOf({ project, option, start }: Work<Costed>): Amount[] {
    const recurring = this.recurringOf(project, option);
    if (recurring === 0) return [];
    const duration = durationOf(project, option);
    return Array.from({ length: this.periodCount - start }, (_, t) => (t < duration ? 0 : recurring));
  }

  private escalated(amount: Amount, period: number): Amount {
    if (this.growth === 1 || amount === 0) return amount;
    return Number((nearestNumber(amount) * this.growth ** (this.age + period)).toPrecision(ESCALATED_DIGITS));
  }
}

/** What a project has still to spend on being built, as its file states that: by period from its start, with no escalation. */
export function statedCosts(project: Costed, option: Pick<Option, "costs"> | undefined, resource: string): Amount[] {
  const rest = restOf(project);
  if (rest) return own(rest.costs, resource) ?? [0];
  const base = leftOf(project, own(project.costs, resource));
  if (!option) return base;
  const more = leftOf(project, own(option.costs, resource));
  return Array.from({ length: Math.max(base.length, more.length) }, (_, t) => plus(base[t] ?? 0, more[t] ?? 0));
}

function leftOf(project: Begun, cost: number | number[] | undefined): number[] {
  if (project.status === "done") return [0];
  const [whole, elapsed] = [profileOf(cost), progressOf(project)?.elapsed];
  if (!elapsed) return whole;
  return elapsed < whole.length ? whole.slice(elapsed) : [0];
}

/** A project's value if it succeeds, or the sum of its stated costs, under one of its options. Time does not enter into it. */
export function estimateOf(project: Costed, option: Option | undefined, field: "values" | "costs", id: string): number {
  if (field === "values") return amountOf(project.values, id) + amountOf(option?.values, id);
  if (restOf(project)) return amountOf(restOf(project)?.costs, id);
  const left = (costs: Option["costs"]): number => overAllPeriods(leftOf(project, own(costs, id)));
  return left(project.costs) + left(option?.costs);
}

/** The same, with a value taken by its chance. */
export function amountUnder(
  project: Costed,
  option: Option | undefined,
  field: "values" | "costs",
  id: string,
): number {
  return estimateOf(project, option, field, id) * (field === "values" ? chanceOf(project) : 1);
}

/** What all the projects that are not done come to together, each with the option for which that is largest. */
export function totalOf(projects: Project[], field: "values" | "costs", id: string): number {
  const largest = (project: Project): number =>
    Math.max(...(project.options ?? [undefined]).map((option) => amountUnder(project, option, field, id)));
  return addedUp(projects.filter(({ status }) => status !== "done").map(largest));
}

/** What the work adds to an objective: by its chance, and discounted to its start. */
export function gainOf(objective: Objective, { project, option, start }: Work): number {
  return discounted(objective, amountUnder(project, option, "values", objective.id), start);
}

/** A value that starts so many periods after the first, in floating point. `discount.ts` has the same exactly. */
export function discounted({ discount = 0 }: Pick<Objective, "discount">, value: number, start: number): number {
  return value / (1 + resolveAmount(discount, 1)) ** start;
}

export function workOf({ periods = [] }: Timetable, project: Project, { option, start }: Choice = {}): Work {
  return {
    project,
    option: project.options?.find(({ id }) => id === option),
    start: Math.max(0, periods.indexOf(start ?? "")),
  };
}

/** The projects that are done, each with the option that it was built with, where that is known. */
export function doneWork({ projects }: Pick<Instance, "projects">): Work[] {
  return projects.flatMap((project) =>
    project.status === "done" ? workOf({}, project, { option: project.past?.option }) : [],
  );
}

/** Those, and the work that is under way or was stopped. */
export function begunWork(instance: Pick<Instance, "projects">): Work[] {
  const underway = instance.projects.flatMap((project) => {
    const progress = progressOf(project);
    return progress ? workOf({}, project, { option: progress.option }) : [];
  });
  return [...doneWork(instance), ...underway];
}

/** The work that a plan funds, in the order of the instance's projects. */
export function fundedWork(instance: Instance, plan: { projects: string[]; choices?: Record<string, Choice> }): Work[] {
  const funded = new Set(plan.projects);
  return instance.projects.flatMap((project) =>
    funded.has(project.id) ? workOf(instance, project, own(plan.choices, project.id)) : [],
  );
}
