import { formatExact } from "../../instance/amounts.ts";
import type { Instance } from "../../instance/instance.ts";
import { describeStanding } from "../../instance/standing.ts";
import { combine, linear } from "../../milp/milp.ts";
import type { Constraint, Source } from "../../model/constraint.ts";
import { constraintsOf } from "../../model/constraints.ts";
import { type Amount, minus, nearestNumber, quotient, times } from "../../model/decimal.ts";
import { type Decisions, decisionsOfProject } from "../../model/decisions.ts";
import { constraintWording, type Side } from "../../model/describe.ts";
import { lookbackOf } from "../../model/past.ts";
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
        meaning: [
          [...new Set(sides.map((side) => wording(constraint, side)))].join("; "),
          ...ofTarget(instance, constraint),
        ].join(". "),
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

function inOwnUnits({ items, amounts, exact, min, max, scale }: Constraint): ReturnType<typeof relaxed> {
  const unscaled = (amount: Amount): number => (scale ? quotient(amount, scale) : nearestNumber(amount));
  return {
    items,
    amounts: amounts.map((amount, at) => unscaled(exact?.get(at) ?? amount)),
    min: min && unscaled(min),
    max: max && unscaled(max),
  };
}

/** Why a target's row has other figures than the instance: its discount, and what is done. */
function ofTarget(instance: Instance, { source, min, max, scale }: Constraint): string[] {
  const bound = min ?? max;
  if (source.kind !== "objective" || !bound || !scale) return [];
  const { periods = [], pastPeriods = [], objectives } = instance;
  const objective = objectives[source.index];
  const { target = 0, discount = 0, unit } = objective;
  const lookback = lookbackOf(instance, objective, "target");
  const isDiscounted = parseFloat(String(discount)) > 0 && periods.length > 0;
  if (lookback === 0) return isDiscounted ? [`The row is in values discounted to ${periods[0]}`] : [];
  const since = pastPeriods[pastPeriods.length - lookback];
  const [achieved, left] = [minus(times(target, scale), bound), bound].map((amount) =>
    formatExact(quotient(amount, scale), unit),
  );
  const values = `The row is in values discounted to ${since}, when the target was set, and a result's totals are discounted to ${periods[0]}`;
  return [
    ...(isDiscounted ? [values] : []),
    `What is done since ${since} has achieved ${achieved}, which leaves ${left}`,
  ];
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
