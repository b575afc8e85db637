import type { Anchor } from "../../analysis/steady/anchor.ts";
import type { Compiled } from "../compiled.ts";
import { budgetsOf } from "../effort.ts";
import type { Checks } from "../result/result.ts";
import { fillPool, type NoPortfolio, type Reduction } from "../verdict/outcome.ts";
import { Pool } from "../verdict/pool.ts";
import { Verifier } from "../verdict/verifier.ts";
import { steadily } from "./steady.ts";

/** The outcome of the plan, or of a variant of it. */
export interface Settled {
  pool: Pool;
  checks: Checks;
}

/** Ranks what is `known` of a variant and tests the winner. With an anchor, that is the acceptable portfolio nearest to it. */
export async function settle(
  variant: Compiled,
  anchor: Anchor | undefined,
  known: string[],
  reduction: Reduction,
): Promise<Settled | NoPortfolio> {
  const { problem, criteria } = variant;
  const { deadline } = reduction;
  const pool = new Pool(criteria, anchor);
  const filled = await fillPool(pool, variant, known, reduction);
  if ("error" in filled) return filled;
  const verifier = new Verifier(problem, criteria, pool, deadline, filled.isComplete);
  const verify = (): Checks => verifier.run();
  const study = { ...variant, deadline, work: budgetsOf(problem).analysisWork };
  return { pool, checks: anchor && !pool.allocation ? steadily(study, anchor, pool)(verify) : verify() };
}
