import type { SignIn } from "../functions/account/admission.ts";
import type { Setting } from "../functions/shared/settings.ts";

/** Lambda's limit on all of a function's variables, which it measures as one JSON object. */
export const MOST_ENVIRONMENT_BYTES = 4096;

const filler = (length: number): string => "x".repeat(length);
/** S3 allows no longer name. */
const BUCKET = filler(63);
/** A 2,048-bit RSA key in PEM has at most 1,679 characters. Of those 27 end a line, and JSON doubles them. */
const SIGNING_KEY = filler(1679 + 27);
const SIGNING_KEY_ID = filler(20);
/** What SST adds to every function, with room for a long name of a stage. */
const FROM_SST = {
  SST_RESOURCE_App: JSON.stringify({ name: "outrank", stage: filler(40) }),
  SST_KEY: filler(44),
  SST_KEY_FILE: "resource.enc",
};

/** The most that the account function's variables can come to. Values that only the deploy makes count at their longest. */
export function accountEnvironmentBytes(signIn: SignIn, secret: string): number {
  const values: Partial<Record<Setting, string>> = {
    OUTRANK_INBOX: BUCKET,
    OUTRANK_WORK: BUCKET,
    OUTRANK_SITE: BUCKET,
    OUTRANK_SIGN_IN: JSON.stringify(signIn),
    OUTRANK_OIDC_CLIENT_SECRET: secret,
    OUTRANK_SIGNING_KEY: SIGNING_KEY,
    OUTRANK_SIGNING_KEY_ID: SIGNING_KEY_ID,
  };
  return Buffer.byteLength(JSON.stringify({ ...values, ...FROM_SST }));
}
