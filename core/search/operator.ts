import type { SearchPart } from "../instance/schema.ts";
import type { Highs } from "../milp/highs.ts";
import type { Deadline } from "../milp/solver.ts";
import type { Context } from "./context.ts";
import type { Directions } from "./directions.ts";
import type { CoreSearch } from "./knapsack-core/core-search.ts";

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
}

/** One way to find portfolios. To add one, write it in `operators/` and list it in `operators/index.ts`. */
export interface Operator {
  /** In `run.searches[].operators`. */
  name: string;
  /** The entry of `search.without` that switches it off. */
  part: SearchPart;
  /** Its claim on the work before anything is known of what it earns: about 1, or 0 where it does not suit. */
  share(setting: Setting): number;
  /** The work of one call. */
  work(context: Context): number;
  /** It is called once in a round, before all others. */
  isOnce?: true;
  /** Returns the call, which may keep things from one time to the next. */
  prepare(workspace: Workspace): (work: number) => void;
}
