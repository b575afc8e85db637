#!/usr/bin/env node
import { version } from "../package.json";
import { suggest } from "../core/instance/message.ts";
import { HELP } from "./help.ts";
import { startSpareThread } from "./spare-thread.ts";
import { EXIT, say, UsageError } from "./terminal.ts";

type Command = (words: string[]) => Promise<number>;

/** Loaded on demand, so that no command waits for another's dependencies. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ["run", async () => (await import("./commands/run.ts")).run],
  ["workbench", async () => (await import("./commands/workbench.ts")).workbench],
  ["check", async () => (await import("./commands/check.ts")).check],
  ["export", async () => (await import("./commands/export.ts")).exportModel],
  ["diff", async () => (await import("./commands/diff.ts")).diff],
  ["init", async () => (await import("./commands/init.ts")).init],
  ["learn", async () => (await import("./commands/learn.ts")).learn],
  ["submit", async () => (await import("./commands/submit.ts")).submit],
  ["unshare", async () => (await import("./commands/unshare.ts")).unshare],
  ["erase", async () => (await import("./commands/erase.ts")).erase],
]);

async function main([name, ...words]: string[]): Promise<number> {
  if (name === undefined) {
    process.stderr.write(HELP);
    return EXIT.invalid;
  }
  const wantsHelp = name === "help" || [name, ...words].some((word) => word === "--help" || word === "-h");
  if (wantsHelp || name === "--version") {
    process.stdout.write(wantsHelp ? HELP : `${version}\n`);
    return EXIT.solved;
  }
  const load = COMMANDS.get(name);
  if (!load) throw new UsageError(`There is no command "${name}". ${suggest(name, COMMANDS.keys())}`);
  if (name === "run") startSpareThread();
  return (await load())(words);
}

// A reader such as `head` may close the pipe early. That is no fault of the run.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  say(`outrank: ${error instanceof Error ? error.message : String(error)}`);
  if (process.env.OUTRANK_DEBUG) console.error(error);
  process.exitCode = error instanceof UsageError ? EXIT.invalid : EXIT.failed;
}
