import { readdirSync } from "node:fs";
import { extname, join } from "node:path";
import { CONTENT_TYPES } from "../../functions/shared/content-types.ts";
import { policyHeaderOf, WORKBENCH_PAGE } from "../../site/policy.ts";
import { guard } from "./buckets.ts";

/** CloudFront in front of the site bucket. It may read objects but not list them. Returns the site's URL. */
export function createSite(bucket: aws.s3.Bucket, domain: string | undefined): $util.Output<string> {
  // CloudFront is global, so its names must differ when one stage is deployed in two regions.
  const name = $interpolate`${$app.name}-${$app.stage}-${aws.getRegionOutput().region}`;
  const access = new aws.cloudfront.OriginAccessControl("SiteAccess", {
    name,
    originAccessControlOriginType: "s3",
    signingBehavior: "always",
    signingProtocol: "sigv4",
  });
  const headersFor = (title: string, key?: string): aws.cloudfront.ResponseHeadersPolicy =>
    new aws.cloudfront.ResponseHeadersPolicy(title, {
      name: key ? $interpolate`${name}-workbench` : name,
      securityHeadersConfig: {
        contentSecurityPolicy: { contentSecurityPolicy: policyHeaderOf(key), override: true },
        contentTypeOptions: { override: true },
        frameOptions: { frameOption: "DENY", override: true },
        referrerPolicy: { referrerPolicy: "no-referrer", override: true },
        strictTransportSecurity: { accessControlMaxAgeSec: 31_536_000, override: true },
      },
      customHeadersConfig: { items: [{ header: "X-Robots-Tag", value: "noindex, nofollow", override: true }] },
    });
  const caching = new aws.cloudfront.CachePolicy("SiteCaching", {
    name,
    minTtl: 0,
    defaultTtl: 60,
    maxTtl: 60,
    parametersInCacheKeyAndForwardedToOrigin: {
      enableAcceptEncodingBrotli: true,
      enableAcceptEncodingGzip: true,
      cookiesConfig: { cookieBehavior: "none" },
      headersConfig: { headerBehavior: "none" },
      queryStringsConfig: { queryStringBehavior: "none" },
    },
  });
  const behavior = {
    targetOriginId: "site",
    viewerProtocolPolicy: "redirect-to-https",
    allowedMethods: ["GET", "HEAD"],
    cachedMethods: ["GET", "HEAD"],
    compress: true,
    cachePolicyId: caching.id,
  };
  const cdn = new sst.aws.Cdn("Cdn", {
    domain,
    origins: [{ originId: "site", domainName: bucket.bucketRegionalDomainName, originAccessControlId: access.id }],
    defaultRootObject: "index.html",
    defaultCacheBehavior: { ...behavior, responseHeadersPolicyId: headersFor("SiteHeaders").id },
    orderedCacheBehaviors: [
      {
        ...behavior,
        pathPattern: `/${WORKBENCH_PAGE}`,
        responseHeadersPolicyId: headersFor("WorkbenchHeaders", WORKBENCH_PAGE).id,
      },
    ],
    // Without the right to list, a missing key is a 403.
    customErrorResponses: [403, 404].map((errorCode) => ({
      errorCode,
      responseCode: 404,
      responsePagePath: "/404.html",
      errorCachingMinTtl: 0,
    })),
  });
  guard("Site", bucket, [
    {
      Effect: "Allow",
      Principal: { Service: "cloudfront.amazonaws.com" },
      Action: "s3:GetObject",
      Resource: $interpolate`${bucket.arn}/*`,
      Condition: { StringEquals: { "AWS:SourceArn": cdn.nodes.distribution.arn } },
    },
  ]);
  const folder = join($cli.paths.root, "build", "site");
  for (const key of readdirSync(folder)) {
    const source = new $util.asset.FileAsset(join(folder, key));
    new aws.s3.BucketObjectv2(`Page-${key}`, {
      bucket: bucket.bucket,
      key,
      source,
      contentType: CONTENT_TYPES[extname(key)],
    });
  }
  return domain ? $output(`https://${domain}`) : $output(cdn.url);
}
