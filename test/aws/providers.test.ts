// Who is let in by each kind of provider, and what is shown and logged when one refuses.
import { generateKeyPairSync, randomUUID } from "node:crypto";
import { afterEach, describe, expect, test, vi } from "vitest";
import { Refused } from "../../functions/account/http.ts";
import { checkSignIn } from "../../infra/aws/sign-in-record.ts";
import { readSettings } from "../../infra/settings.ts";
import { DISCOVERY, ENTRA, entraAt, providerAt, TENANT } from "../support/providers.ts";

const SITE = "https://plans.example.org";
const KEY = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ type: "pkcs1", format: "pem" });
const BY_DOMAIN = { OUTRANK_ALLOWED_DOMAINS: "example.org" };
const byGroup = (name, claim) => ({ OUTRANK_ALLOWED_GROUPS: name, OUTRANK_OIDC_GROUPS_CLAIM: claim });

afterEach(() => vi.unstubAllGlobals().unstubAllEnvs().restoreAllMocks());

const settingsFor = (discovery, given) =>
  readSettings({
    OUTRANK_OIDC_ISSUER: discovery.issuer,
    OUTRANK_OIDC_CLIENT_ID: "outrank",
    OUTRANK_OIDC_CLIENT_SECRET: "secret",
    ...given,
  }).signIn;

/** A function that has just started, with these settings. Returns its sign-in module and what it logs. */
async function started(discovery, given, answers) {
  vi.stubGlobal("fetch", providerAt(discovery, answers));
  // The build puts it in.
  vi.stubGlobal("ACCOUNT_STYLE", "");
  vi.stubEnv("OUTRANK_SIGN_IN", JSON.stringify(settingsFor(discovery, given).signIn));
  vi.stubEnv("OUTRANK_OIDC_CLIENT_SECRET", "secret");
  vi.stubEnv("OUTRANK_SIGNING_KEY", KEY);
  vi.stubEnv("OUTRANK_SIGNING_KEY_ID", "K1");
  const logs = [];
  vi.spyOn(process.stdout, "write").mockImplementation((line) => logs.push(JSON.parse(line)));
  return { ...(await import(`../../functions/account/sign-in.ts?${randomUUID()}`)), logs };
}

const visitTo = (path, headers = []) => ({
  url: new URL(path, SITE),
  cookies: new Map(headers.map((header) => /^([^=]+)=([^;]*)/.exec(header).slice(1))),
});

/** Goes through a whole sign-in. `query` is what the provider's own page sends back in place of a code. */
async function signIn(discovery, given, { query, ...answers }) {
  const { beginSignIn, finishSignIn, logs } = await started(discovery, given, answers);
  const { headers, cookies } = await beginSignIn(visitTo("/account/sign-in"));
  const { state, nonce } = Object.fromEntries(new URL(headers.location).searchParams);
  const back = new URLSearchParams({ state, ...(query ?? { code: nonce }) });
  const reply = await finishSignIn(visitTo(`/account/callback?${back}`, cookies)).catch((error) =>
    error instanceof Refused ? error : Promise.reject(error),
  );
  return { isIn: reply.statusCode === 302, shown: reply.body ?? reply.message, logs };
}

const GROUP_ID = "b2d4e6f8-1357-4a9c-8e0b-2468ace13579";
const [email, name] = ["pat@example.org", "Pat"];
const VERIFIED = { email, email_verified: true };
const ofEntra = (more) => ({
  claims: { tid: TENANT, oid: GROUP_ID.replace("b", "c"), ver: "2.0", name, preferred_username: email, email, ...more },
  userinfo: { name, email },
});
const ofGoogle = (more) => ({ claims: { azp: "outrank", ...VERIFIED, ...more }, userinfo: { ...VERIFIED, ...more } });
const ofCognito = (verified, more) => ({
  claims: { token_use: "id", "cognito:username": "pat", email, email_verified: verified, ...more },
  userinfo: { username: "pat", email, email_verified: String(verified) },
});
// Okta's ID token is thin: the rest comes when it is asked for.
const ofOkta = (more) => ({
  claims: { ver: 1, idp: "00o1", amr: ["pwd"], name, preferred_username: email, email },
  userinfo: { name, ...VERIFIED, ...more },
});
const ofKeycloak = (more) => {
  const claims = { typ: "ID", azp: "outrank", preferred_username: "pat", ...VERIFIED, ...more };
  return { claims, userinfo: claims };
};
const ofAuth0 = (more) => ({ claims: { nickname: "pat", ...VERIFIED, ...more }, userinfo: { ...VERIFIED, ...more } });
const AUTH0_GROUPS = "https://example.org/groups";

test.each([
  ["entra", "a domain that its owner has verified", true, BY_DOMAIN, ofEntra({ xms_edov: true })],
  ["entra", "an address that anyone could have typed", false, BY_DOMAIN, ofEntra({ xms_edov: false })],
  ["entra", "a guest of another domain", false, BY_DOMAIN, ofEntra({ xms_edov: true, email: "pat@example.net" })],
  ["entra", "a group's object id", true, byGroup(GROUP_ID), ofEntra({ groups: [GROUP_ID] })],
  ["entra", "another group", false, byGroup(GROUP_ID), ofEntra({ groups: [TENANT] })],
  ["entra", "an app role", true, byGroup("Planner", "roles"), ofEntra({ roles: ["Planner"] })],
  ["google", "a Workspace account", true, BY_DOMAIN, ofGoogle({ hd: "example.org" })],
  ["google", "another Workspace's account", false, BY_DOMAIN, ofGoogle({ hd: "example.net" })],
  ["google", "a private account under a work address", false, BY_DOMAIN, ofGoogle()],
  ["cognito", "a verified address", true, BY_DOMAIN, ofCognito(true)],
  ["cognito", "an unverified address", false, BY_DOMAIN, ofCognito(false)],
  ["cognito", "a group", true, byGroup("plan", "cognito:groups"), ofCognito(false, { "cognito:groups": ["plan"] })],
  ["okta", "a verified address", true, BY_DOMAIN, ofOkta()],
  ["okta", "a group", true, byGroup("Planning"), ofOkta({ groups: ["Everyone", "Planning"] })],
  ["okta", "another group", false, byGroup("Planning"), ofOkta({ groups: ["Everyone"] })],
  ["keycloak", "a group's path", true, byGroup("/planning"), ofKeycloak({ groups: ["/planning"] })],
  [
    "keycloak",
    "a namesake in another group",
    false,
    byGroup("/planning"),
    ofKeycloak({ groups: ["/guests/planning"] }),
  ],
  ["keycloak", "an account that an admin made", false, BY_DOMAIN, ofKeycloak({ email_verified: false })],
  ["auth0", "a verified address", true, BY_DOMAIN, ofAuth0()],
  ["auth0", "an unverified address", false, BY_DOMAIN, ofAuth0({ email_verified: false })],
  ["auth0", "a group from an Action", true, byGroup("plan", AUTH0_GROUPS), ofAuth0({ [AUTH0_GROUPS]: ["plan"] })],
])("%s: %s admits a person: %s", async (provider, _case, admits, settings, answers) => {
  const { isIn, logs } = await signIn(DISCOVERY[provider], settings, answers);
  expect([isIn, logs]).toMatchObject([admits, [{ level: "info", message: admits ? "signed in" : "not admitted" }]]);
});

test.each([
  ["xms_edov", BY_DOMAIN, ofEntra()],
  ["the claim groups", byGroup(GROUP_ID), ofEntra()],
  ["is in too many", byGroup(GROUP_ID), ofEntra({ _claim_names: { groups: "src1" } })],
])("a person who is refused is told what the provider left out: %s", async (words, settings, answers) => {
  const { isIn, shown } = await signIn(DISCOVERY.entra, settings, answers);
  expect([isIn, shown]).toEqual([false, expect.stringContaining(words)]);
});

describe("the issuer", () => {
  test.each(["https://accounts.google.com/", "https://ACCOUNTS.google.com", "https://accounts.google.com:443"])(
    "is Google's when it is spelt %s",
    async (issuer) => {
      const admits = async (answers) =>
        (await signIn(DISCOVERY.google, { ...BY_DOMAIN, OUTRANK_OIDC_ISSUER: issuer }, answers)).isIn;
      expect([await admits(ofGoogle()), await admits(ofGoogle({ hd: "example.org" }))]).toEqual([false, true]);
    },
  );

  const CONSUMERS = "9188040d-6c67-4c5b-b112-36a304b66dad";
  test.each([
    ["common", "{tenantid}"],
    ["organizations", "{tenantid}"],
    [CONSUMERS, CONSUMERS],
  ])("at Entra's /%s stops a deploy, and signs nobody in where it is deployed", async (path, tenant) => {
    const discovery = entraAt(path, tenant);
    const given = { ...byGroup("Planner", "roles"), OUTRANK_OIDC_ISSUER: `${ENTRA}/${path}/v2.0` };
    const { beginSignIn } = await started(discovery, given);
    await expect(checkSignIn(settingsFor(discovery, given))).rejects.toThrow("many organisations");
    await expect(beginSignIn(visitTo("/account/sign-in"))).rejects.toThrow("many organisations");
  });

  test("of one tenant takes no other tenant's token", async () => {
    const answers = ofEntra({ iss: `${ENTRA}/${GROUP_ID}/v2.0`, tid: GROUP_ID, roles: ["Planner"] });
    expect((await signIn(DISCOVERY.entra, byGroup("Planner", "roles"), answers)).isIn).toBe(false);
  });

  test("stops a deploy that is Google's and allows only groups", async () => {
    vi.stubGlobal("fetch", providerAt(DISCOVERY.google));
    await expect(checkSignIn(settingsFor(DISCOVERY.google, byGroup("planning")))).rejects.toThrow("names no groups");
  });
});

test.each([
  ["google", "select_account"],
  ["entra", "login"],
])("after signing out, %s is asked for %s", async (provider, prompt) => {
  const { beginSignIn, signOut } = await started(DISCOVERY[provider], BY_DOMAIN);
  const { headers } = await beginSignIn(visitTo("/account/sign-in", await signOut(new URL(SITE))));
  expect(new URL(headers.location).searchParams.get("prompt")).toBe(prompt);
});

const refused = (status, error, description, headers) => ({
  refusal: { status, headers, body: { error, error_description: description } },
});
const CHALLENGE = { "www-authenticate": 'Basic realm="Okta"' };

// An entry at the level "error" raises the alarm.
test.each([
  ["entra", "invalid_client, AADSTS7000222", "error", refused(401, "invalid_client", "AADSTS7000222: PRIVATE expired")],
  ["google", "invalid_client", "error", refused(401, "invalid_client", "PRIVATE")],
  ["okta", "invalid_client", "error", refused(401, "invalid_client", "PRIVATE", CHALLENGE)],
  ["keycloak", "unauthorized_client", "error", refused(401, "unauthorized_client", "PRIVATE")],
  ["auth0", "access_denied", "error", refused(401, "access_denied", "PRIVATE")],
  [
    "cognito",
    "invalid_request, invalid_scope",
    "error",
    { query: { error: "invalid_request", error_description: "invalid_scope" } },
  ],
  ["google", "access_denied", "info", { query: { error: "access_denied" } }],
  ["entra", "invalid_grant, AADSTS54005", "info", refused(400, "invalid_grant", "AADSTS54005: PRIVATE was redeemed")],
  ["okta", "OAUTH_AUTHORIZATION_RESPONSE_ERROR", "error", { query: { error: "Ring PRIVATE for help" } }],
])("when %s refuses with %s, that is shown, and logged as %s", async (provider, code, level, answers) => {
  const { isIn, shown, logs } = await signIn(DISCOVERY[provider], BY_DOMAIN, answers);
  expect([isIn, shown, logs]).toMatchObject([false, expect.stringContaining(`(${code})`), [{ level, code }]]);
  expect(shown + JSON.stringify(logs)).not.toContain("PRIVATE");
});
