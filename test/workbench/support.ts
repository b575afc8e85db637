import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { dataIn } from "../../site/report/embedded.ts";
import { resultViewOf } from "../../core/view/result-view.ts";
import { download } from "../site/support.ts";
import { open } from "../support/browser.ts";

export const WORKBENCH = pathToFileURL(resolve("dist/workbench.html")).href;

export const TRACKER = `Summary,Issue key,Status,Project name,Votes,Estimate
Invoice totals,KT-1,Open,Kite,9,3
Night mode,KT-2,Closed,Kite,30,2
Import contacts,KT-3,Open,Kite,7,5
Change log,KT-4,Open,Kite,4,2
Saved views,KT-5,Closed,Kite,25,3
Print labels,KT-6,Open,Kite,1,4
`;

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const field = (page, name) => page.getByLabel(name, { exact: true });

/** As `open`, but the page's own blobs are no requests. */
export async function openWorkbench(browser, url = WORKBENCH, options = { viewport: { width: 1280, height: 900 } }) {
  const { page, problems } = await open(browser, url, options);
  page.setDefaultTimeout(30_000);
  return { page, problems: () => problems.filter((problem) => !problem.startsWith("request: blob:")) };
}

export async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.text], file.name));
      return transfer;
    },
    { name, text },
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
}

export const choose = (page, ...paths) => page.locator("input[type=file]").setInputFiles(paths);

export async function enter(page, name, text) {
  await field(page, name).fill(text);
  await field(page, name).press("Enter");
}

export const acceptGuess = (page) => button(page, "Accept the guess").click();

export async function solve(page) {
  await button(page, "Solve").click();
  await page.locator(".at-plan").waitFor();
}

export async function show(page, panel) {
  if ((await button(page, panel).getAttribute("aria-expanded")) !== "true") await button(page, panel).click();
}

/** Saves the file whose name ends so, and gives its path. */
export async function save(page, ending) {
  await show(page, "Save");
  await page.locator(".busy").waitFor({ state: "detached" });
  return download(page, page.locator(`#saving button[title$="${ending}"]`));
}

export const frontOf = ({ front }) => front.map(({ projects, choices, values }) => ({ projects, choices, values }));

/** The data of the plan on show, as its saved report has it. */
export async function shown(page) {
  const [, text] = /id="data"[^>]*>([^<]*)</.exec(readFileSync(await save(page, "report.html"), "utf8"));
  const data = dataIn(text);
  const { outlineAt } = resultViewOf(data);
  return { ...data, front: frontOf({ front: Array.from({ length: data.frontCount }, (_, at) => outlineAt(at)) }) };
}

export async function outcome(page, title) {
  await page.locator("#outcome h2", { hasText: title }).waitFor();
  return (await page.locator("#outcome").innerText()).replace(/\s+/g, " ");
}

/** From an export that was never seen to its saved setup. */
export async function planTracker(page) {
  await drop(page, "issues.csv", TRACKER);
  await field(page, "Budget for Estimate").fill("8");
  await field(page, "Add a filter").selectOption("Status");
  await button(page, "Only Open").click();
  await solve(page);
  await show(page, "Try changes");
  await button(page, "Fund Print labels").click();
  const said = await outcome(page, "Fund Print labels");
  return { said, front: (await shown(page)).front, setup: await save(page, "setup.json") };
}

export const kept = (page) => page.locator(".keeping.saved").waitFor();
