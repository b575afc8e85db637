import { WORK } from "../../model/work.ts";
import { type Context, uses } from "../context.ts";
import { CoreSearch } from "../knapsack-core/core-search.ts";
import { crossWith } from "../moves/crossover.ts";
import { fill } from "../moves/filling.ts";
import { chainMoves, type Mover } from "../moves/mover.ts";
import { Repair } from "../moves/repair.ts";
import { roundRelaxation } from "../moves/rounding.ts";
import type { Workspace } from "../operator.ts";
import { operatorsFor } from "../operators/index.ts";
import type { Direction } from "../pricer.ts";
import { type Account, Selection } from "../selection.ts";
import { Shortlist } from "../shortlist.ts";
import { structureOf } from "../structure.ts";
import type { WeightedSum } from "../weighted-sum.ts";
import type { Candidate } from "./candidate.ts";
import { decode, type Strategy } from "./strategy.ts";

/** About this many projects get positions near a half. */
const DOUBTFUL = 12;
/** The swarm's place among the claims on the work. */
const SWARM = 0;
/** The most that the operators hand to the local front in one generation. */
const MOST_HANDED_OVER = 4;
/** The crossings after each landing. */
const MATES = 8;
/** The part of its round that a shard has, if exact methods are waiting for it to end. */
const BEFORE_THE_LAST = 0.3;
/** A fresh walk that ends on the best total earns as if it had raised that by the first part; one that is short by the second, nothing. */
const REFOUND = { worth: 1e-4, within: 0.01 };
const POLISH = { keep: 1, slack: 0, work: 3e5, total: 3e6 };

/** NO-PSO with our additions: each particle climbs a priced direction, and between generations the operators have their turns. */
export class TunedStrategy implements Strategy {
  readonly workspace: Workspace;
  private readonly selection: Selection;
  private readonly calls: (() => void)[];
  private readonly mover: Mover;
  private readonly repair: Repair;
  /** By particle. */
  private readonly directions: Direction[] = [];
  private landing: Direction;
  private found: Candidate[] = [];
  private readonly doubtful = new Shortlist(DOUBTFUL);
  private generation = 0;
  /** The work, the archive's progress and the fresh walks when the last turn began. */
  private turnStart = { work: 0, progress: 0, walks: 0 };

  constructor(context: Context, means: Pick<Workspace, "directions" | "highs" | "deadline">, past: Account[]) {
    const { state, random, settings, shard, round } = context;
    const own = {
      coreSearch: new CoreSearch(state),
      isExhausted: false,
      afresh: [],
      handOver: (): void => this.handOver(),
    };
    this.workspace = Object.assign(context, means, own);
    this.landing = means.directions.latest;
    this.mover = chainMoves(state, () => this.landing.surplus);
    this.repair = new Repair(state, random, this.mover);
    const operators = operatorsFor(this.workspace);
    const swarm = { name: "swarm", share: 1, work: 0 };
    this.selection = new Selection([swarm, ...operators], past, round * settings.shards + shard);
    this.calls = operators.map((operator) => {
      const call = operator.prepare(this.workspace);
      return () =>
        call(operator.once === "last" ? operator.work : Math.min(operator.work, context.budget - state.work));
    });
    if (this.selection.last.length > 0) context.budget *= BEFORE_THE_LAST;
  }

  get accounts(): Account[] {
    return this.selection.accounts;
  }

  /**
   * The rounded relaxation in a direction of its own: the first particle's is near the user's weights, the last one's far. Once
   * there is a front to spread, it is the best member in that direction.
   */
  start(particle: number): Float32Array {
    const { profile, criteria, settings, state, random, shard, round, directions, archive } = this.workspace;
    const spread = particle === 0 && shard === 0 ? 0 : 0.2 + particle / settings.swarmSize;
    // On a large problem prices are dear, so particles share them.
    const isShared = particle > 0 && state.work > this.workspace.budget / 20;
    const own = (): Direction => (round > 0 ? directions.next() : directions.near(criteria.weight, spread));
    const direction = (this.directions[particle] = isShared ? directions.latest : own());
    const known = round > 0 && !profile.hasOneBest ? archive.bestUnder(direction.sum.weights) : undefined;
    if (known) state.load(known.bits);
    else if (!isShared) roundRelaxation(state, direction);
    const noise = particle > 0 ? profile.swarm.startNoise : 0;
    const { surplus, sum } = direction;
    return Float32Array.from(surplus, (gain, j) =>
      noise > 0 ? Number(gain + noise * random.bell() * sum.charge[j] > 0) : state.on[j],
    );
  }

  readonly land = (position: Float32Array, particle: number): Candidate | undefined => {
    const { state, archive, settings, profile, budget, coreSearch, random } = this.workspace;
    if (state.work > budget && archive.best) return undefined;
    const { sum, order } = (this.landing = this.directions[particle]);
    decode(state, position, (decision) => this.mover.make(decision));
    if (!this.repair.run(order)) return undefined;
    if (uses(settings, "localSearch")) fill(state, this.landing, order);
    const { climbing } = profile.swarm;
    if (climbing > 0 && this.generation > 1 && uses(settings, "core") && random.next() < climbing)
      coreSearch.climb(sum, POLISH);
    archive.offer(sum.weights);
    const candidate = this.candidate(this.landing);
    position.set(candidate.position);
    this.breed(candidate.bits, sum);
    return candidate;
  };

  /** The operators run until it is the swarm's turn again. */
  intensify(): Candidate[] {
    const { workspace, selection } = this;
    const { state, deadline } = workspace;
    this.found = [];
    this.endTurn(SWARM);
    if (this.generation++ === 0 && workspace.round === 0) return [];
    while (state.work < workspace.budget && !workspace.isExhausted && !deadline.expired()) {
      const next = selection.next(workspace.budget - state.work);
      if (next === SWARM) break;
      this.calls[next - 1]();
      this.endTurn(next);
    }
    return this.found;
  }

  /** The operators that wait for the swarm to end. */
  finish(): void {
    for (const claim of this.selection.last) {
      if (this.workspace.isExhausted || this.workspace.deadline.expired()) return;
      this.calls[claim - 1]();
      this.endTurn(claim);
    }
  }

  private endTurn(claim: number): void {
    const { state, archive, afresh } = this.workspace;
    const before = this.turnStart;
    const refound = afresh.slice(before.walks).reduce((sum, total) => sum + this.creditFor(total), 0);
    this.selection.record(claim, state.work - before.work, archive.progress - before.progress + refound);
    this.turnStart = { work: state.work, progress: archive.progress, walks: afresh.length };
  }

  /** A single best seldom rises, so rises alone would not show which walks can reach such ground. */
  private creditFor(total: number): number {
    const best = this.workspace.archive.best?.point[0] ?? total;
    const nearness = Math.max(0, 1 - (best - total) / (REFOUND.within * Math.abs(best) || 1));
    return this.workspace.directions.isLoose ? REFOUND.worth * nearness * nearness : 0;
  }

  /** The operator's direction passes to a particle along with its portfolio. */
  private handOver(): void {
    const { state, archive, directions, random } = this.workspace;
    if (!state.isFeasible()) return;
    archive.offer(directions.latest.sum.weights);
    if (this.found.length >= MOST_HANDED_OVER) return;
    this.directions[random.below(this.directions.length)] = directions.latest;
    this.found.push(this.candidate(directions.latest));
  }

  /** Members of the front take over parts of a landing, and of the other members of the archive. */
  private breed(bits: Uint8Array, sum: WeightedSum): void {
    const { state, archive, random, problem } = this.workspace;
    if (structureOf(problem).density === 0) return;
    // In a cycle of preferences, a child that is itself beaten can beat the front's last member.
    for (let left = MATES; left > 0 && archive.front.length > 0; left--) {
      state.load(random.pick(archive.front).bits);
      const others = left % 4 === 0 && archive.beaten.length > 0 ? archive.beaten : archive.front;
      crossWith(state, left % 2 ? bits : random.pick(others).bits, sum, () => archive.offer(sum.weights));
    }
  }

  /** Doubtful projects get positions near a half, so that flights and jumps move those and leave the rest. */
  private candidate({ surplus }: Direction): Candidate {
    const { state, random } = this.workspace;
    const { doubtful } = this;
    doubtful.clear();
    for (let j = 0; j < surplus.length; j++)
      if (-Math.abs(surplus[j]) > doubtful.bar) doubtful.offer(j, -Math.abs(surplus[j]));
    const perDoubt = 0.4 / (1e-15 - doubtful.keys[doubtful.length - 1]);
    const position = new Float32Array(surplus.length);
    for (let j = 0; j < surplus.length; j++) {
      const confidence = Math.min(0.5, (0.1 + Math.abs(surplus[j]) * perDoubt) * (0.1 + random.next()));
      position[j] = 0.5 + (2 * state.on[j] - 1) * confidence;
    }
    state.work += WORK.positionDecision * surplus.length;
    const { bits, point, burden } = state.snapshot();
    return { bits, point, burden, position, age: 0 };
  }
}
