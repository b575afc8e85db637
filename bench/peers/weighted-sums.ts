import { feasibleSet } from "../../core/milp/formulation.ts";
import { loadHighs } from "../../core/milp/highs.ts";
import { combine, type Linear } from "../../core/milp/milp.ts";
import type { Instance } from "../../core/instance/instance.ts";
import { encodeBits, pack } from "../../core/model/portfolio.ts";
import { compile } from "../../core/model/problem.ts";
import { criteriaOf } from "../../core/preference/criteria.ts";
import { revive } from "../../core/run/merge.ts";
import { vary } from "../../core/search/compass.ts";
import { Random } from "../../core/search/random.ts";
import { timed } from "../in-process.ts";
import { type Checkpoint, STEP } from "./peer.ts";

/** Lifts the objective well clear of HiGHS's absolute tolerances. */
const SCALE = 1e5;

/** One MILP after another, to HiGHS's default gap: the decision maker's weights, then weights near and far from them. */
export async function* weightedSums(instance: Instance, seed: number, limit: number): AsyncGenerator<Checkpoint> {
  const highs = await loadHighs();
  const problem = compile(instance);
  const { weight, reach } = criteriaOf(instance);
  const random = new Random(seed);
  const formulation = feasibleSet(problem);
  const objectives = instance.objectives.map((_, k) => formulation.objective(k));
  const found: string[] = [];
  for (let seconds = 0, checkpoint = 0; seconds < limit;) {
    const weights = vary(weight, seconds === 0 ? 0 : 2 * random.next(), random);
    const parts = objectives.map((total, k): [number, Linear] => [
      (SCALE * weights[k]) / (reach[k] * problem.unitsPerValue[k]),
      total,
    ]);
    const [columns, spent] = await timed(() =>
      highs.withModel(formulation.milp.toModel(combine(...parts), "integer"), (model) => {
        model.options.set({ output_flag: false, time_limit: limit });
        model.run();
        return model.getSolution().colValue.slice(0, problem.projectCount);
      }),
    );
    found.push(encodeBits(pack(columns)));
    seconds += spent;
    if (seconds < Math.min(checkpoint, limit)) continue;
    checkpoint = STEP * seconds;
    yield { seconds, portfolios: revive(problem, found) };
  }
}
