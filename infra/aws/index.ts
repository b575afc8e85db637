import { DEPLOYMENT_KEY } from "../../functions/shared/keys.ts";
import { readSettings } from "../settings.ts";
import { createAlarms } from "./alarms.ts";
import { createBuckets } from "./buckets.ts";
import { createNews } from "./news.ts";
import { createNightly } from "./nightly.ts";
import { createPipeline } from "./pipeline.ts";
import { createSite } from "./site.ts";

/** What this returns, `sst deploy` prints. */
export function deploy(): Record<"inbox" | "site", $util.Output<string>> {
  const settings = readSettings(process.env);
  const buckets = createBuckets();
  const { inbox, work, site } = buckets;
  const siteUrl = createSite(site, settings.domain);
  const { machine, trigger } = createPipeline(buckets, siteUrl, createNews(settings.notify), settings);
  createAlarms({ run: machine, nightly: createNightly(buckets, machine, settings), trigger }, settings.email);
  const content = $jsonStringify({ inbox: inbox.bucket, work: work.bucket, site: site.bucket, siteUrl });
  new aws.s3.BucketObjectv2("Deployment", {
    bucket: inbox.bucket,
    key: DEPLOYMENT_KEY,
    content,
    contentType: "application/json",
  });
  return { inbox: inbox.bucket, site: siteUrl };
}
