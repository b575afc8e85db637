import { PublishCommand, SNSClient } from "@aws-sdk/client-sns";
import type { Result } from "../../core/run/result/result.ts";
import { viewOf } from "../../core/view/open.ts";
import { publish } from "../../site/publish.ts";
import { announce } from "../shared/announce.ts";
import type { Job } from "../shared/job.ts";
import { archiveKey, resultKey, stateKey } from "../shared/keys.ts";
import { logged } from "../shared/log.ts";
import { newsOf } from "../shared/news.ts";
import { putFiles } from "../shared/pages.ts";
import { type PortfolioState, runOf, withEnding, withRun } from "../shared/portfolio.ts";
import { allBuckets } from "../shared/settings.ts";

const sns = new SNSClient({ maxAttempts: 6 });

/** Files first, then the state, then what links to them: a crash at any point leaves no broken link. */
export const handler = logged("publish", async ({ job }: { job: Job }): Promise<null> => {
  const buckets = allBuckets();
  const { work, site } = buckets;
  const { value: result } = await work.get<Result>(resultKey(job.id));
  const { folder } = runOf((await work.get<PortfolioState>(stateKey(job.key))).value, job.id);
  const view = viewOf(result);
  if (folder) await putFiles(site, folder, await publish(result, view), "final");

  const { status, errors, reading, front, analysis, run } = result;
  const ending = {
    status,
    errors,
    doubts: reading?.doubts?.map(({ id, question }) => ({ id, question })),
    values: front.at(0)?.values,
    reason: analysis.changes?.reason,
    partial: run.missingShards.length > 0,
  };
  const state = await work.update<PortfolioState>(stateKey(job.key), (before) =>
    withEnding(withRun(before, job, new Date()), job.id, ending),
  );
  await announce(buckets, job.key, folder);

  // Only the newest archive is used. The one before it stays for a run that may be reading it now.
  for (const { id } of state.runs.filter((each) => each.status === "solved").slice(-6, -2))
    await work.delete(archiveKey(id));

  // Last of all, so that a retry of what comes before sends nothing twice.
  const topic = process.env.OUTRANK_TOPIC;
  const news = topic && newsOf(state, job.id, result, buckets.siteUrl, view);
  if (news) await sns.send(new PublishCommand({ TopicArn: topic, Subject: news.subject, Message: news.text }));
  return null;
});
