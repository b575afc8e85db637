import { impliedBoundsOf } from "../milp/implied-bounds.ts";
import { FREE, type Problem } from "../model/problem.ts";
import { listAt, type Sparse, sparseOf, transpose } from "../model/sparse.ts";

/**
 * The rows sorted by how a move treats them. A logic row has amounts of ±1 and leaves little choice: a conflict, a choice
 * group, a dependency or a precedence. Moves keep those met. Every other row is a limit, which a move may cross at a price.
 * This is read from the rows themselves, so it does not matter how the user's file put it.
 */
export interface Structure {
  limits: Int32Array;
  /** Those that at most half of the decisions use: a region's quota, a team, one year's budget. */
  narrowLimits: Int32Array;
  /** For each item, the logic rows or the limits that it is in, and its amounts there. */
  logic: Sparse;
  uses: Sparse;
  /** Logic rows of which at most one member is funded. */
  isClique: Uint8Array;
  /** The limits that some interaction uses. */
  sharedLimits: Int32Array;
  /** Decisions in a choice group that must have one: they leave only when another takes their place. */
  isReplaceOnly: Uint8Array;
  /** For each project, those that it is funded only with or after. */
  prerequisites: number[][];
  /** The part of the free decisions that are in a logic row or an interaction, from 0 to 1. */
  density: number;
  /** The part that are in two or more choice groups that must each have one member. */
  interlocking: number;
  /** A few free decisions, where most others fit only in the room that one of those makes. Otherwise it is empty. */
  openers: Int32Array;
}

/** Openers are at most this part of the free decisions, and at least this part of those depend on one. */
const OPENERS = { most: 0.2, leastServed: 0.5 };

const known = new WeakMap<Sparse, Structure>();

export function structureOf(problem: Problem): Structure {
  const structure = known.get(problem.rows) ?? readStructure(problem);
  known.set(problem.rows, structure);
  return structure;
}

function readStructure(problem: Problem): Structure {
  const { rows, lower, upper, itemCount, decisionCount, free, memberships, instance } = problem;
  const amountsOf = (row: number): Float64Array => rows.value.subarray(rows.start[row], rows.start[row + 1]);
  const isShared = (row: number): boolean => listAt(rows, row).some((item) => item >= decisionCount);
  const isTight = (bound: number): boolean => Math.abs(bound) <= 1 || !Number.isFinite(bound);
  const isBounded = (row: number): boolean => lower[row] > -Infinity || upper[row] < Infinity;
  const isLimit = Uint8Array.from(lower, (min, row) => {
    const isUnit = amountsOf(row).every((amount) => Math.abs(amount) === 1);
    return Number(row < instance.resources.length || !isUnit || !isTight(min) || !isTight(upper[row]) || isShared(row));
  });
  const isClique = isLimit.map((limit, row) => Number(!limit && upper[row] === 1 && !amountsOf(row).includes(-1)));
  const byItem = (wanted: number): Sparse => {
    const kept = Array.from(isLimit, (limit, row) => limit === wanted && isBounded(row));
    const items = kept.map((keep, row) => (keep ? listAt(rows, row) : []));
    const amounts = kept.map((keep, row) => (keep ? amountsOf(row) : []));
    return transpose(sparseOf(items, amounts), itemCount);
  };
  const logic = byItem(0);
  const limits = Int32Array.from(isLimit.keys()).filter((row) => isLimit[row] && isBounded(row));
  const choicesOf = (j: number): number => listAt(logic, j).filter((row) => isClique[row] && lower[row] === 1).length;
  const isTied = (j: number): boolean => listAt(logic, j).length + listAt(memberships, j).length > 0;
  const density = free.filter(isTied).length / Math.max(1, free.length);
  return {
    limits,
    narrowLimits: limits.filter((row) => amountsOf(row).length > 0 && 2 * amountsOf(row).length <= decisionCount),
    logic,
    uses: byItem(1),
    isClique,
    sharedLimits: limits.filter(isShared),
    isReplaceOnly: Uint8Array.from({ length: decisionCount }, (_, j) => Number(choicesOf(j) > 0)),
    prerequisites: prerequisitesOf(problem, isLimit),
    density,
    interlocking: free.filter((j) => choicesOf(j) > 1).length / Math.max(1, free.length),
    openers: openersOf(problem),
  };
}

function openersOf(problem: Problem): Int32Array {
  const { free, fixed } = problem;
  const bounds = impliedBoundsOf(problem).filter(({ opener }) => fixed[opener] === FREE);
  const openers = Int32Array.from(new Set(bounds.map(({ opener }) => opener))).sort();
  const served = new Set(bounds.map(({ decision }) => decision));
  const areDecisive = openers.length <= OPENERS.most * free.length && served.size >= OPENERS.leastServed * free.length;
  return areDecisive ? openers : new Int32Array();
}

/** A dependency is a logic row that one project's decisions fill and another's make room in. */
function prerequisitesOf({ rows, projectOf, instance }: Problem, isLimit: Uint8Array): number[][] {
  const needed = instance.projects.map(() => new Set<number>());
  isLimit.forEach((limit, row) => {
    const amounts = rows.value.subarray(rows.start[row], rows.start[row + 1]);
    const [dependant, prerequisite] = [amounts.indexOf(1), amounts.indexOf(-1)];
    if (limit || dependant < 0 || prerequisite < 0) return;
    needed[projectOf[listAt(rows, row)[dependant]]].add(projectOf[listAt(rows, row)[prerequisite]]);
  });
  return needed.map((projects) => [...projects]);
}
