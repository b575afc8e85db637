import { amountOf, type Instance } from "../instance/instance.ts";
import { type Constraint, constraintsOf, projectIndex } from "./constraints.ts";
import { ceilAt, floorAt, scaleToIntegers } from "./decimal.ts";
import { listAt, type Sparse, sparseOf, transpose } from "./sparse.ts";

export const FREE = -1;

/**
 * An instance compiled to typed arrays. Values and costs are whole numbers of a small unit, so running totals never
 * drift. Items are the projects, then the interactions. Row r is constraint r.
 */
export interface Problem {
  instance: Instance;
  constraints: Constraint[];
  projectCount: number;
  itemCount: number;
  objectiveCount: number;
  /** For each project: 1 mandatory, 0 excluded, or FREE. */
  fixed: Int8Array;
  free: Int32Array;
  /** item × objective, signed so that more is better. A project that can never be funded may have zeros. */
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
  /** For each interaction, its projects; `memberships` is the same by project. */
  members: Sparse;
  memberships: Sparse;
  fewest: Int32Array;
  most: Int32Array;
  /** Flipping the project can change more than its own rows: a rule ties it to others, or an interaction has costs. */
  entangled: Uint8Array;
  /** Each project's use of the first resource. */
  firstCost: Float64Array;
  /** For each project, those that a rule funds along with it; `neededBy` is the reverse. */
  needs: Sparse;
  neededBy: Sparse;
}

/** Few enough interactions that treating each one apart is quick, and says something. */
export function hasSparseInteractions({ members, projectCount }: Problem): boolean {
  return members.index.length > 0 && members.index.length <= 2 * projectCount + 200;
}

export function compile(instance: Instance): Problem {
  const { projects, interactions, objectives } = instance;
  const constraints = constraintsOf(instance);
  const indexOf = projectIndex(instance);
  const itemCount = projects.length + interactions.length;
  const fixed = Int8Array.from(projects, ({ status }) => ({ mandatory: 1, excluded: 0, candidate: FREE })[status]);
  const members = sparseOf(interactions.map((interaction) => interaction.projects.map(indexOf)));
  const needs = sparseOf(requirements(instance, constraints));
  const rows = compileRows(constraints);
  const effects = transpose(rows.rows, itemCount);
  const neededBy = transpose(needs, projects.length);
  const entangled = new Uint8Array(projects.length);
  for (const j of [...needs.index, ...neededBy.index]) entangled[j] = 1;
  interactions.forEach((_, i) => {
    if (listAt(effects, projects.length + i).length > 0) for (const j of listAt(members, i)) entangled[j] = 1;
  });
  return {
    instance,
    constraints,
    projectCount: projects.length,
    itemCount,
    objectiveCount: objectives.length,
    fixed,
    free: Int32Array.from(projects.keys()).filter((j) => fixed[j] === FREE),
    ...compileValues(instance, neverFunded(fixed, rows)),
    ...rows,
    effects,
    members,
    memberships: transpose(members, projects.length),
    fewest: Int32Array.from(interactions, ({ min }) => min),
    most: Int32Array.from(interactions, ({ max }) => max),
    entangled,
    firstCost: Float64Array.from(projects, (_, j) =>
      listAt(effects, j)[0] === 0 ? effects.value[effects.start[j]] : 0,
    ),
    needs,
    neededBy,
  };
}

/** The projects that are excluded, or that exceed a limit alone even with every negative amount taken. */
function neverFunded(fixed: Int8Array, { rows, upper }: Pick<Problem, "rows" | "upper">): Uint8Array {
  const never = Uint8Array.from(fixed, (value) => Number(value === 0));
  upper.forEach((room, row) => {
    const [from, to] = [rows.start[row], rows.start[row + 1]];
    for (let at = from; at < to; at++) if (fixed[rows.index[at]] !== 0) room -= Math.min(0, rows.value[at]);
    for (let at = from; at < to; at++) if (rows.value[at] > Math.max(0, room)) never[rows.index[at]] = 1;
  });
  return never;
}

/** The projects in `never` count for nothing where their values would have the others' rounded. */
function compileValues(
  { projects, interactions, objectives }: Instance,
  never: Uint8Array,
): Pick<Problem, "values" | "unitsPerValue" | "givenValues" | "valueMargin"> {
  const items = [...projects, ...interactions];
  const values = new Float64Array(items.length * objectives.length);
  const givenValues = new Float64Array(values.length);
  const unitsPerValue = new Float64Array(objectives.length);
  const valueMargin = new Float64Array(objectives.length);
  objectives.forEach(({ id, goal }, k) => {
    const all = items.map((item) => (goal === "min" ? -1 : 1) * amountOf(item.values, id));
    const whole = scaleToIntegers(all);
    const given = whole.rounded ? all.map((amount, item) => (never[item] ? 0 : amount)) : all;
    const { units, perOne, rounded } = whole.rounded ? scaleToIntegers(given) : whole;
    units.forEach((amount, item) => {
      values[item * objectives.length + k] = amount;
      givenValues[item * objectives.length + k] = given[item];
    });
    unitsPerValue[k] = perOne;
    valueMargin[k] = rounded ? given.filter(Boolean).length : 0;
  });
  return { values, unitsPerValue, givenValues, valueMargin };
}

function compileRows(
  constraints: Constraint[],
): Pick<Problem, "rows" | "lower" | "upper" | "rowWeight" | "roundedRows"> {
  const lower = new Float64Array(constraints.length);
  const upper = new Float64Array(constraints.length);
  const rowWeight = new Float64Array(constraints.length);
  const roundedRows: Problem["roundedRows"] = [];
  const amounts = constraints.map(({ amounts: given, min, max }, row) => {
    const { units, places, rounded } = scaleToIntegers(given);
    const margin = rounded ? units.length + 1 : 0;
    if (rounded) roundedRows.push({ row, margin });
    const total = units.reduce((sum, amount) => sum + Math.abs(amount), 0);
    // A bound that no portfolio can reach is drawn in, so that the solver never meets a huge number.
    const clamp = (bound: bigint): number => Math.max(-total - margin - 1, Math.min(total + margin + 1, Number(bound)));
    lower[row] = min ? clamp(ceilAt(min, places)) - margin : -Infinity;
    upper[row] = max ? clamp(floorAt(max, places)) + margin : Infinity;
    rowWeight[row] = total > 0 ? units.length / total : 1;
    return units;
  });
  const items = constraints.map((constraint) => constraint.items);
  return { rows: sparseOf(items, amounts), lower, upper, rowWeight, roundedRows };
}

function requirements({ projects, rules }: Instance, constraints: Constraint[]): number[][] {
  const needs: number[][] = projects.map(() => []);
  for (const { source, items } of constraints) {
    const type = source.kind === "rule" ? rules[source.index].type : undefined;
    if (type === "requires" || type === "together") needs[items[0]].push(items[1]);
    if (type === "together") needs[items[1]].push(items[0]);
  }
  return needs;
}
