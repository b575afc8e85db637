import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { WORKBENCH_PAGE } from "../../site/policy.ts";
import { parseCommand } from "../arguments.ts";
import { openInBrowser } from "../browser.ts";
import { writeAtomically, writeNew } from "../files.ts";
import { EXIT, say, UsageError } from "../terminal.ts";

const OPTIONS = { out: { type: "string" }, open: { type: "boolean" } } as const;

export async function workbench(words: string[]): Promise<number> {
  const { target, flags } = parseCommand(words, OPTIONS, "");
  if (target) throw new UsageError("The workbench takes no file here. Open it, and drop your file on the page.");
  const file = resolve(flags.out ?? "outrank-workbench.html");
  const page = readFileSync(new URL(WORKBENCH_PAGE, import.meta.url));
  // It may replace an earlier workbench, which holds no work, but no other file.
  const isWorkbench =
    existsSync(file) && statSync(file).isFile() && readFileSync(file).includes('<div id="workbench">');
  if (isWorkbench) writeAtomically(dirname(file), { [basename(file)]: page });
  else writeNew(file, page);
  say(`Wrote ${file}. Open it in a browser, or send it to someone: it works offline, and needs nothing else.`);
  if (flags.open) openInBrowser(pathToFileURL(file).href);
  return EXIT.solved;
}
