import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Instance } from "../core/instance/instance.ts";
import { validate } from "../core/validation/validate.ts";
import { paperExperiment } from "../examples/paper-experiment.ts";
import { UsageError } from "./options.ts";

/** NAME.json is an instance. NAME.expected.json may hold the best known total, or the whole Pareto front's totals. */
export interface Case {
  name: string;
  file: string;
  instance: Instance;
  best?: number;
  front?: number[][];
  /** Or else the status, or the recommendation's projects. */
  status?: string;
  projects?: string[];
  /** The flags that the answer was found with, and the instance that the file then stands for. */
  flags?: unknown;
  means?: unknown;
}

export function readJson<Value>(file: string): Value {
  return JSON.parse(readFileSync(file, "utf8")) as Value;
}

export function instanceOf(input: unknown): Instance {
  const { instance, errors } = validate(input);
  if (!instance) throw new Error(errors[0].message);
  return instance;
}

/** What a suite runs on when it is given nothing: an instance of the paper's design. */
export function generatedCase(): string {
  const file = join(import.meta.dirname, "../build/bench/paper-design.json");
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, JSON.stringify(paperExperiment(1)));
  return file;
}

export function loadCases(paths: string[]): Case[] {
  const missing = paths.find((path) => !existsSync(path));
  if (missing) throw new UsageError(`${missing} is neither a suite, nor a file or folder.`);
  const files = paths
    .flatMap((path) =>
      statSync(path).isDirectory()
        ? readdirSync(path)
            .sort()
            .map((name) => join(path, name))
        : path,
    )
    .filter((file) => file.endsWith(".json") && !file.endsWith(".expected.json"));
  if (files.length === 0) throw new UsageError("Name a folder of instances, or instance files.");
  return files.flatMap((file) => {
    const { instance } = validate(readJson(file));
    if (!instance) console.error(`${file} is not a valid instance, and is left out.`);
    const answer = file.replace(/\.json$/, ".expected.json");
    return instance
      ? { ...(existsSync(answer) ? readJson<object>(answer) : {}), name: basename(file, ".json"), file, instance }
      : [];
  });
}
