import { launchChromium } from "../../scripts/chromium.ts";

export function launch() {
  const executablePath = process.env.CHROMIUM_PATH;
  if (!executablePath) {
    throw new Error(
      'No Chromium was found. Install it (on Debian: "sudo apt-get install chromium") or set CHROMIUM_PATH.',
    );
  }
  return launchChromium(executablePath);
}

/** Opens a page, and collects its errors and every request but the one for the page itself. */
export async function open(browser, url, options = {}) {
  const page = await (await browser.newContext(options)).newPage();
  const problems = [];
  page.on(
    "console",
    (entry) =>
      ["error", "warning"].includes(entry.type()) &&
      !entry.text().includes("willReadFrequently") &&
      problems.push(entry.text()),
  );
  page.on("pageerror", (error) => problems.push(String(error)));
  page.on("dialog", (dialog) => problems.push(`dialog: ${dialog.message()}`));
  page.on("request", (request) => !request.isNavigationRequest() && problems.push(`request: ${request.url()}`));
  await page.goto(url);
  return { page, problems };
}
