import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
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

export const BUILD_FOLDER = join(import.meta.dirname, "../build/bench");

/** Writes a file of that name in the build folder, and gives its path. */
export function writeJson(name: string, value: unknown): string {
  const file = join(BUILD_FOLDER, name);
  mkdirSync(BUILD_FOLDER, { recursive: true });
  writeFileSync(file, JSON.stringify(value));
  return file;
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
  return writeJson("paper-design.json", paperExperiment(1));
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
