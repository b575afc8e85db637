import { rank } from "../preference/ranking.ts";
import { beats } from "../preference/relations.ts";
import type { ResultView } from "./result-view.ts";

/** How the known plans rank under other weights. That is no search, so a run with those weights may find a better one. */
export interface Reranking {
  /** The plan that ranks first, and how many are clearly better than the recommendation. */
  first: number;
  beaters: number;
}

export function rerankingOf({ criteria, points }: ResultView, weights: Float64Array): Reranking {
  const changed = { ...criteria, weight: weights };
  const [{ member }] = rank(
    changed,
    points.map((point, index) => ({ point, index })),
  );
  return { first: member.index, beaters: points.filter((point) => beats(changed, point, points[0])).length };
}
