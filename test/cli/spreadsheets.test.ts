import { readFileSync } from "node:fs";
import { join } from "node:path";
import readExcelFile from "read-excel-file/node";
import { expect, test } from "vitest";
import { outrank, runFile, saved, scratch } from "../support/cli.ts";
import { knapsack } from "../support/instances.ts";

test.each(["xlsx", "csv", "json"])(
  "the starter .%s runs as it is, with no warning, and is never overwritten",
  async (format) => {
    const file = join(scratch(), `plan.${format}`);
    expect((await outrank(["init", file])).code).toBe(0);
    const { result } = await runFile(file, "--shards", "1");
    expect([result.status, result.warnings, result.reading.format]).toEqual(["solved", [], format]);
    expect((await outrank(["init", file])).stderr).toContain("a file has that name");
  },
);

test("check and the report say what was understood", async () => {
  const flags = ["--limit", "Cost=5", "--maximize", "Gain"];
  const file = saved("Name;Cost;Gain\nWeir;4,5;2\nTotal;4,5;2\n", "export.xlsx");
  const { stdout } = await outrank(["check", file, ...flags]);
  const html = readFileSync(join((await runFile(file, ...flags)).out, "index.html"), "utf8");
  for (const words of ["utf-8, with semicolons", "1 project (", "row 3", "it is a total"])
    expect([stdout, html]).toEqual([expect.stringContaining(words), expect.stringContaining(words)]);
});

test("results are spreadsheets too, in which a formula stays text", async () => {
  const { out } = await runFile(
    saved(
      knapsack(5, [
        ["007", 4, 9, { name: "=1+1" }],
        ["b", 4, -1, { name: '@x, "y"' }],
      ]),
    ),
    "--shards",
    "1",
  );
  const sheets = await readExcelFile(join(out, "result.xlsx"));
  expect(sheets.map(({ sheet }) => sheet)).toEqual(["Decisions", "Front", "Resources", "Interactions", "Summary"]);
  expect(sheets[0].data[1].slice(0, 3)).toEqual(["007", "=1+1", "yes"]);
  expect(sheets[2].data[1]).toEqual(["budget", null, null, 4, null, 5, null]);
  const [, first, second] = readFileSync(join(out, "projects.csv"), "utf8").split("\r\n");
  expect([first, second]).toEqual([
    expect.stringMatching(/^007,'=1\+1,yes,.*,4,9$/),
    expect.stringMatching(/^b,"'@x, ""y""",no,.*,4,-1$/),
  ]);
  expect(readFileSync(join(out, "index.html"), "utf8")).toMatch(/href="result.xlsx".*href="projects.csv"/);
});

test("the proposed command runs, and its saved setup reads next month's export", async () => {
  const header = "Applicant,Points,Loan\n";
  const file = saved(`${header}Aske,7,40\nBray,9,60\nCole,1,\n`, "list.csv");
  const setup = join(scratch(), "setup.json");
  const { code, stderr } = await outrank(["check", file]);
  const flags = /outrank run \S+ (.*)/.exec(stderr)[1].split(" ");
  expect([code, (await outrank(["check", file, ...flags, "--save-setup", setup])).code]).toEqual([2, 0]);
  const next = saved(`${header}Dene,3,30\nEyam,8,45\n`, "next.csv");
  expect((await runFile(next, "--setup", setup, "--shards", "1")).result.front[0].projects).toEqual(["3"]);
  const { stderr: refusal } = await outrank(["check", file, ...flags, "--save-setup", next]);
  expect([refusal, readFileSync(next, "utf8")]).toEqual([
    expect.stringContaining("a file has that name"),
    expect.stringContaining("Dene"),
  ]);
});
