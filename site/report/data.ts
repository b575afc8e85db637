import { activationFrequency } from "../../core/analysis/frequency.ts";
import type { Instance } from "../../core/instance/instance.ts";
import { fundedOf } from "../../core/model/constraints.ts";
import { encodeBits, pack } from "../../core/model/portfolio.ts";
import type { FrontMember, Result } from "../../core/run/result.ts";
import type { PastRun } from "./history.ts";

export interface PackedPlan extends Omit<FrontMember, "projects" | "interactions"> {
  funded: string;
  size: number;
}

/** A solved result as the page carries it. Lists of ids become bits, which keeps a report on 10,000 projects small. */
export interface ReportData extends Omit<Result, "front" | "instance"> {
  instance: Instance;
  front: PackedPlan[];
  /** For each interaction, the part of the front in which it is active. */
  frequency: number[];
  history?: PastRun[];
}

export function packResult(result: Result, history?: PastRun[]): ReportData | undefined {
  const { instance } = result;
  if (!instance || result.status !== "solved") return undefined;
  const front = result.front.map(({ projects, interactions: _active, ...rest }) => {
    return { ...rest, funded: encodeBits(pack(fundedOf(instance, projects))), size: projects.length };
  });
  const frequency = activationFrequency(instance, result.front);
  return { ...result, instance, front, frequency, history };
}
