import type { Result } from "../../core/run/result/result.ts";
import { renderReport } from "../../site/publish.ts";
import { announce } from "../shared/announce.ts";
import type { Next } from "../shared/calls.ts";
import { continueFrom, mayRest } from "../shared/continuity.ts";
import { enterRun } from "../shared/enter.ts";
import type { Job } from "../shared/job.ts";
import { logged } from "../shared/log.ts";
import { repeated } from "../shared/night.ts";
import { storeOutcome, storePlan } from "../shared/outcome.ts";
import { putFiles } from "../shared/pages.ts";
import { runOf } from "../shared/portfolio.ts";
import { allBuckets, setting } from "../shared/settings.ts";

/** The build puts in a hash of the engine's source. */
declare const ENGINE: string;

export const handler = logged("plan", async ({ job }: { job: Job }): Promise<Next> => {
  const buckets = allBuckets();
  const { work, site } = buckets;
  const entered = await enterRun(buckets, job);
  if (!entered) return { next: "nothing" };
  const { state, source, last } = entered;
  const run = runOf(state, job.id);
  if (run.status !== "running") return { next: "nothing" };

  const nightCents = Number(setting("OUTRANK_NIGHT_CENTS"));
  const occasion = { job, startedAt: new Date(run.startedAt), engine: ENGINE, nightCents };
  const stored = continueFrom(last?.archive, source.checked, occasion);

  const notice = { status: run.status, errors: [], startedAt: run.startedAt };
  if (run.folder) await putFiles(site, run.folder, { "index.html": await renderReport({ notice }) }, "changing");
  // Once the links are withdrawn the last result is gone, and has to be found again.
  const published = last && runOf(state, last.id).folder;
  if (run.kind === "nightly" && published && mayRest(stored)) {
    const { value } = await site.get<Result>(`${published}result.json`);
    return storeOutcome(work, job.id, stored, {
      result: repeated(value, run.startedAt),
      archive: last.archive.portfolios,
    });
  }
  await announce(buckets, job.key, run.folder);
  return storePlan(work, job.id, 0, stored);
});
