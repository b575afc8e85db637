import { RECEIPTS, SCRATCH } from "../../functions/shared/keys.ts";
import type { BucketName } from "../specs.ts";

export type Buckets = Record<BucketName, aws.s3.Bucket>;
type LifecycleRule = aws.types.input.s3.BucketLifecycleConfigurationRule;

/** In production a removal leaves the data, and so must also leave what keeps it private. */
function keeping(): $util.CustomResourceOptions {
  return { retainOnDelete: $app.removal !== "remove" };
}

function privateBucket(name: string, rules: LifecycleRule[]): aws.s3.Bucket {
  const bucket = new aws.s3.Bucket(
    name,
    { bucketPrefix: `outrank-${name.toLowerCase()}-`, forceDestroy: $app.removal === "remove" },
    keeping(),
  );
  const blocks = {
    blockPublicAcls: true,
    blockPublicPolicy: true,
    ignorePublicAcls: true,
    restrictPublicBuckets: true,
  };
  new aws.s3.BucketPublicAccessBlock(`${name}Block`, { bucket: bucket.bucket, ...blocks }, keeping());
  const unfinished = {
    id: "unfinished-uploads",
    status: "Enabled",
    filter: {},
    abortIncompleteMultipartUpload: { daysAfterInitiation: 2 },
  };
  new aws.s3.BucketLifecycleConfiguration(
    `${name}Lifecycle`,
    { bucket: bucket.bucket, rules: [unfinished, ...rules] },
    keeping(),
  );
  return bucket;
}

/** Refuses plain HTTP, and allows only what is given. */
export function guard(name: string, bucket: aws.s3.Bucket, allowed: object[] = []): void {
  const onlyTls = {
    Effect: "Deny",
    Principal: "*",
    Action: "s3:*",
    Resource: [bucket.arn, $interpolate`${bucket.arn}/*`],
    Condition: { Bool: { "aws:SecureTransport": "false" } },
  };
  const policy = $jsonStringify({ Version: "2012-10-17", Statement: [onlyTls, ...allowed] });
  new aws.s3.BucketPolicy(`${name}Policy`, { bucket: bucket.bucket, policy }, keeping());
}

/** SST's Bucket is not used: its outputs wait for its policy, and the site's policy must name the distribution. */
export function createBuckets(): Buckets {
  const inbox = privateBucket("Inbox", [
    {
      id: "old-receipts",
      status: "Enabled",
      filter: { prefix: RECEIPTS },
      noncurrentVersionExpiration: { noncurrentDays: 1 },
    },
  ]);
  const work = privateBucket("Work", [
    { id: "scratch", status: "Enabled", filter: { prefix: SCRATCH }, expiration: { days: 7 } },
  ]);
  new aws.s3.BucketVersioning(
    "InboxVersioning",
    { bucket: inbox.bucket, versioningConfiguration: { status: "Enabled" } },
    keeping(),
  );
  guard("Inbox", inbox);
  guard("Work", work);
  return { inbox, work, site: privateBucket("Site", []) };
}
