import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import readExcelFile from "read-excel-file/node";
import { afterAll, expect, test } from "vitest";
import { toXlsx } from "../../core/output/xlsx.ts";
import { download, faultsOf, go, namesIn, textsOf } from "../site/support.ts";
import { launch } from "../support/browser.ts";
import { saved } from "../support/cli.ts";
import { reportLines } from "../support/outputs.ts";
import { button, drop, enter, field, openWorkbench, outcome, save, solve } from "./support.ts";

const browser = await launch();
afterAll(() => browser.close());

const NAMES = ["Clinic roof", "<b>Garden</b>", "Choir tour", "Mural", "Kite day"];
const LIST = `Ref,Project,Cost\n${NAMES.map((name, j) => `G/${j + 1},${name},${[100, 60, 50, 30, 10][j]}`).join("\n")}\n`;
/** By reviewer: each project's Need and Delivery. The third has an interest in the garden, and mistypes one score. */
const SCORES = {
  Quillon: [
    [5, 5],
    [4, 4],
    [4, 3],
    [2, 3],
    [1, 2],
  ],
  Vanbrugh: [[5, 4], [4, 5], [3, 3], [3, 3], [2]],
  Xanthe: [
    [5, 5],
    [1, 1, "yes"],
    [44, 4],
    [2, 2],
    [1, 1],
  ],
};

test("a list without scores goes through three reviewers' sheets to the line, an override and the feedback", async () => {
  const { page, problems } = await openWorkbench(browser);
  await drop(page, "round.csv", LIST);
  await enter(page, "Budget for Cost", "180");
  await page.locator("#scoring summary").click();
  for (const criterion of ["Need", "Delivery"]) {
    await field(page, "Criterion").fill(criterion);
    await button(page, "Add the criterion").click();
  }
  await enter(page, "Importance of Need", "3");
  await button(page, "Fund in order of merit").click();
  await field(page, "At the first project that there is no money for").selectOption("Stop there");
  await expect
    .poll(() => page.locator("#brief").innerText())
    .toContain("funded in order of merit, stopping at the first");

  const [
    {
      data: [header, ...rows],
    },
  ] = await readExcelFile(await download(page, button(page, "Save the score sheet")));
  expect(header).toEqual([
    "Reviewer",
    "ID",
    "Project",
    "Need (1 to 5)",
    "Delivery (1 to 5)",
    "Conflict of interest",
    "Cost",
  ]);
  const sheets = [];
  for (const [reviewer, scores] of Object.entries(SCORES)) {
    const filled = rows.map(([, id, name], j) => [j === 0 ? reviewer : undefined, id, name, ...scores[j]]);
    sheets.push(saved(await toXlsx([{ name: "Scores", rows: [header, ...filled] }]), "round-scores.xlsx"));
  }
  await field(page, "Take filled sheets back").setInputFiles(sheets);
  await expect
    .poll(() => page.locator("#scoring").innerText())
    .toMatch(/Missing: Kite day \(Delivery\)[^]*Stood aside from: <b>Garden<\/b>/);
  expect(await faultsOf(page)).toEqual([]);
  await enter(page, "Off the scale of 1 to 5: Need of Choir tour", "4");
  await solve(page);

  await go(page, "Ranking");
  expect([await page.locator("#line h2").innerText(), await namesIn(page, "#ranked")]).toEqual([
    "The money runs out at no. 3 of 5",
    NAMES,
  ]);
  expect((await textsOf(page, "#ranked tbody tr"))[2]).toMatch(/4\.13 4 4, 4 4\.5 4, 5 2 4 to 4\.25 60 Funded/);
  expect(await namesIn(page, "#reserve")).toEqual(NAMES.slice(2));
  expect(await faultsOf(page)).toEqual([]);

  await button(page, "Fund Kite day").click();
  expect(await outcome(page, "Fund Kite day")).toContain("1 in");
  await page.locator("#outcome").getByLabel(/^Why/).fill("A private promise");
  await page.locator("#outcome").getByLabel(/^Why/).blur();
  await expect.poll(() => page.locator("#ranked").innerText()).toContain("A private promise");

  const files = unzipSync(readFileSync(await save(page, "feedback.zip")));
  expect(Object.keys(files)).toEqual([1, 2, 3, 4, 5].map((number) => `G-${number}.html`).concat("mail-merge.xlsx"));
  const letters = Object.values(files)
    .slice(0, -1)
    .map((file) => strFromU8(file));
  const words = ["Clinic", "Garden", "Choir", "Mural", "Kite"];
  expect(letters.map((html) => words.filter((word) => html.includes(word)))).toEqual(words.map((word) => [word]));
  expect(letters.join()).not.toMatch(/Quillon|Vanbrugh|Xanthe|private promise|<b>|<script/);
  expect(letters[2]).toMatch(/Not funded.*It needs 50, and at its turn 10 was left.*Ranked 3 of 5.*ran out at rank 3/s);
  expect(letters[4]).toContain("The decision to fund it was taken separately");
  const report = readFileSync(await save(page, "report.html"), "utf8");
  expect(reportLines(report).join("\n")).toContain("The money runs out at no. 3 of 5");
  expect(report).not.toMatch(/Quillon|Vanbrugh|Xanthe/);
  expect(problems()).toEqual([]);
});
