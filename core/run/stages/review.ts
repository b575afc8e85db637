import type { Instance } from "../../instance/instance.ts";
import type { Deadline } from "../../milp/solver.ts";
import type { Portfolio } from "../../model/portfolio.ts";
import { leastBeaten } from "../../preference/ranking.ts";
import { simdTable } from "../../preference/simd-table.ts";
import { profileOf } from "../../search/profile.ts";
import { canonical } from "../canonical.ts";
import { type Compiled, compiled } from "../compiled.ts";
import { budgetsOf, toleranceOf } from "../effort.ts";
import { paretoUnion, revive, withRecombined } from "./merge.ts";
import type { Plan, Progress } from "./plan.ts";
import type { ShardOutput } from "./task.ts";
import { tryToProve } from "./early-proof.ts";
import { agreementOn, type BestEvidence, evidenceOn } from "./evidence.ts";

/** What is known when a round ends. The dear parts are functions, which work their answer out once, and only if it is asked for. */
export interface Review extends Compiled {
  /** The rounds that are done, and the work of one shard in each round that there may be. */
  roundsDone: number;
  rounds: number[];
  progress: Progress | undefined;
  outputs: ShardOutput[];
  deadline: Deadline;
  /** As `toleranceOf` gives it. */
  tolerance: number;
  /** Every portfolio that was handed in, in any round, with the weights under which it was found. */
  weightsOf: Map<string, number[] | undefined>;
  /** Those that no other dominates, best score first, and the least beaten of them. */
  pool: () => Portfolio[];
  front: () => Portfolio[];
  /** How far the shards confirm a front of several objectives, or a single best. */
  agreement: () => number;
  best: () => BestEvidence | undefined;
  proof: () => ReturnType<typeof tryToProve>;
}

export function reviewOf(plan: Plan, instance: Instance, outputs: ShardOutput[], deadline: Deadline): Review {
  const { progress } = plan;
  const model = compiled(canonical(instance).instance);
  const { problem, criteria } = model;
  const sources = [...(progress ? [progress] : []), ...outputs];
  const weightsOf = new Map(
    sources.toReversed().flatMap(({ portfolios, weights }) => portfolios.map((text, at) => [text, weights?.[at]])),
  );
  const found = once(() => withRecombined(model, revive(problem, weightsOf.keys()), deadline));
  const pool = once(() => paretoUnion(criteria, found()));
  const front = once(() => leastBeaten(simdTable(criteria), pool()).front);
  return {
    ...model,
    roundsDone: (progress?.round ?? 0) + 1,
    rounds: budgetsOf(problem).rounds,
    progress,
    outputs,
    deadline,
    tolerance: toleranceOf(instance, plan.archive !== undefined),
    weightsOf,
    pool,
    front,
    agreement: once(() => agreementOn(front(), found(), progress, outputs)),
    best: once(() =>
      profileOf(problem).hasOneBest && front().length > 0
        ? evidenceOn(problem, front()[0], progress, outputs)
        : undefined,
    ),
    proof: once(() => (front().length > 0 ? tryToProve(model, front()[0], progress, deadline) : undefined)),
  };
}

function once<Value>(workOut: () => Value): () => Value {
  let known: { value: Value } | undefined;
  return () => (known ??= { value: workOut() }).value;
}
