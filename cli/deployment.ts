import { existsSync, readFileSync } from "node:fs";
import { HeadBucketCommand } from "@aws-sdk/client-s3";
import { connect } from "../functions/shared/bucket.ts";
import { UsageError } from "./terminal.ts";

/** Where SST leaves what the last deploy printed. */
const OUTPUTS = ".sst/outputs.json";

export function inboxName(flag: string | undefined): string {
  const deployed = (): string | undefined =>
    existsSync(OUTPUTS) ? (JSON.parse(readFileSync(OUTPUTS, "utf8")) as { inbox?: string }).inbox : undefined;
  const name = flag || process.env.OUTRANK_INBOX || deployed();
  if (!name) throw new UsageError("Name the inbox bucket with --inbox, or set OUTRANK_INBOX. The deploy printed it.");
  return name;
}

const ADVICE: Record<string, string> = {
  CredentialsProviderError: "No AWS credentials were found. Sign in with the AWS CLI, or set AWS_PROFILE.",
  NoSuchBucket: "There is no such bucket. Check --inbox.",
  AccessDenied: "Your AWS identity lacks a right that this needs. docs/aws.md lists them.",
};

let connected: Promise<void> | undefined;

/**
 * Asks in the user's own region where the bucket is, and uses that region from then on. Following redirects is not
 * enough: an opt-in region such as Milan answers 400 and not 301, and a HEAD's 400 has no body to say why.
 */
async function connectTo(inbox: string): Promise<void> {
  const { AWS_REGION, AWS_DEFAULT_REGION } = process.env;
  const own = await connect(AWS_REGION || AWS_DEFAULT_REGION || undefined)
    .config.region()
    .catch(() => "us-east-1");
  // If this fails, so will the next call, and with a message that says why.
  const found = await connect(own)
    .send(new HeadBucketCommand({ Bucket: inbox }))
    .catch(() => undefined);
  connect(found?.BucketRegion ?? own);
}

/** Runs calls to S3, and says what to do about the usual failures. */
export async function withAdvice<Value>(inbox: string, calls: () => Promise<Value>): Promise<Value> {
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= "true";
  try {
    await (connected ??= connectTo(inbox));
    return await calls();
  } catch (error) {
    if (error instanceof UsageError) throw error;
    const { name, message } = error as Error;
    throw new Error(`${inbox}: ${ADVICE[name] ?? (message || name)}`, { cause: error });
  }
}
