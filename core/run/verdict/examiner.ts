import type { Study } from "../../analysis/study.ts";
import type { Portfolio } from "../../model/portfolio.ts";
import type { Checks } from "../result/result.ts";
import type { Curves } from "../what-if/curves.ts";
import type { Pool } from "./pool.ts";
import type { SideQuestion, SideQuestions } from "./side-questions.ts";
import { Verifier } from "./verifier.ts";

/** Brings a steady run's recommendation near its anchor, and has each one verified. See `steadily`. */
type Approach = (verify: () => Checks) => Checks;

/**
 * Gets the checks and the curves of a pool's recommendation. It decides when each side question is put, so that idle threads
 * have the bound, the proofs and the curves under way before they are needed.
 */
export class Examiner {
  private readonly pool: Pool;
  private readonly isComplete: boolean;
  private readonly hasOneObjective: boolean;
  private readonly side: SideQuestions;
  private readonly verifier: Verifier;
  private readonly bound: SideQuestion<"bound">;
  private approach: Approach | undefined;

  /** The bound holds whatever is recommended, so it is asked for at once. */
  constructor({ problem, criteria, deadline }: Study, pool: Pool, isComplete: boolean, side: SideQuestions) {
    this.pool = pool;
    this.isComplete = isComplete;
    this.hasOneObjective = criteria.count === 1;
    this.side = side;
    this.verifier = new Verifier(problem, criteria, pool, deadline, isComplete);
    this.bound = this.question("bound", pool.highestScoring());
    side.foresee(this.bound);
  }

  /**
   * To be called before `verify`, once the recommendation is unlikely to change: idle threads then start on what will be asked
   * about it. With an `approach` it is still to move, so they do not.
   */
  start(approach?: Approach): void {
    this.approach = approach;
    if (!approach) this.foreseeProofsAndCurves();
  }

  /** The checks of the recommendation as it stands afterwards. The proofs may be left out if it is not the one `explored`. */
  async verify(explored?: Portfolio): Promise<Checks> {
    const { pool, side, verifier, approach } = this;
    // With one objective the bound is the longest part by far, and seldom finds better, so the reducer has time for the curve.
    if (this.hasOneObjective) side.reclaim(this.question("curve"));
    const bound = await side.answer(this.bound);
    if (approach) return approach(() => verifier.run(bound));
    const unproved = verifier.run(bound, false);
    this.foreseeProofsAndCurves();
    if (explored && explored !== pool.front[0].member) return unproved;
    side.reclaim(this.question("curve"));
    if (verifier.needsProofs) verifier.takeOver(await side.answer(this.question("proofs")));
    return verifier.run(bound);
  }

  /** Has an idle thread start on the recommendation's curves, unless they have been asked for already. */
  foreseeCurves(): void {
    this.side.foresee(this.question("curve"));
  }

  curves(): Promise<Curves> {
    return this.side.answer(this.question("curve"));
  }

  private foreseeProofsAndCurves(): void {
    if (this.verifier.needsProofs) this.side.foresee(this.question("proofs"));
    this.foreseeCurves();
  }

  private question<Kind extends SideQuestion["kind"]>(
    kind: Kind,
    start: Portfolio = this.pool.front[0].member,
  ): SideQuestion<Kind> {
    return { kind, start, isComplete: this.isComplete, proofWork: this.verifier.proofWork };
  }
}
