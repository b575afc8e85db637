import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { paperExperiment } from "../../examples/paper-experiment.ts";
import { CITY, CLI, outrank, readJson, runFile, saved, scratch } from "../support/cli.ts";
import { knapsack } from "../support/instances.ts";

test("one thread, two threads and the built library give the same front", async () => {
  const input = { ...paperExperiment(1, 60, 4), search: { effort: "quick", shards: 4 } };
  const [one, two] = [await runFile(saved(input), "--threads", "1"), await runFile(saved(input), "--threads", "2")];
  const { solve } = await import("outrank");
  expect(one.result.front.length).toBeGreaterThan(5);
  expect(two.result.front).toEqual(one.result.front);
  expect(JSON.stringify((await solve(input)).front)).toBe(JSON.stringify(one.result.front));
});

test("--json prints the result alone, and the result's instance repeats the run", async () => {
  const first = await runFile(CITY, "--json", "--seed", "7", "--shards", "2", "--effort", "quick");
  expect(JSON.parse(first.stdout)).toEqual(first.result);
  expect(first.stderr).toContain(`Report: ${join(first.out, "index.html")}`);
  const points = Number((100 * first.result.stakeholders[0].regret).toPrecision(2));
  expect(first.stderr).toContain(`${points} points with the recommendation`);
  expect(first.result.run).toMatchObject({ seed: 7, shards: 2, effort: "quick" });
  expect((await runFile(saved(first.result.instance))).result.front).toEqual(first.result.front);
});

test.each([
  ["invalid", 2, "{", "The file needs correcting"],
  ["infeasible", 3, knapsack(1, [["Bridge", 2, 1, { status: "mandatory" }]]), "No plan can meet"],
])("an %s run exits with %d and writes a page that says why", async (status, code, input, words) => {
  const run = await runFile(saved(input));
  expect([run.code, run.result.status]).toEqual([code, status]);
  expect(run.stderr).toContain(run.result.errors[0].message);
  expect(readFileSync(join(run.out, "index.html"), "utf8")).toContain(words);
});

test.each([
  [["rnu"], 'Did you mean "run"?'],
  [["run"], "Name the file"],
  [["run", "absent.json"], "no such file"],
  [["run", CITY, "--sed", "2"], 'Did you mean "--seed"?'],
  [["run", CITY, "--shards", "0"], "from 1 to 512"],
  [["run", CITY, "--effort", "quik"], 'Did you mean "quick"?'],
  [["run", CITY, "--out", CITY], "a file has that name"],
])("%j is a usage error", async (words, advice) => {
  expect(await outrank(words)).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(advice) });
});

test("check says what was understood, and help lists the commands", async () => {
  expect((await outrank(["check", CITY])).stdout).toContain("30 projects (2 mandatory, 1 excluded)");
  expect((await outrank(["check", saved({ version: 1 })])).code).toBe(2);
  expect((await outrank(["run", "--help"])).stdout).toContain("outrank check FILE");
});

test("an output never replaces the input", async () => {
  const file = saved(readJson(CITY), "result.json");
  expect((await outrank(["run", file, "--out", dirname(file)])).code).toBe(2);
  expect(readJson(file)).toEqual(readJson(CITY));
});

test("Ctrl-C stops the run and leaves no file", async () => {
  const out = join(scratch(), "out");
  const child = spawn(process.execPath, [
    CLI,
    "run",
    saved(paperExperiment(1, 300)),
    "--effort",
    "thorough",
    "--out",
    out,
  ]);
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  while (!existsSync(out)) await sleep(20);
  await sleep(300);
  child.kill("SIGINT");
  expect(await once(child, "close")).toEqual([null, "SIGINT"]);
  expect([stderr, readdirSync(out)]).toEqual(["Stopped. Nothing was written.\n", []]);
});

test("the JSON Schema describes the format and refuses unknown keys", () => {
  const schema = readJson("dist/instance.schema.json");
  expect(schema.required).toEqual(["version", "objectives", "resources", "projects"]);
  expect(schema.properties.objectives.items.properties.goal.enum).toEqual(["max", "min"]);
  expect(schema.additionalProperties).toEqual({ not: {} });
});
