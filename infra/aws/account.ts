import { SITE_KEY } from "../../functions/shared/keys.ts";
import type { SignInSettings } from "../sign-in.ts";
import type { Buckets } from "./buckets.ts";
import { createFunction } from "./functions.ts";
import { recordSignIn } from "./sign-in-record.ts";

/** What the distribution needs for sign-in, and what can be made only once it exists. */
export interface Account {
  fn: sst.aws.Function;
  keyGroup: $util.Output<string>;
  origin: aws.types.input.cloudfront.DistributionOrigin;
  connect: (distribution: $util.Input<string>, siteUrl: $util.Input<string>) => void;
}

/** The key of the site's cookies, and the function that makes them. Only the distribution may call its URL. */
export async function createAccount(
  buckets: Buckets,
  name: $util.Input<string>,
  settings: SignInSettings,
): Promise<Account> {
  // `sst install` loads this file before it has installed the providers, so the import cannot stand at the top.
  const { PrivateKey } = await import("@pulumi/tls");
  recordSignIn(settings.signIn.issuer);
  const key = new PrivateKey("SigningKey", { algorithm: "RSA", rsaBits: 2048 });
  const publicKey = new aws.cloudfront.PublicKey("SigningPublicKey", { encodedKey: key.publicKeyPem });
  const group = new aws.cloudfront.KeyGroup("Signers", { name, items: [publicKey.id] });
  const fn = createFunction("account", buckets, {
    OUTRANK_SIGN_IN: JSON.stringify(settings.signIn),
    OUTRANK_OIDC_CLIENT_SECRET: $util.secret(settings.secret),
    OUTRANK_SIGNING_KEY: $util.secret(key.privateKeyPem),
    OUTRANK_SIGNING_KEY_ID: publicKey.id,
  });
  const { functionUrl } = new aws.lambda.FunctionUrl("AccountUrl", {
    functionName: fn.name,
    authorizationType: "AWS_IAM",
  });
  const access = new aws.cloudfront.OriginAccessControl("AccountAccess", {
    name: $interpolate`${name}-account`,
    originAccessControlOriginType: "lambda",
    signingBehavior: "always",
    signingProtocol: "sigv4",
  });
  const origin = {
    originId: "account",
    domainName: functionUrl.apply((url) => new URL(url).host),
    originAccessControlId: access.id,
    customOriginConfig: {
      httpPort: 80,
      httpsPort: 443,
      originProtocolPolicy: "https-only",
      originSslProtocols: ["TLSv1.2"],
    },
  };

  function connect(sourceArn: $util.Input<string>, siteUrl: $util.Input<string>): void {
    for (const action of ["InvokeFunctionUrl", "InvokeFunction"]) {
      const principal = "cloudfront.amazonaws.com";
      new aws.lambda.Permission(`Account${action}`, {
        action: `lambda:${action}`,
        function: fn.name,
        principal,
        sourceArn,
      });
    }
    const content = $jsonStringify({ siteUrl });
    new aws.s3.BucketObjectv2("SiteAddress", { bucket: buckets.work.bucket, key: SITE_KEY, content });
    new aws.s3.BucketCorsConfiguration("InboxForms", {
      bucket: buckets.inbox.bucket,
      corsRules: [{ allowedMethods: ["POST"], allowedOrigins: [siteUrl] }],
    });
  }
  return { fn, keyGroup: group.id, origin, connect };
}
