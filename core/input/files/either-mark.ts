import type { Remedy } from "../../setup/note.ts";
import type { Mark, Typed } from "../../setup/numbers.ts";

/** The two ways to read a number such as 120,000. The one that makes it the larger comes first. */
export function markRemedies({ readings }: Typed): Remedy[] {
  const marks: Mark[] = Math.abs(readings["."] ?? 0) < Math.abs(readings[","] ?? 0) ? [",", "."] : [".", ","];
  return marks.map((decimal) => ({ purpose: `read it as ${readings[decimal]}`, add: { decimal } }));
}
