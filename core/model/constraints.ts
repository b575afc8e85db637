import type { Instance } from "../instance/instance.ts";
import { allows, standingsOf } from "../instance/standing.ts";
import { expectedValues } from "./chances.ts";
import { addTerm, type Constraint } from "./constraint.ts";
import { exactSum, times } from "./decimal.ts";
import { choiceOf, type Decisions, decisionsOf, decisionsOfProject } from "./decisions.ts";
import { discountFactors } from "./discount.ts";
import { bandOf } from "./limits.ts";
import { ruleWriter } from "./rules.ts";
import { SpendingRows } from "./spending-rows.ts";

/** Everything that a portfolio must meet. First come the resources' totals, in their order. */
export function constraintsOf(instance: Instance, decisions: Decisions = decisionsOf(instance)): Constraint[] {
  const { resources, objectives, shares } = instance;
  const writers = resources.map((_, index) => new SpendingRows(instance, decisions, index));
  const own = writers.map((writer) => writer.ofResource());
  const inOrder = (rows: Constraint[][]): Constraint[] => [
    ...rows.flatMap((each) => each.slice(0, 1)),
    ...rows.flatMap((each) => each.slice(1)),
  ];
  return [
    ...inOrder(own),
    ...inOrder(writers.map((writer, index) => writer.withConfidence(own[index]))).filter(
      ({ confidence, max }) => confidence && max,
    ),
    ...objectives.flatMap((_, index) => targetConstraint(instance, decisions, index)),
    ...shares.flatMap(({ resource }, index) =>
      writers[resources.findIndex(({ id }) => id === resource)].ofShare(index),
    ),
    ...ruleConstraints(instance, decisions),
    ...projectConstraints(instance, decisions),
  ];
}

/** Both sides are multiplied by the discounts' common denominator, which keeps them exact, and scaled back by a power of ten. */
function targetConstraint(instance: Instance, { modes, startOf }: Decisions, index: number): Constraint[] {
  const objective = instance.objectives[index];
  if (objective.target === undefined) return [];
  const whole = discountFactors(objective, instance.periods?.length ?? 1);
  const factors = whole.map((digits) => ({ digits, places: String(whole[0]).length - 1 }));
  const bound = exactSum([times(objective.target, factors[0])]);
  const constraint: Constraint = {
    source: { kind: "objective", index },
    items: [],
    amounts: [],
    [objective.goal === "min" ? "max" : "min"]: bound,
  };
  expectedValues(instance, modes, objective.id).forEach((value, item) =>
    addTerm(constraint, item, times(value, factors[startOf[item] ?? 0])),
  );
  return [constraint];
}

function ruleConstraints(instance: Instance, decisions: Decisions): Constraint[] {
  const rowsOf = ruleWriter(instance, decisions);
  return instance.rules.flatMap((rule, index) =>
    rowsOf(rule).map(({ min, max, ...terms }) => ({ source: { kind: "rule", index }, ...terms, ...bandOf(min, max) })),
  );
}

/** A project with one decision needs no row, unless an override asks for another start, which no plan can give it. */
function projectConstraints(instance: Instance, decisions: Decisions): Constraint[] {
  return standingsOf(instance).flatMap((standing, index): Constraint[] => {
    const items = decisionsOfProject(decisions, index);
    const fund = standing?.fund;
    if (items.length === 1 && (!fund || allows(standing, choiceOf(instance, decisions, items[0])))) return [];
    return [
      { source: { kind: "project", index }, items, amounts: items.map(() => 1), ...bandOf(fund ? 1 : undefined, 1) },
    ];
  });
}
