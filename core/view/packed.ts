import { activationFrequency } from "../analysis/projects/frequency.ts";
import { type Instance, own } from "../instance/instance.ts";
import { decisionFor, decisionsOf, projectIndex } from "../model/decisions.ts";
import { withDifference } from "../model/difference.ts";
import type { PortfolioFacts } from "../model/evaluate.ts";
import { encodeBits, pack } from "../model/portfolio.ts";
import type { Compromise, FrontMember, Result, ScenarioResult, StakeholderResult } from "../run/result/result.ts";
import type { PastRun } from "./history.ts";
import { type OwnOrder, ownOrderOf } from "./own-order.ts";

export type Rank = Pick<FrontMember, "strict" | "weak" | "flowRank" | "netFlow">;

export interface PackedPlan extends Pick<PortfolioFacts, "values" | "usage"> {
  /** A bit for each project. */
  funded: string;
  /** With periods or options: which of its own decisions each funded project takes, in the file's order. */
  ways?: number[];
  size: number;
  /** For a member of the front. A report of release 01b5a87 or before has none. */
  rank?: Rank;
}

/** A solved result as the page carries it. Lists of ids become bits, which keeps a report on 10,000 projects small. */
export interface PackedResult extends Omit<Result, "front" | "instance" | "scenarios" | "stakeholders" | "compromise"> {
  instance: Instance;
  /** The front, then the wider pool, then the plans that the fields below point to. */
  plans: PackedPlan[];
  frontCount: number;
  /** The front and the pool: the plans that can be ranked against one another. */
  rankedCount: number;
  scenarios?: (Omit<ScenarioResult, "recommendation"> & { plan?: number })[];
  stakeholders?: (Omit<StakeholderResult, "best"> & { plan: number })[];
  compromise?: Pick<Compromise, "regrets" | "proved"> & { plan: number };
  /** For each interaction, the part of the front in which it is active. */
  frequency: number[];
  ownOrder?: OwnOrder;
  history?: PastRun[];
}

type Unpacked = Pick<PortfolioFacts, "projects" | "choices" | "values" | "usage">;

export function packResult(whole: Result, history?: PastRun[]): PackedResult | undefined {
  const { front, instance, scenarios, stakeholders, compromise, ...result } = whole;
  if (!instance || result.status !== "solved") return undefined;
  const { pool = [], ...analysis } = result.analysis;
  const others = pool.map((variant): Unpacked => ({ ...variant, ...withDifference(front[0], variant) }));
  const packed = packerOf(instance);
  const plans: PackedPlan[] = [
    ...front.map(({ strict, weak, flowRank, netFlow, ...plan }) => ({
      ...packed(plan),
      rank: { strict, weak, flowRank, netFlow },
    })),
    ...others.map(packed),
  ];
  const placeOf = (plan: Unpacked): number => plans.push(packed(plan)) - 1;
  return {
    ...result,
    instance,
    analysis,
    plans,
    frontCount: front.length,
    rankedCount: plans.length,
    scenarios: scenarios?.map(({ recommendation, ...rest }) => ({
      ...rest,
      plan: recommendation && placeOf(recommendation),
    })),
    stakeholders: stakeholders?.map(({ best, ...rest }) => ({ ...rest, plan: placeOf(best) })),
    compromise: compromise && { regrets: compromise.regrets, proved: compromise.proved, plan: placeOf(compromise) },
    frequency: activationFrequency(instance, front),
    ownOrder: result.merit ? undefined : ownOrderOf(instance, result.reading, front[0]),
    history,
  };
}

function packerOf(instance: Instance): (plan: Unpacked) => PackedPlan {
  const decisions = decisionsOf(instance);
  const indexOf = projectIndex(instance);
  return ({ projects, choices, values, usage }) => {
    const funded = new Uint8Array(instance.projects.length);
    for (const id of projects) funded[indexOf(id)] = 1;
    const wayOf = (j: number): number =>
      decisionFor(instance, decisions, j, own(choices, instance.projects[j].id)) - decisions.first[j];
    const ways = decisions.hasChoices ? [...funded.keys()].filter((j) => funded[j]).map(wayOf) : undefined;
    return { values, usage, funded: encodeBits(pack(funded)), ways, size: projects.length };
  };
}
