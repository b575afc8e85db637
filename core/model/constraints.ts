import type { Instance } from "../instance/instance.ts";
import { allows, standingsOf } from "../instance/standing.ts";
import type { Constraint } from "./constraint.ts";
import { choiceOf, type Decisions, decisionsOf, decisionsOfProject } from "./decisions.ts";
import { bandOf } from "./limits.ts";
import { ruleWriter } from "./rules.ts";
import { SpendingRows } from "./spending-rows.ts";
import { targetConstraint } from "./targets.ts";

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
