import { loadHighs } from "../../milp/highs.ts";
import { Deadline } from "../../milp/solver.ts";
import { decodeBits, type Encoded, encodeBits } from "../../model/portfolio.ts";
import { State } from "../../model/state.ts";
import { Archive } from "../../search/archive/archive.ts";
import type { Context } from "../../search/context.ts";
import { Directions } from "../../search/directions.ts";
import { operatorsFor } from "../../search/operators/index.ts";
import { profileOf } from "../../search/profile.ts";
import { runNoPso, type Stop } from "../../search/pso/no-pso.ts";
import { publishedStrategy } from "../../search/pso/published.ts";
import { TunedStrategy } from "../../search/pso/tuned.ts";
import { deriveSeed, Random } from "../../search/random.ts";
import { type Compiled, compiled } from "../compiled.ts";
import { budgetsOf, toleranceOf } from "../effort.ts";
import type { ShardSummary } from "../result/result.ts";
import { scenarioEffort, scenarioPartsOf, scenarioStarts } from "../what-if/shards.ts";
import { changesOf, variantOf } from "../what-if/variants.ts";
import { challengeShard } from "./challenge.ts";
import { extendSummary } from "./shard-summary.ts";
import type { ShardOutput, ShardTask, Watch } from "./task.ts";

const ARCHIVE_CAPACITY = 600;
/** All shards together hand in about this many portfolios, to keep the reducer quick. Past 125 shards it is more. */
const UNION_SIZE = 4000;
/** With fewer from each, hundreds of shards hand in much the same best portfolios and too few of what beats them. */
const LEAST_HANDED_IN = 32;
const HANDED_IN_FOR_A_SCENARIO = 150;

/** The search stage: one round of one shard, on the plan itself and then on its parts of the scenarios. */
export async function search(task: ShardTask, watch: Watch = {}): Promise<ShardOutput> {
  if (task.targets) return challengeShard(task, task.targets, watch);
  const started = performance.now();
  const { instance, shard, round } = task;
  const output = await searchProblem(compiled(instance), task, watch);
  for (const { index, part, parts, share } of scenarioPartsOf(instance, shard)) {
    const scenario = variantOf(instance, changesOf(instance)[index], { shards: parts });
    const starts = scenarioStarts(scenario, index, output, task.scenarios ?? [], new Deadline(watch.deadline));
    const own = { instance: scenario.problem.instance, shard: part, round, starts, accounts: task.accounts };
    const limits = { share: share * scenarioEffort(scenario), handedIn: HANDED_IN_FOR_A_SCENARIO };
    const { portfolios, weights, summary } = await searchProblem(scenario, own, { deadline: watch.deadline }, limits);
    (output.scenarios ??= []).push({ index, portfolios, weights });
    if (summary.stop === "time") output.summary.stop = "time";
  }
  output.summary.seconds = (task.summary?.seconds ?? 0) + (performance.now() - started) / 1000;
  return output;
}

/** One round of NO-PSO on one problem, with a `share` of the round's work. */
export async function searchProblem(
  { problem, criteria }: Compiled,
  task: ShardTask,
  watch: Watch,
  { share = 1, handedIn }: { share?: number; handedIn?: number } = {},
): Promise<ShardOutput> {
  const started = performance.now();
  const { instance, shard, round = 0 } = task;
  const settings = instance.search;
  const seed = deriveSeed(settings.seed, shard);
  const { rounds } = budgetsOf(problem);
  const budget = share * rounds[Math.min(round, rounds.length - 1)];
  const state = new State(problem);
  const archive = new Archive(criteria, state, ARCHIVE_CAPACITY);
  const random = new Random(round === 0 ? seed : deriveSeed(seed, round));
  const context: Context = {
    problem,
    criteria,
    settings,
    profile: profileOf(problem),
    state,
    archive,
    random,
    shard,
    round,
    budget,
    tolerance: toleranceOf(instance, false),
  };
  if (task.starts) takeIn(context, task.starts);

  const deadline = new Deadline(watch.deadline);
  const tuned = settings.algorithm === "tuned" ? await tunedStrategy(context, task, deadline) : undefined;
  const [earlier, whole] = [rounds.slice(0, round), rounds].map((parts) => parts.reduce((sum, work) => sum + work, 0));
  const convergence: ShardSummary["convergence"] = [];
  let generations = 0;
  const takeStock = (): Stop | undefined => {
    const { best } = archive;
    if (best && best.sum !== convergence.at(-1)?.best) {
      convergence.push({ generation: generations, best: best.sum });
      watch.onBest?.(best, tuned?.workspace.directions.own.bound ?? Infinity);
    }
    watch.onProgress?.((earlier + Math.min(state.work, budget)) / whole);
    if (tuned?.workspace.isExhausted) return "converged";
    if (deadline.expired()) return "time";
    return state.work >= context.budget ? "work" : undefined;
  };
  const ended = runNoPso(context, tuned ?? publishedStrategy(context), (generation) => {
    generations = generation;
    return takeStock();
  });
  tuned?.finish();
  const stop = takeStock() ?? ended;

  const members = archive.handIn(handedIn ?? Math.max(LEAST_HANDED_IN, Math.ceil(UNION_SIZE / settings.shards)));
  const seconds = (performance.now() - started) / 1000;
  const operators = tuned?.accounts;
  const gap = tuned?.workspace.directions.gap;
  const summary = { shard, seed, generations, work: state.work, stop, seconds, convergence, rounds: 1, operators };
  return {
    summary: extendSummary(task.summary, summary),
    portfolios: members.map(({ bits }) => encodeBits(bits)),
    weights: members.map(({ weights }) => Array.from(weights)),
    accounts: operators,
    isExhausted: tuned?.workspace.isExhausted,
    gap: Number.isFinite(gap) ? gap : undefined,
    afresh: tuned?.workspace.afresh,
  };
}

/** Each start has its neighbours searched by one shard only. Taking them in is free, so that a large pool cannot starve a round. */
function takeIn({ state, archive, criteria, shard, settings }: Context, { portfolios, weights }: Encoded): void {
  const shared = new Map([[String(criteria.weight), criteria.weight]]);
  portfolios.forEach((text, at) => {
    const given = weights?.[at] ?? criteria.weight;
    const own = shared.get(String(given)) ?? Float64Array.from(given);
    shared.set(String(given), own);
    state.load(decodeBits(text));
    const member = archive.offer(own);
    if (member) member.explored = at % settings.shards !== shard;
  });
  state.work = archive.progress = 0;
}

async function tunedStrategy(context: Context, task: ShardTask, deadline: Deadline): Promise<TunedStrategy> {
  const directions = new Directions(context, task.centre && Float64Array.from(task.centre));
  const highs = operatorsFor({ ...context, directions }).some(({ part }) => part === "highs")
    ? await loadHighs()
    : undefined;
  return new TunedStrategy(context, { directions, highs, deadline }, task.accounts ?? []);
}
