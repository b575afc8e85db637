import { impliedBoundsOf } from "../../milp/implied-bounds.ts";
import { FEW_LIMITS, smallTrees } from "../lns/small-trees.ts";
import { solveSubMip } from "../lns/sub-mip.ts";
import { squeeze } from "../moves/squeeze.ts";
import type { Operator, Workspace } from "../operator.ts";
import { structureOf } from "../structure.ts";
import { isExactShard } from "./whole.ts";

/** So many choices of openers are tried at most. */
const CHOICES = 6;
/** The parts of the work for making one choice, for the rest under it, and for fitting that closely. */
const EACH = { choice: 0.4, rest: 0.15, fit: 0.1 };

/**
 * Relax and fix. Where most decisions fit only in room that a few others open, as customers do in depots, those few decide most
 * of the value, and a walk can hardly change them. HiGHS chooses them with the rest in fractions, which is quick. The best choice
 * tends to leave hardly any room, so the rest are squeezed in, and then fitted by small trees. It goes on to the next best choice
 * for as long as that might beat the best portfolio.
 */
export const highsOnOpeners: Operator = {
  name: "HiGHS on the openers first",
  part: "highs",
  kind: "highsOnOpeners",
  once: "last",
  isDue: isExactShard,
  prepare: (workspace) => (work) => {
    const { problem, highs, state, archive, directions, random, deadline } = workspace;
    if (!highs) return;
    const direction = directions.next();
    const { sum } = direction;
    const fit = smallTrees(workspace, FEW_LIMITS);
    const until = state.work + work;
    const tried: Uint8Array[] = [];
    while (tried.length < CHOICES && state.work < until && !deadline.expired()) {
      const floor = archive.best ? sum.valueOf(archive.best.point) : -Infinity;
      const decisive = { decisions: structureOf(problem).openers, tried };
      const task = { open: problem.free, decisive, floor, work: EACH.choice * work, seed: 0, deadline };
      if (solveSubMip(highs, state, sum, task).value <= floor) return;
      tried.push(state.on.slice());
      if (squeeze(state, direction, leftOpen(workspace), { work: EACH.rest * work, random }))
        fit(direction, EACH.fit * work);
      workspace.handOver();
    }
  },
};

/** The decisions that are still to be made once the openers are as in the state. */
function leftOpen({ problem, state }: Workspace): Int32Array {
  const shut = impliedBoundsOf(problem).filter(({ opener }) => !state.on[opener]);
  const settled = new Set([...structureOf(problem).openers, ...shut.map(({ decision }) => decision)]);
  return problem.free.filter((decision) => !settled.has(decision));
}
