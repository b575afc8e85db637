import type { SearchPart } from "../instance/schema.ts";
import type { Highs } from "../milp/highs.ts";
import type { Deadline } from "../milp/solver.ts";
import type { Context } from "./context.ts";
import type { Directions } from "./directions.ts";
import type { CoreSearch } from "./knapsack-core/core-search.ts";
import type { OperatorKind } from "./profile.ts";

export type Setting = Context & { directions: Directions };

/** What an operator works with, beyond what the swarm does. */
export interface Workspace extends Setting {
  /** There when some operator that needs it may run. */
  highs: Highs | undefined;
  deadline: Deadline;
  coreSearch: CoreSearch;
  /** Offers the state's portfolio to the archive and, as the best that an operator found, to the swarm's local front. */
  handOver(): void;
  /** An operator sets this when it sees no room for a better portfolio. It ends the search, and is never reported as a proof. */
  isExhausted: boolean;
  /** With one objective: the total at which each walk ended that started afresh, and so owes nothing to what was known. */
  afresh: number[];
}

/** One way to find portfolios. To add one, write it in `operators/` and list it in `operators/index.ts`. */
export interface Operator {
  /** In `run.searches[].operators`. */
  name: string;
  /** The entry of `search.without` that switches it off. */
  part: SearchPart;
  /** Its allotment in the problem's profile. */
  kind: OperatorKind;
  /** Whether it has anything to do in this shard and round. Without this, it always has. */
  isDue?(setting: Setting): boolean;
  /** It is called once in a round: before all others, or when the swarm has ended. Without this, it takes turns. */
  once?: "first" | "last";
  /** Returns the call, which may keep things from one time to the next. */
  prepare(workspace: Workspace): (work: number) => void;
}
