import { WORK } from "../../model/work.ts";
import type { Core } from "./core.ts";
import { Listing, type Quota } from "./listing.ts";
import { LEAF, SubsetTree } from "./subset-tree.ts";

export interface Share extends Quota {
  /** Searches only part `part` of `parts`. */
  part?: number;
  parts?: number;
}

const MOST_TREE_NUMBERS = 1 << 18;
const DEEPENING = 1.3;

/**
 * Lists a core's best feasible choices by meeting in the middle: choices among the cheapest moves lie in a tree, which
 * completes each choice among the others. The allowed loss grows round by round, until enough choices are found or the
 * work is spent.
 */
export function choicesIn(core: Core, quota: Share): Listing {
  const { count, loss, room, width } = core;
  const { work, part = 0, parts = 1 } = quota;
  const listing = new Listing(core, quota);
  const tree = new SubsetTree(core);
  const mostSubsets = Math.min(MOST_TREE_NUMBERS / width, work / 2000);
  const allLosses = loss.reduce((sum, each) => sum + each, 0);
  // All parts need the same tree to divide the choices alike, so theirs starts at full size.
  listing.work += tree.grow(Math.min(mostSubsets, parts > 1 ? Infinity : 32));
  // A round takes the paths whose loss is above `searched` and at most `allowed`.
  let searched = -1;
  for (
    let allowed = Math.max(loss[Math.min(count - 1, tree.moves + 1)] || 0, 1e-6 * allLosses);
    ;
    allowed *= DEEPENING
  ) {
    const before = listing.work;
    listing.walk(WORK.treeStep + WORK.treePlace * width, tree.lists, (kernel, addresses) =>
      kernel.enumerate(tree.moves, tree.subsets.length, LEAF, searched, allowed, part, parts, ...addresses),
    );
    listing.best();
    if (listing.work >= work || allowed >= Math.min(room - listing.floor, allLosses)) return listing;
    const growth = tree.grow(Math.min(mostSubsets, (listing.work - before) / 400));
    listing.work += growth;
    searched = growth > 0 ? -1 : allowed;
  }
}
