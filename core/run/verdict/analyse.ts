import { Analyst } from "../../analysis/analyst.ts";
import type { Study } from "../../analysis/study.ts";
import type { Analysis, Variant } from "../../analysis/types.ts";
import type { Portfolio } from "../../model/portfolio.ts";
import { uses } from "../../search/context.ts";
import type { Checks } from "../result/result.ts";
import type { Curves } from "../what-if/curves.ts";
import type { Pool } from "./pool.ts";

const MOST_ROUNDS = 5;

/** The analyse stage, over a pool whose recommendation it may change. */
export class Analyser {
  seconds = 0;
  private readonly analyst: Analyst;
  private readonly pool: Pool;
  /** The published algorithm's front is left as it found it. */
  private readonly mayEnter: boolean;
  private found: Portfolio[] = [];

  /** What does not depend on the recommendation is found at once, since it may change that. */
  constructor(study: Study, pool: Pool) {
    this.analyst = this.timed(() => new Analyst(study, pool.allocation));
    this.pool = pool;
    this.mayEnter = uses(study.problem.instance.search, "challenge");
    this.timed(() => this.enter(this.analyst.survey(pool.front[0].member)));
  }

  /**
   * What the analyst finds goes back into the ranking, and a new recommendation is then verified and explored in its turn.
   * `verify` may leave out the proofs if the recommendation is no longer the one `explored`.
   */
  async settle(verify: (explored?: Portfolio) => Promise<Checks>): Promise<Checks> {
    const { pool, analyst } = this;
    for (let round = 1; ; round++) {
      const explored = pool.front[0].member;
      this.timed(() => this.enter(analyst.explore(pool.reported().map(({ member }) => member))));
      const checks = await verify(round < MOST_ROUNDS ? explored : undefined);
      if (round === MOST_ROUNDS || explored === pool.front[0].member) return checks;
    }
  }

  /** The `curves` are awaited last, since another thread may be working on them. */
  async report(curves: () => Promise<Curves>): Promise<Analysis> {
    const { pool, analyst } = this;
    const [front, whole] = [pool.reported(), pool.front].map((ranked) => ranked.map(({ member }) => member));
    const inFront = new Set(front.map(({ point }) => String(point)));
    const others = [...pool.portfolios, ...(this.mayEnter ? [] : this.found)].filter(
      ({ point }) => !inFront.has(String(point)),
    );
    const analysis = this.timed(() => analyst.report(front, whole, others, pool.leading));
    const { budget, confidence, targets } = await curves();
    const described = <Point extends { portfolio?: Portfolio }>(
      point: Point,
    ): Omit<Point, "portfolio"> & { portfolio: Variant | null } => ({
      ...point,
      portfolio: point.portfolio ? analyst.variantOf(point.portfolio, front[0]) : null,
    });
    return {
      ...analysis,
      ...(pool.optimised && { optimised: pool.reported().indexOf(pool.optimised) }),
      budgetCurve: budget.map(described),
      ...(confidence.length > 0 && { confidenceCurve: confidence.map(described) }),
      ...(targets.length > 0 && { withoutTarget: targets.map(described) }),
    };
  }

  private enter(found: Portfolio[]): void {
    this.found = found;
    if (this.mayEnter) this.pool.enterIfNew(found);
  }

  private timed<Value>(work: () => Value): Value {
    const started = performance.now();
    const value = work();
    this.seconds += (performance.now() - started) / 1000;
    return value;
  }
}
