import { sumOf } from "../instance/amounts.ts";
import { type Choice, labelOf, own, type Scenario } from "../instance/instance.ts";
import { overridesInForce } from "../instance/standing.ts";
import { decisionsOf, projectIndex } from "../model/decisions.ts";
import { differenceBetween } from "../model/difference.ts";
import { underScenario } from "../model/scenario.ts";
import { criteriaOf, pointOf } from "../preference/criteria.ts";
import { choiceInWordsOf } from "./format.ts";
import type { PackedResult } from "./packed.ts";
import { evaluatorUnder, type KnownPlans, type Outline, outlinerOf, type PlanView, type Totals } from "./plan.ts";
import { type ReversalOf, reversalsOf } from "./reversal.ts";

/** A solved result as its readers see it. Every output starts here, and what is dear to work out is worked out once. */
export interface ResultView extends KnownPlans {
  planAt: (index: number) => PlanView;
  /** The scenario whose plan this is, if any. */
  scenarioOf: (index: number) => Scenario | undefined;
  /** The known plans that decide otherwise than the first on a project. */
  reversalOf: ReversalOf;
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
  const criteria = criteriaOf(instance, data.reach && objectives.map(({ id }) => own(data.reach, id) ?? 1));
  const indexOf = projectIndex(instance);
  const scenarioOf = (index: number): Scenario | undefined =>
    instance.scenarios?.find((_, at) => data.scenarios?.[at].plan === index);
  const isAdvice = !data.log?.length && !data.checks.keptSteady && overridesInForce(instance).length === 0;
  const planName = (index: number): string => {
    if (index === 0) return isAdvice ? "Recommended plan" : "Standing plan";
    if (index === data.analysis.optimised) return "The optimised plan";
    if (index < data.rankedCount) return `Plan ${index + 1}`;
    const owner = scenarioOf(index) ?? instance.stakeholders?.find((_, at) => data.stakeholders?.[at].plan === index);
    return owner ? `Best plan for “${labelOf(owner)}”` : "The compromise";
  };
  const outline = outlinerOf(data, decisions);
  const outlineAt = byIndex((index) => outline(index, planName(index)));
  const differenceAt = byIndex((index) => differenceBetween(outlineAt(0), outlineAt(index)));
  let evaluate: ((plan: Outline) => PlanView) | undefined;
  const planAt = byIndex((index) => {
    const scenario = scenarioOf(index);
    if (scenario) return evaluatorUnder(underScenario(instance, scenario), decisions)(outlineAt(index));
    return (evaluate ??= evaluatorUnder(instance, decisions))(outlineAt(index));
  });
  const points = data.plans.slice(0, data.rankedCount).map(({ values }) => pointOf(instance, values));
  const scoreParts = (values: Totals): number[] =>
    objectives.map(
      ({ id, goal }, k) => ((goal === "min" ? -1 : 1) * criteria.weight[k] * values[id]) / criteria.reach[k],
    );
  return {
    data,
    criteria,
    decisions,
    points,
    outlineAt,
    planAt,
    scenarioOf,
    differenceAt,
    reversalOf: reversalsOf({ data, criteria, decisions, points, outlineAt, differenceAt }),
    planName,
    leader: isAdvice ? "the recommendation" : "the standing plan",
    indexOf,
    nameOf: (id) => labelOf(projects[indexOf(id)] ?? { id }),
    choiceInWords: (id, choice) => choiceInWordsOf(projects[indexOf(id)], choice),
    scoreParts,
    score: (values) => sumOf(scoreParts(values)),
  };
}

function byIndex<Value>(make: (index: number) => Value): (index: number) => Value {
  const made: Value[] = [];
  return (index) => (made[index] ??= make(index));
}

export function grouped<Row>(rows: Row[], groupOf: (row: Row) => string): [string, Row[]][] {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const name = groupOf(row);
    if (!groups.get(name)?.push(row)) groups.set(name, [row]);
  }
  return [...groups];
}
