import { parseArgs } from "node:util";
import { EFFORTS } from "../core/instance/schema.ts";
import { generatedCase } from "./cases.ts";
import { type Options, UsageError } from "./options.ts";
import { ablation } from "./suites/ablation.ts";
import { classics } from "./suites/classics.ts";
import { exported } from "./suites/exported.ts";
import { folder } from "./suites/folder.ts";
import { learning } from "./suites/learning.ts";
import { meeting } from "./suites/meeting.ts";
import { memory } from "./suites/memory.ts";
import { merit } from "./suites/merit.ts";
import { paper } from "./suites/paper.ts";
import { proofs } from "./suites/proofs.ts";
import { race } from "./suites/race.ts";
import { reading } from "./suites/reading.ts";
import { report } from "./suites/report.ts";
import { risk } from "./suites/risk.ts";
import { shards } from "./suites/shards.ts";
import { steady } from "./suites/steady.ts";
import { threads } from "./suites/threads.ts";
import { workbench } from "./suites/workbench.ts";

type Suite = (options: Options) => void | Promise<void>;

const SUITES = new Map<string, Suite>(
  Object.entries({
    race,
    classics,
    paper,
    ablation,
    shards,
    threads,
    proofs,
    exported,
    reading,
    report,
    learning,
    meeting,
    merit,
    steady,
    risk,
    memory,
    workbench,
  }),
);
const USAGE = `Usage: npm run bench -- [${[...SUITES.keys()].join(" | ")}] [FOLDER or FILE...]
         [--seeds 1,2,3] [--effort ${EFFORTS.join(" | ")}] [--quick] [--without PART,PART]`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seeds: { type: "string" },
    effort: { type: "string" },
    without: { type: "string" },
    quick: { type: "boolean", default: false },
  },
});
const suite = SUITES.get(positionals[0]);
const seeds = values.seeds?.split(",").map(Number);
const without = values.without?.split(",");
const effort = EFFORTS.find((each) => each === values.effort);
if (positionals.length === 0 || effort !== values.effort || seeds?.some((seed) => !Number.isInteger(seed))) {
  console.error(USAGE);
  process.exitCode = 2;
} else {
  const chosen: Suite = suite ?? folder;
  const paths = suite ? positionals.slice(1) : positionals;
  try {
    await chosen({ ...values, paths: paths.length > 0 ? paths : [generatedCase()], seeds, effort, without });
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    console.error(`${error.message}\n${USAGE}`);
    process.exitCode = 2;
  }
}
