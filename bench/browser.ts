import type { Browser } from "playwright-core";
import { findChromium, launchChromium } from "../scripts/chromium.ts";
import { UsageError } from "./options.ts";

export async function withBrowser(use: (browser: Browser) => Promise<void>): Promise<void> {
  const executablePath = findChromium();
  if (!executablePath) throw new UsageError("No Chromium was found. Install it, or set CHROMIUM_PATH.");
  const browser = await launchChromium(executablePath);
  try {
    await use(browser);
  } finally {
    await browser.close();
  }
}
