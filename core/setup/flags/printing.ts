import { isSettingKey, type SettingKey, settingOf } from "../settings.ts";
import { entriesOf, type Setup } from "../setup.ts";
import { NO_TABLE, type Vocabulary } from "../vocabulary.ts";
import { quoted } from "./quoting.ts";
import type { Pen } from "./syntax.ts";

const digits = new Intl.NumberFormat("en-US", { useGrouping: false, maximumSignificantDigits: 21 });

const asItIs = (text: string): string => text;

/** In an example, NaN stands for a number that only the user can give. */
const plainNumber = (amount: number): string => (Number.isNaN(amount) ? "NUMBER" : digits.format(amount + 0));

/** In a file with decimal commas 1.234 is over a thousand, so a third decimal gets a fourth. */
const sureNumber = (amount: number): string => plainNumber(amount).replace(/\.\d{3}$/, "$&0");

/** From the plainest to the surest. */
const PENS: Pen[] = [
  { name: asItIs, number: plainNumber },
  { name: asItIs, number: sureNumber },
  { name: (text) => (/[=:,+<>!";]|^\s|\s$/.test(text) ? quoted(text) : text), number: sureNumber },
  { name: quoted, number: sureNumber },
];

/** An entry as its flag's value, in the plainest way that each of these vocabularies reads back as the same entry. */
export function printEntry(key: SettingKey, entry: unknown, ...vocabularies: Vocabulary[]): string {
  const { syntax } = settingOf(key);
  if (!syntax) return "";
  const surest = PENS[PENS.length - 1];
  const meant = syntax.print(entry, surest);
  const readsBack = (text: string): boolean =>
    vocabularies.every((vocabulary) => {
      const read = syntax.parse(text, vocabulary);
      return read !== undefined && syntax.print(read, surest) === meant;
    });
  const spellings = PENS.map((pen) => syntax.print(entry, pen));
  return spellings.find(readsBack) ?? spellings[0];
}

/** "skip-incomplete" for "skipIncomplete". */
export function flagOf(key: string): string {
  return key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** Such as "--limit COLUMN=AMOUNT". */
export function formOf(key: SettingKey): string {
  return `--${flagOf(key)} ${settingOf(key).syntax?.form ?? ""}`.trim();
}

/** A word as a shell needs it. Double quotes work on Windows too, so they come first. */
export function shellWord(text: string): string {
  if (/^[\w.,:=/@+-]+$/.test(text)) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", String.raw`'\''`)}'` : `"${text}"`;
}

/** The flags that say what this setup's settings say, for a table with this vocabulary. */
export function flagsInWords(setup: Setup, vocabulary: Vocabulary = NO_TABLE): string {
  const keys = Object.keys(setup).filter(isSettingKey);
  const flags = keys.flatMap((key) =>
    entriesOf(setup, key).map((entry) => {
      if (settingOf(key).kind === "tick") return `--${flagOf(key)}`;
      const value = printEntry(key, entry, vocabulary);
      return `--${flagOf(key)}${value.startsWith("-") ? "=" : " "}${shellWord(value)}`;
    }),
  );
  return flags.join(" ");
}
