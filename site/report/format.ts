import { formatAmount } from "../../core/instance/amounts.ts";
import { labelOf } from "../../core/instance/instance.ts";

export interface Measure {
  id: string;
  name?: string;
  unit?: string;
}

export function planName(index: number): string {
  return index === 0 ? "Recommended plan" : `Plan ${index + 1}`;
}

export function heading(measure: Measure): string {
  return measure.unit ? `${labelOf(measure)} (${measure.unit})` : labelOf(measure);
}

/** Only all is 100%, and only none is 0%. */
export function percent(part: number): string {
  if (part > 0 && part < 0.005) return "<1%";
  return part >= 0.995 && part < 1 ? ">99%" : `${Math.round(100 * part)}%`;
}

export function signed(amount: number, unit?: string): string {
  return (amount > 0 ? "+" : "") + formatAmount(amount, unit);
}

export function dateOf(iso: string): string {
  const format = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeStyle: "short", timeZone: "UTC" });
  return `${format.format(new Date(iso))} UTC`;
}

/** Undefined where there is nothing to take a percentage of. */
export function relativeChange(from: number, to: number): string | undefined {
  if (from === 0) return undefined;
  const change = (100 * (to - from)) / Math.abs(from);
  return `${signed(Math.abs(change) < 0.1 ? Number(change.toPrecision(1)) : Number(change.toFixed(1)))}%`;
}
