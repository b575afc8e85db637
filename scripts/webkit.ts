import { existsSync } from "node:fs";
import { webkit } from "playwright-core";
import { installed, onPath } from "./browsers.ts";

/** WebKit, Safari's engine: the system's own, with its WebDriver and a display for it, or else Playwright's build. */
export type WebKit = { driver: string; display: string } | "playwright";

function findWebKit(): WebKit | undefined {
  const [driver, display] = ["WebKitWebDriver", "Xvfb"].map(onPath);
  if (driver && display) return { driver, display };
  return existsSync(webkit.executablePath()) ? "playwright" : undefined;
}

export function requireWebKit(): WebKit {
  const found = installed("webkit", findWebKit);
  if (!found)
    throw new Error('No WebKit was found. Install it (on Debian: "sudo apt-get install webkit2gtk-driver xvfb").');
  return found;
}
