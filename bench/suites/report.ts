import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { withBrowser } from "../browser.ts";
import { loadCases } from "../cases.ts";
import { runCommand } from "../command.ts";
import type { Options } from "../options.ts";
import { median, printHeader, printMachine, printRow } from "../output.ts";

const PAGE = join(import.meta.dirname, "../../build/bench/report.html");

/** What the analysis adds to a run, and how large and how quick to open its report is. */
export async function report({ paths, seeds = [1, 2, 3], effort }: Options): Promise<void> {
  const cases = loadCases(paths);
  await withBrowser(async (browser) => {
    printMachine(seeds);
    printHeader("Case", "Analysis, s", "Largest report, MB", "Usable after, s");
    for (const { name, file } of cases) {
      const runs = seeds.map((seed) => runCommand(file, { seed, effort }));
      const waits: number[] = [];
      for (const { page } of runs) waits.push(await secondsToOpen(browser, page));
      printRow(
        name,
        median(runs.map(({ result }) => result.run.analysisSeconds)).toFixed(1),
        (Math.max(...runs.map(({ page }) => page.length)) / 1e6).toFixed(2),
        median(waits).toFixed(1),
      );
    }
  });
}

/** From the start of loading until the page's script has run and two frames have been drawn. */
async function secondsToOpen(browser: Browser, html: Buffer): Promise<number> {
  mkdirSync(dirname(PAGE), { recursive: true });
  writeFileSync(PAGE, html);
  const page = await browser.newPage();
  await page.goto(pathToFileURL(PAGE).href);
  const milliseconds = await page.evaluate(async () => {
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    return performance.now();
  });
  await page.close();
  return milliseconds / 1000;
}
