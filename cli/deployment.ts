import { existsSync, readFileSync } from "node:fs";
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

/** Runs calls to S3, and says what to do about the usual failures. */
export async function withAdvice<Value>(inbox: string, calls: () => Promise<Value>): Promise<Value> {
  // Any region will do, since the client follows S3's redirect to the bucket's own.
  process.env.AWS_REGION ||= process.env.AWS_DEFAULT_REGION || "us-east-1";
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= "true";
  try {
    return await calls();
  } catch (error) {
    if (error instanceof UsageError) throw error;
    const { name, message } = error as Error;
    throw new Error(`${inbox}: ${ADVICE[name] ?? (message || name)}`, { cause: error });
  }
}
