import type { Instance } from "../../instance/instance.ts";
import { plural } from "../../instance/message.ts";
import { Deadline } from "../../milp/solver.ts";
import { type Carried, carryForward } from "../../roll/carried.ts";
import { canonical } from "../canonical.ts";
import { compiled } from "../compiled.ts";
import { costlyToRunWarnings } from "../result/costly-to-run.ts";
import { inFileOrder } from "../result/file-order.ts";
import { idleBudgetWarnings } from "../result/idle-budget.ts";
import type { Result, ShardSummary } from "../result/result.ts";
import { unmetNeedWarnings } from "../result/unmet-needs.ts";
import { decide, type Findings, type Outcome } from "../verdict/decide.ts";
import { type Reduction, UNCHECKED } from "../verdict/outcome.ts";
import type { Pool } from "../verdict/pool.ts";
import { mergeScenarios } from "../what-if/shards.ts";
import { overturnedOf } from "./evidence.ts";
import { revive } from "./merge.ts";
import type { Plan } from "./plan.ts";
import { counted, withstoodIn } from "./rounds.ts";
import type { ShardOutput } from "./task.ts";

export interface Reduced {
  result: Result;
  /** For `Plan.archive`. */
  archive: string[];
}

/** The reduce stage: ranks the union of the shards' archives, in whatever order they come, and tests the winner. */
export async function reduce(plan: Plan, handedIn: ShardOutput[], watch: Reduction["watch"] = {}): Promise<Reduced> {
  const outputs = counted(plan, handedIn);
  const { instance, startedAt, progress, endedBy } = plan;
  const elapsed = (): number => (Date.now() - Date.parse(startedAt)) / 1000;
  const searchSeconds = elapsed();
  const deadline = new Deadline(watch.deadline);
  const order = instance && canonical(instance);
  const carried = instance && (plan.previous ? carryForward(plan.previous, instance) : plan.carried);
  const {
    pool,
    analysisSeconds = 0,
    ...decided
  }: Outcome = order
    ? await decide(order.instance, findingsOf(plan, instance, outputs, carried), {
        file: instance,
        places: plan.places,
        deadline,
        watch,
      })
    : { status: "invalid" };
  const outcome = order ? inFileOrder(instance, order.instance, decided) : decided;

  const summaries = [...(progress?.summaries ?? []), ...outputs.map(({ summary }) => summary)];
  const wasStopped = endedBy === "user";
  const wasHurried = summaries.some(({ stop }) => stop === "time");
  const hasSettled = endedBy !== undefined && !["work", "time", "user"].includes(endedBy) && !wasHurried;
  // A shard knows only that its round's work ran out. If rounds were left, the search as a whole had settled.
  const searches = [...new Map(summaries.map((each) => [each.shard, each])).values()]
    .map((each): ShardSummary => (each.stop === "work" && hasSettled ? { ...each, stop: "converged" } : each))
    .sort((a, b) => a.shard - b.shard);
  const { seed = 1, shards = 0, effort = "normal" } = instance?.search ?? {};
  const missingShards = [...Array(shards).keys()].filter(
    (shard) =>
      !wasStopped &&
      !searches.some((summary) => summary.shard === shard && (summary.rounds ?? 1) > (progress?.round ?? 0)),
  );
  const hitTimeLimit = deadline.wasHit || wasHurried;
  const warnings = [...plan.warnings, ...(outcome.warnings ?? [])];
  if (missingShards.length > 0) {
    const failed = `${missingShards.length} of ${plural(shards, "search", "searches")}`;
    warnings.push({ message: `This result is partial: ${failed} failed. Run it again for the full result.` });
  }
  if (wasStopped) {
    warnings.push({
      message:
        "The search was stopped early, so this is the best plan found until then. A full search may find a better one.",
    });
  }
  if (hitTimeLimit) {
    const advice = `A longer limit${outcome.status === "solved" ? ", or a lower effort," : ""} avoids that.`;
    warnings.push({
      message: `The time limit cut this run short, so the same seed may give another result. ${advice}`,
    });
  }
  if (instance && outcome.front?.[0])
    for (const warningsOf of [idleBudgetWarnings, costlyToRunWarnings, unmetNeedWarnings])
      warnings.push(...warningsOf(instance, outcome.front[0]));
  const [ranked, frontSize] = [pool?.portfolios.length ?? 0, pool?.front.length ?? 0];
  const result: Result = {
    version: 1,
    status: outcome.status,
    ...(order && { instance, reach: reachOf(order.instance) }),
    front: outcome.front ?? [],
    checks: outcome.checks ?? UNCHECKED,
    analysis: outcome.analysis ?? { projects: [] },
    ...(outcome.merit && { merit: outcome.merit }),
    ...(outcome.scenarios && { scenarios: outcome.scenarios }),
    ...(outcome.withoutOverrides && { withoutOverrides: outcome.withoutOverrides }),
    ...(outcome.compromise && { stakeholders: outcome.stakeholders, compromise: outcome.compromise }),
    ...(outcome.risk && { risk: outcome.risk }),
    ...(outcome.nearest && { nearest: outcome.nearest }),
    ...(outcome.steady && { steady: outcome.steady }),
    ...(plan.log && { log: plan.log }),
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
      ...(wasStopped && { stopped: true }),
      ...(order && { endedBy }),
      missingShards,
      searches,
      continued: plan.archive !== undefined,
      ...(order &&
        pool &&
        plan.archive && { overturned: overturnedIn(order.instance, plan.archive.map(order.fromFile), pool) }),
      ...(carried && { previous: carried }),
      inputWarnings: plan.warnings.length,
    },
  };
  return { result, archive: order && pool ? pool.archive().map(order.toFile) : [] };
}

function overturnedIn(instance: Instance, archive: string[], { front }: Pool): number {
  const { problem, criteria } = compiled(instance);
  return overturnedOf(
    criteria,
    revive(problem, archive),
    front.map(({ member }) => member),
  );
}

function reachOf(instance: Instance): Result["reach"] {
  const { reach } = compiled(instance).criteria;
  return Object.fromEntries(instance.objectives.map(({ id }, k) => [id, reach[k]]));
}

function findingsOf(
  { progress, archive = [] }: Plan,
  file: Instance,
  outputs: ShardOutput[],
  previous?: Carried,
): Findings {
  return {
    portfolios: [...(progress ? [progress] : []), ...outputs].flatMap((each) => each.portfolios),
    scenarios: mergeScenarios(file, progress?.scenarios, outputs).map((each) => each.portfolios),
    withstood: withstoodIn(progress, outputs),
    archive: archive.map(canonical(file).fromFile),
    previous,
    unaided: previous && { ...previous, funded: previous.withoutOverrides ?? previous.funded },
  };
}
