import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { solve } from "../../core/index.ts";
import { resultGrids } from "../../core/output/result/result-grids.ts";
import { slideTexts } from "../site/support.ts";
import { runFile, saved } from "../support/cli.ts";
import { threeYears } from "../support/plans.ts";

const input = threeYears(
  [100, 100, 100],
  [
    ["survey", 10, 5, { status: "done" }],
    ["bridge", [90, 30], 100, { underway: { elapsed: 1 } }],
    ["school", 70, 110],
    ["hall", 100, 88],
    ["statue", 100, 11, { status: "mandatory" }],
    ["pier", 100, 44],
  ],
  {
    interactions: [{ id: "same-users", projects: ["school", "hall"], values: { value: -20 } }],
    overrides: [
      { project: "statue", fund: false },
      { project: "pier", fund: true, start: "2028", why: "=Promised", by: "Board", on: "2027-03-14" },
    ],
    search: { shards: 1, effort: "quick" },
  },
);

test("the workbook's columns add up to the plan's totals, and it says what the overrides cost", async () => {
  const result = await solve(input);
  const sheets = Object.fromEntries(resultGrids(result).map(({ name, rows }) => [name, rows]));
  const [titles, ...rows] = sheets.Decisions;
  const column = (pattern) => rows.map((row) => row[titles.findIndex((title) => pattern.test(title))]);
  const total = (pattern) => column(pattern).reduce((sum, cell = 0) => sum + cell, 0);
  const [{ values, usage }] = result.front;
  expect([total(/^value .*undiscounted.*interactions/), total(/^Capital .*left to spend/)]).toEqual([
    expect.closeTo(values.value),
    usage.capital,
  ]);
  expect(column(/^status$/)).toEqual(["done", "underway", "candidate", "candidate", "overridden", "overridden"]);
  expect(sheets.Overrides).toEqual(
    expect.arrayContaining([
      ["pier", "Fund: 2028", "left out", "Board", "2027-03-14", "=Promised"],
      [expect.stringContaining("holds given them")],
      ["value", values.value, result.withoutOverrides.values.value, expect.closeTo(40 + 88 / 1.21 - 80 - 11 / 1.21)],
    ]),
  );
});

test("the terminal tells committed money from the rest, prices the overrides, and writes slides", async () => {
  const { stderr, out } = await runFile(saved(input), "--slides");
  expect(stderr).toMatch(/Capital: 30 is already committed to 1 project under way, and 270 is still to decide/);
  expect(stderr).toMatch(
    /This is proved\. This holds given the overrides\.[^]*2 overrides\. Against the plan without overrides: value up 23\.6/,
  );
  const slides = slideTexts(readFileSync(join(out, "slides.pptx")));
  expect([slides[0], slides.at(-1)]).toEqual([
    expect.stringMatching(/Fund 4 of 5 projects.*It has 2 overrides/),
    expect.stringMatching(/pier.*=Promised/),
  ]);
});
