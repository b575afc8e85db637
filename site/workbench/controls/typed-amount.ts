const GROUPED = /^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/;
const PLAIN = /^-?(\d+\.?\d*|\.\d+)$/;

const POWERS: Record<string, number> = { k: 3, thousand: 3, "000": 3, m: 6, million: 6, b: 9, bn: 9, billion: 9 };
/** As in "$m", "Cost (£k)", "£000s" and "Cost in millions". A bare "m" is a length. */
const SCALED_UNIT = /\p{Sc}\s?['’]?(k|m|bn|000)s?\b|\b(thousand|million|billion)s?\b|\(['’]?(000)s?\)/iu;

/**
 * An amount as it is typed into the page, which writes 1,500.25. "1,5" could be meant in two ways, and is no amount. "50m" is
 * fifty million, and so is 50 where the `unit` is itself millions. So is "$50,000,000", whose sign shows that it is money in full.
 */
export function amountIn(text: string, unit: string = ""): number | undefined {
  const typed = text
    .replace(/[\s\p{Sc}]/gu, "")
    .replace("−", "-")
    .toLowerCase();
  const [, bare, suffix] = /^(.*?)([a-z]*)$/s.exec(typed) ?? [];
  if (!(GROUPED.test(bare) || PLAIN.test(bare)) || (suffix && !Object.hasOwn(POWERS, suffix))) return undefined;
  const own = SCALED_UNIT.exec(unit)?.slice(1).find(Boolean)?.toLowerCase();
  const scale = own ? POWERS[own] : 0;
  const isInFull = /\p{Sc}/u.test(text) && Math.abs(Number(bare.replaceAll(",", ""))) >= 10 ** scale;
  const power = suffix ? POWERS[suffix] - scale : isInFull ? -scale : 0;
  return Number(`${bare.replaceAll(",", "")}e${power}`);
}

/** One amount, or one for each period with slashes between. */
export function amountsIn(text: string, unit?: string): number | number[] | undefined {
  const amounts = text.split(/[/;]/).map((each) => amountIn(each, unit));
  if (!amounts.every((amount) => amount !== undefined)) return undefined;
  return amounts.length > 1 ? amounts : amounts[0];
}

/** An amount, or a percentage as the instance writes it. */
export function boundIn(text: string, unit?: string): number | string | undefined {
  const amount = amountIn(text.replace(/%\s*$/, ""), unit);
  return amount !== undefined && text.includes("%") ? `${amount}%` : amount;
}

/** Everything that may say in what unit a measure's figures are: "Cost (£k)" does so in its title, though its unit is "£". */
export function unitsOf(measure: { id?: string; name?: string; title?: string; unit?: string } = {}): string {
  return [measure.unit, measure.title, measure.name, measure.id].filter(Boolean).join(" ; ");
}

/** A percentage, with or without its sign. */
export function percentageIn(text: string): string | undefined {
  const amount = amountIn(text.replace("%", ""));
  return amount === undefined ? undefined : `${amount}%`;
}
