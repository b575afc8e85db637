import type { State } from "../../core/model/state.ts";
import type { Point } from "../../core/preference/criteria.ts";
import type { Random } from "../../core/search/random.ts";

const NEIGHBOURS = 100;
const TENURE = 5;
/** A search ends after this many steps without a new best. */
const PATIENCE = 15;

/** Tabu search on flips and swaps from the state, which must be feasible. `visit` sees every step. */
export function tabuSearch(state: State, random: Random, score: (point: Point) => number, visit: () => void): void {
  const { free, objectiveCount, decisionCount } = state.problem;
  const point = new Float64Array(objectiveCount);
  const tabuUntil = new Int32Array(decisionCount);
  const tenure = Math.min(TENURE, free.length >> 2);
  let record = score(state.writePoint(point));
  for (let step = 1, lastRecord = 0; step - lastRecord <= PATIENCE; step++) {
    const sides = [0, 1].map((on) => free.filter((project) => state.on[project] === on));
    let best: { move: number[]; value: number } | undefined;
    for (let tried = 0; tried < NEIGHBOURS; tried++) {
      // Mostly swaps; one move in five only adds or only drops.
      const used = tried % 5 > 0 ? sides : [sides[(tried / 5) % 2]];
      const move = used.filter((side) => side.length > 0).map((side) => random.pick(side));
      const marks = move.map((project) => state.flipLinked(project));
      const value = move.length > 0 && state.isFeasible() ? score(state.writePoint(point)) : -Infinity;
      state.undo(marks[0] ?? 0);
      const isAllowed = value > record || move.every((project) => tabuUntil[project] < step);
      if (isAllowed && value > (best?.value ?? -Infinity)) best = { move, value };
    }
    state.work += 2 * free.length + NEIGHBOURS * objectiveCount;
    if (!best) continue;
    for (const project of best.move) {
      state.flipLinked(project);
      tabuUntil[project] = step + tenure;
    }
    state.keep();
    visit();
    if (best.value > record) [record, lastRecord] = [best.value, step];
  }
}
