import { spawn } from "node:child_process";
import { say } from "./terminal.ts";

/** No shell is involved, so nothing in the address is taken for a command. */
export function openInBrowser(url: string): void {
  const opener = process.platform === "darwin" ? "open" : process.platform === "win32" ? "explorer.exe" : "xdg-open";
  spawn(opener, [url], { detached: true, stdio: "ignore" })
    .on("error", () => say("No browser could be started. Open the report yourself."))
    .unref();
}
