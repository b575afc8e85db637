import type { Highs } from "../milp/highs.ts";
import { relaxedOptimum } from "../milp/relaxation.ts";
import { pack } from "../model/portfolio.ts";
import { hasSparseInteractions } from "../model/problem.ts";
import type { Candidate } from "./pso/candidate.ts";
import { Compass, type Heading, vary } from "./compass.ts";
import { type Context, decode, type Strategy, uses } from "./context.ts";
import { WeightedSum } from "./weighted-sum.ts";
import { kick } from "./kick.ts";
import { LocalSearch } from "./local-search.ts";
import { Repair } from "./repair.ts";
import { Scout } from "./scout.ts";
import { Shortlist } from "./shortlist.ts";

/** About this many projects get positions near a half. */
const DOUBTFUL = 12;
const MOST_PROBES = 4;

/** NO-PSO with our additions: each particle climbs a priced direction, and a scout searches around the front. */
export class TunedStrategy implements Strategy {
  private readonly context: Context;
  private readonly highs: Highs | undefined;
  private readonly compass: Compass;
  private readonly repair: Repair;
  private readonly localSearch: LocalSearch;
  private readonly scout: Scout;
  private readonly headings: Heading[] = [];
  private readonly doubt: Float64Array;
  private readonly doubtful = new Shortlist(DOUBTFUL);
  private generation = 0;
  private swarmWork = 0;

  constructor(context: Context, highs?: Highs) {
    this.context = context;
    this.highs = highs;
    this.compass = new Compass(context.state, context.criteria, highs);
    this.repair = new Repair(context.state, context.random);
    this.localSearch = new LocalSearch(context.state);
    this.scout = new Scout(context, this.compass, this.repair, this.localSearch);
    this.doubt = new Float64Array(context.problem.projectCount);
  }

  /** The linear optimum in a direction of its own: the first particle's is near the user's weights, the last one's far. */
  start(particle: number): Float32Array {
    const { problem, criteria, settings, state, random, shard } = this.context;
    const spread = particle === 0 && shard === 0 ? 0 : 0.2 + particle / settings.swarmSize;
    const weights = vary(criteria.weight, spread, random);
    if (particle === 0 && this.highs && hasSparseInteractions(problem)) {
      const relaxed = relaxedOptimum(this.highs, problem, new WeightedSum(problem, criteria, weights).worth);
      if (relaxed) state.load(pack(relaxed));
    }
    const { direction, surplus } = (this.headings[particle] = this.compass.head(weights));
    const noise = criteria.count === 1 && particle > 0 ? 0.2 : 0;
    return Float32Array.from(surplus, (gain, j) => (gain + noise * random.bell() * direction.charge[j] > 0 ? 1 : 0));
  }

  readonly land = (position: Float32Array, particle: number): Candidate | undefined => {
    const { state, archive, settings, random } = this.context;
    const { direction, order } = this.headings[particle];
    const before = state.work;
    let candidate: Candidate | undefined;
    decode(state, position);
    if (this.generation > 1) kick(state, order, random);
    if (this.repair.run(order)) {
      if (uses(settings, "localSearch")) this.localSearch.climb(direction, order);
      archive.offer(direction.aim);
      candidate = this.candidate(direction);
      position.set(candidate.position);
    }
    this.swarmWork += state.work - before;
    return candidate;
  };

  /** The scout works about as much as the swarm just did. Each of its headings passes to a particle. */
  intensify(): Candidate[] {
    const { state, settings, criteria, random } = this.context;
    const found: Candidate[] = [];
    const until = state.work + this.swarmWork;
    this.swarmWork = 0;
    if (this.generation++ === 0) return found;
    for (let left = criteria.count === 1 ? 1 : MOST_PROBES; left > 0; left--) {
      this.headings[random.below(this.headings.length)] = this.scout.probe((direction) =>
        found.push(this.candidate(direction)),
      );
      if (uses(settings, "localSearch")) this.scout.explore();
      if (state.work >= until) break;
    }
    return found;
  }

  dispose(): void {
    this.compass.dispose();
  }

  /** Doubtful projects get positions near a half, so that flights and jumps move those and leave the rest. */
  private candidate(direction: WeightedSum): Candidate {
    const { state, random } = this.context;
    const { doubt, doubtful } = this;
    doubtful.clear();
    direction.marginals(state, doubt);
    for (let j = 0; j < doubt.length; j++) {
      doubt[j] = -Math.abs(doubt[j] - direction.charge[j]);
      if (doubt[j] > doubtful.bar) doubtful.offer(j, doubt[j]);
    }
    const perDoubt = 0.4 / (doubtful.keys[doubtful.length - 1] - 1e-15);
    const position = new Float32Array(doubt.length);
    for (let j = 0; j < doubt.length; j++) {
      const confidence = Math.min(0.5, (0.1 + doubt[j] * perDoubt) * (0.1 + random.next()));
      position[j] = 0.5 + (2 * state.on[j] - 1) * confidence;
    }
    state.work += 14 * doubt.length;
    const { bits, point, burden } = state.snapshot();
    return { bits, point, burden, position, age: 0 };
  }
}
