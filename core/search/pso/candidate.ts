import type { Portfolio } from "../../model/portfolio.ts";

/** A feasible portfolio in the swarm, with the real-valued position that stands for it. */
export interface Candidate extends Portfolio {
  /** From 0 to 1 for each project; above a half means funded. */
  position: Float32Array;
  /** Generations spent in the local front. */
  age: number;
}

/** Turns a position into a feasible portfolio, if it can, and offers that to the archive. It may change the position. */
export type Land = (position: Float32Array, particle: number) => Candidate | undefined;
