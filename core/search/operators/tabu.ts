import { Incumbent } from "../incumbent.ts";
import { roundRelaxation } from "../moves/rounding.ts";
import { oscillate } from "../moves/tabu.ts";
import type { Operator } from "../operator.ts";
import { climbByExchanges } from "./exchange.ts";

/** For many limits on projects that are otherwise mostly free of one another. */
export const tabuSearch: Operator = {
  name: "tabu search",
  part: "localSearch",
  kind: "tabu",
  prepare: (workspace) => (work) => {
    const { state, archive, directions, random } = workspace;
    const direction = directions.next(work);
    const { sum } = direction;
    const known = archive.bestUnder(sum.weights);
    if (known) state.load(known.bits);
    else roundRelaxation(state, direction);
    const slack = archive.slackUnder(sum.weights);
    const best = new Incumbent(state);
    oscillate(state, direction, { work, random }, () => {
      if (sum.valueAt(state) > best.value - slack) archive.offer(sum.weights);
      best.note(sum.valueAt(state));
    });
    if (best.restore()) climbByExchanges(workspace, sum, work / 4);
    workspace.handOver();
  },
};
