import { generateKeyPairSync } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { devNull } from "node:os";
import { extname } from "node:path";
import { CreateBucketCommand, PutObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { CreateTopicCommand, SNSClient } from "@aws-sdk/client-sns";
import type { S3Event } from "aws-lambda";
import { CONTENT_TYPES } from "../functions/shared/content-types.ts";
import { DEPLOYMENT_KEY, SITE_KEY } from "../functions/shared/keys.ts";
import type { Setting } from "../functions/shared/settings.ts";
import { cachingOf, pagesFolder } from "../infra/access.ts";
import { nightlyDefinition, runDefinition } from "../infra/definitions.ts";
import { readSettings } from "../infra/settings.ts";
import { type FunctionName, SPECS } from "../infra/specs.ts";
import { CALLBACK } from "../site/account/paths.ts";
import { SECRET_KEY } from "./forms.ts";
import { LocalFunction } from "./lambda.ts";
import { type S3Hooks, startS3 } from "./s3-server.ts";
import { serveSite } from "./site-server.ts";
import { LocalStepFunctions } from "./step-functions.ts";
import { CLIENT, watchUploads } from "./uploads.ts";

export const BUCKETS = { inbox: "outrank-inbox", work: "outrank-work", site: "outrank-site" };
export const RUN_MACHINE = "arn:aws:states:us-east-1:000000000000:stateMachine:RunMachine";
export const NIGHTLY_MACHINE = "arn:aws:states:us-east-1:000000000000:stateMachine:NightlyMachine";
export const TOPIC = "arn:aws:sns:us-east-1:000000000000:News";
const KEY_ID = "KLOCAL";

export interface Options extends S3Hooks {
  ports?: { s3?: number; site?: number };
  /** Starts an OpenID provider as well, and closes the site to those who have not signed in. */
  signIn?: boolean;
  onLog?: (text: string) => void;
  /** May hold an invocation back, or fail it by throwing. */
  beforeInvoke?: (name: FunctionName, event: unknown) => Promise<void> | void;
  /** Says which events S3 never sends, as in the first minutes of an inbox. */
  losesEvent?: (event: S3Event) => boolean | undefined;
  retryMilliseconds?: number;
}

export interface Stack {
  endpoint: string;
  site: string;
  s3: S3Client;
  functions: Record<FunctionName, LocalFunction>;
  stepFunctions: LocalStepFunctions;
  /** Fires the nightly run, and waits for it. */
  nightly: (night?: string) => Promise<void>;
  close: () => void;
}

const arnOf = (name: FunctionName): string => `arn:aws:lambda:us-east-1:000000000000:function:${name}`;

/** The whole pipeline on loopback: the deployed definitions and bundles, around a real S3 server. It lives in memory. */
export async function startStack(options: Options = {}): Promise<Stack> {
  const server = await startS3(BUCKETS.inbox, options, options.ports?.s3);
  const s3 = new S3Client({ ...CLIENT, endpoint: server.url, forcePathStyle: true });
  const keys = options.signIn ? generateKeyPairSync("rsa", { modulusLength: 2048 }) : undefined;
  const gate = keys && {
    key: { id: KEY_ID, publicKey: keys.publicKey },
    account: (event: object) => invoke("account", event),
  };
  const site = await serveSite(s3, BUCKETS.site, options.ports?.site, gate);
  const provider = keys && (await (await import("./provider.ts")).startProvider(site.url + CALLBACK));
  if (keys) server.allowFormsFrom(site.url);
  await fillBuckets(s3, site.url, keys !== undefined);
  await new SNSClient({ ...CLIENT, endpoint: server.url }).send(new CreateTopicCommand({ Name: "News" }));

  const invoke = async (name: FunctionName, event: unknown): Promise<unknown> => {
    await options.beforeInvoke?.(name, event);
    return functions[name].invoke(event);
  };
  const stepFunctions = new LocalStepFunctions({
    invoke: (arn, event) => invoke(arn.split(":").at(-1) as FunctionName, event),
    onEnded: async ({ machine, input }, status) =>
      machine === RUN_MACHINE && invoke("fail", { detail: { status, input: JSON.stringify(input) } }),
    retryMilliseconds: options.retryMilliseconds,
  });
  const { shardsAtOnce, nightlyRunsAtOnce } = readSettings(process.env);
  const arns = {
    plan: arnOf("plan"),
    search: arnOf("search"),
    reduce: arnOf("reduce"),
    publish: arnOf("publish"),
    fail: arnOf("fail"),
  };
  stepFunctions.definitions.set(RUN_MACHINE, runDefinition(arns, shardsAtOnce));
  stepFunctions.definitions.set(NIGHTLY_MACHINE, nightlyDefinition(arnOf("nightly"), RUN_MACHINE, nightlyRunsAtOnce));
  const api = await stepFunctions.listen();
  const functions = createFunctions(
    { s3: server.url, stepFunctions: api.url, site: site.url },
    provider && {
      OUTRANK_SIGN_IN: JSON.stringify(provider.settings.signIn),
      OUTRANK_OIDC_CLIENT_SECRET: provider.settings.secret,
      OUTRANK_SIGNING_KEY: keys.privateKey.export({ type: "pkcs1", format: "pem" }).toString(),
      OUTRANK_SIGNING_KEY_ID: KEY_ID,
    },
    options.onLog ?? (() => undefined),
  );

  const stopping = new AbortController();
  // Lambda tries an event three times, and then hands it to the failure destination.
  const deliver = (event: S3Event): void => {
    if (options.losesEvent?.(event)) return;
    const trigger = (): Promise<unknown> => invoke("trigger", event);
    trigger()
      .catch(trigger)
      .catch(trigger)
      .catch(() => invoke("fail", { requestPayload: event }))
      .catch(console.error);
  };
  await watchUploads(server, s3, BUCKETS.inbox, deliver, stopping.signal);

  return {
    endpoint: server.url,
    site: site.url,
    s3,
    functions,
    stepFunctions,
    async nightly(night = new Date().toISOString()) {
      stepFunctions.start(NIGHTLY_MACHINE, { night });
      await stepFunctions.idle();
    },
    close() {
      stopping.abort();
      for (const each of [...Object.values(functions), api, site, provider, server]) each?.close();
    },
  };
}

async function fillBuckets(s3: S3Client, siteUrl: string, hasSignIn: boolean): Promise<void> {
  for (const Bucket of Object.values(BUCKETS)) await s3.send(new CreateBucketCommand({ Bucket }));
  await s3.send(
    new PutObjectCommand({ Bucket: BUCKETS.inbox, Key: DEPLOYMENT_KEY, Body: JSON.stringify({ ...BUCKETS, siteUrl }) }),
  );
  if (hasSignIn)
    await s3.send(new PutObjectCommand({ Bucket: BUCKETS.work, Key: SITE_KEY, Body: JSON.stringify({ siteUrl }) }));
  const pages = new URL(`../${pagesFolder(hasSignIn)}/`, import.meta.url);
  for (const Key of readdirSync(pages)) {
    await s3.send(
      new PutObjectCommand({
        Bucket: BUCKETS.site,
        Key,
        Body: readFileSync(new URL(Key, pages)),
        ContentType: CONTENT_TYPES[extname(Key)],
        CacheControl: cachingOf(Key),
      }),
    );
  }
}

/** Each function gets only its own settings, and nothing of the user's environment or AWS files. */
function createFunctions(
  urls: Record<"s3" | "stepFunctions" | "site", string>,
  signIn: Partial<Record<Setting, string>> | undefined,
  onLog: (text: string) => void,
): Stack["functions"] {
  const { nightCents, linkDays } = readSettings(process.env);
  const values: Partial<Record<Setting, string>> = {
    OUTRANK_INBOX: BUCKETS.inbox,
    OUTRANK_WORK: BUCKETS.work,
    OUTRANK_SITE: BUCKETS.site,
    OUTRANK_SITE_URL: urls.site,
    OUTRANK_MACHINE: RUN_MACHINE,
    OUTRANK_NIGHT_CENTS: String(nightCents),
    OUTRANK_LINK_DAYS: String(linkDays),
    OUTRANK_TOPIC: TOPIC,
    ...signIn,
  };
  const entries = Object.entries(SPECS).map(([name, { settings }]) => {
    const environment = {
      ...Object.fromEntries(settings.map((setting) => [setting, values[setting] ?? ""])),
      AWS_REGION: CLIENT.region,
      AWS_ACCESS_KEY_ID: name,
      AWS_SECRET_ACCESS_KEY: SECRET_KEY,
      AWS_EC2_METADATA_DISABLED: "true",
      AWS_CONFIG_FILE: devNull,
      AWS_SHARED_CREDENTIALS_FILE: devNull,
      AWS_ENDPOINT_URL: urls.s3,
      AWS_ENDPOINT_URL_SFN: urls.stepFunctions,
    };
    return [name, new LocalFunction(name as FunctionName, environment, onLog)];
  });
  return Object.fromEntries(entries) as Stack["functions"];
}
