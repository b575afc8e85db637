import { FREE } from "../../model/problem.ts";
import type { State } from "../../model/state.ts";
import { type Core, CoreEnumeration, type Quota } from "./enumeration.ts";
import type { WeightedSum } from "../weighted-sum.ts";
import { Shortlist } from "../shortlist.ts";

const CORE_SIZE = 96;
/** A surplus this small is the solver's rounding, or our own tie-break. */
const NO_SURPLUS = 1e-13;

/**
 * Visits the best portfolios in a direction, best first. Projects that clearly pay their way at the direction's prices
 * are settled, and the doubtful rest are enumerated. Interactions count as they stand in the state, so with them the
 * list is only a good guess. `quota.floor` is a value of the direction. Returns whether the list is complete.
 */
export function visitBest(state: State, direction: WeightedSum, quota: Quota, visit: () => void): boolean {
  const { free, fixed, projectCount } = state.problem;
  const marginal = direction.marginals(state, new Float64Array(projectCount));
  const doubtful = new Shortlist(CORE_SIZE);
  let value = direction.valueAt(state);
  for (const project of free) {
    if (fixed[project] !== FREE) continue;
    const surplus = marginal[project] - direction.charge[project];
    doubtful.offer(project, -Math.abs(surplus));
    if (state.on[project] ? surplus >= -NO_SURPLUS : surplus <= NO_SURPLUS) continue;
    value += state.on[project] ? -marginal[project] : marginal[project];
    state.flip(project);
  }
  state.work += 10 * free.length + 100 * doubtful.length;

  const core = coreOf(state, direction, doubtful, marginal);
  if (!core) return false;
  const enumeration = new CoreEnumeration(core, { ...quota, floor: quota.floor - value });
  for (const { flips } of enumeration.run()) {
    for (const flip of flips) state.flip(doubtful.items[flip]);
    if (state.brokenRows === 0) visit();
    for (const flip of flips) state.flip(doubtful.items[flip]);
  }
  state.work += enumeration.work;
  return enumeration.complete;
}

/** Undefined when a row is broken that the doubtful projects cannot mend. */
function coreOf(state: State, direction: WeightedSum, doubtful: Shortlist, marginal: Float64Array): Core | undefined {
  const { effects, lower, upper, rowWeight } = state.problem;
  const { activity } = state;
  const { prices } = direction.aim;
  const projects = doubtful.items.subarray(0, doubtful.length);
  const sign = (project: number): number => (state.on[project] ? -1 : 1);
  const eachEffect = (take: (flip: number, row: number, change: number) => void): void =>
    projects.forEach((project, flip) => {
      for (let at = effects.start[project]; at < effects.start[project + 1]; at++) {
        take(flip, effects.index[at], sign(project) * effects.value[at]);
      }
    });

  const [least, most] = [activity.slice(), activity.slice()];
  eachEffect((_, row, change) => ((change < 0 ? least : most)[row] += change));
  const sides: { row: number; side: number; bound: number; price: number }[] = [];
  let room = 0;
  for (let row = 0; row < activity.length; row++) {
    if (least[row] > upper[row] || most[row] < lower[row]) return undefined;
    const price = prices[row] / rowWeight[row];
    if (most[row] > upper[row]) sides.push({ row, side: 1, bound: upper[row], price });
    if (least[row] < lower[row]) sides.push({ row, side: -1, bound: lower[row], price: -price });
    const bound = prices[row] > 0 ? Math.min(upper[row], most[row]) : Math.max(lower[row], least[row]);
    room += prices[row] * (bound - activity[row]);
  }
  // The dearest sides refuse the most choices, so they are tested first.
  sides.sort((a, b) => b.price - a.price);
  const width = 1 + sides.length;
  const limit = new Float64Array(width);
  const placeOf = new Int32Array(2 * activity.length);
  sides.forEach(({ row, side, bound }, at) => {
    limit[1 + at] = side * (bound - activity[row]);
    placeOf[2 * row + (side > 0 ? 0 : 1)] = 1 + at;
  });
  const vectors = new Float64Array(projects.length * width);
  eachEffect((flip, row, change) => {
    if (placeOf[2 * row]) vectors[flip * width + placeOf[2 * row]] = change;
    if (placeOf[2 * row + 1]) vectors[flip * width + placeOf[2 * row + 1]] = -change;
  });
  projects.forEach((project, flip) => (vectors[flip * width] = -sign(project) * marginal[project]));
  state.work += 5000 + 20 * activity.length + 20 * vectors.length;
  const loss = doubtful.keys.subarray(0, projects.length).map((key) => -key);
  return { count: projects.length, loss, room, vectors, width, limit };
}
