import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { readFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { toXlsx } from "../../core/output/xlsx.ts";
import { dataIn } from "../../site/report/embedded.ts";
import { textsOf } from "../site/support.ts";
import { launch } from "../support/browser.ts";
import { outrank, saved } from "../support/cli.ts";
import {
  acceptGuess,
  button,
  choose,
  drop,
  enter,
  kept,
  openWorkbench,
  outcome,
  save,
  show,
  shown,
  solve,
  WORKBENCH,
} from "./support.ts";

const browser = await launch();
afterAll(() => browser.close());

const RIVER = "Name,Cost,Score\nWeir,4,9\nFord,3,5\nGate,2,2\nMast,5,1\n";
const isGuarded = (page) => page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

async function planRiver(page) {
  await drop(page, "river.csv", RIVER);
  await enter(page, "Budget for Cost", "7");
  await solve(page);
}

async function fund(page, name) {
  await show(page, "Try changes");
  await button(page, `Fund ${name}`).click();
  await outcome(page, `Fund ${name}`);
}

test("no plan is made on a guessed budget, here, after a reload or on the command line", async () => {
  const { page, problems } = await openWorkbench(browser);
  await drop(page, "river.csv", RIVER);
  await page.locator("summary", { hasText: "Thresholds and effort" }).click();
  await page.getByLabel("How hard to search").selectOption("quick");
  await kept(page);
  await page.reload();
  await button(page, "Continue river").click();
  await button(page, "Solve").click();
  expect(await textsOf(page, ".refusal h2, .at-plan")).toEqual(["Give the budget first"]);
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Plan file").click()]);
  expect(await outrank(["check", await download.path()])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("guess"),
  });
  await acceptGuess(page);
  await solve(page);
  expect(problems()).toEqual([]);
});

test("two tabs do not overwrite each other, a bad plan file loses nothing, and Forget forgets", async () => {
  const { page } = await openWorkbench(browser);
  await planRiver(page);
  await kept(page);
  const other = await page.context().newPage();
  await other.goto(WORKBENCH);
  await button(other, "Continue river").click();
  await fund(page, "Mast");
  await kept(page);
  await fund(other, "Gate");
  await other.getByText("Saved as a copy").waitFor();
  await other.close();

  const file = readFileSync(await save(page, ".outrank"));
  const entries = unzipSync(file);
  const manifest = strFromU8(entries["outrank-plan.json"]).replace('"version":1', '"version":2');
  await button(page, "File").click();
  for (const [bytes, words] of [
    [file.subarray(0, 400), "damaged or cut short"],
    [zipSync({ ...entries, "outrank-plan.json": strToU8(manifest) }), "a newer Outrank"],
  ]) {
    await choose(page, saved(bytes, "bad.outrank"));
    await page.locator(".refusal", { hasText: words }).waitFor();
  }
  await page.reload();
  for (const [name, what] of [
    ["river", "Fund Mast"],
    ["river (copy)", "Fund Gate"],
  ]) {
    await button(page, `Continue ${name}`).click();
    expect((await shown(page)).log.map((entry) => entry.what)).toEqual([what]);
    await button(page, "File").click();
  }
  page.once("dialog", (dialog) => dialog.accept());
  await button(page, "Forget river (copy)").click();
  await expect.poll(() => textsOf(page, ".kept strong")).toEqual(["river"]);
});

test("where storage is refused the page says so, works, and warns before work is lost", async () => {
  const { page, problems } = await openWorkbench(browser);
  await page.addInitScript(() => {
    indexedDB.open = () => {
      throw new DOMException("Denied", "SecurityError");
    };
  });
  await page.reload();
  expect(await isGuarded(page)).toBe(false);
  await planRiver(page);
  await page.getByText("Not saved").waitFor();
  expect(await isGuarded(page)).toBe(true);
  await button(page, "File").click();
  page.once("dialog", (dialog) => dialog.dismiss());
  await drop(page, "other.csv", RIVER);
  await expect.poll(problems).toEqual(["dialog: Open other.csv? What you have not saved will be lost."]);
  await button(page, "Plan").click();
  const file = await save(page, "river.outrank");
  expect(await isGuarded(page)).toBe(false);
  await page.reload();
  await choose(page, file);
  await fund(page, "Gate");
});

test.each([
  [true, "until you clear its data"],
  [false, "which may clear it"],
])(
  "where the browser grants persistent storage: %s, the page says how a saved plan can be lost",
  async (grants, words) => {
    const { page } = await openWorkbench(browser);
    await page.evaluate((answer) => {
      window.asked = 0;
      navigator.storage.persist = async () => ++window.asked && answer;
    }, grants);
    await drop(page, "river.csv", RIVER);
    for (const budget of ["7", "8"]) {
      await enter(page, "Budget for Cost", budget);
      await kept(page);
    }
    await expect.poll(() => textsOf(page, ".keeping")).toEqual([`✓ Saved in this browser, ${words}`]);
    expect(await page.evaluate(() => window.asked)).toBe(1);
    await button(page, "File").click();
    await expect
      .poll(async () => String(await textsOf(page, "#kept")))
      .toMatch(/lost if you clear.*private window.*Safari/);
  },
);

test("a workbook's other sheets are in the plan file, and in nothing that is sent on", async () => {
  const rows = RIVER.trim()
    .split("\n")
    .map((line) => line.split(","));
  const bytes = await toXlsx([
    { name: "Projects", rows },
    {
      name: "Pay",
      rows: [
        ["Who", "Salary"],
        ["CONFIDENTIAL", 1],
      ],
    },
  ]);
  const { page } = await openWorkbench(browser);
  await choose(page, saved(bytes, "river.xlsx"));
  await acceptGuess(page);
  await solve(page);
  const textOf = (file) =>
    file[0] === 0x50 && file[1] === 0x4b ? Object.values(unzipSync(file)).map(textOf).join() : strFromU8(file);
  const report = readFileSync(await save(page, "report.html"), "utf8");
  const data = JSON.stringify(dataIn(/id="data"[^>]*>([^<]*)/.exec(report)[1]));
  const sent = [report, data, textOf(readFileSync(await save(page, ".pptx")))];
  expect(sent.map((text) => [text.includes("Weir"), text.includes("CONFIDENTIAL")])).toEqual(
    Array(3).fill([true, false]),
  );
  expect(textOf(readFileSync(await save(page, ".outrank")))).toContain("CONFIDENTIAL");
});
