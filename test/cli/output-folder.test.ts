import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readInput } from "../../cli/files.ts";
import { defaultFolder } from "../../cli/output-folder.ts";
import { solve } from "../../core/index.ts";
import { outrank, readJson, runFile, saved, scratch } from "../support/cli.ts";
import { knapsack } from "../support/instances.ts";
import { threeYears } from "../support/plans.ts";

const search = { shards: 1, effort: "quick" };
const input = threeYears([5, 5, 5], [["weir", 5, 9]], { search });
const GOOD = saved(input);
const UNFUNDABLE = saved(threeYears([5, 5, 5], [["weir", 6, 9, { status: "mandatory" }]], { search }));
const FILES = ["index.html", "projects.csv", "result.json", "result.xlsx"];

const contentsOf = (folder, names) => names.map((name) => readFileSync(join(folder, name), "base64"));

test("a run without a plan leaves its previous result whole, until one with a plan replaces it", async () => {
  const { out } = await runFile(GOOD, "--slides");
  const before = contentsOf(out, [...FILES, "slides.pptx"]);
  const link = join(scratch(), "link");
  symlinkSync(out, link, "junction");
  const again = (file) => outrank(["run", file, "--previous", join(link, "result.json"), "--out", out]);
  for (const [file, code, status] of [
    [saved({ ...input, resorces: [] }), 2, "invalid"],
    [UNFUNDABLE, 3, "infeasible"],
  ]) {
    const report = `Report: ${join(out, "no-plan", "index.html")}`;
    expect(await again(file)).toMatchObject({ code, stderr: expect.stringContaining(report) });
    expect(contentsOf(out, [...FILES, "slides.pptx"])).toEqual(before);
    expect(readJson(join(out, "no-plan", "result.json")).status).toBe(status);
  }
  expect(await again(GOOD)).toMatchObject({ code: 0, stderr: expect.stringContaining("Removed") });
  expect([readdirSync(out), readJson(join(out, "result.json")).steady.previous]).toEqual([FILES, "kept"]);
});

test("a result without a plan has no earlier slides beside it", async () => {
  const { out } = await runFile(GOOD, "--slides");
  await outrank(["run", UNFUNDABLE, "--slides", "--out", out]);
  expect([readdirSync(out), readJson(join(out, "result.json")).status]).toEqual([FILES, "infeasible"]);
});

test("slides that are the user's own stay", async () => {
  const out = scratch();
  writeFileSync(join(out, "slides.pptx"), "mine");
  expect((await outrank(["run", GOOD, "--out", out])).code).toBe(0);
  expect(readFileSync(join(out, "slides.pptx"), "utf8")).toBe("mine");
});

test.each([
  ["a folder", (file) => mkdirSync(file) ?? [], "it is a folder"],
  ["the setup", (file) => writeFileSync(file, "{}") ?? ["--setup", file], "would replace your input"],
])("an output that would replace %s stops the run before its search", async (_what, make, words) => {
  const out = scratch();
  const flags = make(join(out, "result.xlsx"));
  expect(await outrank(["run", GOOD, "--out", out, ...flags])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(words),
  });
  expect(readdirSync(out)).toEqual(["result.xlsx"]);
});

test.each([
  ["march/result.json", true, "march-again"],
  ["result-report-again/result.json", true, "result-report-again-again"],
  ["old/april.json", true, "april-again"],
  ["april-again/april.json", true, "april-again-again"],
  ["march/result.json", false, "result-report"],
])("the default folder of %s, as a result: %s, is %s", (file, isResult, folder) => {
  const here = scratch();
  mkdirSync(join(here, file, ".."));
  writeFileSync(join(here, file), "");
  expect(defaultFolder(file, isResult, here)).toBe(join(here, folder));
});

test("a result that is refused is still known for one, so that its errors replace no instance's report", async () => {
  const result = saved('{"version":1,"status":"solved"}');
  const inputs = await Promise.all([
    readInput(result, {}),
    readInput(result, { setup: saved("[") }),
    readInput(saved('{"front":[],"run":{}}'), {}),
    readInput(saved(input, "result.json"), {}),
  ]);
  expect(inputs.map(({ isResult }) => isResult)).toEqual([true, true, true, false]);
});

describe("--previous", async () => {
  const result = await solve(input);
  const changed = (change) => saved({ ...result, ...change });
  const withChoice = (weir) => changed({ front: [{ ...result.front[0], choices: { weir } }] });
  const huge = saved("");
  truncateSync(huge, 600 * 2 ** 20);

  test.each([
    ["it is 600 MB, and the limit is 200 MB", huge],
    ["its run.startedAt is damaged", changed({ run: { startedAt: "last spring" } })],
    ["its plan does not fit", withChoice({ start: "2031" })],
    ["its plan does not fit", withChoice({ start: "2027", option: "larger" })],
    ["its plan does not fit", changed({ withoutOverrides: { projects: ["ford"] } })],
  ])("is refused before the search if %s", async (words, previous) => {
    const out = join(scratch(), "out");
    const { code, stderr } = await outrank(["run", GOOD, "--previous", previous, "--out", out]);
    expect([code, stderr, existsSync(out)]).toEqual([2, expect.stringContaining(words), false]);
  });
});

test("feedback for an earlier plan never outlasts it, and the user's own files in that folder do", async () => {
  const out = scratch();
  const listed = () => readdirSync(join(out, "feedback")).sort();
  const run = (projects, ...flags) =>
    outrank(["run", saved(knapsack(5, projects)), "--out", out, "--shards", "1", ...flags]);
  await run(
    [
      ["a", 5, 1],
      ["../b", 5, 2],
    ],
    "--feedback",
  );
  writeFileSync(join(out, "feedback", "cover.html"), "<p>Mine</p>");
  expect(listed()).toEqual(["a.html", "b.html", "cover.html", "mail-merge.xlsx"]);
  await run([["a", 5, 1]], "--feedback", "--rule", "merit");
  expect(listed()).toEqual(["a.html", "cover.html", "mail-merge.xlsx"]);
  expect((await run([["a", 5, 1]])).stderr).toContain("Removed the feedback");
  expect(listed()).toEqual(["cover.html"]);
});
