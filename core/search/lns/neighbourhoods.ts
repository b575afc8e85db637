import { isFunded } from "../../model/portfolio.ts";
import type { State } from "../../model/state.ts";
import { WORK } from "../../model/work.ts";
import { Chain } from "../moves/chain.ts";
import { orderBy } from "../moves/repair.ts";
import type { Direction } from "../pricer.ts";
import type { Random } from "../random.ts";

/**
 * Interactions can make the relaxation looser than this part of its own value, and it then guides an exact method nowhere.
 * Without them, such a gap is more often the portfolio's fault. A value near 0 counts as `LEAST_VALUE`.
 */
const WIDEST_GAP = 0.2;
const LEAST_VALUE = 0.25;
/** A tree sees too little of more decisions than this. */
const MOST_OPEN = 500;

/** Reduced-cost fixing: a test for the decisions that a portfolio better than the state's may change. Undefined if the gap is too wide. */
export function worthOpening(
  state: State,
  { sum, surplus, bound }: Direction,
): ((decision: number) => boolean) | undefined {
  const gap = bound - sum.valueAt(state);
  if (state.counts.length > 0 && gap > WIDEST_GAP * Math.max(LEAST_VALUE, Math.abs(bound))) return undefined;
  return (decision) => Math.abs(surplus[decision]) <= gap || state.on[decision] !== Number(surplus[decision] > 0);
}

/** Whether the relaxation decides otherwise than the portfolio, wholly or in part. */
export function isDisputed({ on }: State, { fractions }: Direction, decision: number): boolean {
  return Math.abs(fractions[decision] - on[decision]) > 0.02;
}

/** Relaxation-induced (Danna, Rothberg and Le Pape, 2005): the disputed decisions, and then the smallest reduced costs. */
export function relaxationInduced(state: State, direction: Direction, random: Random): Int32Array {
  return orderBy(
    state,
    direction.surplus.map((surplus, j) =>
      isDisputed(state, direction, j) ? random.next() : -Math.abs(surplus) * (0.3 + random.next()),
    ),
  );
}

/** The decisions on which any of the others differs from the state's portfolio. Undefined if there are none, or too many for a tree. */
export function disagreement(state: State, others: Uint8Array[]): Int32Array | undefined {
  const { free } = state.problem;
  state.work += WORK.sweepDecision * free.length * others.length;
  const open = free.filter((decision) => others.some((bits) => isFunded(bits, decision) !== state.on[decision]));
  return open.length > 0 && open.length <= MOST_OPEN ? open : undefined;
}

/** About `size` of the listed decisions, each with its chain, since it could not change without that. They come in ascending order. */
export function openFirst(state: State, { surplus }: Direction, listed: Int32Array, size: number): Int32Array {
  const chain = new Chain(state);
  const open = new Set<number>();
  for (let at = 0; at < listed.length && open.size < size; at++) {
    const mark = chain.begin();
    if (chain.flip(listed[at], surplus) && state.trailLength - mark <= size / 4)
      for (const decision of state.trail.subarray(mark, state.trailLength)) open.add(decision);
    open.add(listed[at]);
    state.undo(mark);
  }
  return Int32Array.from(open).sort();
}
