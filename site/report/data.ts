import { activationFrequency } from "../../core/analysis/frequency.ts";
import type { Instance } from "../../core/instance/instance.ts";
import { fundedOf } from "../../core/model/decisions.ts";
import { encodeBits, pack } from "../../core/model/portfolio.ts";
import type { FrontMember, Result } from "../../core/run/result.ts";
import type { PastRun } from "./history.ts";

export interface PackedPlan extends Pick<FrontMember, "values" | "usage"> {
  funded: string;
  size: number;
}

/** A solved result as the page carries it. Lists of ids become bits, which keeps a report on 10,000 projects small. */
export interface ReportData extends Omit<Result, "front" | "instance"> {
  instance: Instance;
  /** The front, and after it the wider pool. */
  plans: PackedPlan[];
  frontCount: number;
  /** For each interaction, the part of the front in which it is active. */
  frequency: number[];
  history?: PastRun[];
}

export function packResult({ front, ...result }: Result, history?: PastRun[]): ReportData | undefined {
  const { instance } = result;
  if (!instance || result.status !== "solved") return undefined;
  const { pool = [], ...analysis } = result.analysis;
  const others = pool.map(({ add, drop, values, usage }) => {
    const dropped = new Set(drop);
    return { projects: [...front[0].projects.filter((id) => !dropped.has(id)), ...add], values, usage };
  });
  const plans = [...front, ...others].map(({ projects, values, usage }) => ({
    values,
    usage,
    funded: encodeBits(pack(fundedOf(instance, projects))),
    size: projects.length,
  }));
  return {
    ...result,
    instance,
    analysis,
    plans,
    frontCount: front.length,
    frequency: activationFrequency(instance, front),
    history,
  };
}
