import type { Instance } from "../instance/instance.ts";
import { allows, standingsOf } from "../instance/standing.ts";
import type { Constraint } from "./constraint.ts";
import { constraintsOf } from "./constraints.ts";
import { ceilAt, floorAt, scaleToIntegers } from "./decimal.ts";
import { choiceOf, type Decisions, decisionsOf, decisionsOfProject, projectIndex } from "./decisions.ts";
import { type RiskRows, riskRowsOf } from "./exposure.ts";
import { fundedOnlyIn } from "./portfolio.ts";
import { tooEarly } from "./precedence.ts";
import { bandsOf } from "./rules.ts";
import { listAt, type Sparse, sparseOf, transpose } from "./sparse.ts";
import { compileValues } from "./values.ts";

export const FREE = -1;

/**
 * An instance compiled to typed arrays. Values and costs are whole numbers of a small unit, so running totals never
 * drift. Items are the decisions, then the interactions. Row r is constraint r.
 */
export interface Problem {
  instance: Instance;
  constraints: Constraint[];
  decisions: Decisions;
  /** For each decision, its project. */
  projectOf: Int32Array;
  decisionCount: number;
  itemCount: number;
  objectiveCount: number;
  /** For each decision: 1 if its project's standing leaves no other, 0 if that rules it out or it is too early, or FREE. */
  fixed: Int8Array;
  free: Int32Array;
  /** item × objective, signed so that more is better. A decision that can never be taken may have zeros. */
  values: Float64Array;
  unitsPerValue: Float64Array;
  /** The same in the user's units, and never rounded. */
  givenValues: Float64Array;
  /** For each objective, the most units by which rounding can have moved a total. It is 0 for most. */
  valueMargin: Float64Array;
  /** For each row, its items and their amounts; `effects` is the same by item. */
  rows: Sparse;
  effects: Sparse;
  lower: Float64Array;
  upper: Float64Array;
  /** 1 over a row's mean amount, so that violations of different rows can be added. */
  rowWeight: Float64Array;
  /** Rows whose amounts had to be rounded. Their bounds are widened by `margin`, and close calls are settled exactly. */
  roundedRows: { row: number; margin: number }[];
  /**
   * Only where some limit has a confidence. Such a row is a linear stand-in, which steers the search and proves nothing:
   * `State.isFeasible` goes by the limit itself, and the proofs use `provable`.
   */
  risk?: RiskRows;
  /** For each interaction, all the decisions of its projects; `memberships` is the same by decision. */
  members: Sparse;
  memberships: Sparse;
  fewest: Int32Array;
  most: Int32Array;
  /** Flipping the decision can change more than its own rows: a rule ties it to others, or an interaction has costs. */
  entangled: Uint8Array;
  /** Each decision's use of the first resource. */
  firstCost: Float64Array;
  /** For the only decision of a project, those like it that a rule funds along with it; `neededBy` is the reverse. */
  needs: Sparse;
  neededBy: Sparse;
}

export function compile(instance: Instance): Problem {
  const { interactions, objectives } = instance;
  const decisions = decisionsOf(instance);
  const { count } = decisions;
  const constraints = constraintsOf(instance, decisions);
  const indexOf = projectIndex(instance);
  const itemCount = count + interactions.length;
  const fixed = fixedByStanding(instance, decisions);
  for (const decision of tooEarly(instance, decisions)) if (fixed[decision] === FREE) fixed[decision] = 0;
  const bands = bandsOf(instance);
  const members = sparseOf(
    bands.map(({ projects }) => projects.flatMap((id) => decisionsOfProject(decisions, indexOf(id)))),
  );
  const needs = sparseOf(requirements(instance, decisions, constraints));
  const rows = compileRows(constraints);
  const effects = transpose(rows.rows, itemCount);
  const neededBy = transpose(needs, count);
  const entangled = new Uint8Array(count);
  for (const j of [...needs.index, ...neededBy.index]) entangled[j] = 1;
  interactions.forEach((_, i) => {
    if (listAt(effects, count + i).length > 0) for (const j of listAt(members, i)) entangled[j] = 1;
  });
  return {
    instance,
    constraints,
    decisions,
    projectOf: decisions.projectOf,
    decisionCount: count,
    itemCount,
    objectiveCount: objectives.length,
    fixed,
    free: freeOf(fixed),
    ...compileValues(instance, decisions, neverFunded(fixed, rows)),
    ...rows,
    effects,
    risk: riskRowsOf(constraints, itemCount),
    members,
    memberships: transpose(members, count),
    fewest: Int32Array.from(bands, ({ min }) => min),
    most: Int32Array.from(bands, ({ max }) => max),
    entangled,
    firstCost: Float64Array.from(fixed, (_, j) => (listAt(effects, j)[0] === 0 ? effects.value[effects.start[j]] : 0)),
    needs,
    neededBy,
  };
}

/** The sum of a portfolio's starts, counted from the first period. Of two equal portfolios the earlier wins. */
export function latenessOf({ instance, decisions }: Problem, bits: Uint8Array): number {
  if (!instance.periods) return 0;
  return fundedOnlyIn(bits, new Uint8Array(bits.length)).reduce(
    (sum, decision) => sum + decisions.startOf[decision],
    0,
  );
}

export function fixedByStanding(instance: Instance, decisions: Decisions): Int8Array {
  const fixed = new Int8Array(decisions.count).fill(FREE);
  standingsOf(instance).forEach((standing, j) => {
    if (!standing) return;
    const own = decisionsOfProject(decisions, j);
    const allowed = own.filter((decision) => allows(standing, choiceOf(instance, decisions, decision)));
    for (const decision of own) fixed[decision] = 0;
    for (const decision of allowed) fixed[decision] = allowed.length === 1 ? 1 : FREE;
  });
  return fixed;
}

export function freeOf(fixed: Int8Array): Int32Array {
  const free = new Int32Array(fixed.length);
  let count = 0;
  for (let decision = 0; decision < fixed.length; decision++) if (fixed[decision] === FREE) free[count++] = decision;
  return free.slice(0, count);
}

/** The decisions that are ruled out, or that exceed a limit alone even with every negative amount taken. */
function neverFunded(fixed: Int8Array, { rows, upper }: Pick<Problem, "rows" | "upper">): Uint8Array {
  const never = Uint8Array.from(fixed, (value) => Number(value === 0));
  upper.forEach((room, row) => {
    const [from, to] = [rows.start[row], rows.start[row + 1]];
    for (let at = from; at < to; at++) if (fixed[rows.index[at]] !== 0) room -= Math.min(0, rows.value[at]);
    for (let at = from; at < to; at++) if (rows.value[at] > Math.max(0, room)) never[rows.index[at]] = 1;
  });
  return never;
}

function compileRows(
  constraints: Constraint[],
): Pick<Problem, "rows" | "lower" | "upper" | "rowWeight" | "roundedRows"> {
  const lower = new Float64Array(constraints.length);
  const upper = new Float64Array(constraints.length);
  const rowWeight = new Float64Array(constraints.length);
  const roundedRows: Problem["roundedRows"] = [];
  const rows = sparseOf(constraints.map(({ items }) => items));
  constraints.forEach(({ amounts: given, exact, min, max, confidence }, row) => {
    const { units, places, rounded } = scaleToIntegers(given, !exact);
    const margin = rounded ? units.length + 1 : 0;
    if (rounded && !confidence) roundedRows.push({ row, margin });
    const total = units.reduce((sum, amount) => sum + Math.abs(amount), 0);
    // A bound that no portfolio can reach is drawn in, so that the solver never meets a huge number.
    const clamp = (bound: bigint): number => Math.max(-total - margin - 1, Math.min(total + margin + 1, Number(bound)));
    lower[row] = min ? clamp(ceilAt(min, places)) - margin : -Infinity;
    upper[row] = max ? clamp(floorAt(max, places)) + margin : Infinity;
    rowWeight[row] = total > 0 ? units.length / total : 1;
    rows.value.set(units, rows.start[row]);
  });
  return { rows, lower, upper, rowWeight, roundedRows };
}

function requirements({ rules }: Instance, { first, projectOf }: Decisions, constraints: Constraint[]): number[][] {
  const needs: number[][] = Array.from(projectOf, () => []);
  const isAlone = (decision: number): boolean => first[projectOf[decision] + 1] - first[projectOf[decision]] === 1;
  for (const { source, items } of constraints) {
    if (source.kind !== "rule" || items.length !== 2 || !items.every(isAlone)) continue;
    const { type } = rules[source.index];
    if (type === "requires" || type === "together" || type === "after") needs[items[0]].push(items[1]);
    if (type === "together") needs[items[1]].push(items[0]);
  }
  return needs;
}
