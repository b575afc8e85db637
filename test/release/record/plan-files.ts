import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { findChromium, launchChromium } from "../../../scripts/chromium.ts";

const RIVER = `Scheme,2027,2028,2029,Score,Trees
Weir,400,200,,9,1
Ford,300,,,7,2
Gate,,500,,6,1
Wood,400,,,2,9
Park,,,500,3,8
Mast,,,600,1,1
Pond,,300,,2,2`;

/** Plan files from a year's work on a table, with its report and slides; and one of an instance that was rolled forward. */
export async function recordPlanFiles({ checkout, keep, saved }) {
  const browser = await launchChromium(findChromium());
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  const button = (name) => page.getByRole("button", { name, exact: true });
  const field = (name) => page.getByLabel(name, { exact: true });
  const outcome = (title) => page.locator("#outcome h2", { hasText: title }).waitFor();
  async function enter(box, text) {
    await box.fill(text);
    await box.press("Enter");
  }
  async function show(panel) {
    if ((await button(panel).getAttribute("aria-expanded")) !== "true") await button(panel).click();
  }
  async function download(ending) {
    await show("Save");
    await page.locator(".busy").waitFor({ state: "detached" });
    const clicked = page.locator(`#saving button[title$="${ending}"]`).click();
    const [file] = await Promise.all([page.waitForEvent("download"), clicked]);
    return readFileSync(await file.path());
  }
  async function roll(added, title) {
    await show("Edit");
    await page.getByLabel(`Add ${added} at the end`).check();
    await button("Roll forward").click();
    await outcome(title);
  }
  const keepPlan = async (name) => keep(`files/${name}.outrank`, await download(".outrank"));

  await page.goto(pathToFileURL(join(checkout, "dist/workbench.html")).href);
  await page.locator("input[type=file]").setInputFiles(saved("river.csv", RIVER));
  await field("Add something that matters").selectOption("Trees");
  await enter(page.getByLabel(/^Budget for .* in 2027$/), "700");
  await page.getByText("to 700 in each period").waitFor();
  await button("Solve").click();
  await show("Edit");
  await enter(field("Name of the plan"), "River plan");
  await button("Add a project").click();
  for (const [name, text] of Object.entries({ Name: "Hut", Score: "5", Trees: "5" })) await enter(field(name), text);
  await page.locator(".project-form input").nth(1).fill("100");
  await button("Add").click();
  await outcome("Add Hut");
  await keepPlan("river-edited");

  await show("Try changes");
  await page.getByPlaceholder("Find a project").fill("mast");
  await page.locator("#trying").getByLabel("Start Mast in", { exact: true }).selectOption("2029");
  await outcome("Start Mast in 2029");
  await enter(field("Why"), "Promised to the harbour");
  await enter(field("Who decided"), "The board");
  await keepPlan("river-overridden");

  await page.evaluate(() => (location.hash = "view=schedule&plan=2"));
  await button("Adopt this plan").click();
  await outcome("Adopt Plan 2");
  await keepPlan("river-adopted");

  await roll("2030", "Roll forward to 2028");
  await keepPlan("river-rolled");
  keep("files/river-report.html.gz", gzipSync(await download("report.html"), { level: 9 }));
  keep("files/river-workbook.xlsx", await download("workbook.xlsx"));
  keep("files/river-slides.pptx.gz", gzipSync(await download(".pptx"), { level: 9 }));

  await button("File").click();
  await page.locator("input[type=file]").setInputFiles(join(checkout, "examples/water-programme.json"));
  await button("Solve").click();
  await roll("FY32", "Roll forward to FY28");
  await keepPlan("water-rolled");
  await browser.close();
}
