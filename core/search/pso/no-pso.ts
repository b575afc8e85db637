import { WORK } from "../../model/work.ts";
import { age } from "./ageing.ts";
import type { Candidate } from "./candidate.ts";
import { cluster } from "./cluster.ts";
import { type Context, uses } from "../context.ts";
import { jump } from "./jump.ts";
import { select } from "./select.ts";
import type { Strategy } from "./strategy.ts";
import { Swarm } from "./swarm.ts";

const LOCAL_FRONT = 24;

/** Why a search ended: the paper's two rules or nothing left to find, the effort's budget of work, or the limit on time. */
export type Stop = "converged" | "generations" | "work" | "time";

/** NO-PSO (paper, 2). `afterGeneration` hears of each generation, and may end the search by giving a reason. */
export function runNoPso(
  context: Context,
  strategy: Strategy,
  afterGeneration: (generation: number) => Stop | undefined,
): Stop {
  const { criteria, settings, random, archive, state } = context;
  const starts = Array.from({ length: settings.swarmSize }, (_, particle) => strategy.start(particle));
  const swarm = new Swarm(starts, settings, criteria, random);
  const best = (candidates: Candidate[]): Candidate[] => {
    state.work += (WORK.rankPair + WORK.rankPairObjective * criteria.count) * candidates.length * candidates.length;
    return select(criteria, candidates, LOCAL_FRONT);
  };
  let local: Candidate[] = [];
  let unchanged = 0;

  for (let generation = 1; ; generation++) {
    const changes = archive.changes;
    const found = strategy.intensify();
    if (uses(settings, "swarm") || !archive.best) {
      local = best([...local, ...found, ...swarm.move(local, strategy.land)]);
      if (uses(settings, "jump")) {
        const jumped = jump(local, random).flatMap(
          (position) => strategy.land(position, random.below(starts.length)) ?? [],
        );
        local = best([...local, ...jumped]);
      }
      if (uses(settings, "cluster")) local = cluster(criteria, local);
      if (uses(settings, "ageing")) local = age(local, settings.maxAge);
    }
    unchanged = archive.changes === changes ? unchanged + 1 : 0;
    const stop = afterGeneration(generation);
    if (stop) return stop;
    if (unchanged >= settings.repMax) return "converged";
    if (generation >= settings.iterMax) return "generations";
  }
}
