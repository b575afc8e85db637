import { decisionsOfProject } from "../../model/decisions.ts";
import type { Portfolio } from "../../model/portfolio.ts";
import { FREE } from "../../model/problem.ts";
import { Optimiser } from "../../search/optimiser.ts";
import { structureOf } from "../../search/structure.ts";
import type { Study } from "../study.ts";
import { closestCallsFirst, type Reversal, under } from "./reversal.ts";

const CLIMB = { keep: 1, slack: 0, work: 1.5e5, total: 5e6 };
/** In a larger problem one project matters less, and more work would change its figure little. */
const MOST_WORK = 2e8;

/**
 * Under several limits, a repair that makes room for a project drops far more than it must, and the project then looks
 * hopeless. So each reversal is tried again with exchanges of several moves, which fit all the limits at once.
 * `keep` hears of each portfolio that is found, with the project that it reverses.
 */
export function refit(
  { problem, criteria, deadline, work }: Study,
  leader: Portfolio,
  keep: (portfolio: Portfolio, project: number) => void,
): void {
  if (structureOf(problem).limits.length < 2) return;
  const optimiser = new Optimiser(problem, criteria);
  const { state, mover } = optimiser;
  state.load(leader.bits);
  const direction = optimiser.price(criteria.weight);
  const firsts = closestCallsFirst(problem, leader, direction.surplus);
  const tried = new Set(firsts.flatMap(({ decisions }) => decisions));
  const otherStarts = firsts.flatMap(({ project, value }): Reversal[] =>
    decisionsOfProject(problem.decisions, project)
      .filter((decision) => problem.fixed[decision] === FREE && !tried.has(decision) && tried.add(decision))
      .map((decision) => ({ project, decisions: [decision], value })),
  );
  for (const reversal of [...firsts, ...otherStarts]) {
    if (state.work > Math.min(work, MOST_WORK) || deadline.expired()) return;
    state.load(leader.bits);
    if (under(state, mover, reversal, () => optimiser.coreSearch.climb(direction.sum, CLIMB)))
      keep(state.snapshot(), reversal.project);
  }
}
