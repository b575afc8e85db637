import type { State } from "../../model/state.ts";
import { WORK } from "../../model/work.ts";
import type { Random } from "../random.ts";
import { structureOf } from "../structure.ts";
import type { WeightedSum } from "../weighted-sum.ts";
import { Chain } from "./chain.ts";
import { GainTable } from "./gain-table.ts";
import { Penalty } from "./penalty.ts";

/** The first and last of something that changes by one factor at each stage. */
type Ramp = readonly [first: number, last: number];

export interface Schedule {
  /** In typical projects' worth. */
  temperature: Ramp;
  /** What it costs to overstep a limit by one typical project, in temperatures. */
  barrier: Ramp;
}

/** A power of two, so that a ramp's factor is a few square roots: `Math.pow` may differ between machines. */
const STAGES = 64;
/** −ln of evenly spaced fractions, from harmonic sums, for the same reason. */
const EXPONENTIAL = new Float64Array(4096);
for (let at = EXPONENTIAL.length - 2; at >= 0; at--) EXPONENTIAL[at] = EXPONENTIAL[at + 1] + 1 / (at + 1);
/** A move that only a limit refuses is tried again together with one of this many moves that were lately close. */
const PARTNERS = 64;

/**
 * Simulated annealing over ejection chains. The limits are priced, not enforced, so the walk swings across them and back,
 * and the prices follow the walk. That shows it the worth of a shared cost or an enabler, which no single flip does.
 */
export class Annealer {
  private readonly state: State;
  private readonly random: Random;
  private readonly chain: Chain;
  private readonly table: GainTable;
  private readonly partners = new Int32Array(PARTNERS);
  private partnerCount = 0;

  constructor(state: State, random: Random) {
    this.state = state;
    this.random = random;
    this.chain = new Chain(state);
    this.table = new GainTable(state);
  }

  /** Walks from the state, and calls `visit` with the value of each feasible portfolio on the way. It may end anywhere. */
  run(sum: WeightedSum, schedule: Schedule, work: number, visit: (value: number) => void): void {
    const { state, table } = this;
    const { free, decisionCount, rows } = state.problem;
    if (free.length === 0) return;
    const { prices } = sum;
    const penalty = new Penalty(state, prices);
    const typical = sum.worth.reduce((total, worth) => total + Math.abs(worth), 0) / decisionCount;
    const [cooling, stiffening] = [factorOf(schedule.temperature), factorOf(schedule.barrier)];
    let [temperature, barrier] = [schedule.temperature[0] * typical, schedule.barrier[0]];
    const started = state.work;
    this.partners.fill(free[0]);
    for (let stage = 1; stage <= STAGES; stage++, temperature *= cooling, barrier *= stiffening) {
      const until = started + (work * stage) / STAGES;
      // On a large problem one sweep may use up several stages.
      if (state.work >= until) continue;
      penalty.adapt(temperature, barrier);
      table.reset(sum.setPrices(penalty.prices));
      state.work += rows.index.length;
      while (state.work < until) this.sweep(sum, penalty, temperature, typical, visit);
    }
    sum.setPrices(prices);
  }

  private sweep(
    sum: WeightedSum,
    penalty: Penalty,
    temperature: number,
    typical: number,
    visit: (value: number) => void,
  ): void {
    const { state, table, chain, partners } = this;
    const { on, trail } = state;
    const { free } = state.problem;
    const { isReplaceOnly } = structureOf(state.problem);
    let draw = this.random.below(1 << 30);
    let value = sum.valueAt(state);
    for (let at = 0; at < free.length; at++) {
      const decision = free[at];
      draw = (Math.imul(draw, 1664525) + 1013904223) | 0;
      const allowed = temperature * EXPONENTIAL[draw >>> 20];
      // At best a move also relaxes every spring.
      const affordable = allowed + penalty.total;
      if (table.gain(decision) + affordable < 0 || on[decision] & isReplaceOnly[decision]) continue;
      chain.begin();
      let isKept = false;
      if (chain.flip(decision, table.surplus, affordable + typical)) {
        chain.complete(table.surplus);
        const strain = penalty.change();
        const gained = sum.valueAt(state) - value - penalty.charge;
        isKept = gained + allowed >= strain;
        if (gained + affordable >= 0) partners[this.partnerCount++ % PARTNERS] = decision;
        const partner = partners[(draw >>> 12) % PARTNERS];
        if (
          !isKept &&
          Math.min(0, table.gain(partner)) + gained + affordable >= 0 &&
          chain.isOpen(partner) &&
          !(on[partner] & isReplaceOnly[partner]) &&
          chain.flip(partner, table.surplus, affordable + typical)
        )
          isKept = sum.valueAt(state) - value + allowed >= penalty.change() + penalty.charge;
      }
      if (!isKept) {
        state.undo(0);
        continue;
      }
      penalty.accept();
      for (let step = 0; step < state.trailLength; step++) table.follow(trail[step]);
      state.keep();
      value = sum.valueAt(state);
      if (state.brokenRows === 0) visit(value);
    }
    penalty.sample();
    state.work += WORK.sweepDecision * free.length;
  }
}

function factorOf([first, last]: Ramp): number {
  let factor = last / first;
  for (let root = 1; root < STAGES; root *= 2) factor = Math.sqrt(factor);
  return factor;
}
