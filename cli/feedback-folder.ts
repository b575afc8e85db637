import { mkdirSync, readdirSync, readFileSync, renameSync, rmdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FEEDBACK_MARK, MAIL_MERGE } from "../site/feedback/mark.ts";
import { reasonOf } from "./files.ts";
import { say } from "./terminal.ts";

export const FEEDBACK = "feedback";

/**
 * Puts these files in the place of the feedback of an earlier run, which could tell an applicant of a decision that no longer
 * stands. Without any, that is only removed. What else the user has put in the folder stays.
 */
export function replaceFeedback(folder: string, files: Record<string, Uint8Array> | undefined): void {
  try {
    const stale = ourFilesIn(folder);
    for (const name of stale) rmSync(join(folder, name));
    if (files) write(folder, files);
    else if (stale.length > 0) {
      if (readdirSync(folder).length === 0) rmdirSync(folder);
      say(`Removed the feedback in ${folder}, which was for an earlier plan. --feedback writes it anew.`);
    }
  } catch (error) {
    if (files) throw new Error(`Cannot write to ${folder}: ${reasonOf(error)}.`, { cause: error });
    say(`Warning: ${folder} may hold feedback for an earlier plan, and could not be cleared: ${reasonOf(error)}.`);
  }
}

function ourFilesIn(folder: string): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  const names = readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isFile() ? entry.name : []));
  const pages = names.filter(
    (name) => name.endsWith(".html") && readFileSync(join(folder, name)).includes(FEEDBACK_MARK),
  );
  return pages.length > 0 ? [...pages, ...names.filter((name) => name === MAIL_MERGE)] : [];
}

/** There may be thousands, so none is flushed. Each is whole once it has its name. */
function write(folder: string, files: Record<string, Uint8Array>): void {
  const draft = join(folder, `.outrank.${process.pid}.tmp`);
  mkdirSync(folder, { recursive: true });
  for (const [name, contents] of Object.entries(files)) {
    writeFileSync(draft, contents);
    renameSync(draft, join(folder, name));
  }
}
