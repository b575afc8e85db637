import { hasSparseInteractions } from "../model/problem.ts";
import type { Member } from "./archive/archive.ts";
import { settleBundles } from "./bundles.ts";
import type { Repair } from "./repair.ts";
import { type Compass, type Heading, vary } from "./compass.ts";
import { type Context, uses } from "./context.ts";
import { visitBest } from "./knapsack-core/core-search.ts";
import type { Quota } from "./knapsack-core/enumeration.ts";
import { WeightedSum } from "./weighted-sum.ts";
import type { LocalSearch } from "./local-search.ts";

/** How far a probe's weights stray from those of the member that it starts at. */
const SPREAD = 0.8;
const PROBE: Quota = { keep: 60, floor: -Infinity, work: 1e6, part: 0, parts: 1 };
/** With one objective, the swarm has this many generations to set a mark before the deep enumeration. */
const DEEP_AFTER = 12;
const DEEP_SHARE = 0.85;

/** Searches around the archive's front, and so follows the preferred region wherever it leads. */
export class Scout {
  private readonly context: Context;
  private readonly compass: Compass;
  private readonly repair: Repair;
  private readonly localSearch: LocalSearch;
  private probes = 0;
  private probed: Member | undefined;

  constructor(context: Context, compass: Compass, repair: Repair, localSearch: LocalSearch) {
    this.context = context;
    this.compass = compass;
    this.repair = repair;
    this.localSearch = localSearch;
  }

  /** Takes a heading near a leader's, and offers the best portfolios that way. `onBest` sees the first in the state. */
  probe(onBest: (direction: WeightedSum) => void): Heading {
    const { problem, criteria, settings, state, archive, random } = this.context;
    const leader = this.anyLeader();
    if (leader) state.load(leader.bits);
    const weights =
      // Now and then the user's own weights, since the recommendation tends to lie that way.
      random.next() < 0.1
        ? criteria.weight
        : vary(leader?.aim.weights ?? criteria.weight, SPREAD * random.next(), random);
    if (hasSparseInteractions(problem) && uses(settings, "localSearch"))
      settleBundles(state, this.compass.head(weights).direction);
    const heading = this.compass.head(weights);
    const { direction } = heading;
    if (problem.fewest.length > 0 && this.repair.run(heading.order)) {
      if (uses(settings, "localSearch")) this.localSearch.climb(direction, heading.order);
      archive.offer(direction.aim);
    }
    const quota = leader && criteria.count === 1 ? this.quotaToBeat(leader, direction) : this.quotaToList();
    if (!quota || !uses(settings, "core")) return heading;

    let seen = 0;
    visitBest(state, direction, quota, () => {
      archive.offer(direction.aim);
      if (state.isFeasible() && seen++ === 0) onBest(direction);
    });
    return heading;
  }

  /** Pareto local search: offers the neighbours of one member that has not had its turn, the unbeaten first. */
  explore(): void {
    const { problem, criteria, state, archive, random } = this.context;
    const open = archive.front.filter(({ explored }) => !explored);
    let member = open.length > 0 ? random.pick(open) : undefined;
    if (!member)
      for (const other of archive.beaten) if (!other.explored && (!member || other.sum > member.sum)) member = other;
    if (!member) return;
    const { aim } = member;
    member.explored = true;
    state.load(member.bits);
    state.work += 2 * problem.values.length;
    const direction = new WeightedSum(problem, criteria, aim.weights).setPrices(aim.prices);
    this.localSearch.visitNeighbours(direction, () => archive.offer(aim));
  }

  /** In a large problem the runners-up in one direction are all but the same portfolio. */
  private quotaToList(): Quota {
    return { ...PROBE, keep: Math.min(PROBE.keep, Math.ceil(20_000 / this.context.problem.projectCount)) };
  }

  /** One objective has one direction, so the shards divide a single deep enumeration between them. */
  private quotaToBeat(leader: Member, direction: WeightedSum): Quota | undefined {
    const { problem, settings, state, shard, budget } = this.context;
    const quota = { ...PROBE, keep: 1, floor: direction.valueAt(state) };
    if (++this.probes === DEEP_AFTER && problem.fewest.length === 0) {
      return { ...quota, work: DEEP_SHARE * budget, part: shard, parts: settings.shards };
    }
    if (leader === this.probed && !hasSparseInteractions(problem)) return undefined;
    this.probed = leader;
    return quota;
  }

  private anyLeader(): Member | undefined {
    const { archive, random } = this.context;
    if (archive.front.length > 0) return random.pick(archive.front);
    if (archive.beaten.length === 0) return undefined;
    const [a, b] = [random.pick(archive.beaten), random.pick(archive.beaten)];
    return a.sum > b.sum ? a : b;
  }
}
