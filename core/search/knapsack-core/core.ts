import type { Sparse } from "../../model/sparse.ts";
import type { State } from "../../model/state.ts";
import { WORK } from "../../model/work.ts";
import type { Point } from "../../preference/criteria.ts";
import { structureOf } from "../structure.ts";
import type { WeightedSum } from "../weighted-sum.ts";

/** A set of a core's moves is so many words of 32 bits. */
export const WORDS = 8;

/**
 * A small linear choice: which of `count` moves to make. Move i gives up `loss[i]` ≥ 0 against the priced bound, and
 * losses ascend. No feasible choice is worth more than `room` less its losses.
 */
export interface Core {
  count: number;
  loss: Float64Array;
  room: number;
  /** move × place. Place 0 is minus the move's value; each other is its change to one side of a row. */
  vectors: Float64Array;
  width: number;
  /** The most that a choice may add up to in each place but 0. */
  limit: Float64Array;
  /** By place, 1 over a typical project's amount. */
  scale: Float64Array;
  /** For each move, the set of those that it cannot go with or would not simply add up with, itself among them. */
  clashes: Int32Array;
}

/** One ejection chain, as measured from the state. */
export interface Move {
  flips: number[];
  gain: number;
  /** What it gives up at the prices. */
  loss: number;
  /** Its change to each limit, and then to each objective's total if there is a goal. */
  uses: number[];
}

/** Totals that a portfolio must reach, as in `Portfolio.point`. An objective that is short by its `step` counts as one project over a limit. */
export interface Goal {
  point: Point;
  step: Float64Array;
}

/** One side of a limit, or an objective's floor. */
interface Side {
  /** The place in `Move.uses`. */
  place: number;
  sign: number;
  room: number;
  scale: number;
  price: number;
}

/** The choice among the moves as a small knapsack. Undefined when a limit is broken that they cannot mend. */
export function coreOf(state: State, { prices }: WeightedSum, moves: Move[], goal?: Goal): Core | undefined {
  const { lower, upper, rowWeight, unitsPerValue } = state.problem;
  const { limits } = structureOf(state.problem);
  const sides: Side[] = [];
  let room = 0;
  for (let limit = 0; limit < limits.length; limit++) {
    const row = limits[limit];
    const activity = state.activity[row];
    let least = activity;
    let most = activity;
    for (let move = 0; move < moves.length; move++) {
      const use = moves[move].uses[limit];
      if (use < 0) least += use;
      else most += use;
    }
    if (least > upper[row] || most < lower[row]) return undefined;
    const scale = rowWeight[row];
    const price = prices[row] / scale;
    if (most > upper[row]) sides.push({ place: limit, sign: 1, room: upper[row] - activity, scale, price });
    if (least < lower[row]) sides.push({ place: limit, sign: -1, room: activity - lower[row], scale, price: -price });
    room += prices[row] * ((prices[row] > 0 ? Math.min(upper[row], most) : Math.max(lower[row], least)) - activity);
  }
  goal?.point.forEach((least, k) => {
    const [spare, scale] = [state.totals[k] - least * unitsPerValue[k], 1 / (goal.step[k] * unitsPerValue[k])];
    sides.push({ place: limits.length + k, sign: -1, room: spare, scale, price: 0 });
  });
  // The dearest sides refuse the most choices, so they are tested first.
  sides.sort((a, b) => b.price - a.price);
  const width = 1 + sides.length;
  const vectors = new Float64Array(moves.length * width);
  for (let move = 0, to = 0; move < moves.length; move++) {
    vectors[to++] = -moves[move].gain;
    for (let at = 0; at < sides.length; at++) vectors[to++] = sides[at].sign * moves[move].uses[sides[at].place];
  }
  state.work += WORK.core + WORK.coreEntry * vectors.length;
  return {
    count: moves.length,
    loss: new Float64Array(moves.map(({ loss }) => loss)),
    room,
    vectors,
    width,
    limit: Float64Array.of(0, ...sides.map((side) => side.room)),
    scale: Float64Array.of(0, ...sides.map((side) => side.scale)),
    clashes: clashesAmong(state, moves),
  };
}

/** Two moves clash when they flip the same decision, break a logic row together, or do not add up in an interaction. */
function clashesAmong(state: State, moves: Move[]): Int32Array {
  const { problem, on, activity, counts } = state;
  const { memberships, lower, upper, fewest, most } = problem;
  const { logic } = structureOf(problem);
  const clashes = new Int32Array(moves.length * WORDS);
  const latest = new Int32Array(Math.max(on.length, lower.length)).fill(-1);
  /** `groups` has those of each decision. Without it, each is a group of its own. */
  const mark = (groups: Sparse | undefined, clash: (group: number, a: number, b: number) => boolean): void => {
    // Four numbers for each group that a move changes: the move, the group, the change, and the group's entry before this one.
    const entries: number[] = [];
    for (let move = 0; move < moves.length; move++) {
      const first = entries.length;
      for (const flip of moves[move].flips) {
        for (let at = groups ? groups.start[flip] : 0; at < (groups ? groups.start[flip + 1] : 1); at++) {
          const group = groups ? groups.index[at] : flip;
          if (latest[group] < first) latest[group] = entries.push(move, group, 0, latest[group]) - 4;
          entries[latest[group] + 2] += (1 - 2 * on[flip]) * (groups === logic ? logic.value[at] : 1);
        }
      }
    }
    for (let a = 0; a < entries.length; a += 4) {
      latest[entries[a + 1]] = -1;
      for (let b = a; b >= 0 && entries[a + 2] !== 0; b = entries[b + 3]) {
        state.work += WORK.clashPair;
        if (!clash(entries[a + 1], entries[a + 2], entries[b + 2])) continue;
        clashes[entries[a] * WORDS + (entries[b] >> 5)] |= 1 << entries[b];
        clashes[entries[b] * WORDS + (entries[a] >> 5)] |= 1 << entries[a];
      }
    }
    state.work += WORK.clashEntry * entries.length;
  };
  const isOn = (i: number, change: number): number =>
    Number(counts[i] + change >= fewest[i] && counts[i] + change <= most[i]);
  mark(undefined, () => true);
  mark(logic, (row, a, b) => activity[row] + a + b > upper[row] || activity[row] + a + b < lower[row]);
  mark(memberships, (i, a, b) => isOn(i, a + b) + isOn(i, 0) !== isOn(i, a) + isOn(i, b));
  return clashes;
}
