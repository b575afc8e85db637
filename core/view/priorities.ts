import { bestSumFirst, rank } from "../preference/ranking.ts";
import { displaces } from "../preference/relations.ts";
import type { ResultView } from "./result-view.ts";

/** How the known plans rank under other weights. That is no search, so a run with those weights may find a better one. */
export interface Reranking {
  /** The plan that ranks first, and how many are clearly better than the recommendation. */
  first: number;
  beaters: number;
}

export function rerankingOf({ criteria, points }: ResultView, weights: Float64Array): Reranking {
  const changed = { ...criteria, weight: weights };
  const members = points.map((point, index) => ({ point, index }));
  const first = criteria.rule === "score" ? bestSumFirst(changed, members)[0] : rank(changed, members)[0].member;
  return { first: first.index, beaters: points.filter((point) => displaces(changed, point, points[0])).length };
}
