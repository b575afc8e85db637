import { renderReport } from "../../site/publish.ts";
import { announce } from "./announce.ts";
import type { Job } from "./job.ts";
import { stateKey } from "./keys.ts";
import { log } from "./log.ts";
import { putFiles } from "./pages.ts";
import { type PortfolioState, runOf, withEnding, withRun } from "./portfolio.ts";
import type { Buckets } from "./settings.ts";

/**
 * Ends a run as failed, unless it has ended: one failure is often reported twice, and the first report knows the reason.
 * The receipt is written even if no page can be.
 */
export async function recordFailure(buckets: Buckets, job: Job, what: string): Promise<void> {
  const given = [{ message: `${what} Upload the file again. Its logs are under the run id ${job.id}.` }];
  const state = await buckets.work.update<PortfolioState>(stateKey(job.key), (before) =>
    withEnding(withRun(before, job, new Date()), job.id, { status: "failed", errors: given }),
  );
  const { status, folder, startedAt, errors = given } = runOf(state, job.id);
  try {
    if (status === "failed" && folder) {
      await putFiles(
        buckets.site,
        folder,
        { "index.html": await renderReport({ notice: { status, errors, startedAt } }) },
        "final",
      );
    }
  } catch (error) {
    log("error", `The failure page was not written: ${String(error)}`, { run: job.id });
  }
  await announce(buckets, job.key, folder, { despitePage: true });
}
