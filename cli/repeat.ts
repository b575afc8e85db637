import type { Repeat } from "../core/run/result/result.ts";
import { describeDetail, listed } from "./diff-lines.ts";

const UNEXPLAINED =
  "Nothing in the result explains that. It may come from another release of Outrank, or have been edited since.";

export function describeRepeat(repeat: Repeat): string {
  const { of, isSame, differences, causes } = repeat;
  return [
    `This repeats the run of ${of}, and ${outcomeOf(repeat)}.`,
    ...listed("What differs, from that result to this:", differences.map(describeDetail)),
    ...listed("What set the two runs apart:", causes),
    ...(isSame || causes.length > 0 ? [] : [UNEXPLAINED]),
  ].join("\n");
}

function outcomeOf({ isSame, isSamePlans, isSameRecommendation }: Repeat): string {
  if (isSame) return "came out the same";
  if (isSamePlans) return "gave the same plans, but not the same claims about them";
  return isSameRecommendation
    ? "did not come out the same: the recommendation is, but other plans or their ranking differ"
    : "did not come out the same: the recommendation or its figures differ. outrank diff shows how";
}
