import type { Marks } from "./numbers.ts";

/**
 * What a flag's value cannot be read without. In "Risk (1=low)=2" only the titles tell which "=" ends the column's name, and
 * in "Area=Roads, bridges" only the cells tell whether that is one value or two.
 */
export interface Vocabulary extends Marks {
  isTitle: (name: string) => boolean;
  /** Whether a cell of this column is this text, in any case or spacing. */
  isValue: (column: string, text: string) => boolean;
  /** Whether this text, with its double quotes, stands in any title or in a cell of this column. */
  mentions: (column: string, text: string) => boolean;
}

/** Before a table has been found, and for a file that has none. */
export const NO_TABLE: Vocabulary = { isTitle: () => false, isValue: () => false, mentions: () => false };
