import { previousIn, withMargin } from "../../../core/input/plan-file.ts";
import { read } from "../../../core/input/read.ts";
import type { Instance } from "../../../core/instance/instance.ts";
import type { Previous } from "../../../core/instance/previous.ts";
import type { Result } from "../../../core/run/result/result.ts";
import { plan, type Plan } from "../../../core/run/stages/plan.ts";
import { continuationOf } from "../../../core/run/what-if/continuation.ts";
import type { Setup } from "../../../core/setup/setup.ts";

/**
 * The command line's own search; that with the standing plan as `--previous`; a short one that goes on from the last result;
 * or such a one with a wide margin.
 */
export type Approach = "afresh" | "steady" | "quick" | "least";

/** In a tightly packed schedule, staying within 1% of the best can move most of the projects to make room for one. */
const WIDE_MARGIN = "10%";
const QUICK = { effort: "quick", shards: 2 } as const;
const MOST_STARTS = 40;

/** Reads the file with the setup, and makes ready the run. `instance` is as it was read. */
export async function prepareSearch(
  bytes: Uint8Array,
  setup: Setup,
  approach: Approach,
  standing?: { result: Result; settled?: Previous["recommended"] },
): Promise<{ plan: Plan; instance?: Instance }> {
  const startedAt = new Date();
  // Even a search afresh needs the standing plan, for the work that rolling forward has marked.
  const {
    checked: { previous: last, ...checked },
  } = await read(bytes, () => setup, { previous: standing && previousIn(standing.result) });
  const { instance } = checked;
  if (!instance || !standing || !last || approach === "afresh") return { plan: plan(checked, {}, startedAt), instance };
  const { result, settled } = standing;
  const previous = settled ? { ...last, recommended: settled, isSettled: true } : last;
  const eased =
    approach === "least" ? { ...instance, search: { ...instance.search, steadyWithin: WIDE_MARGIN } } : instance;
  const steady = { ...checked, instance: withMargin(eased, result), previous };
  if (approach === "steady") return { plan: plan(steady, {}, startedAt), instance };
  const continuation = continuationOf(instance, previous, result.front.slice(0, MOST_STARTS));
  return { plan: { ...plan(steady, QUICK, startedAt), ...continuation }, instance };
}
