import { changesBetween, type Recommended } from "../../core/analysis/changes.ts";
import type { Instance } from "../../core/instance/instance.ts";
import type { Checked } from "../../core/instance/validate.ts";
import { type Plan, plan } from "../../core/run/plan.ts";
import type { Reduced } from "../../core/run/reduce.ts";
import type { Job } from "./job.ts";
import { hashOf } from "./keys.ts";

/** What a solved run leaves for the next one, version 1. */
export interface StoredArchive {
  version: 1;
  startedAt: string;
  /** As uploaded, without a nightly run's seed. */
  instance: Instance;
  recommended: Recommended;
  /** The recommendation is no longer what a fresh run on this instance gives. */
  hasMoved: boolean;
  portfolios: string[];
}

export interface StoredPlan {
  plan: Plan;
  /** The instance's own seed. */
  seed?: number;
  /** The last good run. Its instance is left out when it is the same as this one's. */
  previous?: Omit<StoredArchive, "portfolios" | "instance"> & { instance?: Instance };
}

/**
 * A nightly run carries on from the last archive with a fresh seed. An upload starts afresh, so that it matches
 * `outrank run`, except where that would take back what the nightly runs have won on the same instance.
 */
export function continueFrom(last: StoredArchive | undefined, checked: Checked, job: Job, startedAt: Date): StoredPlan {
  const isSame = last !== undefined && hashOf(last.instance) === hashOf(checked.instance);
  const carriesOn = isSame && (job.kind === "nightly" || last.hasMoved);
  const planned = plan(checked, carriesOn ? { seed: parseInt(job.id.slice(0, 8), 16) } : {}, startedAt);
  const seed = checked.instance?.search.seed;
  if (!last) return { plan: planned, seed };
  const { portfolios, instance, ...previous } = last;
  return {
    plan: { ...planned, archive: carriesOn ? portfolios : undefined },
    seed,
    previous: isSame ? previous : { ...previous, instance },
  };
}

/** Adds what changed to a solved result, and returns the archive for the next run. */
export function conclude({ seed, previous }: StoredPlan, { result, archive }: Reduced): StoredArchive | undefined {
  if (result.status !== "solved" || !result.instance || seed === undefined) return undefined;
  const instance = { ...result.instance, search: { ...result.instance.search, seed } };
  const [{ projects, values }] = result.front;
  const recommended = { projects, values };
  const changes = previous && changesBetween({ instance, ...previous }, { instance, recommended }, !previous.instance);
  if (changes) result.analysis.changes = changes;
  const isCutShort = result.run.hitTimeLimit || result.run.missingShards.length > 0;
  const hasMoved =
    isCutShort || changes?.reason === "improved" || (result.run.continued && previous?.hasMoved === true);
  return { version: 1, startedAt: result.run.startedAt, instance, recommended, hasMoved, portfolios: archive };
}
