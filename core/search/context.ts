import type { SearchSettings } from "../instance/instance.ts";
import type { SearchPart } from "../instance/schema.ts";
import type { Problem } from "../model/problem.ts";
import type { State } from "../model/state.ts";
import type { Criteria } from "../preference/criteria.ts";
import type { Archive } from "./archive/archive.ts";
import type { Profile } from "./profile.ts";
import type { Random } from "./random.ts";

/** What every part of one shard's search shares. */
export interface Context {
  problem: Problem;
  criteria: Criteria;
  settings: SearchSettings;
  profile: Profile;
  state: State;
  random: Random;
  archive: Archive;
  shard: number;
  round: number;
  /** The search ends when the state's work reaches this. */
  budget: number;
  /** With one objective, the part of the best total that is too little to search on for. */
  tolerance: number;
}

const PUBLISHED_PARTS: SearchPart[] = ["swarm", "jump", "cluster", "ageing"];

export function uses({ algorithm, without }: SearchSettings, part: SearchPart): boolean {
  return !without.includes(part) && (algorithm === "tuned" || PUBLISHED_PARTS.includes(part));
}
