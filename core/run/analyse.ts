import { Analyst } from "../analysis/analyst.ts";
import type { Analysis } from "../analysis/types.ts";
import { loadHighs } from "../exact/highs.ts";
import type { Deadline } from "../exact/solver.ts";
import type { Portfolio } from "../model/portfolio.ts";
import type { Problem } from "../model/problem.ts";
import type { Criteria } from "../preference/criteria.ts";
import { uses } from "../search/context.ts";
import type { Contest } from "./contest.ts";
import { budgetsOf } from "./effort.ts";
import type { Checks } from "./result.ts";

const MOST_ROUNDS = 5;

/**
 * The analyse stage. What the analyst finds goes back into the ranking, and a new recommendation is then scrutinised and
 * explored in its turn. The published algorithm's front is left as it found it.
 */
export async function analyse(
  problem: Problem,
  criteria: Criteria,
  contest: Contest,
  scrutinise: () => Promise<Checks>,
  deadline: Deadline,
): Promise<{ checks: Checks; analysis: Analysis; seconds: number }> {
  const settings = problem.instance.search;
  const highs = uses(settings, "highs") && problem.constraints.length > 1 ? await loadHighs() : undefined;
  let milliseconds = 0;
  const timed = async <Value>(work: () => Value | Promise<Value>): Promise<Value> => {
    const started = performance.now();
    const value = await work();
    milliseconds += performance.now() - started;
    return value;
  };
  const analyst = await timed(
    () => new Analyst({ problem, criteria, highs, deadline, work: budgetsOf(problem).analysisWork }),
  );
  const reported = (): Portfolio[] => contest.reported().map(({ member }) => member);
  const mayEnter = uses(settings, "challenge");
  let found: Portfolio[] = [];
  let checks: Checks | undefined;
  for (
    let round = 0, explored: Portfolio | undefined;
    round < MOST_ROUNDS && explored !== contest.front[0].member;
    round++
  ) {
    explored = contest.front[0].member;
    await timed(async () => {
      found = await analyst.explore(reported());
      if (mayEnter) contest.enterIfNew(found);
    });
    checks = await scrutinise();
  }
  const front = reported();
  const inFront = new Set(front.map(({ point }) => String(point)));
  const others = (mayEnter ? contest.pool : [...contest.pool, ...found]).filter(
    ({ point }) => !inFront.has(String(point)),
  );
  const analysis = await timed(() => analyst.report(front, others, contest.front[0].strict === 0));
  return { checks: checks ?? (await scrutinise()), analysis, seconds: milliseconds / 1000 };
}
