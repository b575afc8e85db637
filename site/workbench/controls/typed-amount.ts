const GROUPED = /^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/;
const PLAIN = /^-?(\d+\.?\d*|\.\d+)$/;

/** An amount as it is typed into the page, which writes 1,500.25. "1,5" could be meant in two ways, and is no amount. */
export function amountIn(text: string): number | undefined {
  const bare = text.replace(/[\s\p{Sc}]/gu, "").replace("−", "-");
  return GROUPED.test(bare) || PLAIN.test(bare) ? Number(bare.replaceAll(",", "")) : undefined;
}

/** One amount, or one for each period with slashes between. */
export function amountsIn(text: string): number | number[] | undefined {
  const amounts = text.split(/[/;]/).map(amountIn);
  if (!amounts.every((amount) => amount !== undefined)) return undefined;
  return amounts.length > 1 ? amounts : amounts[0];
}

/** An amount, or a percentage as the instance writes it. */
export function boundIn(text: string): number | string | undefined {
  const amount = amountIn(text.replace(/%\s*$/, ""));
  return amount !== undefined && text.includes("%") ? `${amount}%` : amount;
}

const plain = new Intl.NumberFormat("en-US", { useGrouping: false, maximumFractionDigits: 20 });

/** For a flag. In a file with decimal commas 1.234 is over a thousand, so a third decimal gets a fourth. */
export function inFlag(amount: number | number[] | string): string {
  if (typeof amount === "string") return amount;
  return [amount]
    .flat()
    .map((each) => plain.format(each).replace(/\.\d{3}$/, "$&0"))
    .join("/");
}
