import type { Instance } from "../core/instance/instance.ts";
import { fundedOf } from "../core/model/decisions.ts";
import { encodeBits, pack } from "../core/model/portfolio.ts";
import { compile } from "../core/model/problem.ts";
import { criteriaOf, type Point } from "../core/preference/criteria.ts";
import { budgetsOf } from "../core/run/effort.ts";
import { revive } from "../core/run/stages/merge.ts";
import type { Result } from "../core/run/result/result.ts";
import { Challenger } from "../core/search/challenge/challenger.ts";
import { Random } from "../core/search/random.ts";
import { withSettings } from "./in-process.ts";

/**
 * Portfolios that beat the runs' recommendations. Each recommendation is attacked afresh, from everything that any run
 * reported, with the whole of a normal run's challenge. Runs that search alike miss the same rivals, so holding them
 * only against each other would flatter them.
 */
export function rivalsOf(instance: Instance, results: Result[]): Point[] {
  const problem = compile(withSettings(instance, { effort: "normal" }));
  const encode = ({ projects, choices }: Result["front"][number]): string =>
    encodeBits(pack(fundedOf(instance, projects, choices, problem.decisions)));
  const pool = revive(
    problem,
    results.flatMap(({ front }) => front.map(encode)),
  );
  const picks = revive(
    problem,
    results.flatMap(({ front }) => front.slice(0, 1).map(encode)),
  );
  return picks.flatMap((pick) => {
    const challenger = new Challenger(problem, criteriaOf(instance), new Random(0));
    const rival = challenger.attack(pick, pool, budgetsOf(problem).challengeWork);
    return rival ? [rival.point] : [];
  });
}
