import { type Instance, own } from "../instance/instance.ts";
import { constraintsOf } from "../model/constraints.ts";
import { choicesOf, decisionFor, type Decisions, decisionsOfProject } from "../model/decisions.ts";
import { type Usage, usageRows } from "../model/describe.ts";
import type { Difference } from "../model/difference.ts";
import { evaluatorOf, type PortfolioFacts } from "../model/evaluate.ts";
import { doneWork, gainOf, Ledger, type Work } from "../model/ledger.ts";
import { costOf } from "../model/outlays.ts";
import { decodeBits, unpack } from "../model/portfolio.ts";
import type { Criteria, Point } from "../preference/criteria.ts";
import type { PackedResult } from "./packed.ts";

export type Totals = Record<string, number>;

export interface Amounts {
  /** Discounted, as they count in a plan's totals. */
  values: Totals;
  /** Over all periods, as they count too: escalated, and with running costs until the plan ends. */
  costs: Totals;
}

/** A plan, as far as it is known without evaluating it. */
export interface Outline extends Pick<PortfolioFacts, "projects" | "choices" | "values" | "usage"> {
  /** Its place in `data.plans`; 0 is the recommendation. */
  index: number;
  name: string;
  /** 1 or 0 for each project. */
  funded: Uint8Array;
  /** Each project's decision. One that is not funded has that of the best plan found with it, or else its first. */
  decisionOf: number[];
}

/** A plan, evaluated. The other files of this folder give its totals, limits, schedule, groups and reasons. */
export interface PlanView extends Outline, PortfolioFacts {
  /** With the limits, weights and standings that hold for this plan, which may be a scenario's. */
  instance: Instance;
  /** For each project, funded or not. */
  work: Work[];
  amounts: Amounts[];
  /** Each resource, period and share, with its use. */
  limits: Usage[];
}

/** The plans of a result, and what it takes to weigh one against another. */
export interface KnownPlans {
  data: PackedResult;
  criteria: Criteria;
  decisions: Decisions;
  /** For the front and the pool. */
  points: Point[];
  outlineAt: (index: number) => Outline;
  /** How a plan differs from the first. */
  differenceAt: (index: number) => Difference;
}

export function outlinerOf(
  { instance, plans, analysis }: PackedResult,
  decisions: Decisions,
): (index: number, name: string) => Outline {
  const unfunded = instance.projects.map(({ id }, j) =>
    decisionFor(instance, decisions, j, own(analysis.projects[j].flipped?.choices, id)),
  );
  return (index, name) => {
    const { funded: bits, ways, values, usage } = plans[index];
    const funded = unpack(decodeBits(bits), instance.projects.length);
    let way = 0;
    const decisionOf = unfunded.map((decision, j) =>
      funded[j] ? decisions.first[j] + (ways?.[way++] ?? 0) : decision,
    );
    const projects = instance.projects.filter((_, j) => funded[j]).map(({ id }) => id);
    const taken = decisionOf.filter((_, j) => funded[j]);
    const choices = ways && choicesOf(instance, decisions, taken);
    return { index, name, projects, choices, values, usage, funded, decisionOf };
  };
}

/** Evaluates plans under the limits of `instance`, which may be a scenario's. */
export function evaluatorUnder(instance: Instance, decisions: Decisions): (outline: Outline) => PlanView {
  const constraints = constraintsOf(instance, decisions);
  const evaluate = evaluatorOf(instance, constraints);
  const ledgers = instance.resources.map((resource) => new Ledger(instance, resource));
  const done = new Map(doneWork(instance).map((work) => [work.project, work]));
  return (outline) => {
    const taken = new Uint8Array(decisions.count);
    outline.decisionOf.forEach((decision, j) => (taken[decision] = outline.funded[j]));
    const evaluation = evaluate(taken);
    const work = outline.decisionOf.map(
      (decision, j) => done.get(instance.projects[j]) ?? workAt(instance, decisions, decision),
    );
    const amounts = work.map((each) => amountsOf(instance, ledgers, each));
    const limits = usageRows(instance, constraints, evaluation.activities);
    return { ...outline, ...evaluation, instance, work, amounts, limits };
  };
}

export function workAt({ projects }: Instance, { projectOf, optionOf, startOf }: Decisions, decision: number): Work {
  const project = projects[projectOf[decision]];
  return { project, option: project.options?.[optionOf[decision]], start: startOf[decision] };
}

export function valuesOf({ objectives }: Instance, work: Work): Totals {
  return Object.fromEntries(objectives.map((objective) => [objective.id, gainOf(objective, work)]));
}

function amountsOf(instance: Instance, ledgers: Ledger[], work: Work): Amounts {
  return {
    values: valuesOf(instance, work),
    costs: Object.fromEntries(ledgers.map((ledger) => [ledger.resource.id, costOf(ledger, work)])),
  };
}

/** Whether a project's costs count in the plan's. One that is done is not funded, but may cost something to run. */
export function isPaidFor({ funded, work }: PlanView, project: number): boolean {
  return funded[project] === 1 || work[project].project.status === "done";
}

/** The periods, by number, in which a decision's project could start with the same option. */
export function startsOpenTo(decisions: Decisions, decision: number): number[] {
  const { projectOf, optionOf, startOf } = decisions;
  return decisionsOfProject(decisions, projectOf[decision]).flatMap((other) =>
    optionOf[other] === optionOf[decision] ? startOf[other] : [],
  );
}
