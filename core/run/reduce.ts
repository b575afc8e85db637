import { enumerateParetoFront } from "../proofs/enumeration.ts";
import { aligned, interchangeableSets } from "../proofs/interchangeable.ts";
import { Deadline } from "../milp/solver.ts";
import type { Instance } from "../instance/instance.ts";
import { plural } from "../instance/message.ts";
import { evaluatorOf, factsOf } from "../model/evaluate.ts";
import { encodeBits, pack, unpack } from "../model/portfolio.ts";
import type { Problem } from "../model/problem.ts";
import { uses } from "../search/context.ts";
import { analyse } from "./analyse.ts";
import { canonical } from "./canonical.ts";
import { compiled } from "./compiled.ts";
import { budgetsOf } from "./effort.ts";
import { inFileOrder } from "./file-order.ts";
import { Pool } from "./pool.ts";
import { idleBudgetWarnings } from "./idle-budget.ts";
import { revive } from "./merge.ts";
import { diagnose } from "./no-portfolio.ts";
import type { Plan } from "./plan.ts";
import type { FrontMember, Result } from "./result.ts";
import { Verifier } from "./verifier.ts";
import { search, type ShardOutput, type Watch } from "./search.ts";

type Outcome = Pick<Result, "status"> &
  Partial<Pick<Result, "front" | "checks" | "analysis" | "errors">> & { pool?: Pool; analysisSeconds?: number };

export interface Reduced {
  result: Result;
  /** For `Plan.archive`. */
  archive: string[];
}

/** The reduce stage: ranks the union of the shards' archives, in whatever order they come, and tests the winner. */
export async function reduce(plan: Plan, outputs: ShardOutput[], watch: Watch = {}): Promise<Reduced> {
  const { instance, startedAt, progress } = plan;
  const elapsed = (): number => (Date.now() - Date.parse(startedAt)) / 1000;
  const searchSeconds = elapsed();
  const deadline = new Deadline(watch.deadline);
  const portfolios = [...(progress ? [progress] : []), ...outputs].flatMap((each) => each.portfolios);
  const order = instance && canonical(instance);
  const {
    pool,
    analysisSeconds = 0,
    ...decided
  }: Outcome = order
    ? await decide(instance, portfolios, plan.archive?.map(order.fromFile) ?? [], deadline, watch)
    : { status: "invalid" };
  const outcome = order ? inFileOrder(instance, order.instance, decided) : decided;

  const summaries = [...(progress?.summaries ?? []), ...outputs.map(({ summary }) => summary)];
  const searches = [...new Map(summaries.map((each) => [each.shard, each])).values()].sort((a, b) => a.shard - b.shard);
  const { seed = 1, shards = 0, effort = "normal" } = instance?.search ?? {};
  const missingShards = [...Array(shards).keys()].filter(
    (shard) => !searches.some((summary) => summary.shard === shard && (summary.rounds ?? 1) > (progress?.round ?? 0)),
  );
  const hitTimeLimit = deadline.wasHit || searches.some(({ stop }) => stop === "time");
  const warnings = [...plan.warnings];
  if (missingShards.length > 0) {
    const failed = `${missingShards.length} of ${plural(shards, "search", "searches")}`;
    warnings.push({ message: `This result is partial: ${failed} failed. Run it again for the full result.` });
  }
  if (hitTimeLimit) {
    const advice = `A longer limit${outcome.status === "solved" ? ", or a lower effort," : ""} avoids that.`;
    warnings.push({
      message: `The time limit cut this run short, so the same seed may give another result. ${advice}`,
    });
  }
  if (instance && outcome.front?.[0]) warnings.push(...idleBudgetWarnings(instance, outcome.front[0]));
  const [ranked, frontSize] = [pool?.portfolios.length ?? 0, pool?.front.length ?? 0];
  const result: Result = {
    version: 1,
    status: outcome.status,
    ...(instance && { instance }),
    front: outcome.front ?? [],
    checks: outcome.checks ?? { pareto: "notProved", unbeaten: "notRefuted", challenged: false },
    analysis: outcome.analysis ?? { projects: [] },
    errors: outcome.errors ?? plan.errors,
    warnings,
    ...(plan.reading && { reading: plan.reading }),
    run: {
      seed,
      shards,
      effort,
      startedAt,
      seconds: elapsed(),
      searchSeconds,
      analysisSeconds,
      ranked,
      frontSize,
      hitTimeLimit,
      missingShards,
      searches,
      continued: plan.archive !== undefined,
    },
  };
  return { result, archive: order && pool ? pool.archive().map(order.toFile) : [] };
}

async function decide(
  file: Instance,
  encoded: string[],
  archive: string[],
  deadline: Deadline,
  watch: Watch,
): Promise<Outcome> {
  const { instance } = canonical(file);
  const { problem, criteria } = compiled(instance);
  const pool = new Pool(criteria, revive(problem, archive.slice(0, 1))[0]);
  const everything = uses(instance.search, "enumeration") ? enumerateParetoFront(problem) : undefined;
  pool.enter(everything ?? revive(problem, [...encoded, ...archive]));
  if (pool.front.length === 0) {
    const diagnosis = await diagnose(problem, deadline, file);
    if ("error" in diagnosis) return { status: diagnosis.status, errors: [diagnosis.error] };
    const starts = { portfolios: [encodeBits(pack(diagnosis.funded))] };
    const round = budgetsOf(problem).rounds.length - 1;
    const { portfolios, summary } = await search({ instance, shard: 0, round, starts }, { deadline: watch.deadline });
    if (summary.stop === "time") deadline.expired();
    pool.enter(revive(problem, portfolios));
  }
  const verifier = new Verifier(problem, criteria, pool, deadline, everything !== undefined);
  const { checks, analysis, seconds } = await analyse(problem, criteria, pool, () => verifier.run(), deadline);
  return {
    status: "solved",
    front: describeFront(problem, pool),
    checks,
    analysis,
    pool,
    analysisSeconds: seconds,
  };
}

/** Every reported portfolio is evaluated again in exact decimals, independently of the search. */
function describeFront(problem: Problem, pool: Pool): FrontMember[] {
  const { instance, constraints, projectCount } = problem;
  const evaluate = evaluatorOf(instance, constraints);
  const sets = interchangeableSets(problem);
  return pool.reported().map(({ member, strict, weak, flowRank, netFlow }) => ({
    ...factsOf(evaluate(unpack(aligned(problem.decisions, sets, member, pool.front[0].member).bits, projectCount))),
    strict,
    weak,
    flowRank,
    netFlow,
  }));
}
