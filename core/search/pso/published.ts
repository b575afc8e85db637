import type { Context } from "../context.ts";
import { linkedMoves } from "../moves/mover.ts";
import { orderBy, Repair } from "../moves/repair.ts";
import { decode, type Strategy } from "./strategy.ts";
import { scatter } from "./swarm.ts";

/** The paper's NO-PSO. Only the repair is ours: it follows the position alone, and knows nothing of value for money. */
export function publishedStrategy({ problem, criteria, state, random, archive }: Context): Strategy {
  const repair = new Repair(state, random, linkedMoves(state));
  return {
    start: () => scatter(new Float32Array(problem.decisionCount), random),
    land(position) {
      decode(state, position, (decision) => state.flip(decision));
      if (state.brokenRows > 0 ? !repair.run(orderBy(state, position)) : !state.isFeasible()) return undefined;
      archive.offer(criteria.weight);
      return { ...state.snapshot(), position: position.slice(), age: 0 };
    },
    intensify: () => [],
  };
}
