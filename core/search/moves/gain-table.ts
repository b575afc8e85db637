import type { State } from "../../model/state.ts";
import { WORK } from "../../model/work.ts";
import { type Structure, structureOf } from "../structure.ts";
import type { WeightedSum } from "../weighted-sum.ts";

/**
 * What each flip would gain at given prices, kept up to date as the portfolio changes, so that a hopeless move is turned
 * down in a few instructions. It follows the state only when told, so trial moves cost it nothing.
 */
export class GainTable {
  /** The portfolio's priced worth with a decision, less that without. It counts shared costs and synergies. */
  readonly surplus: Float64Array;
  /** About what the flips that a decision's flip directly forces would add: evictions, needs and dependants. */
  private readonly ifAdded: Float64Array;
  private readonly ifDropped: Float64Array;
  private readonly state: State;
  private readonly structure: Structure;
  private readonly on: Uint8Array;
  private readonly counts: Int32Array;
  /** Two decisions may share several rows, and must count each other once. */
  private readonly seenIn: Int32Array;
  private visit = 0;
  /** By item: worth less charge. */
  private readonly priced: Float64Array;

  constructor(state: State) {
    const { decisionCount } = state.problem;
    this.state = state;
    this.structure = structureOf(state.problem);
    this.priced = new Float64Array(state.on.length);
    this.surplus = new Float64Array(decisionCount);
    this.ifAdded = new Float64Array(decisionCount);
    this.ifDropped = new Float64Array(decisionCount);
    this.on = new Uint8Array(decisionCount);
    this.counts = new Int32Array(state.counts.length);
    this.seenIn = new Int32Array(decisionCount);
  }

  /** Starts again from the state as it stands, at the sum's prices. */
  reset({ worth, charge }: WeightedSum): void {
    const { state, on, counts, priced } = this;
    for (let item = 0; item < priced.length; item++) priced[item] = worth[item] - charge[item];
    on.set(state.on.subarray(0, on.length));
    counts.set(state.counts);
    this.surplus.set(priced.subarray(0, on.length));
    this.ifAdded.fill(0);
    this.ifDropped.fill(0);
    for (let i = 0; i < counts.length; i++) this.credit(i, this.edge(i, counts[i]), this.edge(i, counts[i] - 1));
    for (let j = 0; j < on.length; j++) this.tell(j, on[j] ? -priced[j] : 0, on[j] ? 0 : priced[j]);
  }

  /** An estimate of the chain that starts with this flip. It is exact when nothing else is forced. */
  gain(decision: number): number {
    return this.on[decision]
      ? this.ifDropped[decision] - this.surplus[decision]
      : this.ifAdded[decision] + this.surplus[decision];
  }

  /** Follows a flip that the state has kept. */
  follow(decision: number): void {
    const { on, counts, surplus, priced, state } = this;
    const { memberships, fewest, most, decisionCount } = state.problem;
    const step = on[decision] ? -1 : 1;
    const own = surplus[decision];
    on[decision] ^= 1;
    for (let at = memberships.start[decision]; at < memberships.start[decision + 1]; at++) {
      const i = memberships.index[at];
      const high = step > 0 ? ++counts[i] : counts[i]--;
      if (high < fewest[i] - 1 || high > most[i] + 2 || priced[decisionCount + i] === 0) continue;
      const between = this.edge(i, high - 1);
      this.credit(i, step * (this.edge(i, high) - between), step * (between - this.edge(i, high - 2)));
    }
    // A decision's own surplus does not depend on whether it is funded.
    surplus[decision] = own;
    this.tell(decision, -step * priced[decision], -step * priced[decision]);
    state.work +=
      WORK.tableFlip + WORK.tableMembership * (memberships.start[decision + 1] - memberships.start[decision]);
  }

  /** 1 if one more than `count` members switches the interaction on, and −1 if it switches it off. */
  private edge(i: number, count: number): number {
    const { fewest, most } = this.state.problem;
    return count === fewest[i] - 1 ? 1 : count === most[i] ? -1 : 0;
  }

  /** Adds a multiple of an interaction's priced worth to the surplus of its unfunded members, and of its funded ones. */
  private credit(i: number, unfunded: number, funded: number): void {
    if (unfunded === 0 && funded === 0) return;
    const { surplus, on, state } = this;
    const { members, decisionCount } = state.problem;
    const worth = this.priced[decisionCount + i];
    const base = unfunded * worth;
    const more = (funded - unfunded) * worth;
    const end = members.start[i + 1];
    for (let at = members.start[i]; at < end; at++) surplus[members.index[at]] += base + more * on[members.index[at]];
    state.work += WORK.tableMembership + WORK.tableEntry * (end - members.start[i]);
  }

  /** Tells the decisions that would force this one out, and those that would force it in, what more that now gains. */
  private tell(decision: number, forcedOut: number, forcedIn: number): void {
    const { ifAdded, ifDropped, seenIn, state } = this;
    const { rows, needs, neededBy } = state.problem;
    const { logic, isClique } = this.structure;
    for (let at = neededBy.start[decision]; at < neededBy.start[decision + 1]; at++)
      ifAdded[neededBy.index[at]] += forcedIn;
    state.work += WORK.tableFlip + WORK.tableEntry * (neededBy.start[decision + 1] - neededBy.start[decision]);
    if (forcedOut === 0) return;
    for (let at = needs.start[decision]; at < needs.start[decision + 1]; at++) ifDropped[needs.index[at]] += forcedOut;
    const visit = (seenIn[decision] = ++this.visit);
    for (let place = logic.start[decision]; place < logic.start[decision + 1]; place++) {
      const row = logic.index[place];
      if (!isClique[row]) continue;
      for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
        const other = rows.index[at];
        if (seenIn[other] !== visit) ifAdded[other] += forcedOut;
        seenIn[other] = visit;
      }
      state.work += WORK.rowEntry + WORK.tableEntry * (rows.start[row + 1] - rows.start[row]);
    }
  }
}
