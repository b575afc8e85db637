import * as oidc from "openid-client";
import { ACCOUNT, CALLBACK } from "../../site/account/paths.ts";
import { hashOf } from "../shared/keys.ts";
import { log } from "../shared/log.ts";
import { setting } from "../shared/settings.ts";
import { type Claims, hasName, isAdmitted, nameIn, omissionsIn, type SignIn } from "./admission.ts";
import { SealedCookie } from "./cookies.ts";
import { failureOf } from "./failures.ts";
import { redirect, Refused, type Reply, type Visit } from "./http.ts";
import { isGoogle } from "./issuers.ts";
import { noticePage } from "./pages.ts";
import { discover, type Provider } from "./provider.ts";
import { closeSession, openSession } from "./session.ts";

type Attempt = { to: string; nonce: string; verifier: string };

const ATTEMPT_SECONDS = 600;
const SIGNED_OUT_SECONDS = 30 * 86_400;
/** It has to fit in a cookie. */
const LONGEST_ADDRESS = 1500;

/** One for each `state`, so that several tabs can sign in at once. */
const attemptCookie = (site: URL, state: string): SealedCookie<Attempt> =>
  new SealedCookie(site, `attempt-${hashOf(state)}`);
/** The provider has a session of its own, and would let the next person at this browser straight back in. */
const signedOutCookie = (site: URL): SealedCookie<Record<string, never>> => new SealedCookie(site, "signed-out");

let discovered: Provider | undefined;

async function provider(): Promise<Provider> {
  const given = JSON.parse(setting("OUTRANK_SIGN_IN")) as SignIn;
  return (discovered ??= await discover(given, setting("OUTRANK_OIDC_CLIENT_SECRET")));
}

/** Sends the visitor to the provider, and remembers the page to come back `to`. */
export async function beginSignIn(visit: Visit, to: string = ACCOUNT): Promise<Reply> {
  const { url } = visit;
  const address = URL.canParse(to, url) ? new URL(to, url).href : "";
  if (!address.startsWith(`${url.origin}/`) || address.length > LONGEST_ADDRESS)
    throw new Refused(400, "This link would lead away from this site after signing in, so it was not followed.");
  const [state, nonce, verifier] = [oidc.randomState(), oidc.randomNonce(), oidc.randomPKCECodeVerifier()];
  const { config, signIn } = await provider();
  // Google documents no way to ask for the password again.
  const prompt = isGoogle(signIn.issuer) ? "select_account" : "login";
  const target = oidc.buildAuthorizationUrl(config, {
    redirect_uri: url.origin + CALLBACK,
    scope: signIn.scopes,
    state,
    nonce,
    code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
    code_challenge_method: "S256",
    ...((await signedOutCookie(url).get(visit)) && { prompt }),
  });
  return redirect(target.href, [
    await attemptCookie(url, state).set({ to: address, nonce, verifier }, ATTEMPT_SECONDS),
  ]);
}

/** The provider sends the visitor back here, with a code that it takes only once. */
export async function finishSignIn(visit: Visit): Promise<Reply> {
  const { url } = visit;
  const state = url.searchParams.get("state") ?? "";
  const remembered = attemptCookie(url, state);
  const attempt = await remembered.get(visit);
  if (!attempt)
    throw new Refused(
      401,
      "This sign-in has been used, has expired, or was begun in another browser. Open your link again.",
    );
  const { id, sources } = await claimsOf(url, state, attempt).catch(refuseUnconfirmed);
  const { signIn } = await provider();
  const admitted = sources.some((claims) => isAdmitted(signIn, claims));
  const name = nameIn(signIn.issuer, sources.find(hasName) ?? sources[0]);
  const omissions = admitted ? undefined : omissionsIn(signIn, sources);
  log("info", admitted ? "signed in" : "not admitted", { stage: "sign-in", by: name, omissions });
  if (admitted)
    return redirect(attempt.to, [
      remembered.remove(),
      signedOutCookie(url).remove(),
      ...(await openSession(url, { id, name })),
    ]);
  const text = [
    `${name} is not in a domain or group that may use this site.`,
    ...(omissions ?? []),
    "Ask whoever runs Outrank for access.",
  ].join(" ");
  return {
    ...noticePage(401, "You have no access", text, attempt.to),
    cookies: [remembered.remove(), ...(await signOut(url))],
  };
}

/** An error in the log raises the alarm. Its cause may hold tokens, so only its words and code are logged. */
async function refuseUnconfirmed(error: Error): Promise<never> {
  const { code, isVisitors } = await failureOf(error);
  log(isVisitors ? "info" : "error", error.message, { stage: "sign-in", code });
  const advice = isVisitors
    ? "Open your link again."
    : "Try again, and if it fails tell whoever runs Outrank that code.";
  throw new Refused(401, `Your organisation's sign-in did not confirm who you are (${code}). ${advice}`);
}

export async function signOut(site: URL): Promise<string[]> {
  return [...closeSession(site), await signedOutCookie(site).set({}, SIGNED_OUT_SECONDS)];
}

/** Some providers tell addresses and groups in the ID token, and others only when asked. */
async function claimsOf(url: URL, state: string, attempt: Attempt): Promise<{ id: string; sources: Claims[] }> {
  const { config, signIn } = await provider();
  const checks = { expectedState: state, expectedNonce: attempt.nonce, pkceCodeVerifier: attempt.verifier };
  const tokens = await oidc.authorizationCodeGrant(config, url, checks);
  const claims = tokens.claims();
  if (!claims) throw new Error("The provider sent no ID token.");
  const shouldAsk = !(isAdmitted(signIn, claims) && hasName(claims)) && config.serverMetadata().userinfo_endpoint;
  const more = shouldAsk ? [await oidc.fetchUserInfo(config, tokens.access_token, claims.sub)] : [];
  return { id: hashOf(claims.iss, claims.sub), sources: [claims, ...more] };
}
