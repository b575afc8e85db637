import { spawn } from "node:child_process";
import { once } from "node:events";
import { devNull } from "node:os";
import { createInterface } from "node:readline";
import { PutObjectCommand } from "@aws-sdk/client-s3";
import readExcelFile from "read-excel-file/node";
import { expect, test } from "vitest";
import { paperExperiment } from "../../examples/paper-experiment.ts";
import { stateKey } from "../../functions/shared/keys.ts";
import { BUCKETS, NIGHTLY_MACHINE, RUN_MACHINE } from "../../local/stack.ts";
import { launch, open } from "../support/browser.ts";
import { outrank, runFile, saved } from "../support/cli.ts";
import { iamOf } from "../support/iam.ts";
import { deployUnderMocks } from "../support/infra.ts";
import { knapsack } from "../support/instances.ts";
import { linksIn, pageAt, resultAt, testStack } from "../support/stack.ts";
import { tiny, tooLargeForLambda } from "./tiny.ts";

const stack = await testStack();
const { env } = stack;

test("an upload under an awkward key gives a link to the same front as outrank run", async () => {
  const input = { ...paperExperiment(1, 40, 4), search: { shards: 3, effort: "quick" } };
  const key = "2027 plans/R+D 项目组合 100%.json";
  const receipt = await stack.run(key, input);
  expect(receipt).toMatchObject({
    status: "solved",
    errors: [],
    report: expect.stringMatching(/\/r\/[\da-f]{32}\/index.html$/),
  });
  const { result } = await runFile(saved(input));
  expect((await resultAt(receipt.report)).front).toEqual(result.front);

  const browser = await launch();
  try {
    const opener = await browser.newPage();
    await opener.goto(
      `${stack.endpoint}/${BUCKETS.inbox}/receipts/${key.split("/").map(encodeURIComponent).join("/")}.html`,
      { waitUntil: "commit" },
    );
    await opener.waitForURL(receipt.report);
    for (const link of [receipt.report, receipt.latest]) {
      const { page, problems } = await open(browser, link);
      expect(await page.locator("#summary h2").innerText()).toBe(
        `Fund ${result.front[0].projects.length} of 40 projects`,
      );
      if (link === receipt.latest) await page.getByRole("navigation").getByText("History").click();
      await expect.poll(() => page.locator("#history .multiples h3").count()).toBe(link === receipt.latest ? 4 : 0);
      expect(await page.locator("#history canvas").count(), "charts of a single run").toBe(0);
      expect(problems).toEqual([]);
    }
  } finally {
    await browser.close();
  }
  const entries = stack.logs
    .join("")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(new Set(entries.filter(({ run }) => run === receipt.run).map(({ stage }) => stage))).toEqual(
    new Set(["trigger", "plan", "search", "reduce", "publish"]),
  );
});

test("the landing page's starter workbook, dropped in the bucket, gives a report with its spreadsheets", async () => {
  const starter = (await linksIn(stack.site)).find((link) => link.endsWith(".xlsx"));
  const { status, latest } = await stack.run(
    "Starter.xlsx",
    new Uint8Array(await (await fetch(starter)).arrayBuffer()),
  );
  const downloads = (await linksIn(latest)).filter((link) => !link.endsWith(".html"));
  expect([status, ...(await Promise.all(downloads.map(async (link) => (await fetch(link)).status)))]).toEqual([
    "solved",
    200,
    200,
  ]);
  const workbook = await fetch(downloads.find((link) => link.endsWith(".xlsx")));
  const [{ data: rows }] = await readExcelFile(Buffer.from(await workbook.arrayBuffer()));
  const funded = rows.flatMap(([id, _name, isFunded]) => (isFunded === "yes" ? id : []));
  expect(funded).toEqual((await resultAt(latest)).front[0].projects);
});

test("submit's column flags travel with the object", async () => {
  const file = saved("名称,成本,收益\n桥,4,9\n路,4,7\n", "export.csv");
  const { stdout } = await outrank(
    ["submit", file, "--wait", "--limit", "成本=5", "--maximize", "收益", "--id", "名称"],
    { env },
  );
  expect((await resultAt(stdout.trim())).front[0].projects).toEqual(["桥"]);
});

test("flags too long for S3's metadata go beside the file, as --setup does, and serve the next submit", async () => {
  const [cost, gain] = ["成本", "收益"].map((word) => word.repeat(150));
  const file = saved(`id,${cost},${gain}\n桥,4,9\n路,4,7\n`, "long.csv");
  const submit = async (...flags) => {
    const { code, stdout, stderr } = await outrank(["submit", file, "--wait", ...flags], { env });
    expect({ code, stderr }).toEqual({ code: 0, stderr });
    return `${(await resultAt(stdout.trim())).front[0].projects} ${stderr}`;
  };
  expect(await submit("--limit", `${cost}=5`, "--maximize", gain)).toMatch(/^桥 [^]*Uploaded the setup/);
  const setup = saved({ limit: [`${cost}=8`], maximize: [gain], search: { shards: 1 } }, "setup.json");
  expect(await submit("--setup", setup)).toMatch(/^桥,路 [^]*Replaced the setup/);
  expect(await submit()).toMatch(/^桥,路 Reading it as long.csv.setup.json/);
  expect(stack.runsOf("long.csv")).toHaveLength(3);
});

test("a faulty setup is its file's fault, and an instance that is named like a setup stays an instance", async () => {
  await stack.drop("faulty.json.setup.json", { limits: ["cost=5"] });
  expect(await stack.run("faulty.json", tiny(1))).toMatchObject({
    status: "invalid",
    errors: [{ where: expect.stringContaining("the setup"), message: expect.stringContaining('"limits"') }],
  });
  for (const key of ["plain.json.setup.json", "plain.json"])
    expect((await stack.run(key, tiny(1))).status).toBe("solved");
});

test.each([
  ["in the profile", "[default]\nregion = eu-south-1\n", "eu-south-1"],
  ["not named at all", "", "us-east-1"],
])("submit reaches an opt-in region that is %s", async (_where, config, firstRegion) => {
  stack.faults.optInRegion = ({ caller }) => (caller === "abroad" ? "eu-south-1" : undefined);
  const from = stack.calls.length;
  const files = { AWS_CONFIG_FILE: saved(config, "config"), AWS_SHARED_CREDENTIALS_FILE: devNull };
  const abroad = {
    ...env,
    ...files,
    AWS_ACCESS_KEY_ID: "abroad",
    AWS_REGION: undefined,
    AWS_DEFAULT_REGION: undefined,
    AWS_PROFILE: undefined,
  };
  const { code } = await outrank(["submit", saved(tiny(1), "milan.json"), "--wait"], { env: abroad });
  const [first, ...regions] = stack.calls
    .slice(from)
    .flatMap(({ caller, region }) => (caller === "abroad" ? region : []));
  expect([code, first, new Set(regions)]).toEqual([0, firstRegion, new Set(["eu-south-1"])]);
});

test("a run's link reveals no other link, and the site lists none", async () => {
  const [first, second] = [await stack.run("private.json", tiny(1)), await stack.run("private.json", tiny(2))];
  const tokenOf = (link) => link.split("/").at(-2);
  const seen =
    (await pageAt(second.report)) +
    JSON.stringify(await resultAt(second.report)) +
    (await pageAt(stack.site)) +
    stack.logs.join("");
  expect([first.report, first.latest, second.report].filter((link) => seen.includes(tokenOf(link)))).toEqual([]);
  const missing = await fetch(`${stack.site}/r/`);
  expect([missing.status, await missing.text()]).toEqual([404, expect.stringContaining("no report at this link")]);
});

test.each([
  ["invalid", '{ "version": 1 }', '"objectives" is missing'],
  ["invalid", tooLargeForLambda(), "too large for AWS"],
  [
    "infeasible",
    knapsack(1, [["Bridge", 2, 1, { status: "mandatory" }]], { search: { shards: 1 } }),
    '"Bridge" (2) is mandatory',
  ],
])("an %s upload gets a receipt and a page that say why", async (status, contents, words) => {
  const receipt = await stack.run(`${status}.json`, contents);
  expect([receipt.status, (await resultAt(receipt.report)).status]).toEqual([status, status]);
  expect(receipt.errors[0].message).toContain(words);
  expect(await pageAt(receipt.latest)).toContain(words.replaceAll('"', "&quot;"));
});

test("an oversized object is refused before it is read, and clutter starts nothing", async () => {
  const record = (key) => ({
    eventName: "ObjectCreated:Put",
    s3: { object: { key, size: 6e7, versionId: "v", sequencer: "1" } },
  });
  const before = stack.stepFunctions.executions.size;
  await stack.functions.trigger.invoke({ Event: "s3:TestEvent" });
  await stack.functions.trigger.invoke({
    Records: ["huge.json", "folder/", "a/.DS_Store", "a/~%24plan.xlsx", "receipts/x.json"].map(record),
  });
  expect((await stack.finished("huge.json", "v")).errors[0].message).toContain("limit is 50 MB");
  expect(stack.stepFunctions.executions.size).toBe(before + 1);
  expect(stack.calls.filter(({ key }) => key === "huge.json")).toEqual([]);
});

test("submit prints the link of its own upload, and unshare withdraws every link", async () => {
  const submit = async (value) =>
    (await outrank(["submit", saved(tiny(value)), "--wait", "--key", "shared.json"], { env })).stdout.trim();
  const links = [await submit(1), await submit(2), (await stack.receipt("shared.json")).latest];
  expect((await resultAt(links[1])).front[0].values.value).toBe(2);
  const files = [...links, ...links.map((link) => new URL("result.json", link)), ...(await linksIn(links[2]))];

  expect((await outrank(["unshare", "shared.json"], { env })).code).toBe(0);
  for (const file of files) expect((await fetch(file)).status).toBe(404);
  expect(await stack.receipt("shared.json")).toMatchObject({ report: null, latest: null });
  expect(await stack.textAt(BUCKETS.inbox, "receipts/shared.json.html")).not.toContain("http:");
  const again = await stack.run("shared.json", tiny(3));
  expect([(await fetch(again.latest)).status, (await fetch(links[2])).status]).toEqual([200, 404]);
  expect((await outrank(["unshare", "never.json"], { env })).stderr).toContain("Nothing was ever run");
});

test("a link withdrawn while its report is being written stays dead", async () => {
  let link;
  stack.faults.s3 = async ({ caller, method, bucket }) => {
    if (link || caller !== "publish" || method !== "PUT" || bucket !== "outrank-site") return;
    link = (await stack.receipt("racing.json")).report;
    await outrank(["unshare", "racing.json"], { env });
  };
  expect(await stack.run("racing.json", tiny(1))).toMatchObject({ status: "solved", report: null });
  expect((await fetch(link)).status).toBe(404);
});

test("the deployment allows every call and sets every setting that the handlers used, and has the same machines", async () => {
  stack.faults.invoke = (name, { job }) => {
    if (name === "reduce" && job.key === "failing.json") throw new Error("injected");
  };
  await stack.run("failing.json", tiny(1));
  for (const value of [1, 2, 3]) await stack.run("busy.json", tiny(value));
  // The others would cost seconds of searching, and make no new kind of call.
  for (const Key of new Set(stack.invocations.map(({ event }) => event.job?.key)))
    if (Key && !/^(busy|failing|long|faulty|plain)/.test(Key)) await stack.remove(Key);
  await stack.nightly();
  const place = { Bucket: BUCKETS.work, Key: stateKey("busy.json") };
  const due = { ...JSON.parse(await stack.textAt(place.Bucket, place.Key)), expiresAt: "2020-01-01T00:00:00.000Z" };
  await stack.s3.send(new PutObjectCommand({ ...place, Body: JSON.stringify(due) }));
  await stack.functions.expire.invoke({});
  const deployment = await deployUnderMocks("test", { OUTRANK_NOTIFY: "a@example.org, b@example.org" });
  const { lambda, named, ofType } = deployment;
  expect(ofType("TopicSubscription")).toMatchObject(
    ["a@example.org", "b@example.org"].map((endpoint) => ({ endpoint, protocol: "email", topic: named("News").arn })),
  );

  const { allows, review } = iamOf(deployment);
  const { callers, refused } = await review(stack);
  expect([callers.size, refused]).toEqual([8, []]);
  const [{ caller, topic }] = stack.mails;
  expect([await allows(caller, "sns:Publish", topic), await allows("plan", "sns:Publish", topic)]).toEqual([
    true,
    false,
  ]);

  for (const name of callers) {
    const { environmentRead } = stack.functions[name];
    const ours = (names) => new Set([...names].filter((each) => each.startsWith("OUTRANK_")));
    const { variables } = lambda(name).environment;
    expect(ours(environmentRead)).toEqual(ours(Object.keys(variables).filter((key) => variables[key])));
  }
  expect(JSON.parse(named("RunMachine").definition)).toEqual(stack.stepFunctions.definitions.get(RUN_MACHINE));
  expect(JSON.parse(named("NightlyMachine").definition)).toEqual(stack.stepFunctions.definitions.get(NIGHTLY_MACHINE));
});

test("npm run local prints its ready line, takes an upload and fires the nightly run", async () => {
  const child = spawn(process.execPath, ["local/main.ts"], { stdio: ["ignore", "pipe", "ignore"] });
  try {
    const [line] = await once(createInterface({ input: child.stdout }), "line");
    const { endpoint, inbox, site, nightly } = JSON.parse(line.replace(/^ready /, ""));
    const { stdout } = await outrank(["submit", saved(tiny(1)), "--wait", "--json", "--inbox", inbox], {
      env: { ...env, AWS_ENDPOINT_URL: endpoint },
    });
    const { latest } = JSON.parse(stdout);
    await fetch(nightly, { method: "POST" });
    expect(latest).toContain(site);
    expect((await resultAt(latest)).analysis.changes.reason).toBe("unchanged");
  } finally {
    child.kill();
  }
});
