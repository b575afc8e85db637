import { DEPLOYMENT_KEY } from "../../functions/shared/keys.ts";
import { CALLBACK } from "../../site/account/paths.ts";
import { readSettings } from "../settings.ts";
import { createAlarms } from "./alarms.ts";
import { createBuckets } from "./buckets.ts";
import { createExpiry } from "./expiry.ts";
import { createNews } from "./news.ts";
import { createNightly } from "./nightly.ts";
import { createPipeline } from "./pipeline.ts";
import { checkSignIn } from "./sign-in-record.ts";
import { createSite } from "./site.ts";

/** What this returns, `sst deploy` prints. */
export async function deploy(): Promise<Record<string, $util.Output<string>>> {
  const settings = readSettings(process.env);
  await checkSignIn(settings.signIn);
  const buckets = createBuckets();
  const { inbox, work, site } = buckets;
  const { siteUrl, account } = await createSite(buckets, settings);
  const { machine, trigger } = createPipeline(buckets, siteUrl, createNews(settings.notify), settings);
  const expire = createExpiry(buckets, siteUrl, settings.linkDays);
  const nightly = createNightly(buckets, machine, settings);
  createAlarms({ run: machine, nightly, trigger, expire, account }, settings.email);
  const content = $jsonStringify({ inbox: inbox.bucket, work: work.bucket, site: site.bucket, siteUrl });
  new aws.s3.BucketObjectv2("Deployment", {
    bucket: inbox.bucket,
    key: DEPLOYMENT_KEY,
    content,
    contentType: "application/json",
  });
  return {
    inbox: inbox.bucket,
    site: siteUrl,
    ...(settings.signIn && { redirectUri: $interpolate`${siteUrl}${CALLBACK}` }),
  };
}
