import type { SearchSettings } from "../instance/instance.ts";
import type { SearchPart } from "../instance/schema.ts";
import type { Problem } from "../model/problem.ts";
import type { State } from "../model/state.ts";
import type { Criteria } from "../preference/criteria.ts";
import type { Archive } from "./archive/archive.ts";
import type { Candidate, Land } from "./pso/candidate.ts";
import type { Random } from "./random.ts";

/** What every part of one shard's search shares. */
export interface Context {
  problem: Problem;
  criteria: Criteria;
  settings: SearchSettings;
  state: State;
  random: Random;
  archive: Archive;
  /** This shard's number, and its budget of work. */
  shard: number;
  budget: number;
}

/** What the published algorithm and the tuned one do differently. */
export interface Strategy {
  /** A particle's first position. */
  start(particle: number): Float32Array;
  land: Land;
  /** Work beyond the paper's steps, once a generation. What it returns competes for the local front. */
  intensify(): Candidate[];
}

const PUBLISHED_PARTS: SearchPart[] = ["swarm", "jump", "cluster", "ageing"];

export function uses({ algorithm, without }: SearchSettings, part: SearchPart): boolean {
  return !without.includes(part) && (algorithm === "tuned" || PUBLISHED_PARTS.includes(part));
}

/** Funds the free projects whose position is above a half. */
export function decode(state: State, position: Float32Array): void {
  const { free } = state.problem;
  for (let at = 0; at < free.length; at++) {
    if ((position[free[at]] > 0.5 ? 1 : 0) !== state.on[free[at]]) state.flip(free[at]);
  }
  // Also pays for the flight or the jump that made the position.
  state.work += 24 * position.length + 2000;
}
