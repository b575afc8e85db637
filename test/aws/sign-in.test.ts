import { generateKeyPairSync } from "node:crypto";
import { globSync, readFileSync } from "node:fs";
import { anonymousPrincipal } from "@cloud-copilot/iam-simulate";
import { describe, expect, test, vi } from "vitest";
import { openSession } from "../../functions/account/session.ts";
import { UPLOADS_AN_HOUR } from "../../functions/account/uploads.ts";
import { readSettings } from "../../infra/settings.ts";
import { matches } from "../../local/signed-cookies.ts";
import { BUCKETS } from "../../local/stack.ts";
import { fixturesOf, MANAGER, RELEASED_BUCKETS } from "../release/fixtures.ts";
import { releasedLinks, restore } from "../release/restore.ts";
import { iamOf } from "../support/iam.ts";
import { deployUnderMocks, SIGN_IN_SETTINGS } from "../support/infra.ts";
import { testStack } from "../support/stack.ts";
import { sendForm, visitorTo } from "../support/visitor.ts";
import { tiny } from "./tiny.ts";

const [stack, deployment] = await Promise.all([
  testStack({ signIn: true }),
  deployUnderMocks("test", SIGN_IN_SETTINGS),
]);
const { site } = stack;
const { environment } = stack.functions.account;
const [manager, director] = [visitorTo(site), visitorTo(site)];
await manager.signIn("manager@example.org");
await director.signIn("director@example.org");

const PLAN = JSON.stringify(tiny(1));
const formFor = (visitor, name, text = PLAN) => visitor.call("upload", { name, size: Buffer.byteLength(text) });
const rowOf = async (visitor, name) => (await visitor.call("portfolios")).portfolios.find((row) => row.name === name);
async function published(visitor, name, text = PLAN) {
  const form = await formFor(visitor, name, text);
  expect(await sendForm(form, text)).toBe(200);
  await vi.waitUntil(async () => !/waiting|running/.test((await rowOf(visitor, name)).status), {
    timeout: 60_000,
    interval: 200,
  });
  await stack.stepFunctions.idle();
  return { form, key: form.fields.key, ...(await rowOf(visitor, name)) };
}

const roads = await published(manager, "Straßen & 路 100%.json");
const { report } = await stack.receipt(roads.key);
const FILES = [
  roads.link,
  report,
  ...["result.json", "result.xlsx", "projects.csv"].map((name) => new URL(name, report)),
];

/** What a visitor gets of the reports and downloads, of "My portfolios", and of its calls. */
async function accessOf(visitor) {
  const files = await Promise.all(FILES.map(async (file) => (await visitor.request(file)).status));
  return [...new Set(files), (await visitor.request("/account/")).status, (await visitor.call("portfolios")).code];
}
const [ALL, NONE] = [
  [200, 200, 200],
  [404, 302, 401],
];

/** A visitor with the cookies that the account function would have made, with these settings and at this time. */
async function withSession({ settings = {}, origin = site, minutesAgo = 0, id = "someone" }) {
  for (const name of ["OUTRANK_SIGNING_KEY", "OUTRANK_SIGNING_KEY_ID"])
    vi.stubEnv(name, settings[name] ?? environment[name]);
  vi.setSystemTime(Date.now() - 60_000 * minutesAgo);
  const headers = await openSession(new URL(origin), { id, name: "Someone" }).finally(() => vi.useRealTimers());
  vi.unstubAllEnvs();
  return visitorTo(site, new Map(headers.map((header) => /^([^=]+)=([^;]*)/.exec(header).slice(1))));
}

describe("signing in", () => {
  test("uses PKCE, a state and a nonce, and leads back to the page that was asked for", async () => {
    const visitor = visitorTo(site);
    const { searchParams } = new URL((await visitor.request("/account/sign-in")).headers.get("location"));
    const random = expect.stringMatching(/^[\w-]{43}$/);
    expect(Object.fromEntries(searchParams)).toMatchObject({
      response_type: "code",
      code_challenge_method: "S256",
      code_challenge: random,
      state: random,
      nonce: random,
    });
    const back = await visitor.signIn("director@example.org", `${new URL(report).pathname}#view=projects`);
    expect([back.headers.get("location"), await accessOf(visitor)]).toEqual([`${report}#view=projects`, ALL]);
  });

  test("is needed for every report and download, however its path is spelt", async () => {
    const nobody = visitorTo(site);
    expect(await accessOf(nobody)).toEqual(NONE);
    const respelt = report.replace("/r/", "/r%2F");
    expect([(await nobody.request(respelt)).status, (await manager.request(respelt)).status]).toEqual([404, 200]);
  });

  test("lasts an hour", async () => {
    expect(await accessOf(await withSession({ minutesAgo: 59 }))).toEqual(ALL);
    expect(await accessOf(await withSession({ minutesAgo: 61 }))).toEqual(NONE);
  });

  test("is not had with an altered cookie", async () => {
    const { cookies, ...visitor } = await withSession({ minutesAgo: 61 });
    cookies.set("CloudFront-Policy", manager.cookies.get("CloudFront-Policy"));
    const parts = manager.cookies.get("outrank-session").split(".");
    cookies.set("outrank-session", parts.with(3, (parts[3][0] === "A" ? "B" : "A") + parts[3].slice(1)).join("."));
    expect(await accessOf(visitor)).toEqual(NONE);
  });

  test("is not had with the cookies of another deployment or another site", async () => {
    const key = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ type: "pkcs1", format: "pem" });
    expect(await accessOf(await withSession({ settings: { OUTRANK_SIGNING_KEY: key } }))).toEqual(NONE);
    expect(await accessOf(await withSession({ origin: "http://other.example" }))).toEqual(NONE);
  });

  test("refuses a person outside the groups, who may then choose another account", async () => {
    const visitor = visitorTo(site);
    const answer = await visitor.signIn("visitor@example.org");
    expect([answer.status, await answer.text()]).toEqual([
      401,
      expect.stringContaining("visitor@example.org is not in"),
    ]);
    expect(await accessOf(visitor)).toEqual(NONE);
    await visitor.signIn("manager@example.org");
    expect(await accessOf(visitor)).toEqual(ALL);
  });

  test("refuses a callback in another browser, and a second time even with the first's cookies", async () => {
    const [first, stranger] = [visitorTo(site), visitorTo(site)];
    const callback = await first.callbackFor("manager@example.org");
    const copy = visitorTo(site, new Map(first.cookies));
    const statuses = [];
    for (const visitor of [stranger, first, first, copy]) statuses.push((await visitor.request(callback)).status);
    expect([statuses, await accessOf(stranger), await accessOf(copy)]).toEqual([[401, 302, 401, 401], NONE, NONE]);
  });

  test("refuses a code from another attempt", async () => {
    const [one, other] = [visitorTo(site), visitorTo(site)];
    const [own, foreign] = [
      new URL(await one.callbackFor("director@example.org")),
      new URL(await other.callbackFor("manager@example.org")),
    ];
    own.searchParams.set("code", foreign.searchParams.get("code"));
    expect([(await one.request(own)).status, await accessOf(one)]).toEqual([401, NONE]);
  });

  test.each([
    "https://other.example/",
    "//other.example",
    "/\\other.example",
    `${site}@other.example`,
    `blob:${site}/x`,
    "javascript:1",
  ])("refuses to return to %s", async (to) => {
    const answer = await visitorTo(site).request(`/account/sign-in?to=${encodeURIComponent(to)}`);
    expect([answer.status, answer.headers.get("location")]).toEqual([400, null]);
  });

  test("ends with signing out, after which the provider asks again who it is", async () => {
    const visitor = visitorTo(site);
    await visitor.signIn("manager@example.org");
    await visitor.call("sign-out");
    expect(await accessOf(visitor)).toEqual(NONE);
    await visitor.signIn("director@example.org");
    expect((await visitor.call("portfolios")).person).toBe("director@example.org");
  });

  test("ends by a link from the site's own pages, and not from another's", async () => {
    const visitor = await withSession({});
    await visitor.request("/account/sign-out", { headers: { "sec-fetch-site": "cross-site" } });
    expect(await accessOf(visitor)).toEqual(ALL);
    await visitor.request("/account/sign-out", { headers: { "sec-fetch-site": "same-origin" } });
    expect(await accessOf(visitor)).toEqual(NONE);
  });

  test("leaves in the browser no report, and no page that says that there is none", async () => {
    const answers = await Promise.all(
      FILES.flatMap((file) => [manager, visitorTo(site)].map((each) => each.request(file))),
    );
    expect(new Set(answers.map(({ headers }) => headers.get("cache-control")))).toEqual(new Set(["no-store"]));
  });
});

describe("publishing", () => {
  test("gives a link that others can open, and lists it for its owner alone", async () => {
    expect(roads).toMatchObject({ status: "solved", lastChange: { kind: "upload" } });
    expect(roads.key).toMatch(/^people\/[\da-f]{40}\/Straßen & 路 100%.json$/);
    expect([await accessOf(director), await rowOf(director, roads.name)]).toEqual([ALL, undefined]);
    expect(await stack.audited(roads.key)).toMatchObject([{ action: "upload", by: "manager@example.org" }]);
  });

  test.each([{ origin: "https://other.example" }, { origin: "http://127.0.0.1:1" }, { origin: "null" }, {}])(
    "refuses every call with the headers %j",
    async (headers) => {
      const calls = ["portfolios", "upload", "withdraw", "lifetime", "erase", "sign-out"];
      for (const name of calls)
        expect(await manager.call(name, { name: roads.name }, headers)).toEqual({
          code: 400,
          message: "This request did not come from this site.",
        });
      expect(await accessOf(manager)).toEqual(ALL);
    },
  );

  test("refuses a file that is too large, or larger than it was said to be", async () => {
    expect((await manager.call("upload", { name: "huge.json", size: 50 * 2 ** 20 + 1 })).code).toBe(413);
    expect(await sendForm(await formFor(manager, "grown.json"), `${PLAN} `)).toBe(400);
    expect(await rowOf(manager, "grown.json")).toBeUndefined();
  });

  test.each([
    "../../receipts/a.json",
    "receipts/a.json",
    "..",
    "",
    "a\\b",
    "a\n",
    "${filename}",
    ".DS_Store",
    "x".repeat(201),
  ])("refuses the name %j", async (name) => {
    for (const call of ["withdraw", "erase"]) expect((await director.call(call, { name })).code).toBe(400);
    expect((await formFor(director, name)).code).toBe(400);
  });

  test("takes no form that is aimed at a receipt or another's key, or that names another sender", async () => {
    expect((await director.call("upload", { name: "a", size: 1, key: roads.key })).code).toBe(400);
    const form = await formFor(director, roads.name);
    const changes = [
      { key: roads.key },
      { key: `receipts/${roads.key}.json` },
      { "x-amz-meta-outrank-by": roads.form.fields["x-amz-meta-outrank-by"] },
      { "x-amz-meta-outrank": "e30=" },
      { ...roads.form.fields, "X-Amz-Signature": form.fields["X-Amz-Signature"] },
    ];
    expect(await Promise.all(changes.map((change) => sendForm(form, PLAN, change)))).toEqual(changes.map(() => 403));
  });

  test("lets nobody withdraw, time or erase another's portfolio", async () => {
    const { name } = roads;
    const answers = [
      await director.call("withdraw", { name }),
      await director.call("lifetime", { name, days: 1 }),
      await director.call("erase", { name }),
    ];
    expect([answers.map(({ code }) => code), await accessOf(manager)]).toEqual([[410, 410, 410], ALL]);
  });

  test("starts one run for a form, however often it is sent", async () => {
    const { form, key } = await published(manager, "twice.json");
    await sendForm(form, PLAN);
    await expect.poll(() => stack.logs.join("")).toContain("already started");
    expect([stack.runsOf(key).length, (await stack.audited(key)).length]).toEqual([1, 2]);
  });

  test("limits each person's rate, though the requests come together", async () => {
    const visitor = await withSession({});
    const answers = await Promise.all(Array.from({ length: UPLOADS_AN_HOUR + 2 }, () => formFor(visitor, "a.json")));
    expect(answers.filter(({ code }) => code !== 200)).toEqual(
      Array(2).fill({ code: 429, message: expect.stringContaining("in 60 minutes") }),
    );
    expect((await formFor(director, "a.json")).code).toBe(200);
  });

  test("lets its owner give a portfolio's links a lifetime, withdraw them, and erase it", async () => {
    const { name, key, link } = await published(director, "brief.json");
    await director.call("lifetime", { name, days: 7 });
    expect((Date.parse((await rowOf(director, name)).expiresAt) - Date.now()) / 86_400_000).toBeCloseTo(7);
    await director.call("withdraw", { name });
    expect([(await director.request(link)).status, (await rowOf(director, name)).link]).toEqual([404, null]);
    expect([(await director.call("erase", { name })).code, await rowOf(director, name)]).toEqual([200, undefined]);
    const entries = (await stack.audited(key)).map(({ action, by }) => `${action} ${by}`);
    expect(new Set(entries)).toEqual(
      new Set(["upload", "lifetime", "withdraw", "erase"].map((action) => `${action} director@example.org`)),
    );
  });
});

describe("the deployment", () => {
  const { ofType, named, lambda, outputs } = deployment;
  const [distribution] = ofType("Distribution");
  // Pulumi wraps what holds a secret, and keeps it encrypted in its state.
  const { variables } = lambda("account").environment.value;
  const { allows, review } = iamOf(deployment);

  test("closes the paths that the local site closes", async () => {
    const stored = (await stack.keysIn(BUCKETS.site)).map((key) => `/${key}`);
    const paths = ["/", ...stored, new URL(report).pathname.replace("/r/", "/r%2F")];
    const behaviorAt = (path) =>
      distribution.orderedCacheBehaviors.find(({ pathPattern }) => matches(pathPattern, path)) ??
      distribution.defaultCacheBehavior;
    const statuses = await Promise.all(paths.map(async (path) => (await fetch(site + path)).status));
    const open = paths.filter((_, at) => statuses[at] === 200);
    expect(open.sort()).toEqual(["/", "/404.html", "/index.html", "/outrank-starter.xlsx", "/workbench.html"]);
    expect(paths.filter((path) => !behaviorAt(path).trustedKeyGroups?.length).sort()).toEqual(open);
    expect(distribution.orderedCacheBehaviors.filter(({ pathPattern }) => !open.includes(pathPattern))).toMatchObject([
      { pathPattern: "/account/*", targetOriginId: "account" },
    ]);
    expect([behaviorAt("/r/a").trustedKeyGroups, named("Signers").items]).toEqual([
      ["Signers-id"],
      ["SigningPublicKey-id"],
    ]);
    expect(variables.OUTRANK_SIGNING_KEY_ID).toBe("SigningPublicKey-id");
    expect(outputs.redirectUri).toBe(`${outputs.site}/account/callback`);
  });

  test("leaves no way round by a bucket or by the function's own URL", async () => {
    expect(ofType("FunctionUrl")).toMatchObject([{ functionName: "account", authorizationType: "AWS_IAM" }]);
    expect(distribution.origins.map(({ originAccessControlId }) => originAccessControlId)).toEqual([
      "SiteAccess-id",
      "AccountAccess-id",
    ]);
    expect(named("AccountAccess")).toMatchObject({
      originAccessControlOriginType: "lambda",
      signingBehavior: "always",
    });
    const ways = [
      ["s3:GetObject", "arn:aws:s3:::outrank-site/r/a/index.html"],
      ["lambda:InvokeFunctionUrl", lambda("account").arn],
      ["lambda:InvokeFunction", lambda("account").arn],
      ["s3:ListBucket", "arn:aws:s3:::outrank-site"],
      ["s3:GetObject", "arn:aws:s3:::outrank-inbox/receipts/a.json"],
      ["s3:PutObject", "arn:aws:s3:::outrank-inbox/people/a/b"],
      ["s3:GetObject", "arn:aws:s3:::outrank-work/archives/a.json"],
    ];
    const openTo = async (principal, context) => {
      const verdicts = await Promise.all(ways.map((way) => allows(principal, ...way, context)));
      return ways.filter((_, at) => verdicts[at]);
    };
    expect(await openTo("cloudfront.amazonaws.com", { "aws:SourceArn": distribution.arn })).toEqual(ways.slice(0, 3));
    expect(await openTo("cloudfront.amazonaws.com", { "aws:SourceArn": `${distribution.arn}-other` })).toEqual([]);
    expect([await openTo(anonymousPrincipal), await openTo("arn:aws:iam::111111111111:user/other")]).toEqual([[], []]);
    expect(ofType("BucketCorsConfiguration")).toMatchObject([
      { bucket: "outrank-inbox", corsRules: [{ allowedMethods: ["POST"], allowedOrigins: [outputs.site] }] },
    ]);
  });

  test("gives the account function the rights and settings that it used, and none over other portfolios' files", async () => {
    const { callers, refused } = await review(stack);
    expect([callers.has("account"), refused]).toEqual([true, []]);
    const beyond = [
      ["s3:PutObject", "inbox/roads.csv"],
      ["s3:PutObject", "inbox/receipts/roads.csv.json"],
      ["s3:PutObject", "site/r/a/index.html"],
      ["s3:DeleteObject", "work/audit/a.json"],
    ];
    for (const [action, path] of beyond)
      expect(await allows("account", action, `arn:aws:s3:::outrank-${path}`)).toBe(false);
    const ours = (names) => [...names].filter((name) => name.startsWith("OUTRANK_")).sort();
    expect(ours(stack.functions.account.environmentRead)).toEqual(ours(Object.keys(variables)));
  });

  test("has its secrets in the account function's settings alone, and no secret, cookie or link is logged", () => {
    const holders = deployment.resources.filter((resource) =>
      /the client's secret|the private key/.test(JSON.stringify(resource)),
    );
    expect(
      holders
        .filter(({ type }) => !type.startsWith("sst:"))
        .map(({ name }) => name)
        .sort(),
    ).toEqual(["AccountFunction", "SigningKey"]);
    const secrets = [
      environment.OUTRANK_OIDC_CLIENT_SECRET,
      environment.OUTRANK_SIGNING_KEY.split("\n")[1],
      "the client's secret",
    ];
    const cookies = ["outrank-session", "CloudFront-Signature"].map((name) => manager.cookies.get(name));
    const written =
      stack.logs.join("") + globSync("build/functions/account/*").map((file) => readFileSync(file, "utf8"));
    expect([...secrets, ...cookies, report.split("/").at(-2)].filter((secret) => written.includes(secret))).toEqual([]);
    expect(stack.logs.join("")).toMatch(/"signed in"[^\n]*manager@example.org/);
  });

  test("tells browsers to keep neither a closed file nor the page for what is missing", () => {
    const { responseHeadersPolicyId } = distribution.defaultCacheBehavior;
    expect(named(responseHeadersPolicyId.replace("-id", "")).customHeadersConfig.items).toContainEqual({
      header: "Cache-Control",
      value: "no-store",
      override: true,
    });
    const missing = ofType("BucketObjectv2").find(({ key }) => key === "404.html");
    expect(missing.cacheControl).toBe("no-store");
  });

  test("raises an alarm on an error that the account function logs", () => {
    const [{ logGroupName, pattern, metricTransformation }] = ofType("LogMetricFilter");
    expect([logGroupName, pattern]).toEqual([lambda("account").loggingConfig.logGroup, '{ $.level = "error" }']);
    expect(named("SignInFailed")).toMatchObject({
      namespace: metricTransformation.namespace,
      metricName: metricTransformation.name,
      alarmActions: [named("Alarms").arn],
    });
  });

  test("takes no settings with which the account function's variables would pass 4 KB as JSON", () => {
    const settingsWith = (length) => {
      try {
        return readSettings({
          ...SIGN_IN_SETTINGS,
          OUTRANK_OIDC_CLIENT_SECRET: "s",
          OUTRANK_ALLOWED_GROUPS: "g,".repeat(length),
        });
      } catch {
        return undefined;
      }
    };
    const { signIn, secret } = Array.from({ length: 1000 }, (_, length) => settingsWith(length)).findLast(
      Boolean,
    ).signIn;
    // What the mocks make is shorter than what AWS would.
    const bucket = "outrank-production-inboxbucket-abcdefgh";
    const real = {
      ...variables,
      ...Object.fromEntries(["INBOX", "WORK", "SITE"].map((name) => [`OUTRANK_${name}`, bucket])),
      SST_KEY: Buffer.alloc(32).toString("base64"),
      OUTRANK_SIGNING_KEY: environment.OUTRANK_SIGNING_KEY,
      OUTRANK_SIGNING_KEY_ID: "K2JCJMDEHXQW5F",
      OUTRANK_SIGN_IN: JSON.stringify(signIn),
      OUTRANK_OIDC_CLIENT_SECRET: secret,
    };
    expect(JSON.stringify(real).length).toBeLessThanOrEqual(4096);
    expect(JSON.stringify(real).length).toBeGreaterThan(3900);
  });

  test("is not opened by a later deploy that lacks the settings", async () => {
    const again = deployUnderMocks("test", { STORED_PARAMETERS: named("SignInRecord").givenName });
    await expect(again).rejects.toThrow("This stage has sign-in");
  });
});

test.each(RELEASED_BUCKETS)(
  "the links of %s's bucket need a session once sign-in is on, and go through a night",
  async (release, keys) => {
    await restore(stack, release);
    await stack.nightly(`after ${release}`);
    for (const key of keys) {
      const { state, result } = fixturesOf(release).released(key);
      const links = releasedLinks(stack, state);
      const statusesFor = (visitor) => Promise.all(links.map(async (link) => (await visitor.request(link)).status));
      expect([new Set(await statusesFor(visitorTo(site))), new Set(await statusesFor(director))]).toEqual([
        new Set([404]),
        new Set([200]),
      ]);
      const { front, run } = await (await director.request(new URL("result.json", links[0]))).json();
      expect([front[0].projects, run.startedAt === result.run.startedAt]).toEqual([result.front[0].projects, false]);
    }
    await Promise.all(keys.map((key) => stack.remove(key)));
  },
);

test("a person who published with a release still has those portfolios, their links and their lifetimes", async () => {
  const { released } = fixturesOf("01b5a87");
  const rows = ["River plan.outrank", "roads.csv"].map((name) => {
    const { folder, expiresAt } = released(`people/${MANAGER}/${name}`).state;
    return { name, status: "solved", link: `${site}/${folder}index.html`, ...(expiresAt && { expiresAt }) };
  });
  await restore(stack, "01b5a87");
  const owner = await withSession({ id: MANAGER });
  expect([(await owner.call("portfolios")).portfolios, rows[1].expiresAt]).toMatchObject([rows, expect.any(String)]);
  expect((await owner.call("erase", { name: "roads.csv" })).code).toBe(200);
  expect([(await owner.request(rows[0].link)).status, (await owner.request(rows[1].link)).status]).toEqual([200, 404]);
  const entries = await stack.audited(`people/${MANAGER}/roads.csv`);
  expect(entries.map(({ action }) => action)).toEqual(expect.arrayContaining(["upload", "lifetime", "erase"]));
});
