import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { withRepeat } from "../../core/audit/repeat.ts";
import { EFFORTS, MAX_SEED, MAX_SHARDS } from "../../core/instance/schema.ts";
import { plan } from "../../core/run/stages/plan.ts";
import { viewOf } from "../../core/view/open.ts";
import { publish, warmUp } from "../../site/publish.ts";
import { oneOf, parseCommand, wholeNumber } from "../arguments.ts";
import { openInBrowser } from "../browser.ts";
import { FEEDBACK } from "../feedback-folder.ts";
import { defaultFolder, OutputFolder, SLIDES } from "../output-folder.ts";
import { ProgressBar } from "../progress.ts";
import { QUESTION_FLAGS, readQuestion } from "../question.ts";
import { describeRepeat } from "../repeat.ts";
import { summariseResult } from "../summary.ts";
import { EXIT, printJson, say, sayMessages } from "../terminal.ts";
import { defaultThreads, runOnThreads } from "../threads.ts";

const OPTIONS = {
  ...QUESTION_FLAGS,
  out: { type: "string" },
  seed: { type: "string" },
  shards: { type: "string" },
  threads: { type: "string" },
  effort: { type: "string" },
  "time-limit": { type: "string" },
  slides: { type: "boolean" },
  feedback: { type: "boolean" },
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
  const startedAt = new Date();
  const { checked, stored, inputs, isResult } = await readQuestion(file, flags);
  const out = resolve(flags.out ?? defaultFolder(file, isResult));
  const output = new OutputFolder(out, {
    inputs,
    previous: flags.previous,
    hasSlides: flags.slides,
    hasFeedback: flags.feedback,
  });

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
  const [found] = await Promise.all([running, warmUp()]);
  const result = withRepeat(found, stored);
  const view = viewOf(result);
  const slides = flags.slides ? await (await import("../../site/slides/slides.ts")).slidesOf(result, view) : undefined;
  const files = { ...(slides && { [SLIDES]: slides }), ...(await publish(result, view)) };
  const feedback =
    flags.feedback && view ? await (await import("../../site/feedback/feedback.ts")).feedbackFilesOf(view) : undefined;
  const folder = output.write(files, result.front.length > 0, feedback);
  isWritten = true;

  const report = resolve(folder, "index.html");
  sayMessages(result);
  say([...summariseResult(result, view), `Report: ${report}`].join("\n"));
  if (result.repeat) say(describeRepeat(result.repeat));
  if (folder !== out) say(`This run made no plan, so the previous result and its report in ${out} are as they were.`);
  if (slides) say(`Slides: ${resolve(folder, SLIDES)}`);
  if (feedback) say(`Feedback: ${resolve(folder, FEEDBACK)}`);
  if (flags.json) printJson(result);
  if (flags.open) openInBrowser(pathToFileURL(report).href);
  return EXIT[result.status];
}
