// The scenarios' outcomes, which a result has even where the file as it stands has no plan.
import { type Instance, labelOf } from "../instance/instance.ts";
import type { Message } from "../instance/message.ts";
import type { Difference } from "../model/difference.ts";
import type { PortfolioFacts } from "../model/evaluate.ts";
import { describeScenario, underScenario } from "../model/scenario.ts";
import type { Result, ScenarioResult } from "../run/result/result.ts";
import { assuranceOf } from "./assurance.ts";
import type { ResultView } from "./result-view.ts";

export type Compared = Pick<PortfolioFacts, "projects" | "choices" | "values" | "usage">;

export interface ScenarioView {
  name: string;
  /** What it changes, such as "Capital is limited to $80m". */
  change: string;
  /** Such as "Proved best", or "Impossible". */
  outcome: string;
  /** Why it has no plan. */
  errors: Message[];
  plan?: Compared;
  /** That plan's place among the result's, and how it differs from the first. Neither is there without a recommendation. */
  index?: number;
  difference?: Difference;
}

const NO_PLAN = { infeasible: "Impossible", noneFound: "No plan found", invalid: "", solved: "" };

export function outcomeInWords(
  instance: Instance,
  { status, checks }: Pick<Result, "status" | "checks">,
  plan?: Compared,
): string {
  return plan ? assuranceOf(instance, checks, plan.values).label : NO_PLAN[status];
}

export function scenariosOf({ data, outlineAt, differenceAt }: ResultView): ScenarioView[] {
  return (data.scenarios ?? []).map(({ plan: index, ...outcome }) =>
    index === undefined
      ? scenarioViewOf(data.instance, outcome)
      : { ...scenarioViewOf(data.instance, outcome, outlineAt(index)), index, difference: differenceAt(index) },
  );
}

/** The same for a result that has no plan of its own. */
export function scenariosWithoutPlan({ instance, scenarios = [] }: Result): ScenarioView[] {
  return instance ? scenarios.map((outcome) => scenarioViewOf(instance, outcome, outcome.recommendation)) : [];
}

function scenarioViewOf(instance: Instance, outcome: ScenarioResult, plan?: Compared): ScenarioView {
  const scenario = instance.scenarios?.find(({ id }) => id === outcome.id) ?? { id: outcome.id };
  return {
    name: labelOf(scenario),
    change: describeScenario(instance, scenario),
    outcome: outcomeInWords(underScenario(instance, scenario), outcome, plan),
    errors: outcome.errors,
    plan,
  };
}
