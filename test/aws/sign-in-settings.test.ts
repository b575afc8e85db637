// Who is let in, and which settings stop a deploy, without a stack.
import { execFileSync } from "node:child_process";
import { afterEach, expect, test, vi } from "vitest";
import { isAdmitted, nameIn } from "../../functions/account/admission.ts";
import { SealedCookie } from "../../functions/account/cookies.ts";
import { checkSignIn } from "../../infra/aws/sign-in-record.ts";
import { readSettings } from "../../infra/settings.ts";
import { SIGN_IN_SETTINGS as GOOD } from "../support/infra.ts";

afterEach(() => vi.unstubAllGlobals().unstubAllEnvs());
const { signIn } = readSettings({ ...GOOD, OUTRANK_ALLOWED_DOMAINS: " Example.org, example.net" }).signIn;

test.each([
  [{ email: "A@Example.org", email_verified: true }, true],
  [{ email: "a@example.net", email_verified: "true" }, true],
  [{ email: "a@example.org", email_verified: "false" }, false],
  [{ email: "a@example.org" }, false],
  [{ email: "a@not-example.org", email_verified: true }, false],
  [{ email: "a@sub.example.org", email_verified: true }, false],
  [{ email: '"a@example.org"@other.example', email_verified: true }, false],
  [{ email: "example.org", email_verified: true }, false],
  [{ groups: ["board", "planning"] }, true],
  [{ groups: "planning" }, true],
  [{ groups: "planning-guests" }, false],
  [{ roles: ["planning"] }, false],
  [{}, false],
])("the claims %j admit a person: %s", (claims, admits) => {
  expect(isAdmitted(signIn, claims)).toBe(admits);
});

test("a private Google account under a work address is not of that domain", () => {
  const [google, claims] = [
    { ...signIn, issuer: "https://accounts.google.com" },
    { email: "a@example.org", email_verified: true },
  ];
  expect([isAdmitted(google, claims), isAdmitted(google, { ...claims, hd: "example.org" })]).toEqual([false, true]);
});

test("a name that the provider has not verified is logged with its id for the person", () => {
  expect(nameIn(signIn.issuer, { sub: "7", email: "chief@example.org" })).toBe("chief@example.org (7)");
});

test.each([
  [{ OUTRANK_OIDC_ISSUER: undefined }, "needs OUTRANK_OIDC_ISSUER"],
  [{ OUTRANK_OIDC_CLIENT_SECRET: " " }, "needs OUTRANK_OIDC_CLIENT_SECRET"],
  [{ OUTRANK_OIDC_ISSUER: "http://127.0.0.1:8080" }, "such as https://"],
  [{ OUTRANK_OIDC_ISSUER: "https://login.example.org/.well-known/openid-configuration" }, "such as https://"],
  [{ OUTRANK_ALLOWED_GROUPS: " , " }, "who may sign in"],
  [{ OUTRANK_ALLOWED_DOMAINS: "*" }, "bare names"],
  [{ OUTRANK_ALLOWED_DOMAINS: "@example.org" }, "bare names"],
  [{ OUTRANK_OIDC_SCOPES: "openid,email" }, "with spaces"],
  [{ OUTRANK_ALLOWED_GROUPS: "g".repeat(2000) }, "too long"],
  [{ OUTRANK_LINK_DAYS: "a week" }, "0 to 3650 days"],
])("a deploy with %j fails", (change, words) => {
  expect(() => readSettings({ ...GOOD, ...change })).toThrow(words);
});

test("the site is open only if nothing suggests that sign-in was wanted, or it is switched off by name", () => {
  expect(() => readSettings({ OUTRANK_OIDC_ISSUER: "" })).toThrow("needs OUTRANK_OIDC_ISSUER");
  expect(() => readSettings({ OUTRANK_ALLOWED_DOMAIN: "example.org" })).toThrow("OUTRANK_ALLOWED_DOMAINS");
  const open = [{ OUTRANK_INBOX: "inbox" }, { ...GOOD, OUTRANK_OIDC_ISSUER: "none" }];
  expect(open.map((settings) => readSettings(settings).signIn)).toEqual([undefined, undefined]);
});

test("a deploy fails if the issuer is not the provider's own", async () => {
  const check = (answer) => vi.stubGlobal("fetch", async () => answer) && checkSignIn({ signIn, secret: "secret" });
  await check(Response.json({ issuer: signIn.issuer }));
  await expect(check(Response.json({ issuer: `${signIn.issuer}/v2` }))).rejects.toThrow("no OpenID provider's issuer");
  await expect(check(new Response("", { status: 404 }))).rejects.toThrow("no OpenID provider's issuer");
});

test("over https a cookie is secure and for this host alone, and opens under no other name or site", async () => {
  vi.stubEnv("OUTRANK_SIGNING_KEY", "a key");
  const site = new URL("https://plans.example.org");
  const header = await new SealedCookie(site, "session").set({ id: "a" }, 60);
  const [, value] = /^__Host-outrank-session=([\w.-]+); Max-Age=60; Path=\/; SameSite=Lax; HttpOnly; Secure$/.exec(
    header,
  );
  const openedAs = (url, name) =>
    new SealedCookie(url, name).get({ cookies: new Map([[`__Host-outrank-${name}`, value]]) });
  expect([
    await openedAs(site, "session"),
    await openedAs(site, "signed-out"),
    await openedAs(new URL("https://other.example.org"), "session"),
  ]).toMatchObject([{ id: "a" }, undefined, undefined]);
});

test("git ignores the files from which SST reads settings", () => {
  const files = ".env\n.env.production\n";
  expect(execFileSync("git", ["check-ignore", "--stdin"], { input: files, encoding: "utf8" })).toBe(files);
});
