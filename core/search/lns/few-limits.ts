import { FREE } from "../../model/problem.ts";
import { listAt } from "../../model/sparse.ts";
import type { State } from "../../model/state.ts";
import { WORK } from "../../model/work.ts";
import type { Direction } from "../pricer.ts";
import type { Random } from "../random.ts";
import { structureOf } from "../structure.ts";
import { isDisputed } from "./neighbourhoods.ts";

/** Of further limits. Some draws repeat one. */
const MOST_DRAWS = 4;
/** How often a further limit is one that trades with those chosen, and not just another wasteful one. */
const ADJACENT = 0.6;

/** The decisions under one to five narrow limits, the most doubtful first: two regions, say, or the funds that a project could move between. */
export function onFewLimits(state: State, direction: Direction, random: Random): Int32Array {
  const { rows, decisionCount, fixed } = state.problem;
  const chosen = new Set([wasteful(state, direction, random)]);
  for (let draws = random.below(MOST_DRAWS + 1); draws > 0; draws--) {
    const near = random.next() < ADJACENT ? adjacent(state, random.pick([...chosen]), random) : undefined;
    chosen.add(near ?? wasteful(state, direction, random));
  }
  const items = new Set([...chosen].flatMap((row) => [...listAt(rows, row)]));
  const decisions = [...items].filter((item) => item < decisionCount && fixed[item] === FREE);
  const certaintyOf = (decision: number): number =>
    isDisputed(state, direction, decision) && random.next() < 0.5
      ? 0
      : Math.abs(direction.surplus[decision]) * (0.1 + random.next());
  const listed = decisions.map((decision) => ({ decision, certainty: certaintyOf(decision) }));
  state.work += WORK.neighbourhood + WORK.neighbourhoodEntry * items.size;
  return Int32Array.from(
    listed.sort((a, b) => a.certainty - b.certainty),
    ({ decision }) => decision,
  );
}

/** Of two narrow limits drawn by chance, the one whose unused room is worth more at its price. */
function wasteful({ problem, activity }: State, { sum: { prices } }: Direction, random: Random): number {
  const { narrowLimits } = structureOf(problem);
  const wasteOf = (row: number): number =>
    prices[row] === 0 ? 0 : prices[row] * ((prices[row] > 0 ? problem.upper[row] : problem.lower[row]) - activity[row]);
  const [a, b] = [random.pick(narrowLimits), random.pick(narrowLimits)];
  return wasteOf(a) >= wasteOf(b) ? a : b;
}

/** A narrow limit of one of the row's items, or of what that item is tied to: by preference the funded one in its choice group. */
function adjacent({ problem, on }: State, row: number, random: Random): number | undefined {
  const { logic, uses, narrowLimits } = structureOf(problem);
  const item = random.pick(listAt(problem.rows, row));
  const ties = listAt(logic, item);
  const tied = ties.length > 0 ? listAt(problem.rows, random.pick(ties)) : Int32Array.of(item);
  const other = tied.find((each) => on[each] === 1 && each !== item) ?? random.pick(tied);
  const limits = listAt(uses, other).filter((limit) => narrowLimits.includes(limit));
  return limits.length > 0 ? random.pick(limits) : undefined;
}
