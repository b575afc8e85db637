import type { NamedObjective } from "../../core/audit/model/types.ts";
import { signed } from "../output.ts";
import type { Sample } from "./logs.ts";

/** How Outrank's run ended. It has no total if it found no plan. */
export interface Finish {
  seconds: number;
  total: number | undefined;
}

/**
 * By what part of Outrank's total a solver was ahead when Outrank finished: undefined if it had no plan by then, and
 * infinite if it alone had one. The model's objective is the total times 10 to its `power`, and has no constant.
 */
export function leadOf(
  samples: Sample[],
  { seconds, total }: Finish,
  { sense, power = 0 }: Pick<NamedObjective, "sense" | "power">,
): number | undefined {
  const best = samples.findLast((sample) => sample.seconds <= seconds);
  if (!best) return undefined;
  if (total === undefined) return Infinity;
  const theirs = best.objective / 10 ** power;
  const ahead = sense === "max" ? theirs - total : total - theirs;
  return ahead === 0 ? 0 : ahead / Math.abs(total);
}

export function leadInWords(lead: number | undefined): string {
  if (lead === undefined) return "no plan";
  if (!Number.isFinite(lead)) return lead > 0 ? "ahead" : "behind";
  return `${signed(100 * lead, 3)}%`;
}
