import type { Instance } from "../../core/instance/instance.ts";
import type { Portfolio } from "../../core/model/portfolio.ts";
import { compile } from "../../core/model/problem.ts";
import { State } from "../../core/model/state.ts";
import { type Criteria, criteriaOf } from "../../core/preference/criteria.ts";
import { decode } from "../../core/search/pso/strategy.ts";
import { Random } from "../../core/search/random.ts";
import { linkedMoves } from "../../core/search/moves/mover.ts";
import { orderBy, Repair } from "../../core/search/moves/repair.ts";
import { PointSet } from "../../core/search/archive/point-set.ts";

/** What every baseline works with: the evaluator, decoding and repair that the published NO-PSO has. */
export class Arena {
  readonly state: State;
  readonly criteria: Criteria;
  readonly random: Random;
  private readonly repair: Repair;

  constructor(instance: Instance, seed: number) {
    this.state = new State(compile(instance));
    this.criteria = criteriaOf(instance);
    this.random = new Random(seed);
    this.repair = new Repair(this.state, this.random, linkedMoves(this.state));
  }

  /** Puts the state at a feasible portfolio near the position, if it can. */
  land(position: Float32Array): boolean {
    decode(this.state, position, (decision) => this.state.flip(decision));
    return this.repair.run(orderBy(this.state, position));
  }
}

/** The portfolios that nothing offered later has beaten. It has no size limit. Scans count as work, as in `Archive`. */
export class Repository<Member extends Portfolio> {
  private readonly set: PointSet<Member>;
  private readonly state: State;
  private readonly isOutranking: boolean;

  constructor({ criteria, state }: Arena, selection: "dominance" | "outranking") {
    this.state = state;
    this.set = new PointSet(criteria);
    this.isOutranking = selection === "outranking";
  }

  get members(): Member[] {
    return this.set.members;
  }

  offer(member: Member): void {
    const { set, isOutranking } = this;
    const { table } = set;
    table.query(member.point);
    const cover = table.nextCover(0);
    const rival = cover < 0 && isOutranking ? table.nextBeater(0) : cover;
    const perMember = isOutranking && cover < 0 ? 6 + 2 * member.point.length : 1 + (member.point.length >> 1);
    this.state.work += perMember * (cover < 0 ? table.size : cover);
    if (rival >= 0) set.promote(rival);
    if (cover >= 0) return;
    // Strict preference is not transitive, so a newcomer that is itself beaten may still beat a member.
    const nextLoser = (from: number): number => (isOutranking ? table.nextBeaten(from) : table.nextCovered(from));
    for (let at = nextLoser(0); at >= 0; at = nextLoser(at)) set.remove(at);
    if (rival < 0) set.add(member);
  }
}
