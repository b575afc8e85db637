import type { Range } from "../instance/uncertainty.ts";

export type Mark = "." | ",";

export const MARK_NAMES: Record<Mark, string> = { ".": "point", ",": "comma" };

/** A number as someone typed it, read with a point and with a comma as the decimal mark. */
export interface Typed {
  /** Undefined where it is no number under that mark. A percentage is given as typed: 5 for "5%". */
  readings: Record<Mark, number | undefined>;
  isPercentage: boolean;
  currency?: string;
}

const CURRENCY_WORDS = new Set([
  ...Intl.supportedValuesOf("currency"),
  ..."RMB eur usd kn kr Kr zł Kč Ft lei Rs Rp Fr R RM руб р грн 元 円 원".split(" "),
]);
const SHAPE = /^([^\d.,]*)([.,]?\d[\d.,' ]*?)([eE][-+]?\d{1,3})?( ?[^\d.,' ]\D*)?$/;
/** Groups of three, or India's groups of two before the last three. */
const GROUPED = /^[1-9]\d{0,2}(_\d{3})+$|^[1-9]\d?(_\d{2})+_\d{3}$/;

/** Undefined if the text is no number. Words of size, as in "5k" or "1.2 million", are never guessed at. */
export function parseTyped(given: string): Typed | undefined {
  if (/^-?\d{1,15}$/.test(given)) return { readings: { ".": Number(given), ",": Number(given) }, isPercentage: false };
  if (/^-?\d{1,15}\.(\d{1,2}|\d{4,20})$/.test(given))
    return { readings: { ".": Number(given), ",": undefined }, isPercentage: false };
  // A superscript is a footnote's mark, and would become a digit below.
  if (given.length > 60 || /\p{No}/u.test(given)) return undefined;
  const text = given
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(/[−–—‐‑]/g, "-")
    .replace(/[’ʼ]/g, "'")
    .replace(/\s+/g, " ")
    .trim();
  // Accounting formats show zero as a dash, and Excel users put an apostrophe before a number kept as text.
  const match = SHAPE.exec(
    text
      .replace(/^'/, "")
      .replace(/^(\p{Sc} ?)?-( ?\p{Sc})?$/u, (_all, before = "", after = "") => `${before}0${after}`),
  );
  if (!match) return undefined;
  const [, prefix, digits, exponent = "", suffix = ""] = match;
  const signs = `${prefix}#${suffix}`.replace(/[^-+()#]/g, "");
  if (!["#", "+#", "-#", "#-", "(#)"].includes(signs)) return undefined;
  const words = `${prefix} ${suffix}`.replace(/[-+()%]/g, " ").trim();
  const currency = words.replace(/\.$/, "") || undefined;
  if (currency && !CURRENCY_WORDS.has(currency) && !/^[A-Z]{0,3}\p{Sc}$/u.test(currency)) return undefined;
  // "M€" and "K$" are sizes.
  if ((currency && /^[KMB]\p{Sc}$/u.test(currency)) || prefix.includes("%")) return undefined;
  const sign = /[-(]/.test(signs) ? -1 : 1;
  const read = (mark: Mark): number | undefined => {
    const [whole, fraction = "", ...more] = digits.trim().split(mark);
    const separators = new Set(whole.match(/\D/g));
    const isWhole = separators.size === 0 || (separators.size === 1 && GROUPED.test(whole.replace(/\D/g, "_")));
    if (more.length > 0 || /\D/.test(fraction) || !isWhole || (exponent && separators.size > 0)) return undefined;
    return sign * Number(`0${whole.replace(/\D/g, "")}.${fraction}0${exponent}`) + 0;
  };
  const readings = { ".": read("."), ",": read(",") };
  return (readings["."] ?? readings[","]) === undefined
    ? undefined
    : { readings, isPercentage: suffix.includes("%"), currency };
}

/** The mark that this number must have, if only one makes sense of it. */
export function markShownBy({ readings }: Typed): Mark | undefined {
  return readings[","] === undefined ? "." : readings["."] === undefined ? "," : undefined;
}

export function isAmbiguous(typed: Typed): boolean {
  return markShownBy(typed) === undefined && typed.readings["."] !== typed.readings[","];
}

export function parseMark(given: string): Mark | undefined {
  return new Map<string, Mark>([
    [".", "."],
    ["point", "."],
    ["dot", "."],
    [",", ","],
    ["comma", ","],
  ]).get(given.trim().toLowerCase());
}

/** Moves the decimal point in the digits, since 7 × 0.01 is not 0.07. */
export function shifted(number: number, places: number): number {
  const [digits, exponent] = number.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}

/** What is known of a file's decimal mark: the one that the user gave, and the one that its numbers suggest. */
export interface Marks {
  mark?: Mark;
  likelyMark?: Mark;
}

/** A number that stands alone, unless it could be read in two ways. A percentage is its fraction. */
export function numberIn(text: string, { mark, likelyMark }: Marks): number | undefined {
  const typed = parseTyped(text.trim());
  const amount = typed?.readings[markShownBy(typed) ?? mark ?? "."];
  if (!typed || amount === undefined || !Number.isFinite(amount)) return undefined;
  if (isAmbiguous(typed) && !mark && (text.includes(",") || likelyMark === ",")) return undefined;
  return typed.isPercentage ? shifted(amount, -2) : amount;
}

export const RANGE_ADVICE = "Write it as LOW..HIGH, such as -10%..+30%.";

/** LOW..HIGH or LOW..MEDIAN..HIGH. Undefined if the text is neither. */
export function rangeIn(text: string, marks: Marks): Range | undefined {
  const parts = text
    .replaceAll("−", "-")
    .split("..")
    .map((part) => part.trim());
  const points = parts.flatMap((part) =>
    /^[-+]?\d+([.,]\d+)? ?%$/.test(part) ? part.replace(",", ".").replace(" ", "") : (numberIn(part, marks) ?? []),
  );
  return points.length === parts.length && [2, 3].includes(points.length) ? points : undefined;
}
