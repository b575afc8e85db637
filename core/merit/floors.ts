// What the floors of groups still need of a budget. Going down a list spends whatever they do not, so in the end each must be met
// almost to the unit. That is a question of subset sums, on which a linear relaxation is of no help.
import { commonDivisor, roundUp } from "../model/multiples.ts";
import { FREE, type Problem } from "../model/problem.ts";
import { listAt } from "../model/sparse.ts";
import { MOST_STEPS, SubsetSums } from "./subset-sums.ts";

interface Floor {
  row: number;
  /** The budget's units in one of its own. */
  scale: number;
  /** Its decisions, the last in the list first, with their amounts in the budget's units. All are multiples of `step`. */
  decisions: number[];
  amounts: number[];
  step: number;
  /** So many of the first decisions are still to have their turn. */
  waiting: number;
  sums?: SubsetSums;
}

/** Floors on groups that do not overlap, and the limit from which they are all paid. */
interface Family {
  budget: number;
  floors: Floor[];
}

/** For each floor whose sums are listed: all of its decisions, and those that meet it most cheaply. */
export type Filling = { decisions: number[]; taken: number[] }[];

export class Floors {
  private readonly problem: Problem;
  private readonly turnOf: Int32Array;
  private readonly families: Family[];

  /** `turnOf` has each project's place in the list. */
  constructor(problem: Problem, turnOf: Int32Array) {
    this.problem = problem;
    this.turnOf = turnOf;
    this.families = familiesOf(problem, turnOf);
  }

  /**
   * Undefined where it is proved that the projects after this one cannot meet the floors within a budget. `before` and `after`
   * are each row's total of what has been awarded, without this project and with it. `values` has 0 for the decisions that are ruled out.
   */
  fillingAfter(project: number, before: Float64Array, after: Float64Array, values: Int8Array): Filling | undefined {
    const { lower, upper } = this.problem;
    const lackOf = ({ row, scale, step }: Floor, total: number): number =>
      roundUp(Math.max(0, (lower[row] - total) * scale), step);
    let tightest = { spare: Infinity, filling: [] as Filling };
    for (const { budget, floors } of this.families) {
      const lacks = floors.map((floor) => lackOf(floor, after[floor.row]));
      let spare = lacks.reduce((left, lack) => left - lack, upper[budget] - after[budget]);
      const filling: Filling = [];
      for (const [at, floor] of floors.entries()) {
        if (spare < 0) return undefined;
        this.passTo(floor, project);
        const cheapest = cheapestFor(
          floor,
          { least: lacks[at], most: lacks[at] + spare },
          lackOf(floor, before[floor.row]),
          values,
        );
        if (!cheapest) continue;
        spare -= cheapest.total - lacks[at];
        filling.push({ decisions: floor.decisions, taken: cheapest.taken });
      }
      if (spare < 0) return undefined;
      if (spare < tightest.spare) tightest = { spare, filling };
    }
    return tightest.filling;
  }

  private passTo(floor: Floor, project: number): void {
    const { turnOf, problem } = this;
    while (floor.waiting > 0 && turnOf[problem.projectOf[floor.decisions[floor.waiting - 1]]] <= turnOf[project])
      floor.waiting--;
  }
}

/**
 * The least total within a band that the floor's waiting decisions can make, or else some total above the band. Undefined
 * while the most that it may yet be asked for, its `lack`, is too large to list the sums.
 */
function cheapestFor(
  floor: Floor,
  { least, most }: { least: number; most: number },
  lack: number,
  values: Int8Array,
): { total: number; taken: number[] } | undefined {
  const { decisions, amounts, step, waiting } = floor;
  if (lack > MOST_STEPS * step) return undefined;
  for (; ; floor.sums = undefined) {
    if (!floor.sums) {
      const steps = amounts.slice(0, waiting).map((amount, at) => (values[decisions[at]] === 0 ? 0 : amount / step));
      const largest = steps.reduce((top, amount) => Math.max(top, amount), 0);
      floor.sums = new SubsetSums(steps, lack / step + Math.min(largest, MOST_STEPS));
    }
    const total = floor.sums.leastFrom(least / step, most / step, waiting);
    const taken = floor.sums.placesOf(total).map((place) => decisions[place]);
    // One that has been ruled out since the sums were listed calls for a new list.
    if (taken.every((decision) => values[decision] !== 0)) return { total: total * step, taken };
  }
}

function familiesOf(problem: Problem, turnOf: Int32Array): Family[] {
  const { constraints, instance, lower, upper, rows, roundedRows } = problem;
  const isExact = (row: number): boolean =>
    !constraints[row].confidence && !roundedRows.some((each) => each.row === row);
  const floorRows = [...constraints.keys()].filter(
    (row) => constraints[row].source.kind === "share" && lower[row] > 0 && isExact(row),
  );
  return constraints.flatMap(({ source: limit }, budget) => {
    if (limit.kind !== "resource" || upper[budget] === Infinity || floorRows.length === 0 || !isExact(budget))
      return [];
    const amounts = new Map(
      Array.from(listAt(rows, budget), (item, at) => [item, rows.value[rows.start[budget] + at]]),
    );
    // A saving, or a cost that an interaction sheds, would make room again.
    if ([...amounts].some(([item, amount]) => amount < 0 || item >= problem.decisionCount)) return [];
    const byGrouping = new Map<string, Map<string, Floor>>();
    for (const row of floorRows) {
      const { source } = constraints[row];
      if (source.kind !== "share" || source.period !== limit.period) continue;
      const { resource, by } = instance.shares[source.index];
      const floor = resource === instance.resources[limit.index].id && floorOf(problem, row, amounts, turnOf);
      const floors = byGrouping.get(by) ?? new Map<string, Floor>();
      if (floor && lower[row] >= (lower[floors.get(source.group)?.row ?? -1] ?? 0))
        byGrouping.set(by, floors.set(source.group, floor));
    }
    return [...byGrouping.values()].map((floors) => ({ budget, floors: [...floors.values()] }));
  });
}

/** Undefined unless the budget counts each of the row's amounts just as the row does. */
function floorOf(
  { rows, projectOf, fixed }: Problem,
  row: number,
  inBudget: Map<number, number>,
  turnOf: Int32Array,
): Floor | undefined {
  const items = [...listAt(rows, row)];
  const scale = (inBudget.get(items[0]) ?? 0) / rows.value[rows.start[row]];
  const isAlike = items.every((item, at) => inBudget.get(item) === scale * rows.value[rows.start[row] + at]);
  if (!isAlike || !Number.isInteger(scale) || scale < 1) return undefined;
  const decisions = items
    .filter((item) => fixed[item] === FREE)
    .sort((a, b) => turnOf[projectOf[b]] - turnOf[projectOf[a]]);
  const amounts = decisions.map((decision) => inBudget.get(decision) ?? 0);
  return { row, scale, decisions, amounts, step: commonDivisor(amounts), waiting: decisions.length };
}
