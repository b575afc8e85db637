import type { Reduced } from "../../core/run/reduce.ts";
import type { Bucket } from "./bucket.ts";
import { conclude, type StoredPlan } from "./continuity.ts";
import { estimateCost } from "./cost.ts";
import { archiveKey, resultKey } from "./keys.ts";

/** Stores a run's archive for the next run, and its result for the publish stage. */
export async function storeOutcome(work: Bucket, run: string, stored: StoredPlan, reduced: Reduced): Promise<void> {
  const archive = conclude(stored, reduced);
  reduced.result.run.estimatedCost = estimateCost(reduced.result.run);
  if (archive) await work.put(archiveKey(run), JSON.stringify(archive));
  await work.put(resultKey(run), JSON.stringify(reduced.result));
}
