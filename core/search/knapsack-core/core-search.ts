import type { State } from "../../model/state.ts";
import { WORK } from "../../model/work.ts";
import { Incumbent } from "../incumbent.ts";
import { Chain } from "../moves/chain.ts";
import { GainTable } from "../moves/gain-table.ts";
import { partition } from "../shortlist.ts";
import { structureOf } from "../structure.ts";
import type { WeightedSum } from "../weighted-sum.ts";
import { type Core, coreOf, type Move } from "./core.ts";
import { choicesIn, type Share } from "./enumeration.ts";
import { exchangesIn, type Wanted } from "./exchanges.ts";
import { hashOf, type Listing, type Quota } from "./listing.ts";

const CORE_SIZE = 96;
/** A surplus this small is the solver's rounding, or our own tie-break. */
const NO_SURPLUS = 1e-13;
/** The most work, for each decision, on reaching the optimum of the priced problem. */
const SETTLING_WORK = 2000;

export interface Climb extends Omit<Wanted, "floor"> {
  /** Each listing takes `work`, and holds portfolios down to this far below the best. All together take at most `total`. */
  slack: number;
  total: number;
}

/** Lists the best portfolios near the optimum of the priced problem, as a core algorithm for knapsacks does. */
export class CoreSearch {
  private readonly state: State;
  private readonly chain: Chain;
  private readonly table: GainTable;
  private readonly doubts: Float64Array;
  private readonly doubtful: Int32Array;

  constructor(state: State) {
    this.state = state;
    this.chain = new Chain(state);
    this.table = new GainTable(state);
    this.doubts = new Float64Array(state.problem.decisionCount);
    this.doubtful = new Int32Array(state.problem.decisionCount);
  }

  /**
   * Visits the best portfolios, best first. Moves that clearly pay their way at the prices are made, and the doubtful rest
   * are enumerated. `quota.floor` is a value of the sum.
   */
  visitBest(sum: WeightedSum, quota: Share, visit: () => void): void {
    const { state } = this;
    this.table.reset(sum);
    const until = state.work + SETTLING_WORK * state.problem.free.length;
    while (state.work < until && this.makeGainfulMoves(sum, until));
    const moves = this.doubtfulMoves(sum, CORE_SIZE);
    for (const move of moves) move.loss = Math.max(0, move.loss);
    this.visitEach(sum, moves, choicesIn, quota, visit);
  }

  /** The same for the portfolios that are one exchange away from the state's, which is feasible. */
  visitNear(sum: WeightedSum, quota: Wanted, visit: () => void): void {
    this.table.reset(sum);
    this.visitEach(sum, this.doubtfulMoves(sum, 2 * CORE_SIZE, quota.goal !== undefined), exchangesIn, quota, visit);
  }

  /**
   * Makes the best exchange for as long as one gains. The state need not be feasible. It calls `visit` at each feasible
   * portfolio that is listed, and ends at the best. False when it met none.
   */
  climb(sum: WeightedSum, climb: Climb, visit: () => void = () => undefined): boolean {
    const { state } = this;
    const until = state.work + climb.total;
    const best = new Incumbent(state);
    best.note(sum.valueAt(state));
    for (let last = NaN; best.value !== last && state.work < until; best.restore()) {
      last = best.value;
      this.visitNear(sum, { ...climb, floor: last - climb.slack }, () => {
        if (state.isFeasible()) visit();
        best.note(sum.valueAt(state));
      });
    }
    return best.restore();
  }

  private visitEach(
    sum: WeightedSum,
    moves: Move[],
    list: (core: Core, quota: Quota) => Listing,
    quota: Wanted,
    visit: () => void,
  ): void {
    const { state } = this;
    const core = coreOf(state, sum, moves, quota.goal);
    if (!core) return;
    const listing = list(core, { ...quota, floor: quota.floor - sum.valueAt(state) });
    state.work += listing.work;
    for (const choice of listing.best()) {
      for (const move of choice.moves) for (const decision of moves[move].flips) state.step(decision);
      if (state.brokenRows === 0) visit();
      state.undo(0);
    }
  }

  private makeGainfulMoves(sum: WeightedSum, until: number): boolean {
    const { state, table, chain } = this;
    const { free } = state.problem;
    let isWorthRepeating = false;
    for (let at = 0; at < free.length && state.work < until; at++) {
      const decision = free[at];
      if (table.gain(decision) <= NO_SURPLUS) continue;
      const before = this.pricedValue(sum);
      chain.begin();
      if (!chain.flip(decision, table.surplus, 0) || this.pricedValue(sum) <= before + NO_SURPLUS) state.undo(0);
      for (let step = 0; step < state.trailLength; step++) table.follow(state.trail[step]);
      isWorthRepeating ||= state.trailLength > 0 && structureOf(state.problem).density > 0;
      state.keep();
    }
    state.work += WORK.coreDecision * free.length;
    return isWorthRepeating;
  }

  /** The moves that lose least, in order of that. Each is measured by making it. */
  private doubtfulMoves(sum: WeightedSum, count: number, withTotals: boolean = false): Move[] {
    const { state, table, chain, doubts, doubtful } = this;
    const { free } = state.problem;
    const { limits, isReplaceOnly, density } = structureOf(state.problem);
    // The table only estimates a chain, so more are measured than are kept.
    let open = 0;
    for (let at = 0; at < free.length; at++) {
      doubts[free[at]] = Math.abs(table.gain(free[at]));
      if (!(state.on[free[at]] & isReplaceOnly[free[at]])) doubtful[open++] = free[at];
    }
    const measured = Math.min(open, Math.round(count * (1 + density / 2)));
    if (measured < open) partition(doubtful.subarray(0, open), measured, doubts);
    const [value, priced] = [sum.valueAt(state), this.pricedValue(sum)];
    const before = Array.from(limits, (row) => state.activity[row]);
    const totals = withTotals ? state.totals.slice() : [];
    const moves = new Map<number, Move>();
    for (let at = 0; at < measured; at++) {
      chain.begin();
      if (chain.flip(doubtful[at], table.surplus)) {
        chain.complete(table.surplus);
        const move: Move = {
          flips: [],
          uses: [],
          gain: sum.valueAt(state) - value,
          loss: priced - this.pricedValue(sum),
        };
        for (let step = 0; step < state.trailLength; step++) move.flips.push(state.trail[step]);
        for (let limit = 0; limit < limits.length; limit++)
          move.uses.push(state.activity[limits[limit]] - before[limit]);
        for (let k = 0; k < totals.length; k++) move.uses.push(state.totals[k] - totals[k]);
        moves.set(hashOf(move.flips), move);
      }
      state.undo(0);
    }
    state.work += (WORK.coreMove + WORK.coreEntry * (limits.length + totals.length)) * measured;
    return [...moves.values()].sort((a, b) => a.loss - b.loss).slice(0, count);
  }

  private pricedValue(sum: WeightedSum): number {
    return sum.valueAt(this.state) - sum.chargeAt(this.state, structureOf(this.state.problem).limits);
  }
}
