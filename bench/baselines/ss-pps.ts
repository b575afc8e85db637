import type { Instance } from "../../core/instance/instance.ts";
import { isFunded, type Portfolio } from "../../core/model/portfolio.ts";
import { type Criteria, type Point, squaredDistance } from "../../core/preference/criteria.ts";
import { scatter } from "../../core/search/pso/swarm.ts";
import { Arena, Repository } from "./arena.ts";
import { tabuSearch } from "./tabu.ts";

const COMPROMISE_SEARCHES = 20;
const DIVERSE_REFERENCES = 10;

/**
 * Scatter search for project portfolio selection, after Carazo et al. (2010) and the SSPMO that it adapts (Molina et
 * al., 2007). It knows no preferences. It ends when every efficient portfolio has been a reference, or the work is spent.
 */
export function ssPps(instance: Instance, seed: number, work: number): Portfolio[] {
  const arena = new Arena(instance, seed);
  const { state, criteria, random } = arena;
  const efficient = new Repository<Portfolio>(arena, "dominance");
  const keep = (): void => efficient.offer(state.snapshot());
  const improve = (score: (point: Point) => number): void => {
    keep();
    tabuSearch(state, random, score, keep);
  };

  // The tabu phase: linked searches for each objective's best, then for compromises between those.
  const position = new Float32Array(instance.projects.length);
  while (!arena.land(scatter(position, random))) if (state.work >= work) return [];
  for (let k = 0; k <= criteria.count; k++) improve((point) => point[k % criteria.count]);
  for (let left = COMPROMISE_SEARCHES; left > 0; left--) {
    const weights = criteria.reach.map(() => 0.05 + random.next());
    improve(nearnessTo(idealOf(efficient.members), weights, criteria));
  }

  // The scatter phase: each pair of references is combined, and improved towards the pair's own ideal.
  const used = new Set<Portfolio>();
  const even = criteria.reach.map(() => 1);
  while (state.work < work) {
    const references = referenceSet(
      criteria,
      efficient.members.filter((member) => !used.has(member)),
    );
    if (references.length < 2) break;
    for (const [at, first] of references.entries()) {
      used.add(first);
      for (const second of references.slice(0, at)) {
        for (let j = 0; j < position.length; j++)
          position[j] = (isFunded(first.bits, j) + isFunded(second.bits, j) + random.next()) / 3;
        if (state.work < work && arena.land(position)) improve(nearnessTo(idealOf([first, second]), even, criteria));
      }
    }
  }
  return efficient.members;
}

function idealOf(members: Portfolio[]): Point {
  return members[0].point.map((_, k) => members.reduce((best, { point }) => Math.max(best, point[k]), -Infinity));
}

/** Minus the weighted L∞ distance. A little of the sum keeps the search off weakly dominated plateaus. */
function nearnessTo(ideal: Point, weights: Float64Array, { reach }: Criteria): (point: Point) => number {
  return (point) => {
    let [worst, sum] = [-Infinity, 0];
    for (let k = 0; k < ideal.length; k++) {
      const short = (weights[k] * (ideal[k] - point[k])) / reach[k];
      worst = Math.max(worst, short);
      sum += short;
    }
    return -worst - 0.05 * sum;
  };
}

/** The best on each objective, then always the portfolio farthest from those chosen. */
function referenceSet({ count, reach }: Criteria, unused: Portfolio[]): Portfolio[] {
  const chosen = new Set<Portfolio>();
  const distance = unused.map(() => Infinity);
  for (let place = 0; place < count + DIVERSE_REFERENCES && chosen.size < unused.length; place++) {
    const merit = place < count ? unused.map(({ point }) => point[place]) : distance;
    const next = unused[merit.reduce((best, each, at) => (each > merit[best] ? at : best), 0)];
    chosen.add(next);
    unused.forEach(
      ({ point }, at) => (distance[at] = Math.min(distance[at], squaredDistance(reach, point, next.point))),
    );
  }
  return [...chosen];
}
