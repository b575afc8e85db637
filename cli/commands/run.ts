import { parse, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { EFFORTS, MARGIN_PATTERN, MAX_SEED, MAX_SHARDS } from "../../core/instance/schema.ts";
import { plan } from "../../core/run/stages/plan.ts";
import type { Setup } from "../../core/setup/setup.ts";
import { viewOf } from "../../core/view/open.ts";
import { publish, warmUp } from "../../site/publish.ts";
import { type Flags, oneOf, parseCommand, READ_FLAGS, wholeNumber } from "../arguments.ts";
import { openInBrowser } from "../browser.ts";
import { readInput } from "../files.ts";
import { OutputFolder, SLIDES } from "../output-folder.ts";
import { readPrevious } from "../previous.ts";
import { ProgressBar } from "../progress.ts";
import { summariseResult } from "../summary.ts";
import { EXIT, printJson, say, sayMessages, UsageError } from "../terminal.ts";
import { defaultThreads, runOnThreads } from "../threads.ts";

const OPTIONS = {
  ...READ_FLAGS,
  out: { type: "string" },
  seed: { type: "string" },
  shards: { type: "string" },
  threads: { type: "string" },
  effort: { type: "string" },
  "time-limit": { type: "string" },
  previous: { type: "string" },
  roll: { type: "boolean" },
  "steady-within": { type: "string" },
  slides: { type: "boolean" },
  json: { type: "boolean" },
  open: { type: "boolean" },
} as const;

export async function run(words: string[]): Promise<number> {
  const { target: file, flags } = parseCommand(words, OPTIONS);
  const overrides = {
    seed: wholeNumber("seed", flags.seed, 0, MAX_SEED),
    shards: wholeNumber("shards", flags.shards, 1, MAX_SHARDS),
    effort: oneOf("effort", flags.effort, EFFORTS),
  };
  const threads = wholeNumber("threads", flags.threads, 1, MAX_SHARDS);
  const seconds = wholeNumber("time-limit", flags["time-limit"], 1, 1_000_000) ?? 3600;
  const out = resolve(flags.out ?? `${parse(file).name}-report`);
  const startedAt = new Date();
  const previous = flags.previous === undefined ? undefined : readPrevious(flags.previous);
  const { checked } = await readInput(file, flags, { previous, search: steadySettings(flags) });
  if (flags.roll && checked.instance && !checked.previous)
    throw new UsageError("--roll needs a plan to roll forward. Add --previous, with the result.json of the last run.");
  const inputs = [file, flags.setup, flags["save-setup"]].filter((each) => each !== undefined);
  const output = new OutputFolder(out, { inputs, previous: flags.previous, hasSlides: flags.slides });

  const bar = new ProgressBar();
  let isWritten = false;
  process.once("SIGINT", () => {
    bar.clear();
    say(isWritten ? "Stopped." : "Stopped. Nothing was written.");
    // Dying of the signal, and not exiting, lets a calling shell stop too.
    process.kill(process.pid, "SIGINT");
  });
  const planned = plan(checked, overrides, startedAt);
  const running = runOnThreads(planned, threads ?? defaultThreads(planned), seconds, bar);
  const [result] = await Promise.all([running, warmUp()]);
  const view = viewOf(result);
  const slides = flags.slides ? await (await import("../../site/slides/slides.ts")).slidesOf(result, view) : undefined;
  const files = { ...(slides && { [SLIDES]: slides }), ...(await publish(result, view)) };
  const folder = output.write(files, result.front.length > 0);
  isWritten = true;

  const report = resolve(folder, "index.html");
  sayMessages(result);
  say([...summariseResult(result, view), `Report: ${report}`].join("\n"));
  if (folder !== out) say(`This run made no plan, so the previous result and its report in ${out} are as they were.`);
  if (slides) say(`Slides: ${resolve(folder, SLIDES)}`);
  if (flags.json) printJson(result);
  if (flags.open) openInBrowser(pathToFileURL(report).href);
  return EXIT[result.status];
}

function steadySettings({ roll, "steady-within": margin }: Flags<typeof OPTIONS>): Setup["search"] {
  if (margin !== undefined && !MARGIN_PATTERN.test(margin))
    throw new UsageError(`--steady-within takes a percentage up to 100, such as 1%, not "${margin}".`);
  return (roll ?? margin) ? { ...(roll && { roll }), ...(margin && { steadyWithin: margin }) } : undefined;
}
