import { type Context, decode, type Strategy } from "../context.ts";
import { WeightedSum } from "../weighted-sum.ts";
import { orderBy, Repair } from "../repair.ts";
import { scatter } from "./swarm.ts";

/** The paper's NO-PSO. Only the repair is ours: it follows the position alone, and knows nothing of value for money. */
export function publishedStrategy({ problem, criteria, state, random, archive }: Context): Strategy {
  const repair = new Repair(state, random);
  const { aim } = new WeightedSum(problem, criteria, criteria.weight);
  return {
    start: () => scatter(new Float32Array(problem.projectCount), random),
    land(position) {
      decode(state, position);
      if (state.brokenRows > 0 ? !repair.run(orderBy(state, position)) : !state.isFeasible()) return undefined;
      archive.offer(aim);
      return { ...state.snapshot(), position: position.slice(), age: 0 };
    },
    intensify: () => [],
  };
}
