import { formatAmount, resolveAmount } from "../../core/instance/amounts.ts";
import { type Choice, type Choices, type Instance, own } from "../../core/instance/instance.ts";
import { constraintsOf } from "../../core/model/constraints.ts";
import { choicesOf, decisionFor, type Decisions, decisionsOfProject } from "../../core/model/decisions.ts";
import { type Usage, usageRows } from "../../core/model/describe.ts";
import { evaluatorOf, type PortfolioFacts } from "../../core/model/evaluate.ts";
import { amountUnder } from "../../core/model/ledger.ts";
import { decodeBits, unpack } from "../../core/model/portfolio.ts";
import type { ReportData } from "./data.ts";

export type Totals = Record<string, number>;

export interface Amounts {
  /** Discounted, as they count in a plan's totals. */
  values: Totals;
  /** Over all periods. */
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

export interface Plan extends Outline, PortfolioFacts {
  amounts: Amounts[];
  /** Each resource, period and share, with its use. */
  limits: Usage[];
}

export function outlineOf(
  { instance, plans, analysis }: ReportData,
  decisions: Decisions,
  index: number,
  name: string,
): Outline {
  const { funded: bits, ways, values, usage } = plans[index];
  const funded = unpack(decodeBits(bits), instance.projects.length);
  let way = 0;
  const decisionOf = instance.projects.map(({ id }, j) =>
    funded[j]
      ? decisions.first[j] + (ways?.[way++] ?? 0)
      : decisionFor(instance, decisions, j, own(analysis.projects[j].flipped?.choices, id)),
  );
  const projects = instance.projects.filter((_, j) => funded[j]).map(({ id }) => id);
  const choices =
    ways &&
    choicesOf(
      instance,
      decisions,
      decisionOf.filter((_, j) => funded[j]),
    );
  return { index, name, projects, choices, values, usage, funded, decisionOf };
}

/** Evaluates plans under the limits of `instance`, which may be a scenario's. */
export function evaluatorUnder(instance: Instance, decisions: Decisions): (outline: Outline) => Plan {
  const constraints = constraintsOf(instance, decisions);
  const evaluate = evaluatorOf(instance, constraints);
  return (outline) => {
    const taken = new Uint8Array(decisions.count);
    outline.decisionOf.forEach((decision, j) => (taken[decision] = outline.funded[j]));
    const evaluation = evaluate(taken);
    const amounts = outline.decisionOf.map((decision) => amountsOf(instance, decisions, decision));
    return { ...outline, ...evaluation, amounts, limits: usageRows(instance, constraints, evaluation.activities) };
  };
}

export function amountsOf(
  { projects, objectives, resources }: Instance,
  decisions: Decisions,
  decision: number,
): Amounts {
  const [project, option, start] = [
    projects[decisions.projectOf[decision]],
    decisions.optionOf[decision],
    decisions.startOf[decision],
  ];
  const amount = (field: keyof Amounts, id: string): number =>
    amountUnder(project, project.options?.[option], field, id);
  return {
    values: Object.fromEntries(
      objectives.map(({ id, discount = 0 }) => [id, amount("values", id) / (1 + resolveAmount(discount, 1)) ** start]),
    ),
    costs: Object.fromEntries(resources.map(({ id }) => [id, amount("costs", id)])),
  };
}

/** The periods, by number, in which a decision's project could start with the same option. */
export function startsOpenTo(decisions: Decisions, decision: number): number[] {
  const { projectOf, optionOf, startOf } = decisions;
  return decisionsOfProject(decisions, projectOf[decision]).flatMap((other) =>
    optionOf[other] === optionOf[decision] ? startOf[other] : [],
  );
}

/** A plan as changes to another. `choices` are those of the added projects, and of any with another start or option. */
export interface Step {
  add: string[];
  drop: string[];
  choices?: Choices;
}

export function stepBetween(from: Outline, to: Outline, { projects }: Instance): Step {
  const where = (holds: (j: number) => unknown): string[] => projects.filter((_, j) => holds(j)).map(({ id }) => id);
  const changed = where((j) => to.funded[j] && (!from.funded[j] || to.decisionOf[j] !== from.decisionOf[j]));
  return {
    add: where((j) => to.funded[j] > from.funded[j]),
    drop: where((j) => to.funded[j] < from.funded[j]),
    choices: to.choices && Object.fromEntries(changed.map((id) => [id, own(to.choices, id) ?? {}])),
  };
}

type Chosen = Pick<PortfolioFacts, "projects" | "choices">;

/** The same for plans of instances that may differ. */
export function stepById(from: Chosen, to: Chosen): Step {
  const [before, after] = [new Set(from.projects), new Set(to.projects)];
  const isChanged = ([id, { start, option }]: [string, Choice]): boolean =>
    !before.has(id) || start !== own(from.choices, id)?.start || option !== own(from.choices, id)?.option;
  return {
    add: to.projects.filter((id) => !before.has(id)),
    drop: from.projects.filter((id) => !after.has(id)),
    choices: to.choices && Object.fromEntries(Object.entries(to.choices).filter(isChanged)),
  };
}

/** The projects that stay funded, with another start or option. */
export function movedIn({ add, choices = {} }: Step): string[] {
  const added = new Set(add);
  return Object.keys(choices).filter((id) => !added.has(id));
}

export function isStill(step: Step): boolean {
  return step.add.length + step.drop.length + movedIn(step).length === 0;
}

/** Such as "2 in, 3 out, 1 changed". */
export function stepInWords(step: Step): string {
  const counts = { in: step.add.length, out: step.drop.length, changed: movedIn(step).length };
  const parts = Object.entries(counts).flatMap(([word, count]) => (count > 0 ? `${formatAmount(count)} ${word}` : []));
  return parts.join(", ") || "no change";
}
