import { bufferOf, type Kernel, loadKernel } from "../../model/kernel.ts";
import type { State } from "../../model/state.ts";
import { WORK } from "../../model/work.ts";
import { KERNEL } from "./kernel/strains.generated.ts";

/** One side of a row: sign · activity ≤ max. */
export interface Bound {
  row: number;
  sign: number;
  max: number;
}

type Loops = Kernel<Record<"add" | "weigh", (...numbers: number[]) => void>>;

/** The kernel takes so many bounds at a time. */
const STRIDE = 8;

/** A thread has one kernel, so only its latest `Strains` may be used. */
let kernel: Loops | undefined;

/**
 * What overstepping the bounds would cost after a flip, or after two. Candidates are named by their place in the list. Amounts
 * are in typical projects and single precision, so they only steer: the state alone says what is feasible.
 */
export class Strains {
  /** Those that the candidates can overstep. */
  readonly bounds: Bound[];
  /** By bound: how far the state is past it, and what a unit of that costs. The caller sets the penalties. */
  readonly excess: Float32Array;
  readonly penalties: Float32Array;
  /** The caller lists candidates here for `weigh`. */
  readonly listed: Int32Array;
  private readonly state: State;
  private readonly candidates: Int32Array;
  private readonly kernel: Loops;
  /** For each candidate in turn, what its flip would add to each excess. */
  private readonly moves: Float32Array;
  private readonly moved: Float32Array;
  private readonly weighed: Float32Array;

  /** The candidates are in no interaction. */
  constructor(state: State, candidates: Int32Array) {
    this.state = state;
    this.candidates = candidates;
    this.kernel = kernel ??= loadKernel<Loops>(KERNEL);
    const entries = entriesOf(state, candidates);
    this.bounds = [...entries].flatMap(([row, steps]) => boundsAtRisk(state, row, [...steps.values()]));
    const width = STRIDE * Math.ceil(this.bounds.length / STRIDE);
    const lengths = [width, width, width, width * candidates.length, candidates.length, candidates.length];
    const total = lengths.reduce((sum, length) => sum + length);
    const buffer = bufferOf(this.kernel.memory, total * Float32Array.BYTES_PER_ELEMENT);
    const numbers = new Float32Array(buffer, 0, total).fill(0);
    let used = 0;
    const lists = lengths.map((length) => numbers.subarray(used, (used += length)));
    [this.excess, this.penalties, this.moved, this.moves, this.weighed] = lists;
    this.listed = new Int32Array(buffer, lists[5].byteOffset, candidates.length);
    this.bounds.forEach(({ row, sign }, at) => {
      for (const [place, step] of entries.get(row) ?? [])
        this.moves[place * width + at] = sign * step * state.problem.rowWeight[row];
    });
    this.measure();
  }

  /** The strain after flipping each of the first `count` listed, and with it the `partner` if one is given. */
  weigh(count: number, partner?: number): Float32Array {
    const { excess, penalties, moves, moved, listed, weighed } = this;
    const bytes = excess.byteLength;
    if (partner !== undefined)
      this.kernel.add(excess.byteOffset, moves.byteOffset + partner * bytes, moved.byteOffset, bytes);
    const from = (partner === undefined ? excess : moved).byteOffset;
    this.kernel.weigh(
      from,
      penalties.byteOffset,
      moves.byteOffset,
      bytes,
      listed.byteOffset,
      count,
      weighed.byteOffset,
    );
    this.state.work += count * (WORK.tabuMove + WORK.tabuEntry * excess.length);
    return weighed;
  }

  /** Flips a candidate in the state. */
  flip(place: number): void {
    const { moves } = this;
    const width = this.excess.length;
    this.state.flip(this.candidates[place]);
    for (let at = place * width; at < (place + 1) * width; at++) moves[at] = -moves[at];
    this.measure();
  }

  private measure(): void {
    const { bounds, excess, state } = this;
    for (let at = 0; at < bounds.length; at++) {
      const { row, sign, max } = bounds[at];
      excess[at] = (sign * state.activity[row] - max) * state.problem.rowWeight[row];
    }
    state.work += WORK.tabuBound * bounds.length;
  }
}

/** By row, what the flip of each candidate in it would add to its activity. */
function entriesOf({ problem, on }: State, candidates: Int32Array): Map<number, Map<number, number>> {
  const { start, index, value } = problem.effects;
  const entries = new Map<number, Map<number, number>>();
  candidates.forEach((decision, place) => {
    for (let at = start[decision]; at < start[decision + 1]; at++) {
      const steps = entries.get(index[at]) ?? new Map<number, number>();
      entries.set(index[at], steps.set(place, (1 - 2 * on[decision]) * value[at]));
    }
  });
  return entries;
}

function boundsAtRisk({ problem, activity }: State, row: number, steps: number[]): Bound[] {
  const sides = [
    { row, sign: 1, max: problem.upper[row] },
    { row, sign: -1, max: -problem.lower[row] },
  ];
  return sides.filter(
    ({ sign, max }) => steps.reduce((most, step) => most + Math.max(0, sign * step), sign * activity[row]) > max,
  );
}
