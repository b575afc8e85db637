import { parseArgs } from "node:util";
import type { Options } from "./options.ts";
import { folder } from "./suites/folder.ts";
import { learning } from "./suites/learning.ts";
import { reading } from "./suites/reading.ts";
import { threads } from "./suites/threads.ts";

type Suite = (options: Options) => void | Promise<void>;

const SUITES = new Map<string, Suite>(Object.entries({ threads, reading, learning }));

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seeds: { type: "string" }, effort: { type: "string" }, quick: { type: "boolean", default: false } },
});
const suite = SUITES.get(positionals[0]);
if (positionals.length === 0) {
  console.error(
    `Usage: npm run bench -- [${[...SUITES.keys()].join(" | ")}] [FOLDER or FILE...] [--seeds 1,2,3] [--effort E] [--quick]`,
  );
  process.exitCode = 2;
} else {
  const chosen: Suite = suite ?? folder;
  await chosen({
    paths: suite ? positionals.slice(1) : positionals,
    seeds: values.seeds?.split(",").map(Number),
    quick: values.quick,
    flags: values.effort ? ["--effort", values.effort] : [],
  });
}
