import { listAt } from "../../model/sparse.ts";
import { Incumbent } from "../incumbent.ts";
import { relaxationInduced } from "../lns/neighbourhoods.ts";
import { roundRelaxation } from "../moves/rounding.ts";
import { oscillate } from "../moves/tabu.ts";
import type { Operator } from "../operator.ts";
import { climbByExchanges } from "./exchange.ts";

/** Each call walks on between so many of the most doubtful decisions. */
const [FEWEST, MOST] = [110, 220];

/** For many limits on projects that are otherwise mostly free of one another. */
export const tabuSearch: Operator = {
  name: "tabu search",
  part: "localSearch",
  kind: "tabu",
  prepare: (workspace) => (work) => {
    const { problem, state, archive, directions, random } = workspace;
    const direction = directions.next(work);
    const { sum } = direction;
    const known = archive.bestUnder(sum.weights);
    if (known) state.load(known.bits);
    else roundRelaxation(state, direction);
    const candidates = relaxationInduced(state, direction, random)
      .filter((decision) => listAt(problem.memberships, decision).length === 0)
      .slice(0, FEWEST + random.below(MOST - FEWEST));
    const slack = archive.slackUnder(sum.weights);
    const best = new Incumbent(state);
    oscillate(state, sum, candidates, { work, random }, () => {
      if (sum.valueAt(state) > best.value - slack) archive.offer(sum.weights);
      best.note(sum.valueAt(state));
    });
    if (best.restore()) climbByExchanges(workspace, sum, work / 4);
    workspace.handOver();
  },
};
