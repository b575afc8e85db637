import type { Instance } from "../../instance/instance.ts";
import { describeStanding } from "../../instance/standing.ts";
import { combine, linear } from "../../milp/milp.ts";
import type { Constraint, Source } from "../../model/constraint.ts";
import { constraintsOf } from "../../model/constraints.ts";
import { type Decimal, toNumber } from "../../model/decimal.ts";
import { type Decisions, decisionsOfProject } from "../../model/decisions.ts";
import { constraintWording, type Side } from "../../model/describe.ts";
import { fixedByStanding } from "../../model/problem.ts";
import { relaxed } from "./relaxation.ts";
import type { NamedRow } from "./types.ts";

const NOUNS: Record<Source["kind"], string> = {
  resource: "resource",
  share: "share",
  rule: "rule",
  objective: "target",
  project: "project",
};

/** A row for each bound of each constraint, since solvers differ in how they read a row with two. */
export function constraintRows(instance: Instance, decisions: Decisions): NamedRow[] {
  const wording = constraintWording(instance);
  const counts = new Map<string, number>();
  return constraintsOf(instance, decisions).flatMap((constraint) => {
    const { source, confidence } = constraint;
    const { items, amounts, min, max } = confidence ? relaxed(constraint, confidence) : inOwnUnits(constraint);
    const { columns, values } = combine([1, linear(items, amounts)]);
    const stem = `${NOUNS[source.kind]}${source.index + 1}`;
    const rowOf = (relation: NamedRow["relation"], bound: number, sides: Side[]): NamedRow => {
      const count = (counts.get(stem) ?? 0) + 1;
      counts.set(stem, count);
      return {
        name: `${stem}_${count}${confidence ? "_relaxed" : ""}`,
        meaning: [...new Set(sides.map((side) => wording(constraint, side)))].join("; "),
        ...(source.kind === "project" && { project: instance.projects[source.index] }),
        ...(confidence && { isRelaxation: true }),
        columns,
        values,
        relation,
        bound,
      };
    };
    if (min !== undefined && min === max) return rowOf("=", min, ["min", "max"]);
    return [
      ...(min === undefined ? [] : [rowOf(">=", min, ["min"])]),
      ...(max === undefined ? [] : [rowOf("<=", max, ["max"])]),
    ];
  });
}

function inOwnUnits({ items, amounts, min, max, scale }: Constraint): ReturnType<typeof relaxed> {
  const divisor = scale ? toNumber(scale) : 1;
  const boundOf = (bound: Decimal | undefined): number | undefined => bound && toNumber(bound) / divisor;
  return { items, amounts: amounts.map((amount) => amount / divisor), min: boundOf(min), max: boundOf(max) };
}

/** What statuses and overrides settle. These are rows and not bounds, which some solvers reset on a 0 or 1 column. */
export function standingRows(instance: Instance, decisions: Decisions): NamedRow[] {
  const fixed = fixedByStanding(instance, decisions);
  return instance.projects.flatMap((project, j) =>
    [0, 1].flatMap((bound): NamedRow[] => {
      const columns = decisionsOfProject(decisions, j).filter((decision) => fixed[decision] === bound);
      if (columns.length === 0) return [];
      const [name, meaning] = [`project${j + 1}_${bound ? "in" : "out"}`, describeStanding(instance, j)];
      return [{ name, meaning, project, columns, values: columns.map(() => 1), relation: "=", bound }];
    }),
  );
}
