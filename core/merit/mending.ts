import { commonDivisor } from "../model/multiples.ts";
import { FREE, type Problem } from "../model/problem.ts";
import { listAt } from "../model/sparse.ts";
import type { State } from "../model/state.ts";
import type { Budget } from "../proofs/tree/budget.ts";
import { Random } from "../search/random.ts";
import { MOST_STEPS, SubsetSums } from "./subset-sums.ts";

/** A move drops up to so many decisions, and then adds up to two more than it dropped. */
const MOST_DROPS = 5;
/** To fill a row, so many decisions are weighed: those whose amounts are nearest to what it lacks. */
const WEIGHED = 12;
/** The part of the additions that aim at less than the row lacks, so that two or three fill it together. */
const PARTIAL = 0.3;
/** A move that multiplies the violation by r is taken with the chance 1 / r^COLDNESS. */
const COLDNESS = 10;
/** This part of the work goes to filling a row exactly, by the subset sums of the best few of a sample of its decisions. */
const EXACT_PART = 0.6;
const [SAMPLE, SUMMED, JITTER] = [150, 30, 0.1];
const WORK = { flip: 800, weighing: 200 };

/**
 * Looks for a feasible portfolio by annealing on how far the rows are broken. Each move drops a few decisions, and refills the rows
 * that then fall short with the amounts that fit best. The temperature falls with the violation itself, so it suits a gap of a
 * million as well as a gap of one. That it fails shows nothing.
 */
export class Mender {
  private readonly state: State;
  private readonly values: Int8Array;
  private readonly budget: Budget;
  /** It is not the run's seed, which must have no say in who is funded. */
  private readonly random = new Random(1);
  /** By row: the places of its decisions, from the least amount up. */
  private readonly sorted = new Map<number, number[]>();

  /** The same, of only those that may move in the present call. */
  private readonly open = new Map<number, number[]>();
  /** By row: the decisions that are taken, and free to be dropped. */
  private readonly taken = new Map<number, number[]>();
  /** The work that was left when the present call began, and what it has since spent on exact fills. */
  private began = 0;
  private exactWork = 0;
  /** By the present move. */
  private readonly flipped = new Set<number>();

  /** Only decisions that are FREE in `values` move. */
  constructor(state: State, values: Int8Array, budget: Budget) {
    this.state = state;
    this.values = values;
    this.budget = budget;
  }

  mend(): boolean {
    const { state, values, budget, random } = this;
    [this.began, this.exactWork] = [budget.left, 0];
    this.taken.clear();
    this.open.clear();
    for (const decision of state.problem.free) if (state.on[decision] && values[decision] === FREE) this.note(decision);
    for (;;) {
      const [violation, broken, filled] = [state.violation(), brokenRowsOf(state), [...this.taken.keys()]];
      budget.left -= 20 * state.activity.length;
      if (broken.length === 0) return state.isFeasible();
      // A whole project's worth is hot enough, however much is broken.
      const heat = Math.min(1, violation);
      for (;;) {
        if (budget.isSpent()) return state.isFeasible();
        const change = this.move(broken, filled);
        if (this.flipped.size > 0 && (change <= 0 || random.next() < power(heat / (heat + change), COLDNESS))) break;
        state.undo(0);
      }
      for (const decision of this.flipped) this.note(decision);
      state.keep();
    }
  }

  /** Keeps `taken` in step with a decision that has been flipped. */
  private note(decision: number): void {
    const { state, taken } = this;
    for (const row of listAt(state.problem.effects, decision)) {
      const others = taken.get(row) ?? [];
      if (state.on[decision]) others.push(decision);
      else others.splice(others.indexOf(decision), 1);
      if (others.length > 0) taken.set(row, others);
      else taken.delete(row);
    }
  }

  /** Leaves its flips on the state's trail, and returns about what they add to the violation. */
  private move(broken: number[], filled: number[]): number {
    const { state, random } = this;
    const { effects, lower, upper } = state.problem;
    const rows = [random.pick(broken)];
    let change = 0;
    this.flipped.clear();
    const flip = (decision: number): void => {
      change += state.ownViolationChange(decision);
      state.step(decision);
      if (!this.flipped.delete(decision)) this.flipped.add(decision);
      for (let at = effects.start[decision]; at < effects.start[decision + 1]; at++) rows.push(effects.index[at]);
    };
    // What a budget is over by may lie in any group, and a small group has the fewest ways to be met.
    const droppable = this.taken.get(random.next() < 0.5 ? rows[0] : random.pick(filled)) ?? [];
    const drops = Math.min(droppable.length, random.below(MOST_DROPS + 1));
    for (let count = 0; count < drops; count++) {
      const decision = random.pick(droppable);
      if (state.on[decision]) flip(decision);
    }
    const short = rows.filter((row) => state.activity[row] < lower[row]);
    if (short.length > 0 && this.exactWork < EXACT_PART * (this.began - this.budget.left))
      this.exactFill(random.pick(short)).forEach(flip);
    for (let count = 0; count <= drops + 1; count++) {
      const open = rows.filter(
        (row) => state.excess(row, state.activity[row]) > 0 && (state.activity[row] < lower[row] || drops === 0),
      );
      const row = open.at(random.below(open.length));
      if (row === undefined) break;
      const lack = (state.activity[row] < lower[row] ? lower[row] : upper[row]) - state.activity[row];
      const decision = this.fittest(row, lack);
      if (decision >= 0) flip(decision);
    }
    this.budget.left -= WORK.flip * (1 + state.trailLength);
    return change;
  }

  /** The decision to add to a row that lacks so much, or -1. What a row is over by is a negative lack. */
  private fittest(row: number, lack: number): number {
    const { state, random } = this;
    const { index, value } = state.problem.rows;
    const places = this.placesIn(row);
    if (places.length === 0) return -1;
    const [smallest, largest] = [value[places[0]], value[places[places.length - 1]]];
    if (lack > 0 ? largest <= 0 : smallest >= 0) return -1;
    const aim = random.next() < PARTIAL || lack > largest ? Math.min(lack, largest) * random.next() : lack;
    let [low, high] = [0, places.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (value[places[middle]] < aim) low = middle + 1;
      else high = middle;
    }
    let [best, least, weighed] = [-1, Infinity, 0];
    for (let step = 0; step < 2 * places.length && weighed < WEIGHED; step++) {
      const at = step & 1 ? low - 1 - (step >> 1) : low + (step >> 1);
      this.budget.left -= 16;
      if (at < 0 || at >= places.length || value[places[at]] * lack <= 0) continue;
      const decision = index[places[at]];
      if (state.on[decision] || this.flipped.has(decision)) continue;
      const harm = state.ownViolationChange(decision);
      if (harm < least) [best, least] = [decision, harm];
      weighed++;
    }
    this.budget.left -= WORK.weighing * weighed;
    return best;
  }

  /** Decisions that make up what a row lacks with the least to spare. Those that suit their other rows best are preferred. */
  private exactFill(row: number): number[] {
    const { state, random } = this;
    const { rows, lower } = state.problem;
    const places = this.placesIn(row);
    const lack = lower[row] - state.activity[row];
    const sample = places.length > SAMPLE ? new Set(Array.from({ length: SAMPLE }, () => random.pick(places))) : places;
    const candidates = [...sample]
      .map((place) => ({ decision: rows.index[place], amount: rows.value[place] }))
      .filter(({ decision, amount }) => amount > 0 && amount <= lack && !state.on[decision])
      .map((each) => ({
        ...each,
        harm: (state.ownViolationChange(each.decision) / each.amount) * (1 + JITTER * random.next()),
      }))
      .sort((a, b) => a.harm - b.harm)
      .slice(0, SUMMED);
    const step = commonDivisor(candidates.map(({ amount }) => amount));
    const least = Math.ceil(lack / step);
    const most = least + (least >> 3);
    const isListed = most <= MOST_STEPS;
    const work = WORK.weighing * SAMPLE + (isListed ? most * (2 + candidates.length / 16) : 0);
    this.exactWork += work;
    this.budget.left -= work;
    if (!isListed) return [];
    const sums = new SubsetSums(
      candidates.map(({ amount }) => amount / step),
      most,
    );
    return sums.placesOf(sums.leastFrom(least, most, candidates.length)).map((place) => candidates[place].decision);
  }

  private placesIn(row: number): number[] {
    let places = this.open.get(row);
    if (!places) {
      const { index } = this.state.problem.rows;
      const all = this.sortedPlacesIn(row);
      this.open.set(row, (places = all.filter((place) => this.values[index[place]] === FREE)));
      this.budget.left -= 10 * all.length;
    }
    return places;
  }

  private sortedPlacesIn(row: number): number[] {
    const { rows, decisionCount }: Problem = this.state.problem;
    let places = this.sorted.get(row);
    if (!places) {
      places = Array.from(listAt(rows, row), (_, at) => rows.start[row] + at)
        .filter((place) => rows.index[place] < decisionCount)
        .sort((a, b) => rows.value[a] - rows.value[b]);
      this.sorted.set(row, places);
    }
    return places;
  }
}

/** By multiplying, since the last digit of `**` may differ between machines. */
function power(base: number, exponent: number): number {
  return exponent === 0 ? 1 : base * power(base, exponent - 1);
}

function brokenRowsOf(state: State): number[] {
  const broken: number[] = [];
  for (let row = 0; row < state.activity.length; row++)
    if (state.excess(row, state.activity[row]) > 0) broken.push(row);
  return broken;
}
