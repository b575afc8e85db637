import {
  closeSync,
  existsSync,
  openSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { beginsAsResult, sizeError, START_BYTES } from "../core/input/limits.ts";
import { read, type Read } from "../core/input/read.ts";
import { readSetup, writeSetup } from "../core/input/setup-file.ts";
import type { Previous } from "../core/instance/previous.ts";
import { layered } from "../core/setup/merging.ts";
import type { Setup } from "../core/setup/setup.ts";
import { NO_TABLE } from "../core/setup/vocabulary.ts";
import { statementIn } from "./arguments.ts";
import { say, UsageError } from "./terminal.ts";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  EEXIST: "a file has that name",
  ENOTDIR: "part of the path is a file",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EBUSY: "another program has it open",
};

export function reasonOf(error: unknown): string {
  return REASONS[(error as NodeJS.ErrnoException).code ?? ""] ?? (error as Error).message;
}

/** A file, and what its setup and the flags say of it. */
export interface Input extends Read {
  bytes: Uint8Array;
  setup: Setup;
  /** The file is a result, even if it was refused. */
  isResult: boolean;
}

/**
 * Reads and validates a file as its setup and the flags say, and saves those if asked. An oversized file is refused unread.
 * The `search` settings are for this run alone, and are not saved.
 */
export async function readInput(
  file: string,
  flags: { setup?: string; "save-setup"?: string },
  { previous, search }: { previous?: Previous; search?: Setup["search"] } = {},
): Promise<Input> {
  const saved = flags.setup === undefined ? { errors: [] } : readSetup(readBytes(flags.setup));
  const typed = statementIn(flags);
  const statement = saved.statement ? layered(saved.statement, typed) : typed;
  const tooLarge = sizeError(sizeOf(file)) && sizeError(sizeOf(file), startOf(file));
  const errors = tooLarge ? [tooLarge] : saved.errors;
  if (errors.length > 0)
    return {
      bytes: new Uint8Array(),
      checked: { errors, warnings: [] },
      setup: statement(NO_TABLE),
      vocabulary: NO_TABLE,
      isResult: beginsAsResult(startOf(file)),
    };
  const bytes = readBytes(file);
  const { checked, vocabulary, stored } = await read(
    bytes,
    search ? layered(statement, () => ({ search })) : statement,
    {
      file,
      previous,
      typed,
    },
  );
  const setup = statement(vocabulary);
  const target = flags["save-setup"];
  if (target !== undefined && checked.instance) saveSetup(target, writeSetup(setup, vocabulary));
  else if (target !== undefined) say(`${target} was not written, because the file cannot be read with these flags.`);
  const isResult =
    stored !== undefined || beginsAsResult(bytes) || checked.errors.some(({ code }) => code === "result");
  return { bytes, checked, setup, vocabulary, stored, isResult };
}

/** It may replace an earlier setup, but no other file. */
function saveSetup(file: string, text: string): void {
  const isSetup = existsSync(file) && (statSync(file).size === 0 || readSetup(readBytes(file)).statement);
  if (isSetup) writeAtomically(dirname(file), { [basename(file)]: text });
  else writeNew(file, text);
  say(`Saved the flags in ${file}. Next time, give --setup and that file.`);
}

export function sizeOf(file: string): number {
  return attempt(file, () => statSync(file).size);
}

function startOf(file: string): Uint8Array {
  return attempt(file, () => {
    const [descriptor, start] = [openSync(file, "r"), new Uint8Array(START_BYTES)];
    readSync(descriptor, start);
    closeSync(descriptor);
    return start;
  });
}

/** However the two paths are spelt or linked. */
export function isSameFile(...paths: [string, string]): boolean {
  const [a, b] = paths.map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return a !== undefined && a.ino === b?.ino && a.dev === b.dev;
}

export function readBytes(file: string): Uint8Array {
  return attempt(file, () => readFileSync(file));
}

/** Never replaces a file: the user may have put work into it. */
export function writeNew(file: string, contents: string | Uint8Array): void {
  try {
    writeFileSync(file, contents, { flag: "wx" });
  } catch (error) {
    throw new UsageError(`Cannot write ${file}: ${reasonOf(error)}. Choose another name.`);
  }
}

function attempt<Value>(file: string, reading: () => Value): Value {
  try {
    return reading();
  } catch (error) {
    throw new UsageError(`Cannot read ${file}: ${reasonOf(error)}.`);
  }
}

/** Each file appears whole or not at all, and none appears until all are written. Being synchronous, it outlasts Ctrl-C. */
export function writeAtomically(folder: string, files: Record<string, string | Uint8Array>): void {
  const draftOf = (name: string): string => join(folder, `.${name}.${process.pid}.tmp`);
  try {
    for (const [name, contents] of Object.entries(files)) writeFileSync(draftOf(name), contents, { flush: true });
    for (const name in files) renameSync(draftOf(name), join(folder, name));
  } catch (error) {
    for (const name in files) rmSync(draftOf(name), { force: true });
    throw new Error(`Cannot write to ${folder}: ${reasonOf(error)}.`, { cause: error });
  }
}
