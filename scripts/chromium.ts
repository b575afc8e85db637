import { existsSync } from "node:fs";
import { type Browser, chromium } from "playwright-core";
import { installed, onPath } from "./browsers.ts";

/** The headless shell is first, since it starts sooner. */
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

export function findChromium(): string | undefined {
  return [
    process.env.CHROMIUM_PATH,
    ...NAMES.map(onPath),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
    chromium.executablePath(),
  ].find((path) => path && existsSync(path));
}

export function launchChromium(executablePath: string): Promise<Browser> {
  return chromium.launch({ executablePath, args: ["--disable-quic", "--disable-gpu"] });
}

/** The tests' global set-up. Without a browser the other tests still run, and the browser tests fail with advice. */
export function setup(): void {
  process.env.CHROMIUM_PATH = installed("chromium", findChromium) ?? "";
}
