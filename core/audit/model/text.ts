import type { StatedModel } from "./types.ts";

/** Well within the 255 characters that the strictest readers take. */
const WIDTH = 100;

/** Lays pieces out in lines that start with `indent`. No piece is split. */
export function wrapped(pieces: string[], indent: string): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    if (lines.length > 0 && lines[lines.length - 1].length + piece.length < WIDTH)
      lines[lines.length - 1] += ` ${piece}`;
    else lines.push(indent + piece);
  }
  return lines;
}

/** The comments with which a file begins, each line after the format's `mark`. */
export function preamble({ notes }: StatedModel, mark: string, ...more: string[]): string[] {
  const opening =
    "Written by Outrank. Every column is 0 or 1: x funds a project, and y is an interaction. The key, a CSV file beside this one, says what each name stands for.";
  return [opening, ...notes, ...more].flatMap((note) => [...wrapped(note.split(" "), `${mark} `), mark]);
}
