import * as oidc from "openid-client";

/** Why the provider did not confirm who a visitor is. */
export interface Failure {
  /** The provider's own code, or failing that the client library's. */
  code: string;
  /** The visitor declined, or came back with a used code. Any other failure may be locking everyone out. */
  isVisitors: boolean;
}

/** What the provider's own page answers when the visitor does not go through with it, or may not. */
const DECLINED = [
  "access_denied",
  "login_required",
  "consent_required",
  "interaction_required",
  "account_selection_required",
];
const USED_CODE = "invalid_grant";
/** Anyone can put words in a callback's address, so only what looks like a code is repeated. */
const CODE = /^[\w.-]{1,64}$/;
/** A description may quote a token. But Entra's starts with a finer code, and Cognito's is one. */
const FINER_CODE = /^AADSTS\d{1,12}\b|^[a-z]{1,30}_[a-z_]{1,30}$/;

interface Said {
  error?: unknown;
  error_description?: unknown;
  code?: unknown;
}

export async function failureOf(thrown: Error): Promise<Failure> {
  const { error, error_description: description, code } = await saidIn(thrown);
  const named = [error, code].find((each): each is string => typeof each === "string" && CODE.test(each)) ?? "unknown";
  const finer = FINER_CODE.exec(typeof description === "string" ? description : "")?.[0];
  // Auth0's token endpoint says access_denied of a wrong secret, so it matters who answered.
  const isFromPage = thrown instanceof oidc.AuthorizationResponseError;
  return {
    code: finer && finer !== named ? `${named}, ${finer}` : named,
    isVisitors: isFromPage ? DECLINED.includes(named) : named === USED_CODE,
  };
}

/** A secret that went in a header is refused with a challenge, and the library then leaves the body unread. */
async function saidIn(thrown: Error): Promise<Said> {
  if (!(thrown instanceof oidc.WWWAuthenticateChallengeError)) return thrown as Said;
  const body = (await thrown.response.json().catch(() => undefined)) as Said | undefined;
  return { ...thrown.cause[0]?.parameters, ...body, code: thrown.code };
}
