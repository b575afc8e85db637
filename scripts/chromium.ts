import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

export function findChromium(): string | undefined {
  return [
    process.env.CHROMIUM_PATH,
    ...(process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name))),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
    chromium.executablePath(),
  ].find((path) => path && existsSync(path));
}

export function launchChromium(executablePath: string): Promise<Browser> {
  return chromium.launch({ executablePath, args: ["--disable-quic", "--disable-gpu"] });
}

function install(): string | undefined {
  const run = (command: string, ...words: string[]): void => void spawnSync(command, words, { stdio: "inherit" });
  if (process.getuid?.() === 0 && existsSync("/etc/debian_version")) {
    run("apt-get", "update", "-qq");
    run("apt-get", "install", "-y", "-qq", "--no-install-recommends", "chromium", "fonts-liberation");
  }
  if (!findChromium()) run(process.execPath, "node_modules/playwright-core/cli.js", "install", "chromium");
  return findChromium();
}

/** The tests' global set-up. Without a browser the other tests still run, and the browser tests fail with advice. */
export function setup(): void {
  process.env.CHROMIUM_PATH = findChromium() ?? install() ?? "";
}
