import { activationFrequency } from "../analysis/projects/frequency.ts";
import { type Instance, own } from "../instance/instance.ts";
import { decisionFor, decisionsOf, projectIndex } from "../model/decisions.ts";
import type { PortfolioFacts } from "../model/evaluate.ts";
import { encodeBits, pack } from "../model/portfolio.ts";
import type { Compromise, Result, ScenarioResult, StakeholderResult } from "../run/result/result.ts";
import type { PastRun } from "./history.ts";
import { type OwnOrder, ownOrderOf } from "./own-order.ts";

export interface PackedPlan extends Pick<PortfolioFacts, "values" | "usage"> {
  /** A bit for each project. */
  funded: string;
  /** With periods or options: which of its own decisions each funded project takes, in the file's order. */
  ways?: number[];
  size: number;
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
  const { front, instance, scenarios, stakeholders, compromise, reading, ...result } = whole;
  if (!instance || result.status !== "solved") return undefined;
  const { pool = [], ...analysis } = result.analysis;
  const others = pool.map(({ add, drop, choices, values, usage }): Unpacked => {
    const dropped = new Set(drop);
    const projects = [...front[0].projects.filter((id) => !dropped.has(id)), ...add];
    return { projects, choices: { ...front[0].choices, ...choices }, values, usage };
  });
  const packed = packerOf(instance);
  const plans = [...front, ...others].map(packed);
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
    ownOrder: ownOrderOf(instance, reading, front[0]),
    // The user's own cells are large, and the page does not show them.
    reading: reading && { ...reading, columns: reading.columns.map(({ name, role }) => ({ name, role })) },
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
