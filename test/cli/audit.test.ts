import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { solveFile } from "../../bench/model-file.ts";
import { describeComparison } from "../../cli/diff-lines.ts";
import { compare } from "../../core/audit/comparison.ts";
import { resultOf, WORKS, WORKS_NEXT_YEAR } from "../audit/support.ts";
import { exampleResult, released } from "../release/fixtures.ts";
import { outrank, saved, scratch } from "../support/cli.ts";

const first = await resultOf(WORKS);
const rolled = await resultOf(WORKS_NEXT_YEAR, first);
const diff = (a, b, ...flags) => outrank(["diff", saved(a), saved(b), ...flags]);
const diffJson = async (a, b) => JSON.parse((await diff(a, b, "--json")).stdout);

test("a rolled plan exports alike from its file and from its result, and the optimum is its best score", async () => {
  const [a, b] = [join(scratch(), "new", "model.mps"), join(scratch(), "model.MPS")];
  const { code, stderr } = await outrank([
    "export",
    saved(WORKS_NEXT_YEAR),
    "--previous",
    saved(first),
    "--roll",
    "--out",
    a,
  ]);
  await outrank(["export", saved(rolled), "--out", b]);
  expect([code, stderr]).toEqual([0, expect.stringMatching(/chosen by outranking[^]*kept steady[^]*OBJSENSE/)]);
  const text = readFileSync(a, "utf8");
  expect(readFileSync(b, "utf8")).toBe(text);
  expect((await solveFile("mps", text)).objective).toBeCloseTo(rolled.checks.score.best, 9);
  expect(readFileSync(`${a}.key.csv`, "utf8")).toContain(
    'x5_t2,column,"1 if ""park"" is funded from 2029",park,park,,2029,',
  );
});

test("export replaces no input, and writes nothing from a bad one", async () => {
  const table = "name,cost,benefit\nRoof,4,5\nPark,3,4\n";
  const file = saved(table, "model.lp.key.csv");
  const out = join(dirname(file), "model.lp");
  const flags = ["--limit", "cost=5", "--maximize", "benefit"];
  for (const { words, message } of [
    { words: [...flags, "--out", out], message: "would replace your input" },
    { words: [...flags, "--out", `${out}.txt`], message: "end its name in .lp or .mps" },
    { words: ["--out", out], message: "Error" },
  ])
    expect(await outrank(["export", file, ...words])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
  expect([readFileSync(file, "utf8"), existsSync(out)]).toEqual([table, false]);
});

test("run repeats a result, says how it came out, and leaves that result as it is", async () => {
  const cwd = scratch();
  const file = join(cwd, "result-report", "result.json");
  mkdirSync(dirname(file));
  writeFileSync(file, JSON.stringify(rolled));
  const { code, stdout, stderr } = await outrank(["run", file, "--json", "--seed", "2"], { cwd });
  expect([code, JSON.parse(stdout).front, readFileSync(file, "utf8")]).toEqual([
    0,
    rolled.front,
    JSON.stringify(rolled),
  ]);
  expect(stderr).toMatch(/result-report-again[^]*and came out the same\.[^]*The seed is 2, and was 1\./);
});

test("diff goes by names where rows have moved, and has objectives that only one result has", async () => {
  const table = (names, objective) => ({
    version: 1,
    rowIds: true,
    objectives: [{ id: objective }],
    resources: [{ id: "cost", max: 2 }],
    projects: names.map(([name, value], at) => ({
      id: `${at + 2}`,
      name,
      costs: { cost: 1 },
      values: { [objective]: value },
    })),
  });
  const a = await resultOf(table(Object.entries({ Roof: 3, Park: 2, Pool: 1 }), "jobs"));
  const b = await resultOf(table(Object.entries({ Pool: 9, Roof: 3, Park: 2 }), "homes"));
  expect(await diffJson(a, b)).toMatchObject({
    add: ["2"],
    drop: ["3"],
    moved: [],
    values: { jobs: { from: 5 }, homes: { to: 12 } },
    edits: expect.arrayContaining(["1 objective added: homes", "1 objective removed: jobs"]),
  });
  expect((await diff(a, b)).stdout).toContain("Added\n  Pool\nDropped\n  Park\n");
  // Park has left, and another project has its row.
  const { comparison, instances } = compare(a, await resultOf(table(Object.entries({ Pool: 9, Roof: 3 }), "jobs")));
  expect(comparison.drop).toEqual(["3"]);
  expect(describeComparison(["a", "b"], comparison, instances).join("\n")).toContain("Dropped\n  Park\n");
});

test("diff reads earlier releases' results, in which finished work is not dropped", async () => {
  const { drop, finished, moved, edits } = await diffJson(
    exampleResult("water-programme.json"),
    exampleResult("water-rolled.json"),
  );
  expect([drop, finished.length, moved.length, edits[0]]).toEqual([
    [],
    6,
    3,
    expect.stringContaining("The periods went"),
  ]);
  const { result } = released("harbour.json");
  expect((await diff(result, result)).stdout).toMatch(/No project is added[^]*The instance is the same/);
});

test("diff takes a result without a plan as one that funds nothing", async () => {
  const refused = await resultOf({ version: 1 });
  expect(await diffJson(first, refused)).toMatchObject({
    status: { from: "solved", to: "invalid" },
    add: [],
    drop: first.front[0].projects,
    edits: [],
  });
});

test.each([
  [WORKS, "it is not a result"],
  [{ ...first, instance: { ...first.instance, objectives: [] } }, "its instance is damaged at objectives"],
  [{ ...first, front: [{}] }, "its front.0.projects is missing"],
  [{ ...first, front: [] }, "its front is damaged"],
])("diff refuses what is no sound result: %#", async (file, words) => {
  expect(await diff(first, file)).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(words) });
});
