import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../../core/index.ts";
import { publish } from "../../site/publish.ts";
import { paperExperiment } from "../../examples/paper-experiment.ts";
import { outrank, runFile } from "../support/cli.ts";
import { bytesOf, fixturesOf, jsonOf, RELEASE, released } from "./fixtures.ts";

// The released bucket goes through a night in test/aws/nightly.test.ts, which has a stack running.

/** The paths at which `now` lacks a field of `before`, or has another type. Lists are compared by their first members. */
function lostFields(before, now, path = "") {
  if (before === null || now === null) return [];
  if (typeof before !== typeof now || Array.isArray(before) !== Array.isArray(now)) return [path];
  if (typeof before !== "object") return [];
  const keys = Object.keys(before).slice(0, Array.isArray(now) ? Math.min(1, now.length) : undefined);
  return keys.flatMap((key) => lostFields(before[key], now[key], `${path}.${key}`));
}
const withoutThresholds = (instance) => ({
  ...instance,
  objectives: instance.objectives.map(({ id, goal, weight }) => ({ id, goal, weight })),
});
const harbour = jsonOf("site", released("harbour.json").state.runs[0].folder, "result.json");

test("a released result's instance gives the same recommendation, in a result that has every released field", async () => {
  const result = await library.solve(harbour.instance);
  expect([result.version, result.front[0].projects]).toEqual([1, harbour.front[0].projects]);
  // An object in memory has no reading, and only AWS has a cost.
  expect(lostFields(harbour, result)).toEqual([".reading", ".run.estimatedCost"]);
});

test("a released result is still published as a report and its spreadsheets", async () => {
  const files = await publish(harbour);
  expect(Object.keys(files)).toEqual(expect.arrayContaining(["result.json", "result.xlsx", "projects.csv"]));
  expect(files["index.html"]).toContain(`Fund ${harbour.front[0].projects.length} of 26 projects`);
  const titlesIn = (csv) => Buffer.from(csv).toString().split(/\r?\n/)[0].replace("\uFEFF", "").split(",");
  const before = bytesOf("site", released("harbour.json").state.runs[0].folder, "projects.csv");
  expect(titlesIn(files["projects.csv"])).toEqual(expect.arrayContaining(titlesIn(before)));
});

test("released workbooks open whole", async () => {
  const { instance, errors } = await library.check(bytesOf("harbour.xlsx"));
  expect([errors, withoutThresholds(instance)]).toEqual([[], withoutThresholds(harbour.instance)]);
  expect(await library.check(bytesOf("starter.xlsx"))).toMatchObject({ errors: [], warnings: [] });
});

test("released flags give the same instance and the same plan", async () => {
  const before = released("export.csv").result;
  const reading = "--limit Cost=900 --maximize Users=2 --minimize Noise --name Scheme --decimal point --encoding utf-8";
  const running = `--seed ${before.run.seed} --shards 8 --threads 1 --effort normal --time-limit 600 --json`;
  const { code, stdout } = await runFile(join(RELEASE, "inbox/export.csv"), ...`${reading} ${running}`.split(" "));
  const { instance, front } = JSON.parse(stdout);
  expect([code, instance, front[0]]).toMatchObject([0, before.instance, before.front[0]]);
});

const HELP = fixturesOf("01b5a87").bytesOf("files/help.txt").toString();
const flagsIn = (text) => [...new Set(text.match(/--[a-z-]+/g))];
const READING = flagsIn(HELP.slice(HELP.indexOf("Reading a spreadsheet"), HELP.indexOf("Options of learn")));
const COMMANDS = {
  run: flagsIn(HELP.slice(HELP.indexOf("Options of run"), HELP.indexOf("Options of learn"))),
  check: [...READING, "--json"],
  learn: [...READING, "--choices", "--out", "--json"],
  submit: [...READING, "--inbox", "--key", "--wait", "--timeout", "--json"],
  init: ["--periods"],
  workbench: ["--out", "--open"],
  unshare: ["--inbox", "--after"],
  erase: ["--inbox"],
};

test.each(Object.entries(COMMANDS))("%s still takes every released flag", async (command, flags) => {
  // The first flag that a command does not know is the one that it names.
  const { stderr } = await outrank([command, ...flags.map((flag) => `${flag}=1`), "--unreleased"]);
  expect(stderr).toContain("There is no option --unreleased.");
});

test("every released command and flag is still in the help, and every export is still there", async () => {
  const wordsIn = (help) => help.match(/(?<=^  outrank )\w+|--[a-z-]+/gm);
  expect(new Set(wordsIn(HELP))).toEqual(new Set(Object.entries(COMMANDS).flat(2)));
  expect(wordsIn((await outrank(["--help"])).stdout)).toEqual(expect.arrayContaining(wordsIn(HELP)));
  expect(await import("outrank")).toMatchObject({ check: expect.any(Function), solve: expect.any(Function) });
  const schema = await import("outrank/instance.schema.json", { with: { type: "json" } });
  expect(Object.keys(schema.default.properties)).toEqual(expect.arrayContaining(Object.keys(harbour.instance)));
});

test("the published algorithm still takes the steps that it took in the first release", async () => {
  const search = { algorithm: "published", shards: 2, effort: "quick" };
  const { front, run } = await library.solve({ ...paperExperiment(1, 60, 5), search });
  expect([front.length, run.searches.map(({ generations }) => generations)]).toEqual([15, [155, 161]]);
  expect(front[0].values).toEqual({ f1: 15606, f2: 16308, f3: 17266, f4: 15132, f5: 11941 });
});
