import validateDefinition from "asl-validator";
import { getFileInfo } from "prettier";
import { expect, test } from "vitest";
import { MAX_SHARDS } from "../../core/instance/schema.ts";
import { MOST_ROUNDS } from "../../core/run/effort.ts";
import { callsFor } from "../../functions/shared/calls.ts";
import { readSettings } from "../../infra/settings.ts";
import { deployUnderMocks } from "../support/infra.ts";

const { outputs, ofType, named, lambda, statementsOf } = await deployUnderMocks("production", {
  OUTRANK_SCHEDULE: "cron(30 1 * * ? *)",
  OUTRANK_TIME_ZONE: "Asia/Shanghai",
  OUTRANK_EMAIL: "alarms@example.org",
  OUTRANK_LINK_DAYS: "90",
  OUTRANK_DOMAIN: "plans.example.org",
});
const FUNCTIONS = ["trigger", "plan", "search", "reduce", "publish", "fail", "nightly", "expire"];

test("the deploy prints the inbox and the site, and takes its settings", () => {
  expect(outputs).toMatchObject({ inbox: "outrank-inbox", site: "https://plans.example.org" });
  expect(named("NightlySchedule")).toMatchObject({
    scheduleExpression: "cron(30 1 * * ? *)",
    scheduleExpressionTimezone: "Asia/Shanghai",
    target: { arn: named("NightlyMachine").arn },
  });
  expect(named("AlarmEmail")).toMatchObject({ endpoint: "alarms@example.org", topic: named("Alarms").arn });
  expect(ofType("Distribution")[0].aliases).toEqual(["plans.example.org"]);
  expect(lambda("plan").environment.variables.OUTRANK_NIGHT_CENTS).toBe("5");
  expect(lambda("expire").environment.variables.OUTRANK_LINK_DAYS).toBe("90");
  expect(named("HourlyTarget")).toMatchObject({ rule: named("Hourly").givenName, arn: lambda("expire").arn });
});

test("without addresses to notify there is no topic for results, and no right to publish", () => {
  expect([named("News"), lambda("publish").environment.variables.OUTRANK_TOPIC]).toEqual([undefined, undefined]);
  expect(JSON.stringify(FUNCTIONS.map(statementsOf))).not.toContain("sns:");
});

test("a setting that AWS would refuse stops the deploy, with advice", () => {
  for (const zone of ["Shanghai", "+01:00", "europe/berlin", "Europe/BERLIN", "PST", "utc"])
    expect(() => readSettings({ OUTRANK_TIME_ZONE: zone })).toThrow("Europe/Berlin");
  for (const zone of ["UTC", "CET", "Asia/Kolkata", "Etc/GMT-1", "America/Port-au-Prince", "America/Argentina/Salta"])
    expect(readSettings({ OUTRANK_TIME_ZONE: zone }).timeZone).toBe(zone);
  expect(() => readSettings({ OUTRANK_NOTIFY: "a@example.org; b@example.org" })).toThrow("commas");
  expect(() => readSettings({ OUTRANK_NIGHT_CENTS: "$1" })).toThrow("US cents");
});

test("a night that Scheduler cannot start raises an alarm", () => {
  expect(named("NightlySchedule").groupName).toBe(named("Schedules").givenName);
  expect(named("NightlyNotStarted")).toMatchObject({
    namespace: "AWS/Scheduler",
    metricName: "InvocationDroppedCount",
    dimensions: { ScheduleGroup: named("Schedules").givenName },
    alarmActions: [named("Alarms").arn],
  });
});

test("CloudFront's names, which are global, hold the region", () => {
  const names = ["SiteAccess", "SiteHeaders", "SiteCaching"].map((name) => named(name).givenName);
  expect(new Set(names)).toEqual(new Set(["outrank-production-us-east-1"]));
});

test("a file that cannot be read is tried for longer than a new inbox's 15 minutes", () => {
  const [{ IntervalSeconds, BackoffRate, MaxDelaySeconds, MaxAttempts }] = JSON.parse(named("RunMachine").definition)
    .States.Plan.Retry;
  const waits = Array.from({ length: MaxAttempts }, (_, at) =>
    Math.min(MaxDelaySeconds, IntervalSeconds * BackoffRate ** at),
  );
  expect(waits.reduce((sum, wait) => sum + wait, 0)).toBeGreaterThan(15 * 60);
});

test("the largest run stays within an execution's 25,000 events, though every retry is used", () => {
  const { States } = JSON.parse(named("RunMachine").definition);
  // A state is entered and exited. Each attempt of a task is scheduled, started and ended; a Map or an iteration, started and ended.
  const eventsOf = ({ Retry, ItemProcessor }) => {
    if (Retry) return 2 + 3 * Retry.reduce((attempts, { MaxAttempts }) => attempts + MaxAttempts, 1);
    return 2 + (ItemProcessor ? 2 + callsFor(MAX_SHARDS).length * (2 + sumOver(ItemProcessor.States)) : 0);
  };
  const sumOver = (states) => Object.values(states).reduce((sum, state) => sum + eventsOf(state), 0);
  const { Shards, Reduce, WhatNext } = States;
  expect(2 + sumOver(States) + (MOST_ROUNDS - 1) * sumOver({ Shards, Reduce, WhatNext })).toBeLessThan(25_000);
});

test("the file that a deploy writes is left out of the lint", async () => {
  expect((await getFileInfo("sst-env.d.ts", { ignorePath: [".gitignore", ".prettierignore"] })).ignored).toBe(true);
});

test("an upload reaches the run machine, and every kind of failure reaches fail and an alarm", () => {
  const machine = named("RunMachine").arn;
  expect(named("Uploads")).toMatchObject({
    bucket: "outrank-inbox",
    lambdaFunctions: [{ lambdaFunctionArn: lambda("trigger").arn, events: ["s3:ObjectCreated:*"] }],
  });
  expect(named("InboxVersioning").versioningConfiguration.status).toBe("Enabled");
  expect(lambda("trigger").environment.variables.OUTRANK_MACHINE).toBe(machine);
  expect(named("TriggerFailure").destinationConfig.onFailure.destination).toBe(lambda("fail").arn);
  expect(JSON.parse(named("RunEnded").eventPattern).detail).toEqual({
    stateMachineArn: [machine],
    status: ["FAILED", "TIMED_OUT", "ABORTED"],
  });
  expect(named("RunEndedTarget").arn).toBe(lambda("fail").arn);
  expect(named("RunFailed")).toMatchObject({
    dimensions: { StateMachineArn: machine },
    alarmActions: [named("Alarms").arn],
  });
});

test("nothing is public", () => {
  expect(ofType("Bucket")).toHaveLength(3);
  const blocked = {
    blockPublicAcls: true,
    blockPublicPolicy: true,
    ignorePublicAcls: true,
    restrictPublicBuckets: true,
  };
  expect(ofType("BucketPublicAccessBlock")).toMatchObject([blocked, blocked, blocked]);
  const allowed = ofType("BucketPolicy").flatMap(({ policy }) =>
    JSON.parse(policy).Statement.filter(({ Effect }) => Effect === "Allow"),
  );
  expect(allowed).toEqual([
    {
      Effect: "Allow",
      Principal: { Service: "cloudfront.amazonaws.com" },
      Action: "s3:GetObject",
      Resource: "arn:aws:s3:::outrank-site/*",
      Condition: { StringEquals: { "AWS:SourceArn": ofType("Distribution")[0].arn } },
    },
  ]);
  expect([...ofType("FunctionUrl"), ...ofType("BucketCorsConfiguration")]).toEqual([]);
  expect(
    ofType("Permission")
      .map(({ sourceArn }) => sourceArn)
      .sort(),
  ).toEqual([named("Hourly").arn, named("RunEnded").arn, "arn:aws:s3:::outrank-inbox"]);
  expect(ofType("Distribution")[0]).toMatchObject({
    origins: [{ domainName: "outrank-site.s3.example" }],
    defaultCacheBehavior: {
      trustedKeyGroups: [],
      responseHeadersPolicyId: "SiteHeaders-id",
      viewerProtocolPolicy: "redirect-to-https",
    },
  });
  expect(ofType("Distribution")[0].orderedCacheBehaviors).toMatchObject([
    { pathPattern: "/workbench.html", responseHeadersPolicyId: "WorkbenchHeaders-id" },
  ]);
  const policyOf = (name) => named(name).securityHeadersConfig.contentSecurityPolicy.contentSecurityPolicy;
  expect(policyOf("WorkbenchHeaders").replace(" 'wasm-unsafe-eval'; worker-src blob:", "")).toBe(
    policyOf("SiteHeaders"),
  );
  expect(policyOf("WorkbenchHeaders")).not.toBe(policyOf("SiteHeaders"));
  expect(named("SiteHeaders").securityHeadersConfig.referrerPolicy.referrerPolicy).toBe("no-referrer");
});

test("no right is a wildcard, and a shard can only read plans and write its archive", () => {
  const statements = [
    ...FUNCTIONS.flatMap(statementsOf),
    ...ofType("RolePolicy").flatMap(({ policy }) => JSON.parse(policy).Statement),
  ];
  expect(
    statements.filter(
      ({ Action, Resource }) => Action.some((action) => action.includes("*")) || Resource.includes("*"),
    ),
  ).toEqual([]);
  expect(statementsOf("search")).toEqual([
    { Effect: "Allow", Action: ["s3:GetObject"], Resource: ["arn:aws:s3:::outrank-work/scratch/plans/*"] },
    { Effect: "Allow", Action: ["s3:PutObject"], Resource: ["arn:aws:s3:::outrank-work/scratch/shards/*"] },
  ]);
  const inboxWrites = statements.filter(
    ({ Action, Resource }) => /Put|Delete/.test(Action) && Resource[0].includes("inbox"),
  );
  expect(new Set(inboxWrites.flatMap(({ Resource }) => Resource))).toEqual(
    new Set(["arn:aws:s3:::outrank-inbox/receipts/*"]),
  );
});

test("functions fit a new account, logs and scratch expire, and production data outlives a removal", () => {
  for (const name of FUNCTIONS) {
    expect(lambda(name)).toMatchObject({ runtime: "nodejs24.x", architectures: ["arm64"] });
    expect(lambda(name).memorySize).toBeLessThanOrEqual(3008);
    expect(lambda(name).reservedConcurrentExecutions).toBeUndefined();
  }
  expect(ofType("LogGroup").map(({ retentionInDays }) => retentionInDays)).toEqual(FUNCTIONS.map(() => 30));
  expect(named("WorkLifecycle").rules[1]).toMatchObject({ filter: { prefix: "scratch/" }, expiration: { days: 7 } });
  expect(
    [...ofType("Bucket"), ...ofType("BucketPublicAccessBlock")].every(
      ({ retained, forceDestroy }) => retained && !forceDestroy,
    ),
  ).toBe(true);
});

test.each(["Run", "Nightly"])("the %s machine is valid, and may call each function that it names", (name) => {
  const { definition } = named(`${name}Machine`);
  expect(validateDefinition(JSON.parse(definition)).errors).toEqual([]);
  const [{ Resource }] = JSON.parse(named(`${name}Rights`).policy).Statement;
  expect(new Set(definition.match(/arn:aws:lambda[^"]+/g))).toEqual(new Set(Resource));
});
