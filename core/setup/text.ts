/** On one line, with single spaces. */
export function tidy(text: string): string {
  return text.replace(/\s+/g, " ");
}

/** Equal for texts that differ only in case, spacing or width. */
export function folded(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s\p{Cf}]/gu, "");
}

/** The same for our own words, which may also be written as pre-veto, at_most or "Limit:". */
export function keyword(text: string | undefined): string {
  return folded(text ?? "").replace(/[-_:*]/g, "");
}

/** One of `choices` in any case or spacing, or else the text itself, for the validator to refuse. */
export function choiceOf(text: string, choices: readonly string[]): string {
  return choices.find((choice) => keyword(choice) === keyword(text)) ?? text;
}

/** Finds ids in any case or spacing, where that leaves no doubt. */
export function matcher(ids: Iterable<string>): (text: string) => string {
  const exact = new Set(ids);
  const loose = new Map<string, string | undefined>();
  for (const id of exact) loose.set(folded(id), loose.has(folded(id)) ? undefined : id);
  return (text) => (exact.has(text) ? text : (loose.get(folded(text)) ?? text));
}

/** A cell's list of ids: one a line, or else between semicolons, or else between commas. A lone id may hold either. */
export function splitList(text: string, isId: (text: string) => boolean): string[] {
  const between = (part: string, marks: RegExp[]): string[] => {
    const mark = isId(part) ? undefined : marks.find((each) => each.test(part));
    return mark ? part.split(mark).flatMap((piece) => (piece.trim() ? between(piece.trim(), marks) : [])) : [part];
  };
  return between(text, [/[\r\n]+/, /[;；]/, /[,，、]/]);
}

/** A value may hold this many commas and still be known for one. */
const MOST_COMMAS = 9;

/** Commas separate the values, except within one that is known, such as "Roads, bridges". */
export function valuesIn(text: string, isKnown: (text: string) => boolean): string[] {
  const parts = text.split(",");
  const values: string[] = [];
  for (let from = 0, to; from < parts.length; from = to) {
    to = Math.min(parts.length, from + MOST_COMMAS + 1);
    while (to > from + 1 && !isKnown(parts.slice(from, to).join())) to--;
    values.push(parts.slice(from, to).join().trim());
  }
  return values;
}
