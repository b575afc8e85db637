import { type Choice, type Instance, labelOf, type Scenario } from "../instance/instance.ts";
import { overridesInForce } from "../instance/standing.ts";
import { type Decisions, decisionsOf, projectIndex } from "../model/decisions.ts";
import { underScenario } from "../model/scenario.ts";
import { type Criteria, criteriaOf, type Point, pointOf } from "../preference/criteria.ts";
import type { PackedResult } from "./packed.ts";
import { evaluatorUnder, type Outline, outlineOf, type PlanView, type Totals } from "./plan.ts";

/** What the views work out from the data, once. */
export interface ResultView {
  data: PackedResult;
  criteria: Criteria;
  decisions: Decisions;
  /** For the front and the pool. */
  points: Point[];
  outlineAt: (index: number) => Outline;
  planAt: (index: number) => PlanView;
  /** With the limits and decisions that hold for a plan, which may be a scenario's. */
  instanceAt: (index: number) => Instance;
  planName: (index: number) => string;
  /** What to call the first plan within a sentence. Once people have had a hand in it, it is not Outrank's recommendation. */
  leader: string;
  indexOf: (id: string) => number;
  /** A project's name, or its id if it has none or is no longer in the file. */
  nameOf: (id: string) => string;
  /** Such as "Renew, 2028". It is empty where there is nothing to choose. */
  choiceInWords: (id: string, choice: Choice | undefined) => string;
  /** What each objective adds to the score of these totals. */
  scoreParts: (values: Totals) => number[];
  score: (values: Totals) => number;
}

export function resultViewOf(data: PackedResult): ResultView {
  const { instance } = data;
  const { objectives, projects } = instance;
  const decisions = decisionsOf(instance);
  const criteria = criteriaOf(instance);
  const indexOf = projectIndex(instance);
  const scenarioOf = (index: number): Scenario | undefined =>
    instance.scenarios?.find((_, at) => data.scenarios?.[at].plan === index);
  const isAdvice = !data.log?.length && !data.checks.keptSteady && overridesInForce(instance).length === 0;
  const planName = (index: number): string => {
    if (index === 0) return isAdvice ? "Recommended plan" : "Standing plan";
    if (index < data.rankedCount) return `Plan ${index + 1}`;
    const owner = scenarioOf(index) ?? instance.stakeholders?.find((_, at) => data.stakeholders?.[at].plan === index);
    return owner ? `Best plan for “${labelOf(owner)}”` : "The compromise";
  };
  const outlines: Outline[] = [];
  const outlineAt = (index: number): Outline =>
    (outlines[index] ??= outlineOf(data, decisions, index, planName(index)));
  const evaluate = evaluatorUnder(instance, decisions);
  const plans: PlanView[] = [];
  const instanceAt = (index: number): Instance => {
    const scenario = scenarioOf(index);
    return scenario ? underScenario(instance, scenario) : instance;
  };
  const build = (index: number): PlanView =>
    (scenarioOf(index) ? evaluatorUnder(instanceAt(index), decisions) : evaluate)(outlineAt(index));
  const scoreParts = (values: Totals): number[] =>
    objectives.map(
      ({ id, goal }, k) => ((goal === "min" ? -1 : 1) * criteria.weight[k] * values[id]) / criteria.reach[k],
    );
  return {
    data,
    criteria,
    decisions,
    points: data.plans.slice(0, data.rankedCount).map(({ values }) => pointOf(instance, values)),
    outlineAt,
    planAt: (index) => (plans[index] ??= build(index)),
    instanceAt,
    planName,
    leader: isAdvice ? "the recommendation" : "the standing plan",
    indexOf,
    nameOf: (id) => labelOf(projects[indexOf(id)] ?? { id }),
    choiceInWords: (id, { option, start } = {}) => {
      const chosen = projects[indexOf(id)]?.options?.find((each) => each.id === option);
      return [chosen ? labelOf(chosen) : option, start].filter(Boolean).join(", ");
    },
    scoreParts,
    score: (values) => sum(scoreParts(values)),
  };
}

export function sum(amounts: number[]): number {
  return amounts.reduce((total, amount) => total + amount, 0);
}

export function grouped<Row>(rows: Row[], groupOf: (row: Row) => string): [string, Row[]][] {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const name = groupOf(row);
    if (!groups.get(name)?.push(row)) groups.set(name, [row]);
  }
  return [...groups];
}
