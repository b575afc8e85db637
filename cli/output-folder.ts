import { existsSync, mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join, parse, resolve } from "node:path";
import { MAIL_MERGE } from "../site/feedback/mark.ts";
import { PUBLISHED_FILES } from "../site/publish.ts";
import { isOurDeck } from "../site/slides/author.ts";
import { FEEDBACK, replaceFeedback } from "./feedback-folder.ts";
import { isSameFile, reasonOf, writeAtomically } from "./files.ts";
import { say, UsageError } from "./terminal.ts";

export const SLIDES = "slides.pptx";
/** The folder, inside the output folder, for the report of a run that must not replace its previous result. */
const NO_PLAN = "no-plan";

interface Run {
  /** The files that the run reads, other than the previous result. */
  inputs: string[];
  previous?: string;
  hasSlides?: boolean;
  hasFeedback?: boolean;
}

/** Where a run's files go. Whatever would keep them from being written is found here, before the search. */
export class OutputFolder {
  private readonly path: string;
  /** Its `result.json` is the run's previous result, which may be the only record of what is done and under way. */
  private readonly holdsPrevious: boolean;

  constructor(path: string, { inputs, previous, hasSlides, hasFeedback }: Run) {
    this.path = path;
    makeWritable(path);
    this.holdsPrevious = previous !== undefined && isSameFile(previous, join(path, "result.json"));
    for (const name of [...PUBLISHED_FILES, ...(hasSlides ? [SLIDES] : [])]) checkReplaceable(join(path, name), inputs);
    if (hasFeedback) {
      makeWritable(join(path, FEEDBACK));
      checkReplaceable(join(path, FEEDBACK, MAIL_MERGE), inputs);
    }
    if (this.holdsPrevious && existsSync(this.aside)) {
      makeWritable(this.aside);
      for (const name of PUBLISHED_FILES) checkReplaceable(join(this.aside, name), inputs);
    }
  }

  private get aside(): string {
    return join(this.path, NO_PLAN);
  }

  /** Returns the folder that has the files. */
  write(files: Record<string, string | Uint8Array>, hasPlan: boolean, feedback?: Record<string, Uint8Array>): string {
    if (this.holdsPrevious && !hasPlan) {
      makeWritable(this.aside);
      writeAtomically(this.aside, files);
      return this.aside;
    }
    writeAtomically(this.path, files);
    if (!(SLIDES in files)) removeStaleSlides(join(this.path, SLIDES));
    replaceFeedback(join(this.path, FEEDBACK), feedback);
    if (this.holdsPrevious) removeStaleReport(this.aside);
    return this.path;
  }
}

/** The file's name and "-report". A result's is "-again" after its name, or after its folder's if it is a `result.json`. */
export function defaultFolder(file: string, isResult: boolean, here: string = "."): string {
  const { dir, name } = parse(resolve(here, file));
  if (!isResult) return resolve(here, `${name}-report`);
  let folder = resolve(here, `${(name === "result" && basename(dir)) || name}-again`);
  while (statSync(folder, { throwIfNoEntry: false })?.isDirectory() && holds(folder, resolve(here, file)))
    folder += "-again";
  return folder;
}

function holds(folder: string, file: string): boolean {
  return [basename(file), "result.json"].some((name) => isSameFile(file, join(folder, name)));
}

/** Permissions do not tell all, so it writes a file and removes it. */
export function makeWritable(folder: string): void {
  const trial = join(folder, `.outrank.${process.pid}.tmp`);
  const attempt = (verb: string, action: () => void): void => {
    try {
      action();
    } catch (error) {
      throw new UsageError(`Cannot ${verb} the folder ${folder}: ${reasonOf(error)}. Choose another with --out.`);
    }
  };
  attempt("make", () => mkdirSync(folder, { recursive: true }));
  attempt("write to", () => writeFileSync(trial, ""));
  rmSync(trial);
}

/** `choice` is what --out gives. */
export function checkReplaceable(output: string, inputs: string[], choice: "folder" | "name" = "folder"): void {
  if (statSync(output, { throwIfNoEntry: false })?.isDirectory())
    throw new UsageError(`Cannot write ${output}: it is a folder. Choose another ${choice} with --out.`);
  if (inputs.some((input) => isSameFile(input, output)))
    throw new UsageError(`The output ${output} would replace your input file. Choose another ${choice} with --out.`);
}

/** A deck of that name which Outrank did not write is the user's own, and stays. */
function removeStaleSlides(file: string): void {
  try {
    if (!statSync(file, { throwIfNoEntry: false })?.isFile() || !isOurDeck(readFileSync(file))) return;
    rmSync(file);
    say(`Removed ${file}, which showed an earlier plan. --slides writes new ones.`);
  } catch (error) {
    say(`Warning: ${file} may show an earlier plan, and could not be removed: ${reasonOf(error)}.`);
  }
}

/** What else the user has put in the folder stays. */
function removeStaleReport(folder: string): void {
  if (!existsSync(folder)) return;
  for (const name of PUBLISHED_FILES) rmSync(join(folder, name), { force: true });
  if (readdirSync(folder).length === 0) rmdirSync(folder);
}
