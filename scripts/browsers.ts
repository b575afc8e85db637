import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export function onPath(name: string): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

/** What `find` gives, once the browser is installed if it was missing: with apt as root on Debian, and else through Playwright. */
export function installed<Found>(browser: "chromium" | "webkit", find: () => Found | undefined): Found | undefined {
  const run = (command: string, ...words: string[]): void => void spawnSync(command, words, { stdio: "inherit" });
  if (!find()) run("sh", "scripts/install-browsers.sh", browser);
  if (!find()) run(process.execPath, "node_modules/playwright-core/cli.js", "install", browser);
  return find();
}
