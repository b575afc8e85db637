import { WORK } from "../../model/work.ts";
import type { Core, Goal } from "./core.ts";
import { Listing, type Quota } from "./listing.ts";

const MOST_MOVES = 6;

export interface Wanted extends Quota {
  /** Also lists several exchanges in a row, which a caller that climbs meets anyway. */
  inSeries?: boolean;
  /** Lists only portfolios that reach it. */
  goal?: Goal;
}

/**
 * Lists the best exchanges among a core's moves, around a feasible portfolio: a move, then one that relieves the limit that is
 * now most overdrawn, and so on until all fit. Shorter exchanges come first. Under many limits few combinations of moves fit,
 * and this finds those without trying the rest.
 */
export function exchangesIn(core: Core, wanted: Wanted): Listing {
  const listing = new Listing(core, wanted);
  const perStep = WORK.exchangeStep + WORK.exchangePlace * core.width;
  listing.walk(perStep, [], (kernel) => kernel.exchange(MOST_MOVES, Number(wanted.inSeries === true)));
  listing.work += WORK.exchangeEntry * core.vectors.length;
  return listing;
}
