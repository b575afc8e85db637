import { formatAmount, formatPart, withUnit } from "../instance/amounts.ts";
import { type Choice, labelOf, type Project } from "../instance/instance.ts";

export interface Measure {
  id: string;
  name?: string;
  unit?: string;
}

export function heading(measure: Measure): string {
  return measure.unit ? `${labelOf(measure)} (${measure.unit})` : labelOf(measure);
}

const [threeDigits, fourDigits] = [3, 4].map(
  (most) => new Intl.NumberFormat("en-US", { maximumSignificantDigits: most }),
);
const MONEY = /^(\p{Sc})(k|m|M|bn)?$/u;
const MULTIPLES: Record<string, number> = { k: 1e3, m: 1e6, M: 1e6, bn: 1e9 };
const SCALES = [
  { size: 1e12, short: "tn", word: " trillion" },
  { size: 1e9, short: "bn", word: " billion" },
  { size: 1e6, short: "m", word: " million" },
];

/** An amount as a person would say it: $248m, 1.45 million, 28,600 t. Exact figures use `formatAmount`. */
export function spoken(amount: number, unit?: string): string {
  const [, symbol, suffix = ""] = MONEY.exec(unit ?? "") ?? [];
  const full = Number((amount * (MULTIPLES[suffix] ?? 1)).toPrecision(3));
  const scale = SCALES.find(({ size }) => Math.abs(full) >= size && size > (MULTIPLES[suffix] ?? 1));
  const digits = (number: number): string =>
    (Math.abs(number) < 100 ? threeDigits : fourDigits).format(number + 0).replace("-", "−");
  if (!scale) return withUnit(digits(amount), unit);
  const number = digits(full / scale.size);
  return symbol ? withUnit(number, symbol) + scale.short : withUnit(number + scale.word, unit);
}

/** "$4m of $5m", or "4 of 5 weeks". */
export function spokenPart(part: number, whole: number, unit?: string): string {
  return formatPart(part, whole, unit, spoken);
}

export function signed(amount: number, unit?: string): string {
  return (amount > 0 ? "+" : "") + spoken(amount, unit);
}

/** A part of a whole. Only all is 100%, and only none is 0%. A saving is a negative part. */
export function percent(part: number): string {
  if (part < 0) return part > -0.0005 ? "about 0%" : `−${changeSize(part)}`;
  if (part > 0 && part < 0.005) return "<1%";
  return part >= 0.995 && part < 1 ? ">99%" : `${Math.round(100 * part)}%`;
}

/** The size of a change, without its sign: 26%, 6.9%, <0.1%. */
export function changeSize(part: number): string {
  const size = 100 * Math.abs(part);
  if (size > 0 && size < 0.05) return "<0.1%";
  return `${threeDigits.format(Number(size.toFixed(size < 10 ? 1 : 0)))}%`;
}

export function dateOf(iso: string): string {
  const format = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeStyle: "short", timeZone: "UTC" });
  return `${format.format(new Date(iso))} UTC`;
}

/** `day` is such as 2027-03-14. One that is in no calendar stays as it is. */
export function dayOf(day: string): string {
  const format = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeZone: "UTC" });
  return Number.isNaN(Date.parse(day)) ? day : format.format(new Date(day));
}

/** In Latin letters. An East Asian character is as wide as two. */
export function widthOf(text: string): number {
  return text.length + (text.match(/[\u2e80-\ud7ff\uf900-\uffff]/g)?.length ?? 0);
}

/** Cuts a label to a width. */
export function clipped(text: string, width: number): string {
  let [kept, used] = ["", 0];
  for (const character of text) {
    used += widthOf(character);
    if (used > width) return `${kept.trimEnd()}…`;
    kept += character;
  }
  return kept;
}

/** The first few of a list. Semicolons part them, since names often hold commas. */
export function firstOf(items: string[], most: number): string {
  if (items.length <= most + 1) return items.join("; ");
  return `${items.slice(0, most).join("; ")}; and ${(items.length - most).toLocaleString("en-US")} more`;
}

const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 7 });

/** Short, but with enough digits that ticks which lie close together still differ. */
export function tickLabel(tick: number | string): string {
  return Math.abs(Number(tick)) < 1e6 ? formatAmount(Number(tick)) : compact.format(Number(tick)).replace("-", "−");
}

/** A spreadsheet shows 15 digits, and a sum's noise lies beyond them. */
export function tidied(amount: number): number {
  return Number.isInteger(amount) ? amount : Number(amount.toPrecision(15));
}

/** A figure that was worked out keeps so many decimals, and more where that would leave it fewer digits than these. */
const PLACES = 4;
const DIGITS = 6;

/** The decimals that are enough for amounts of this size to add up. */
export function placesFor(amount: number): number {
  return Math.min(100, Math.max(PLACES, DIGITS - Math.ceil(Math.log10(Math.abs(amount) || 1))));
}

/** A part of a whole, or a chance, as a sheet gives it. Only all is 1, and only none is 0. */
export function roundedPart(part: number): number {
  const rounded = Number(part.toFixed(3));
  return part > 0 && part < 1 ? Math.min(0.999, Math.max(0.001, rounded)) : rounded;
}

/** Such as "Renew, 2028". It is empty where there is nothing to choose. */
export function choiceInWordsOf(project: Pick<Project, "options"> | undefined, { option, start }: Choice = {}): string {
  const chosen = project?.options?.find(({ id }) => id === option);
  return [chosen ? labelOf(chosen) : option, start].filter(Boolean).join(", ");
}
