import { FREE } from "../../model/problem.ts";
import type { State } from "../../model/state.ts";
import type { Random } from "../random.ts";
import type { Mover } from "./mover.ts";

const MOST_FLIPS = 3;
/** Kicked projects lie about this many places from the funding line. */
const NEARBY = 12;

/**
 * Keeps a settled swarm moving: flips a few doubtful projects, and half the time completes an interaction, which no
 * single flip would find worth starting. `order` lists the free projects, most wanted first.
 */
export function kick(state: State, mover: Mover, order: Int32Array, random: Random): void {
  const { decisionCount, fixed, fewest, members } = state.problem;
  if (order.length === 0) return;
  let line = 0;
  for (let at = 0; at < order.length; at++) line += state.on[order[at]];
  for (let left = random.below(MOST_FLIPS + 1); left > 0; left--) {
    mover.make(order[Math.max(0, Math.min(order.length - 1, Math.round(line + NEARBY * random.bell())))]);
  }
  state.work += decisionCount;
  if (fewest.length === 0 || random.next() < 0.5) return;
  const i = random.below(fewest.length);
  const size = members.start[i + 1] - members.start[i];
  for (let step = 0, first = random.below(size); step < size && state.counts[i] < fewest[i]; step++) {
    const project = members.index[members.start[i] + ((first + step) % size)];
    if (fixed[project] === FREE && !state.on[project]) mover.make(project);
  }
}
