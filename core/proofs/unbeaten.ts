import type { Portfolio } from "../model/portfolio.ts";
import { credibility } from "../preference/credibility.ts";
import type { Criteria, Point } from "../preference/criteria.ts";
import { beats, relationOf } from "../preference/relations.ts";
import { type Claim, decide, type Prover, type Verdict } from "./rivals.ts";

/** Far more than the rounding error of a credibility, and far less than the relations' own tolerance. */
const SLACK = 1e-10;

/** As the rival's totals rise, σ(rival, own) never falls and σ(own, rival) never rises. So once true, this stays true. */
function mayOutrank(criteria: Criteria, rival: Point, own: Point): boolean {
  const forward = credibility(criteria, rival, own) + SLACK;
  if (forward < criteria.lambda - 0.001) return false;
  return relationOf(criteria, forward, credibility(criteria, own, rival) - SLACK) === "strict";
}

const NOT_OUTRANKED: Claim = { isBetter: beats, mayBeBetter: mayOutrank, shortfall: () => Infinity };

/** Proves that no feasible portfolio outranks this one strictly. Dominance is left to the Pareto proof. */
export function proveUnbeaten(prover: Prover, portfolio: Portfolio): Verdict {
  return decide(prover, NOT_OUTRANKED, portfolio);
}
