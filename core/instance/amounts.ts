/** An amount, or a percentage such as "5%" of `whole`, in floating point. Limits use `model/decimal.ts` instead. */
export function resolveAmount(given: number | string, whole: number): number {
  return typeof given === "string" ? (parseFloat(given) / 100) * whole : given;
}

export function sumOf(amounts: number[]): number {
  return amounts.reduce((sum, amount) => sum + amount, 0);
}

const precise = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 15 });

/** An amount in full, with its unit: messages about limits must show the cent that breaks them. */
export function formatExact(amount: number, unit?: string): string {
  return withUnit(precise.format(amount + 0), unit);
}

/** Units are the user's own text, such as "Mbps", so only these endings are known to be plurals. */
const PLURAL =
  /(?<=\b(?:point|star|vote|unit|year|month|week|day|hour|minute|job|home|bed|place|project|patient|student|tonne|ton|acre|hectare|mile|metre|meter))s\b/i;

export function withUnit(number: string, unit?: string): string {
  if (!unit) return number;
  const money = /^(\p{Sc})(k|m|M|bn)?$/u.exec(unit);
  if (unit === "%") return `${number}%`;
  if (!money)
    return `${number} ${/^[-+−]?1$/.test(number) ? unit.replace(PLURAL, "").replace(/^people\b/, "person") : unit}`;
  return number.replace(/^[-+−]?/, (sign) => sign + money[1]) + (money[2] ?? "");
}

const MOST_EXTRA_DIGITS = 12;
const roundings = new Map<number, Format>();

/** As `formatAmount`, with so many more digits. */
function withExtraDigits(extra: number): Format {
  let format = roundings.get(extra);
  if (!format) {
    const cents = new Intl.NumberFormat("en-US", { maximumFractionDigits: 2 + extra });
    const small = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 + extra });
    format = (amount, unit) =>
      withUnit((Math.abs(amount) < 1 ? small : cents).format(amount + 0).replace("-", "−"), unit);
    roundings.set(extra, format);
  }
  return format;
}

/** An amount for reading: two decimals at most, or three significant digits below 1. */
export function formatAmount(amount: number, unit?: string): string {
  return withExtraDigits(0)(amount, unit);
}

/** The shortest format for reading in which two amounts differ. Undefined if only the error of floating point parts them. */
export function formatApart(a: number, b: number): Format | undefined {
  if (precise.format(a) === precise.format(b)) return undefined;
  for (let extra = 0; extra <= MOST_EXTRA_DIGITS; extra++) {
    const format = withExtraDigits(extra);
    if (format(a) !== format(b)) return format;
  }
  return undefined;
}

/** A limit, or the limits of each period in turn. */
export function formatLimit(limit: number | number[] | undefined, unit?: string): string {
  if (limit === undefined) return "none";
  return [limit]
    .flat()
    .map((amount) => formatAmount(amount, unit))
    .join(" / ");
}

/** "$4m of $5m", or "4 of 5 weeks". */
export function formatPart(part: number, whole: number, unit?: string, format: Format = formatAmount): string {
  const isWord = Boolean(unit) && format(0, unit).endsWith(` ${unit}`);
  return `${format(part, isWord ? undefined : unit)} of ${format(whole, unit)}`;
}

/** For showing an amount to which escalation has given digits that nobody wrote. */
export function withFewerDigits(amount: number): number {
  return Number(Math.abs(amount) < 100 ? amount.toPrecision(5) : amount.toFixed(2));
}

/** Puts an amount in words: in full for a sheet or the terminal, and as people say it for a page. */
export type Format = (amount: number, unit?: string) => string;
