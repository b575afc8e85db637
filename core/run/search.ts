import { loadHighs } from "../milp/highs.ts";
import { Deadline } from "../milp/solver.ts";
import type { Instance } from "../instance/instance.ts";
import { decodeBits, encodeBits } from "../model/portfolio.ts";
import { compile } from "../model/problem.ts";
import { State } from "../model/state.ts";
import { criteriaOf } from "../preference/criteria.ts";
import { Archive } from "../search/archive/archive.ts";
import { type Context, uses } from "../search/context.ts";
import { WeightedSum } from "../search/weighted-sum.ts";
import { runNoPso } from "../search/pso/no-pso.ts";
import { publishedStrategy } from "../search/pso/published.ts";
import { deriveSeed, Random } from "../search/random.ts";
import { TunedStrategy } from "../search/tuned.ts";
import { budgetsOf } from "./effort.ts";
import type { ShardSummary } from "./result.ts";

/** Everything that decides a shard's outcome. It is plain JSON, so it can go to a thread or a Lambda. */
export interface ShardTask {
  instance: Instance;
  shard: number;
  /** Portfolios to start from, encoded as in `ShardOutput`. */
  starts?: string[];
}

export interface ShardOutput {
  summary: ShardSummary;
  /** The archive: each portfolio as base64, one bit a project. */
  portfolios: string[];
}

export interface Watch {
  /** The time, in milliseconds since 1970, at which to hand in what there is. */
  deadline?: number;
  /** Hears what part of the budget is spent, from 0 to 1. */
  onProgress?: (done: number) => void;
}

const ARCHIVE_CAPACITY = 600;
/** All shards together hand in about this many portfolios, to keep the reducer quick. Past 125 shards it is more. */
const UNION_SIZE = 4000;
/** With fewer from each, hundreds of shards hand in much the same best portfolios and too few of what beats them. */
const LEAST_HANDED_IN = 32;
const CONVERGENCE_POINTS = 40;

/** The search stage: one shard's NO-PSO. */
export async function search({ instance, shard, starts = [] }: ShardTask, watch: Watch = {}): Promise<ShardOutput> {
  const started = performance.now();
  const settings = instance.search;
  const problem = compile(instance);
  const criteria = criteriaOf(instance);
  const seed = deriveSeed(settings.seed, shard);
  const state = new State(problem);
  const archive = new Archive(criteria, state, ARCHIVE_CAPACITY);
  const budget = budgetsOf(problem).shardWork;
  const context: Context = { problem, criteria, settings, state, archive, random: new Random(seed), shard, budget };
  const { aim } = new WeightedSum(problem, criteria, criteria.weight);
  for (const start of starts) {
    state.load(decodeBits(start));
    archive.offer(aim);
  }

  const deadline = new Deadline(watch.deadline);
  const needsHighs = uses(settings, "highs") && (problem.constraints.length > 1 || instance.interactions.length > 0);
  const highs = needsHighs ? await loadHighs() : undefined;
  const tuned = settings.algorithm === "tuned" ? new TunedStrategy(context, highs) : undefined;
  const trace: ShardSummary["convergence"] = [];
  let generations = 0;
  try {
    const stop = runNoPso(context, tuned ?? publishedStrategy(context), (generation) => {
      generations = generation;
      if (archive.best && archive.best.sum !== trace.at(-1)?.best) trace.push({ generation, best: archive.best.sum });
      watch.onProgress?.(Math.min(1, state.work / budget));
      if (state.work >= budget) return "work";
      return deadline.expired() ? "time" : undefined;
    });
    const stride = Math.ceil(trace.length / CONVERGENCE_POINTS);
    const convergence = trace.filter((_, at) => at % stride === 0 || at === trace.length - 1);
    const share = Math.max(LEAST_HANDED_IN, Math.ceil(UNION_SIZE / settings.shards));
    const portfolios = archive.handIn(share).map(({ bits }) => encodeBits(bits));
    const seconds = (performance.now() - started) / 1000;
    return { summary: { shard, seed, generations, work: state.work, stop, seconds, convergence }, portfolios };
  } finally {
    tuned?.dispose();
  }
}
