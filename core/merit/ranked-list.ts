import type { Choice } from "../instance/instance.ts";
import { standingsOf } from "../instance/standing.ts";
import { choiceOf } from "../model/decisions.ts";
import type { Problem } from "../model/problem.ts";
import type { Allocation, Turn } from "./allocation.ts";
import { UNFUNDED } from "./completion.ts";
import { isListed } from "./order.ts";
import { partAwardFor } from "./part-award.ts";

/** What a result says of funding in order of merit, or of value for money. Projects are given by their ids. */
export interface RankedList {
  /** Those that are not excluded or done, best first. */
  order: string[];
  /** Those of them that are not funded. */
  reserve: string[];
  /** The first that was passed over only for want of money. */
  line?: string;
  /** An offer to the first reserve that no override leaves out. It is in neither the plan's `projects` nor its `usage`. */
  partAward?: { project: string; amount: number } & Choice;
  /** Those of which it could not be told whether the rule gives them more. All that follow the first of them rest on that. */
  undecided?: string[];
}

export function rankedListOf(problem: Problem, allocation: Allocation): RankedList {
  const { instance, decisions } = problem;
  const { turns, line } = allocation;
  const idOf = ({ entrant }: Turn): string => instance.projects[entrant.project].id;
  const listed = turns.filter(({ entrant }) => isListed(instance, entrant));
  const reserve = listed.filter(({ way }) => way === UNFUNDED);
  const next = reserve.find(({ entrant }) => !standingsOf(instance)[entrant.project]);
  const offer = next && partAwardFor(problem, allocation, next);
  const undecided = turns.filter(({ isInDoubt }) => isInDoubt).map(idOf);
  return {
    order: listed.map(idOf),
    reserve: reserve.map(idOf),
    ...(line && { line: idOf(line) }),
    ...(offer && {
      partAward: { project: idOf(next), amount: offer.amount, ...choiceOf(instance, decisions, offer.decision) },
    }),
    ...(undecided.length > 0 && { undecided }),
  };
}
