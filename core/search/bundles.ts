import { FREE } from "../model/problem.ts";
import type { State } from "../model/state.ts";
import type { WeightedSum } from "./weighted-sum.ts";

const MOST_MEMBERS = 6;

/**
 * Gives each small interaction's members their best joint decision at the direction's prices. No flip or swap finds a
 * synergy whose members each lose alone. The state may be left infeasible.
 */
export function settleBundles(state: State, direction: WeightedSum): void {
  const { members, fixed } = state.problem;
  const { charge } = direction;
  for (let i = 0; i < state.counts.length; i++) {
    const first = members.start[i];
    const size = members.start[i + 1] - first;
    if (size > MOST_MEMBERS) continue;
    let best = direction.valueAt(state);
    let charged = 0;
    let bestMask = 0;
    let mask = 0;
    // A Gray code reaches each decision with one flip.
    for (let step = 1; step < 1 << size; step++) {
      const place = 31 - Math.clz32(step & -step);
      const project = members.index[first + place];
      if (fixed[project] !== FREE) continue;
      charged += state.on[project] ? -charge[project] : charge[project];
      state.flip(project);
      mask ^= 1 << place;
      const surplus = direction.valueAt(state) - charged;
      if (surplus <= best) continue;
      best = surplus;
      bestMask = mask;
    }
    for (let place = 0; place < size; place++)
      if ((mask ^ bestMask) & (1 << place)) state.flip(members.index[first + place]);
  }
}
