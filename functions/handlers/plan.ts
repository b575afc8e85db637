import type { Checked } from "../../core/instance/validate.ts";
import { tasksOf } from "../../core/run/plan.ts";
import { renderReport } from "../../site/publish.ts";
import { announce } from "../shared/announce.ts";
import { continueFrom, type StoredArchive } from "../shared/continuity.ts";
import { recordFailure } from "../shared/failure.ts";
import type { Job } from "../shared/job.ts";
import { archiveKey, planKey, stateKey } from "../shared/keys.ts";
import { logged } from "../shared/log.ts";
import { putFiles } from "../shared/pages.ts";
import { isAbandoned, lastGoodRun, type PortfolioState, runOf, withRun } from "../shared/portfolio.ts";
import { allBuckets, type Buckets } from "../shared/settings.ts";
import { readUpload } from "../shared/upload.ts";

const GONE: Checked = {
  errors: [{ message: "The file was deleted before it could be read. Upload it again." }],
  warnings: [],
};

export const handler = logged("plan", async ({ job }: { job: Job }): Promise<{ skip: boolean; shards: number[] }> => {
  const buckets = allBuckets();
  const { inbox, work, site } = buckets;
  const tonight = job.kind === "nightly" ? await readIfDue(buckets, job) : undefined;
  if (job.kind === "nightly" && !tonight) return { skip: true, shards: [] };

  const state = await work.update<PortfolioState>(stateKey(job.key), (before) => withRun(before, job, new Date()));
  const run = runOf(state, job.id);
  if (run.status !== "running") return { skip: true, shards: [] };
  const notice = { status: run.status, errors: [], startedAt: run.startedAt };
  if (run.folder) await putFiles(site, run.folder, { "index.html": await renderReport({ notice }) }, "changing");
  await announce(buckets, job.key, run.folder);

  const checked = tonight ?? (await readUpload(inbox, job)) ?? GONE;
  const previous = lastGoodRun({ ...state, runs: state.runs.slice(0, state.runs.indexOf(run)) });
  const archive = previous && (await work.find<StoredArchive>(archiveKey(previous.id)));
  const stored = continueFrom(archive?.value, checked, job, new Date(run.startedAt));
  await work.put(planKey(job.id), JSON.stringify(stored));
  return { skip: false, shards: tasksOf(stored.plan).map(({ shard }) => shard) };
});

/** The instance, unless there is no point in searching it tonight. */
async function readIfDue(buckets: Buckets, job: Job): Promise<Checked | undefined> {
  const runs =
    (await buckets.work.find<PortfolioState>(stateKey(job.key)))?.value.runs.filter(({ id }) => id !== job.id) ?? [];
  for (const run of runs.filter(({ status }) => status === "running")) {
    if (!isAbandoned(run, new Date())) return undefined;
    await recordFailure(buckets, { ...job, id: run.id }, "The run was lost.");
  }
  const status = runs.at(-1)?.status;
  if (status === "invalid" || status === "infeasible") return undefined;
  const checked = await readUpload(buckets.inbox, job);
  return checked?.instance?.search.nightly === false ? undefined : checked;
}
