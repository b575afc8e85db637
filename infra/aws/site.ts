import { readdirSync } from "node:fs";
import { extname, join } from "node:path";
import { CONTENT_TYPES } from "../../functions/shared/content-types.ts";
import { policyHeaderOf, WORKBENCH_PAGE } from "../../site/policy.ts";
import { ACCOUNT_PATTERN, cachingOf, CLOSED_CACHING, MISSING_PAGE, OPEN_PATHS, pagesFolder } from "../access.ts";
import type { Settings } from "../settings.ts";
import { createAccount } from "./account.ts";
import { type Buckets, guard } from "./buckets.ts";

/** The ids of two of CloudFront's managed policies. */
const CACHING_DISABLED = "4135ea2d-6df8-44a3-9df3-4b5a84be39ad";
const ALL_VIEWER_EXCEPT_HOST = "b689b0a8-53d0-40ab-baf2-68738e2966ac";

interface Site {
  siteUrl: $util.Output<string>;
  /** The function behind sign-in, if there is any. */
  account?: sst.aws.Function;
}

/** CloudFront in front of the site bucket. It may read objects but not list them. */
export async function createSite(buckets: Buckets, { domain, signIn }: Settings): Promise<Site> {
  const bucket = buckets.site;
  // CloudFront is global, so its names must differ when one stage is deployed in two regions.
  const name = $interpolate`${$app.name}-${$app.stage}-${aws.getRegionOutput().region}`;
  const access = new aws.cloudfront.OriginAccessControl("SiteAccess", {
    name,
    originAccessControlOriginType: "s3",
    signingBehavior: "always",
    signingProtocol: "sigv4",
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
  const account = signIn && (await createAccount(buckets, name, signIn));
  const siteHeaders = headersPolicy("SiteHeaders", name, policyHeaderOf());
  const workbenchHeaders = headersPolicy(
    "WorkbenchHeaders",
    $interpolate`${name}-workbench`,
    policyHeaderOf(WORKBENCH_PAGE),
  );
  const workbenchPath = `/${WORKBENCH_PAGE}`;
  const openBehaviors = (account ? OPEN_PATHS : [workbenchPath]).map((pathPattern) => ({
    ...behavior,
    pathPattern,
    responseHeadersPolicyId: pathPattern === workbenchPath ? workbenchHeaders : siteHeaders,
  }));
  const cdn = new sst.aws.Cdn("Cdn", {
    domain,
    origins: [
      { originId: "site", domainName: bucket.bucketRegionalDomainName, originAccessControlId: access.id },
      ...(account ? [account.origin] : []),
    ],
    defaultRootObject: "index.html",
    // The list is given even when it is empty: left out, the provider would keep the one that it finds.
    defaultCacheBehavior: {
      ...behavior,
      responseHeadersPolicyId: account
        ? headersPolicy("ClosedHeaders", $interpolate`${name}-closed`, policyHeaderOf(), CLOSED_CACHING)
        : siteHeaders,
      trustedKeyGroups: account ? [account.keyGroup] : [],
    },
    orderedCacheBehaviors: [...openBehaviors, ...(account ? [accountBehavior(name)] : [])],
    // Without the right to list, a missing key is a 403, as a missing session is.
    customErrorResponses: [403, 404].map((errorCode) => ({
      errorCode,
      responseCode: 404,
      responsePagePath: `/${MISSING_PAGE}`,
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
  const folder = join($cli.paths.root, pagesFolder(account !== undefined));
  for (const key of readdirSync(folder)) {
    const source = new $util.asset.FileAsset(join(folder, key));
    new aws.s3.BucketObjectv2(`Page-${key}`, {
      bucket: bucket.bucket,
      key,
      source,
      contentType: CONTENT_TYPES[extname(key)],
      cacheControl: cachingOf(key),
    });
  }
  const siteUrl = domain ? $output(`https://${domain}`) : $output(cdn.url);
  account?.connect(cdn.nodes.distribution.arn, siteUrl);
  return { siteUrl, account: account?.fn };
}

/** Nothing is cached, and the function hears all that the visitor sent. It gives each of its pages a content policy. */
function accountBehavior(name: $util.Input<string>): aws.types.input.cloudfront.DistributionOrderedCacheBehavior {
  return {
    pathPattern: ACCOUNT_PATTERN,
    targetOriginId: "account",
    viewerProtocolPolicy: "redirect-to-https",
    // CloudFront allows POST only with all of these.
    allowedMethods: ["GET", "HEAD", "OPTIONS", "PUT", "POST", "PATCH", "DELETE"],
    cachedMethods: ["GET", "HEAD"],
    cachePolicyId: CACHING_DISABLED,
    originRequestPolicyId: ALL_VIEWER_EXCEPT_HOST,
    responseHeadersPolicyId: headersPolicy("AccountHeaders", $interpolate`${name}-account`),
  };
}

/** These headers go to the browser alone, so `caching` leaves CloudFront's own cache as it is. */
function headersPolicy(
  title: string,
  name: $util.Input<string>,
  contentSecurityPolicy?: string,
  caching?: string,
): $util.Output<string> {
  const custom = { "X-Robots-Tag": "noindex, nofollow", ...(caching && { "Cache-Control": caching }) };
  return new aws.cloudfront.ResponseHeadersPolicy(title, {
    name,
    securityHeadersConfig: {
      contentSecurityPolicy: contentSecurityPolicy ? { contentSecurityPolicy, override: true } : undefined,
      contentTypeOptions: { override: true },
      frameOptions: { frameOption: "DENY", override: true },
      referrerPolicy: { referrerPolicy: "no-referrer", override: true },
      strictTransportSecurity: { accessControlMaxAgeSec: 31_536_000, override: true },
    },
    customHeadersConfig: {
      items: Object.entries(custom).map(([header, value]) => ({ header, value, override: true })),
    },
  }).id;
}
