import type { Repeat } from "../core/run/result/result.ts";

const UNEXPLAINED =
  "Nothing in the result explains that. It may come from another release of Outrank, or have been edited since.";

export function describeRepeat({ of, isSame, isSameRecommendation, causes }: Repeat): string {
  const outcome = isSame
    ? "came out the same"
    : isSameRecommendation
      ? "did not come out the same: the recommendation is, but the alternatives or their ranking differ"
      : "did not come out the same: the recommendation or its figures differ. outrank diff shows how";
  const why = causes.length > 0 ? "What set the two runs apart:" : isSame ? "" : UNEXPLAINED;
  return [`This repeats the run of ${of}, and ${outcome}. ${why}`.trim(), ...causes.map((cause) => `  ${cause}`)].join(
    "\n",
  );
}
