import type { Choices, Instance } from "../instance/instance.ts";
import { allows, standingsOf } from "../instance/standing.ts";
import { expectedValues } from "./chances.ts";
import { activityOf, type Constraint, isMet, usedIn } from "./constraint.ts";
import { constraintsOf } from "./constraints.ts";
import { type Decimal, exactSum, toNumber } from "./decimal.ts";
import { choiceOf, choicesOf, decisionsOf, projectIndex } from "./decisions.ts";
import { discountFactors, presentValue } from "./discount.ts";
import { plainUsage } from "./plain-usage.ts";
import { bandsOf } from "./rules.ts";

/** A portfolio in the user's terms, as a result gives it. */
export interface PortfolioFacts {
  projects: string[];
  /** In a plan with periods or options: the start and option of each funded project that has either. */
  choices?: Choices;
  values: Record<string, number>;
  usage: Record<string, number>;
  /** In a plan with periods: each period's own use, for the resources that are limited by period. */
  usageByPeriod?: Record<string, number[]>;
  /** The ids of the active interactions. */
  interactions: string[];
}

export interface Evaluation extends PortfolioFacts {
  /** The total of each constraint, in the order of `constraintsOf`. */
  activities: Decimal[];
  broken: Constraint[];
  /** The projects whose standing it goes against, by their place. */
  defied: number[];
  /** Nothing is broken or defied. */
  feasible: boolean;
}

/** Takes 1 or 0 for each decision, as `fundedOf` gives. */
export type Evaluator = (funded: ArrayLike<number>) => Evaluation;

/** The slow, plain evaluation in exact decimals. The front's figures come from here, never from the search. */
export function evaluatorOf(instance: Instance, constraints: Constraint[] = constraintsOf(instance)): Evaluator {
  const { periods, projects, interactions, objectives, resources } = instance;
  const decisions = decisionsOf(instance);
  const { count, projectOf, optionOf, startOf } = decisions;
  const indexOf = projectIndex(instance);
  const bands = bandsOf(instance);
  const members = bands.map((band) => band.projects.map(indexOf));
  const settled = [...standingsOf(instance).entries()].filter(([, standing]) => standing);
  const expected = objectives.map(({ id }) => expectedValues(instance, decisions.modes, id));
  const factors = objectives.map((objective) => discountFactors(objective, periods?.length ?? 1));
  return (funded) => {
    const on = new Uint8Array(count + interactions.length);
    on.set(funded);
    const taken: number[] = [];
    for (let decision = 0; decision < count; decision++) if (on[decision]) taken.push(decision);
    const times = new Uint16Array(projects.length);
    for (const decision of taken) times[projectOf[decision]]++;
    bands.forEach(({ min, max }, i) => {
      const present = members[i].reduce((total, j) => total + times[j], 0);
      on[count + i] = present >= min && present <= max ? 1 : 0;
    });
    const active = interactions.filter((_, i) => on[count + i]);

    const byStart = (periods ?? [""]).map((_, t): number[] =>
      t === 0 ? [...interactions.keys()].map((i) => count + i).filter((item) => on[item]) : [],
    );
    for (const decision of taken) byStart[startOf[decision]].push(decision);
    const total = (k: number): number =>
      presentValue(
        byStart.map((items) => exactSum(items.map((item) => expected[k][item]))),
        factors[k],
      );
    const work = taken.map((decision) => ({
      project: projects[projectOf[decision]],
      option: projects[projectOf[decision]].options?.[optionOf[decision]],
      start: startOf[decision],
    }));
    const byPeriod = resources.flatMap((resource) =>
      Array.isArray(resource.max) ? [[resource.id, plainUsage(instance, resource, work, active)] as const] : [],
    );

    const activities = constraints.map((constraint) => activityOf(constraint, on));
    const broken = constraints.filter((constraint, r) => !isMet(constraint, activities[r]));
    const defied = settled.flatMap(([j, standing]) => {
      const decision = times[j] ? on.indexOf(1, decisions.first[j]) : -1;
      return allows(standing, decision < 0 ? undefined : choiceOf(instance, decisions, decision)) ? [] : j;
    });
    return {
      projects: projects.filter((_, j) => times[j]).map(({ id }) => id),
      ...(decisions.hasChoices && { choices: choicesOf(instance, decisions, taken) }),
      values: Object.fromEntries(objectives.map(({ id }, k) => [id, total(k)])),
      usage: Object.fromEntries(resources.map(({ id }, r) => [id, toNumber(usedIn(constraints[r], activities[r]))])),
      ...(periods && { usageByPeriod: Object.fromEntries(byPeriod) }),
      interactions: active.map(({ id }) => id),
      activities,
      broken,
      defied,
      feasible: defied.length === 0 && broken.length === 0,
    };
  };
}

/** What a result says of a portfolio that the search found. One that is not feasible must never be reported. */
export function factsOf({
  activities: _activities,
  broken: _broken,
  defied: _defied,
  feasible,
  ...facts
}: Evaluation): PortfolioFacts {
  if (!feasible) throw new Error("The search produced a portfolio that is not feasible. This is a fault in Outrank.");
  return facts;
}
