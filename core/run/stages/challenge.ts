import { Deadline } from "../../milp/solver.ts";
import { encodeBits, type Portfolio } from "../../model/portfolio.ts";
import { beats } from "../../preference/relations.ts";
import { Challenger } from "../../search/challenge/challenger.ts";
import { deriveSeed, Random } from "../../search/random.ts";
import { compiled } from "../compiled.ts";
import { budgetsOf } from "../effort.ts";
import { revive } from "./merge.ts";
import type { ShardOutput, ShardTask, Watch } from "./task.ts";
import { extendSummary } from "./shard-summary.ts";

/** A target that falls is followed by the portfolio that beat it, so the work is reckoned for more attacks than targets. */
const ATTACKS_A_TARGET = 1.3;
/** With many shards each has few targets, and a longer attack on one finds little more. */
const FEWEST_TARGETS = 8;

/**
 * One shard's part of a challenge round. It attacks each of its `targets`, and in its turn any unbeaten portfolio that beats
 * one. It hands in what it found, and names the portfolios that withstood.
 */
export function challengeShard(task: ShardTask, targets: string[], watch: Watch): ShardOutput {
  const started = performance.now();
  const { instance, shard, round = 0, starts } = task;
  const { problem, criteria } = compiled(instance);
  const deadline = new Deadline(watch.deadline);
  const seed = deriveSeed(instance.search.seed, shard);
  const challenger = new Challenger(problem, criteria, new Random(deriveSeed(seed, round)));
  const pool = revive(problem, starts?.portfolios ?? []);
  const budget = budgetsOf(problem).challengeRound;
  const each = budget / (ATTACKS_A_TARGET * Math.max(FEWEST_TARGETS, targets.length));
  const rivals: Portfolio[] = [];
  const withstood: Portfolio[] = [];
  const isBeatenBy = (others: Portfolio[], { point }: Portfolio): boolean =>
    others.some((other) => beats(criteria, other.point, point));
  const waiting = revive(problem, targets);
  for (const target of waiting) {
    if (challenger.work >= budget || deadline.expired()) break;
    if (isBeatenBy(rivals, target)) continue;
    const rival = challenger.attack(target, pool, each);
    if (!rival) {
      withstood.push(target);
      continue;
    }
    if (!isBeatenBy(pool, rival)) waiting.push(rival);
    rivals.push(rival);
    pool.push(rival);
  }
  const { work } = challenger;
  const encoded = (portfolios: Portfolio[]): string[] => portfolios.map(({ bits }) => encodeBits(bits));
  return {
    portfolios: encoded(rivals),
    withstood: encoded(withstood),
    summary: extendSummary(task.summary, {
      shard,
      seed,
      generations: 0,
      work,
      stop: deadline.wasHit ? "time" : (task.summary?.stop ?? "work"),
      seconds: (performance.now() - started) / 1000,
      convergence: [],
      operators: [{ name: "challenge", calls: rivals.length + withstood.length, work, earned: 0 }],
    }),
  };
}
