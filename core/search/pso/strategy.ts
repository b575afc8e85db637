import type { State } from "../../model/state.ts";
import { WORK } from "../../model/work.ts";
import type { Candidate, Land } from "./candidate.ts";

/** What the published algorithm and the tuned one do differently. */
export interface Strategy {
  /** A particle's first position. */
  start(particle: number): Float32Array;
  land: Land;
  /** Work beyond the paper's steps, once a generation. What it returns competes for the local front. */
  intensify(): Candidate[];
}

/** Funds the free decisions whose position is above a half, and no others. */
export function decode(state: State, position: Float32Array, flip: (decision: number) => void): void {
  const { free } = state.problem;
  for (let at = 0; at < free.length; at++)
    if ((position[free[at]] > 0.5 ? 1 : 0) !== state.on[free[at]]) flip(free[at]);
  // Also pays for the flight or the jump that made the position.
  state.work += WORK.flight + WORK.flightDecision * position.length;
}
