import type { Portfolio } from "../model/portfolio.ts";
import { dominates, SAME_TOTAL } from "../preference/relations.ts";
import { type Claim, decide, type Prover, type Verdict } from "./rivals.ts";

const UNDOMINATED: Claim = {
  isBetter: dominates,
  mayBeBetter: dominates,
  shortfall: ({ reach }, k) => SAME_TOTAL * reach[k],
};

/** Proves that no feasible portfolio is as good on every objective and better on one. */
export function provePareto(prover: Prover, portfolio: Portfolio): Verdict {
  return decide(prover, UNDOMINATED, portfolio);
}
