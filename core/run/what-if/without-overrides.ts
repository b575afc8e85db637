import { Anchor, anchorOf } from "../../analysis/steady/anchor.ts";
import type { Portfolio } from "../../model/portfolio.ts";
import type { Problem } from "../../model/problem.ts";
import { displaces } from "../../preference/relations.ts";
import type { Carried } from "../../roll/carried.ts";
import type { Compiled } from "../compiled.ts";
import { feasibleIn } from "../stages/merge.ts";
import type { NoPortfolio, Reduction } from "../verdict/outcome.ts";
import { settle, type Settled } from "./settle.ts";

/**
 * The plan that the overrides are priced against: what a run without them would give, steady from `unaided`, the previous
 * such plan, or else ranked afresh. A recommendation that could be had without the overrides never beats it, or they would
 * take the credit for what a margin had given up. Only an override that goes against a project's status can be a gain.
 */
export async function settleWithoutOverrides(
  variant: Compiled,
  own: Settled & { problem: Problem },
  unaided: Carried | undefined,
  known: string[],
  reduction: Reduction,
): Promise<Settled | NoPortfolio> {
  const { problem, criteria } = variant;
  const recommended = leaderOf(own);
  const [rival] = feasibleIn(problem, recommended);
  const isBeaten = (outcome: Settled): boolean =>
    rival !== undefined && displaces(criteria, rival.point, leaderOf(outcome).point);
  // What people settled on is the plan with its overrides, so this one is held by the margin alone.
  const anchor = unaided && anchorOf(problem, { ...unaided, isSettled: false });
  const steady = await settle(variant, anchor, known, reduction);
  if ("error" in steady || !isBeaten(steady)) return steady;

  const again = (from: Anchor): Promise<Settled | NoPortfolio> =>
    settle(variant, from, steady.pool.archive(), reduction);
  if (anchor?.margin !== undefined) {
    const unbeaten = await again(anchor.withoutMargin());
    if ("error" in unbeaten) return unbeaten;
    // Where that plan obeys the overrides anyway, all that the recommendation lacks of it went on staying steady.
    const areFree = own.pool.leading === "kept" && feasibleIn(own.problem, leaderOf(unbeaten)).length > 0;
    if (!areFree && !isBeaten(unbeaten)) return unbeaten;
  }
  return again(new Anchor(problem, recommended.bits, { isSettled: true }));
}

function leaderOf({ pool }: Settled): Portfolio {
  return pool.front[0].member;
}
